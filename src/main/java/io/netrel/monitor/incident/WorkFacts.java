package io.netrel.monitor.incident;

import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Cause;
import io.netrel.monitor.Incident.Severity;
import io.netrel.monitor.Incident.Work;
import io.netrel.monitor.Incident.Work.Role;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.maintenance.Threat;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds planned work to the description of one incident: to its title, its best repair and its list of work. */
final class WorkFacts {
    private static final int MAX_WORKS = 20;

    private static final Comparator<Concern> MOST_URGENT_FIRST = Comparator.comparing(
                    (Concern concern) -> !concern.pages())
            .thenComparing(concern -> concern.clearSince() != null)
            .thenComparing(Concern::role, Comparator.reverseOrder())
            .thenComparing(concern -> concern instanceof Concern.OfThreat unsafe
                    ? unsafe.threat().start()
                    : concern.windows().get(0).start())
            .thenComparing(concern -> concern.key().toString());

    private final IncidentFacts facts;
    private final Grouping.Group group;
    private final Assessment assessment;
    private final Names names;
    private final List<Concern> concerns;

    WorkFacts(IncidentFacts facts, Grouping.Group group, Assessment assessment, Names names) {
        this.facts = facts;
        this.group = group;
        this.assessment = assessment;
        this.names = names;
        concerns = group.concerns().stream().sorted(MOST_URGENT_FIRST).toList();
    }

    /** An outage or an overrun leads the title. Otherwise the work to put off does, unless it is less urgent. */
    String title() {
        Concern.OfThreat unsafe = firstThreat();
        if (unsafe == null) {
            return titleOfFailures();
        }
        String work = " off work " + WorkText.ids(unsafe.workIds(), "or") + " (from "
                + WorkText.time(unsafe.threat().start()) + ")";
        return leads(unsafe) ? "Put" + work + ": " + danger(unsafe) : titleOfFailures() + "; put" + work;
    }

    /** Nothing needs repair in a trouble that work explains, unless a service is out. */
    Incident.@Nullable Repair bestRepair(@Nullable Incident earlier) {
        Concern.OfThreat unsafe = firstThreat();
        ElementRef element =
                unsafe == null || !leads(unsafe) ? null : unsafe.threat().bestRepair();
        if (unsafe != null && element != null) {
            return new Incident.Repair(element, names.of(element), repairEffect(unsafe));
        }
        if (facts.severity() == Severity.CRITICAL || !group.members().stream().allMatch(Member::isExplained)) {
            return facts.bestRepair(earlier);
        }
        return withRole(Role.OVERRUN)
                .map(concern -> concern.causes().get(0))
                .map(late -> new Incident.Repair(late, names.of(late), "ends its overrun"))
                .findFirst()
                .orElse(null);
    }

    List<Work> works() {
        Map<List<Object>, Work> works = new LinkedHashMap<>();
        for (Concern concern : concerns) {
            for (Window window : concern.windows()) {
                if (works.size() < MAX_WORKS) {
                    works.computeIfAbsent(
                            List.of(window.id(), concern.role()),
                            unused -> new Work(
                                    window.id(),
                                    window.description(),
                                    window.start(),
                                    window.end(),
                                    concern.role(),
                                    effect(concern, window)));
                }
            }
        }
        return List.copyOf(works.values());
    }

    private String titleOfFailures() {
        List<Concern> overrun = withRole(Role.OVERRUN).toList();
        List<Concern> explaining = withRole(Role.EXPLAINS).toList();
        if (!overrun.isEmpty()) {
            Concern.OfElement first = (Concern.OfElement) overrun.get(0);
            return "Work " + WorkText.ids(first.workIds(), "and") + " " + overrun(first) + ": "
                    + (facts.services.isEmpty() ? stillDown(overrun) : facts.title());
        } else if (explaining.isEmpty()) {
            return facts.title();
        }
        String work = "work "
                + WorkText.ids(
                        explaining.stream()
                                .flatMap(concern -> concern.workIds().stream())
                                .distinct()
                                .toList(),
                        "and");
        List<Cause> planned = causesOf(explaining);
        return planned.size() == facts.allCauses.size()
                ? "Planned " + work + ": " + facts.title()
                : facts.title() + "; planned " + work + " explains only " + IncidentText.names(planned);
    }

    private boolean leads(Concern.OfThreat unsafe) {
        return withRole(Role.OVERRUN).findAny().isEmpty()
                && facts.severity() == (unsafe.pages() ? Severity.WARNING : Severity.INFO);
    }

    private String effect(Concern concern, Window window) {
        if (concern instanceof Concern.OfThreat unsafe) {
            List<String> others = unsafe.workIds().stream()
                    .filter(id -> !id.equals(window.id()))
                    .toList();
            return "should be put off" + (others.isEmpty() ? "" : ", or else work " + WorkText.ids(others, "or")) + ": "
                    + danger(unsafe);
        }
        List<Concern> alike = withRole(concern.role())
                .filter(other -> other.workIds().equals(concern.workIds()))
                .toList();
        return concern.pages()
                ? overrun((Concern.OfElement) concern) + ": " + stillDown(alike)
                : "explains why " + IncidentText.failures(causesOf(alike));
    }

    private String danger(Concern.OfThreat unsafe) {
        Threat threat = unsafe.threat();
        return (threat.faults().isEmpty() ? "" : IncidentText.failures(causesOf(List.of(unsafe))) + ", so ")
                + (threat.windows().size() == 1 ? "it" : "together they") + " would "
                + WorkText.harm(threat, target -> {
                    TargetStatus status = assessment.targets().get(target);
                    return status == null ? "" : ": " + names.of(status.target());
                });
    }

    private String stillDown(List<Concern> overrun) {
        List<Cause> causes = causesOf(overrun);
        return IncidentText.names(causes) + (causes.size() == 1 ? " is" : " are") + " still down";
    }

    private static String overrun(Concern.OfElement concern) {
        return concern.window().end().equals(concern.overrunSince())
                ? "has overrun its end at " + WorkText.time(concern.window().end())
                : "has overrun its notice, which is completed, cancelled or moved";
    }

    private static String repairEffect(Concern.OfThreat unsafe) {
        int saved = unsafe.threat().saved();
        int all = unsafe.threat().targets().size();
        if (saved == 0) {
            return BestRepair.NOT_ENOUGH;
        }
        return "keeps work " + WorkText.ids(unsafe.workIds(), "and") + " from harming "
                + (saved == all ? "" : saved + " of ") + IncidentText.services(all);
    }

    private Concern.@Nullable OfThreat firstThreat() {
        return concerns.stream()
                .filter(Concern.OfThreat.class::isInstance)
                .map(Concern.OfThreat.class::cast)
                .findFirst()
                .orElse(null);
    }

    private Stream<Concern> withRole(Role role) {
        return concerns.stream().filter(concern -> concern.role() == role);
    }

    private List<Cause> causesOf(List<? extends Concern> some) {
        Set<ElementRef> elements =
                some.stream().flatMap(concern -> concern.causes().stream()).collect(Collectors.toSet());
        return facts.allCauses.stream()
                .filter(cause -> elements.contains(cause.element()))
                .toList();
    }
}
