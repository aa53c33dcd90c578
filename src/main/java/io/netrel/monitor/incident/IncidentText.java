package io.netrel.monitor.incident;

import io.netrel.model.Display;
import io.netrel.model.Text;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Cause;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Service;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Words an incident's title and body. Users' text in them has its control characters escaped. */
final class IncidentText {
    private static final int MAX_NAMES_IN_TITLE = 2;
    private static final int MAX_IMPACTS_IN_TITLE = 2;
    private static final int MAX_SERVICES_IN_BODY = 10;

    private static final String AS_DEFINED = "The topology as defined";

    private IncidentText() {}

    /** Returns what has failed, and what that means. */
    static String title(List<Cause> causes, List<Service> services) {
        return (causes.isEmpty() ? AS_DEFINED + " falls short" : failures(causes))
                + (services.isEmpty() ? "" : ": " + meaning(services));
    }

    /**
     * Returns the title of an incident that has ended.
     *
     * @param isRepaired whether all its causes are as defined again. It may also have ended by an edit
     */
    static String endedTitle(List<Cause> causes, boolean isRepaired) {
        String subject = causes.isEmpty() ? AS_DEFINED : names(causes);
        boolean isOne = causes.size() < 2;
        return subject
                + (isRepaired && !causes.isEmpty()
                        ? (isOne ? " is" : " are") + " back"
                        : (isOne ? " raises" : " raise") + " no alert any more")
                + ": the incident has ended";
    }

    static String body(Incident incident) {
        List<String> lines = new ArrayList<>();
        if (incident.joinedTo() == null) {
            incident.services().stream()
                    .limit(MAX_SERVICES_IN_BODY)
                    .forEach(service -> lines.add(line(service, incident.firing())));
            int others = incident.services().size() - MAX_SERVICES_IN_BODY;
            if (others > 0) {
                lines.add("and " + others + " more");
            }
        }
        if (incident.firing()) {
            lines.addAll(WorkText.lines(incident.maintenance()));
        }
        Incident.Repair repair = incident.bestRepair();
        if (repair != null) {
            lines.add("Best repair: " + repair.name() + ". Repairing it " + repair.effect() + ".");
        }
        Incident.Acknowledgement acknowledgement = incident.acknowledgement();
        if (acknowledgement != null) {
            lines.add(acknowledged(acknowledgement));
        }
        lines.add(incident.url());
        return String.join("\n", lines);
    }

    static String acknowledged(Incident.Acknowledgement acknowledgement) {
        return "Acknowledged by " + acknowledgement.text();
    }

    static String services(long count) {
        return count + (count == 1 ? " service" : " services");
    }

    /** Returns a figure as nines and downtime. A bound is worded as one. */
    static String figure(double unreliability, boolean exact) {
        if (unreliability <= 0) {
            return "no expected downtime";
        }
        return (exact ? "" : "at least ") + Display.nines(unreliability, 1) + " nines (" + (exact ? "" : "at most ")
                + Display.downtime(unreliability) + " down a year)";
    }

    private static String line(Service service, boolean isOpen) {
        String subject = "- " + Text.printable(service.target()) + " (" + service.name() + ") ";
        if (!isOpen) {
            return subject + "was " + state(service.impact(), true);
        }
        return subject + "is " + state(service.impact(), true)
                + (service.impact() == Impact.OUT ? "" : ": " + figure(service.unreliability(), service.exact()));
    }

    static String failures(List<Cause> causes) {
        long down = causes.stream().filter(cause -> cause.probability() == null).count();
        return names(causes)
                + (causes.size() == 1 ? " is " : " are ")
                + (down == causes.size() ? "down" : down == 0 ? "degraded" : "down or degraded");
    }

    static String names(List<Cause> causes) {
        List<String> names =
                causes.stream().limit(MAX_NAMES_IN_TITLE).map(Cause::name).toList();
        int others = causes.size() - names.size();
        return others == 0 ? String.join(" and ", names) : String.join(", ", names) + " and " + others + " more";
    }

    /** Counts the services by impact. A milder impact is left out where it would only distract. */
    private static String meaning(List<Service> services) {
        Map<Impact, Integer> counts = new TreeMap<>(Comparator.<Impact>reverseOrder());
        services.forEach(service -> counts.merge(service.impact(), 1, Integer::sum));
        if (counts.size() > 1) {
            counts.remove(Impact.WEAKENED);
        }
        List<String> clauses = new ArrayList<>();
        counts.forEach((impact, count) -> {
            if (clauses.size() < MAX_IMPACTS_IN_TITLE) {
                boolean isFirst = clauses.isEmpty();
                clauses.add((isFirst ? services(count) : count + " more")
                        + (count == 1 ? " is " : " are ")
                        + state(impact, count == 1)
                        + (isFirst && count == 1 ? " (" + services.get(0).name() + ")" : ""));
            }
        });
        return String.join(", and ", clauses);
    }

    private static String state(Impact impact, boolean isOne) {
        String objective = isOne ? "its objective" : "their objectives";
        return switch (impact) {
            case OUT -> "out";
            case UNPROTECTED -> "one failure from an outage";
            case BELOW_OBJECTIVE -> "under " + objective;
            case UNDECIDED -> "possibly under " + objective;
            case WEAKENED -> "less reliable than usual";
        };
    }
}
