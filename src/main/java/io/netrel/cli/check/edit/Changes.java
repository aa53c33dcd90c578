package io.netrel.cli.check.edit;

import io.netrel.cli.check.edit.Change.Action;
import io.netrel.cli.check.edit.Matching.Cable;
import io.netrel.cli.check.finding.Finding;
import io.netrel.json.TargetJson;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists what an edit adds, removes and changes, and the ids that it passes from one element to another. */
final class Changes {
    private static final List<String> TYPES = List.of("node", "link", "risk_group", "target");

    private final Topology before;
    private final Topology after;
    private final Matching matching;

    Changes(Topology before, Topology after, Matching matching) {
        this.before = before;
        this.after = after;
        this.matching = matching;
    }

    List<Change> list(boolean withTargets) {
        List<Change> changes = new ArrayList<>();
        before.elements().stream()
                .filter(element -> matching.later(element.ref()).isEmpty())
                .forEach(element -> changes.add(whole(Action.REMOVED, element)));
        for (Element later : after.elements()) {
            Element earlier = earlierOf(later);
            if (earlier == null) {
                changes.add(whole(Action.ADDED, later));
            } else {
                Element comparable = earlier instanceof Link link ? writtenLike((Link) later, link) : earlier;
                changed(typeOf(later), earlier.id(), later.id(), FieldChanges.between(comparable, later))
                        .ifPresent(changes::add);
            }
        }
        if (withTargets) {
            addTargets(changes);
        }
        changes.sort(Comparator.comparing(Change::action).thenComparingInt(change -> TYPES.indexOf(change.type())));
        return List.copyOf(changes);
    }

    /** Returns a finding for each id that means another link or node after the edit. */
    List<Finding> reusedIds() {
        Map<ElementRef, Element> earlierById = new HashMap<>();
        before.elements().forEach(element -> earlierById.put(element.ref(), element));
        List<Finding> findings = new ArrayList<>();
        for (Element later : after.elements()) {
            Element namesake = earlierById.get(later.ref());
            if (namesake != null && (!namesake.equals(earlierOf(later)) || hasMoved(namesake, later))) {
                String now = matching.later(later.ref())
                        .filter(ref -> !ref.equals(later.ref()))
                        .map(ref -> "; the earlier one is now " + Text.quote(ref.id()))
                        .orElse("");
                findings.add(new Finding(
                        Finding.Kind.ID_REUSED,
                        later.ref() + " now means another " + (later instanceof Link ? "cable" : "node") + " (was "
                                + describe(namesake) + ", is " + describe(later) + ")" + now
                                + ". Events that name it will go to the new one",
                        List.of(later.ref())));
            }
        }
        return findings;
    }

    /** Returns whether a link that kept its id joins other nodes, and at none of its earlier ports. */
    private boolean hasMoved(Element earlier, Element later) {
        if (!(earlier instanceof Link old && later instanceof Link link)) {
            return false;
        }
        Link like = writtenLike(link, old);
        boolean sameFrom = like.from().equals(link.from());
        boolean sameTo = like.to().equals(link.to());
        return !(sameFrom && sameTo)
                && !(like.from().equals(link.to()) && like.to().equals(link.from()))
                && !(sameFrom
                        && link.fromInterface() != null
                        && link.fromInterface().equals(like.fromInterface()))
                && !(sameTo && link.toInterface() != null && link.toInterface().equals(like.toInterface()));
    }

    private void addTargets(List<Change> changes) {
        Pairs<Target> targets = new Pairs<>(before.targets(), after.targets(), Target::id).by(Target::id);
        targets.removed.forEach(target -> changes.add(whole(Action.REMOVED, "target", target.id(), "")));
        for (Target later : after.targets()) {
            Target earlier = targets.earlier(later.id());
            if (earlier == null) {
                changes.add(whole(Action.ADDED, "target", later.id(), ""));
            } else {
                Target comparable = Retargeting.withNodes(earlier, this::laterNode);
                changed(
                                "target",
                                earlier.id(),
                                later.id(),
                                FieldChanges.between(TargetJson.write(comparable), TargetJson.write(later)))
                        .ifPresent(changes::add);
            }
        }
    }

    private @Nullable Element earlierOf(Element later) {
        return switch (later.ref().kind()) {
            case NODE -> matching.nodes.earlier(later.id());
            case RISK_GROUP -> matching.riskGroups.earlier(later.id());
            case LINK -> {
                Cable cable = matching.links.earlier(later.id());
                yield cable == null ? null : cable.link();
            }
        };
    }

    /** Returns the earlier link with its nodes' later ids and, if it is two-way, its ends in the later one's order. */
    private Link writtenLike(Link later, Link earlier) {
        String from = laterNode(earlier.from());
        String to = laterNode(earlier.to());
        boolean isReversed = !(earlier.directed() && later.directed())
                && !from.equals(later.from())
                && !to.equals(later.to())
                && (from.equals(later.to()) || to.equals(later.from()));
        return !isReversed
                ? earlier.withEnds(from, to)
                : new Link(
                        earlier.id(),
                        to,
                        from,
                        earlier.directed(),
                        earlier.failureModel(),
                        earlier.down(),
                        earlier.riskGroups(),
                        earlier.capacity(),
                        earlier.lengthKm(),
                        earlier.toInterface(),
                        earlier.fromInterface(),
                        earlier.circuits());
    }

    private String laterNode(String earlierId) {
        return Objects.requireNonNullElse(matching.nodes.laterId(earlierId), earlierId);
    }

    private static Optional<Change> changed(String type, String earlierId, String id, List<Change.Field> fields) {
        String oldId = earlierId.equals(id) ? null : earlierId;
        if (oldId == null && fields.isEmpty()) {
            return Optional.empty();
        }
        String renamed = oldId == null
                ? ""
                : " is the same " + (type.equals("link") ? "cable" : type) + " as " + Text.quote(oldId)
                        + " under a new id";
        String details = fields.stream().map(FieldChanges::describe).collect(Collectors.joining(", "));
        String message = subject(type, id) + renamed + (details.isEmpty() ? "" : ": " + details);
        return Optional.of(new Change(Action.CHANGED, type, id, oldId, fields, message));
    }

    private static Change whole(Action action, Element element) {
        return whole(action, typeOf(element), element.id(), element instanceof Link ? ": " + describe(element) : "");
    }

    private static Change whole(Action action, String type, String id, String details) {
        return new Change(action, type, id, null, List.of(), subject(type, id) + details);
    }

    private static String typeOf(Element element) {
        return element.ref().kind().toString();
    }

    private static String subject(String type, String id) {
        return type.replace('_', ' ') + " " + Text.quote(id);
    }

    private static String describe(Element element) {
        if (element instanceof Link link) {
            return end(link.from(), link.fromInterface())
                    + (link.directed() ? " > " : " - ")
                    + end(link.to(), link.toInterface());
        }
        return Text.quote(element instanceof Node node && node.name() != null ? node.name() : element.id());
    }

    private static String end(String node, @Nullable String port) {
        return Text.quote(node) + (port == null ? "" : " port " + Text.quote(port));
    }
}
