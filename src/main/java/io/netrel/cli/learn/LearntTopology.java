package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.command.Placeholder;
import io.netrel.format.Reading;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.RiskGroup;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A topology with the learnt figures in place of the stated ones, and all else as it was.
 *
 * @param warnings which elements did not get a learnt figure
 */
record LearntTopology(Topology topology, List<String> warnings) {
    /**
     * Puts the figures into a topology, whose links may have {@link Reading#UNSTATED}.
     *
     * @throws BadInputException if a link would have no figure
     */
    static LearntTopology of(Topology stated, Answer answer) {
        if (answer.elements().isEmpty()) {
            throw new BadInputException("--output: nothing was learnt, since the period has no data on any element");
        }
        Map<ElementRef, JsonNode> learnt = new LinkedHashMap<>();
        answer.elements().forEach(element -> learnt.put(Answer.ref(element), element));
        List<ElementRef> kept = new ArrayList<>();
        Topology changed = stated.withElements(element -> {
            JsonNode figures = learnt.remove(element.ref());
            // The pool's guess for an element that was never seen up is no better than what the user has stated.
            FailureModel model = figures == null
                            || (isStated(element) && !figures.path("own").has("mtbf_hours"))
                    ? null
                    : model(figures);
            if (model == null && element.hasFigure()) {
                kept.add(element.ref());
            }
            return model == null ? element : element.withFailureModel(model);
        });
        List<String> without = changed.links().stream()
                .filter(link -> !isStated(link))
                .map(Link::id)
                .toList();
        if (!without.isEmpty()) {
            throw new BadInputException("--output: no MTBF or no MTTR could be learnt for " + Text.quoteAll(without)
                    + ", and no figure is stated; give --probability for such links, or a longer history");
        }
        List<String> warnings = new ArrayList<>();
        if (!kept.isEmpty()) {
            warnings.add(Warnings.about("The written file keeps their stated figures", kept));
        }
        if (!learnt.isEmpty()) {
            warnings.add(Warnings.about(
                    "In the history but not in the topology, so not in the written file",
                    List.copyOf(learnt.keySet())));
        }
        return new LearntTopology(
                withGroups(Placeholder.remove(changed), answer.withRiskGroups() ? answer.candidates() : List.of()),
                warnings);
    }

    private static Topology withGroups(Topology topology, List<JsonNode> candidates) {
        List<RiskGroup> groups = new ArrayList<>(topology.riskGroups());
        Set<String> ids = groups.stream().map(RiskGroup::id).collect(Collectors.toSet());
        Map<String, Link> links = new LinkedHashMap<>();
        topology.links().forEach(link -> links.put(link.id(), link));
        for (JsonNode candidate : candidates) {
            String id = candidate.path("id").asText();
            FailureModel model = model(candidate);
            if (model == null || !ids.add(id)) {
                throw new BadInputException("--with-risk-groups: the candidate " + Text.quote(id)
                        + (model == null ? " has no MTTR" : " has the id of a risk group that is newer than the period")
                        + "; choose a later --to, or add the group by hand");
            }
            groups.add(new RiskGroup(id, model, false));
            for (String member : Answer.texts(candidate.path("links"))) {
                links.computeIfPresent(
                        member,
                        (unused, link) -> link.withRiskGroups(Stream.concat(link.riskGroups().stream(), Stream.of(id))
                                .toList()));
            }
        }
        return new Topology(
                topology.network(),
                topology.defaults(),
                topology.nodes(),
                List.copyOf(links.values()),
                groups,
                topology.targets());
    }

    private static boolean isStated(Element element) {
        return element.hasFigure() && !Reading.UNSTATED.equals(element.failureModel());
    }

    private static @Nullable FailureModel model(JsonNode figures) {
        return figures.has("mtbf_hours") && figures.has("mttr_hours")
                ? new FailureModel.Repairable(
                        figures.path("mtbf_hours").asDouble(),
                        figures.path("mttr_hours").asDouble())
                : null;
    }
}
