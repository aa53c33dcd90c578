package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Says in words what the estimates assume, and what they leave out. */
final class Warnings {
    private static final int MAX_LISTED = 8;
    private static final double HOURS_PER_DAY = 24;
    private static final double QUIET_SHARE = 0.1;

    private final Answer answer;
    private final List<String> lines = new ArrayList<>();

    private Warnings(Answer answer) {
        this.answer = answer;
    }

    static List<String> of(Answer answer) {
        Warnings warnings = new Warnings(answer);
        if (answer.elements().isEmpty()) {
            warnings.lines.add("Nothing was learnt: the period has no data on any element.");
        }
        warnings.add("Some events were not read, so failures may be missing", answer.list("faults"), JsonNode::asText);
        if (answer.json().path("stale").asBoolean()) {
            warnings.lines.add("The daemon may not have the latest events.");
        }
        answer.list("remarks").forEach(remark -> warnings.lines.add("Note: " + remark.asText()));
        warnings.addAboutJointFailures();
        warnings.add(
                "No data",
                answer.list("no_data"),
                gap -> gap.path("from").asText() + " to " + gap.path("to").asText() + " ("
                        + gap.path("reason").asText() + ")");
        warnings.addAboutQuietEnd();
        warnings.addAboutElements();
        return warnings.lines;
    }

    /** Returns a line that names the first few of some elements, after their number. */
    static String about(String what, List<ElementRef> elements) {
        return what + " (" + elements.size() + "): " + Text.listFirst(elements, MAX_LISTED, ElementRef::label) + ".";
    }

    private void addAboutJointFailures() {
        if (!answer.candidates().isEmpty() && !answer.withRiskGroups()) {
            lines.add("The links' figures take them as independent, which overstates the redundancy of those in"
                    + " candidate risk groups. --with-risk-groups puts the candidates in.");
        }
        add(
                "Many links failed at about one time, as in a storm or the loss of a collector. These failures count"
                        + " for each link and make no candidate, so the figures do not foresee such an event",
                answer.list("mass_outages"),
                outage -> outage.path("links").asInt() + " links at "
                        + outage.path("time").asText());
    }

    /** A file does not say when its recording ended, and time after that would make every element look better. */
    private void addAboutQuietEnd() {
        double quiet = answer.json().path("quiet_hours_at_end").asDouble();
        if (quiet > HOURS_PER_DAY
                && quiet > answer.json().path("hours_with_data").asDouble() * QUIET_SHARE) {
            lines.add("Nothing went down or came up in the last " + Math.round(quiet) + " hours, which count as"
                    + " watched. If the recording ended before them, give an earlier --to.");
        }
    }

    private void addAboutElements() {
        Predicate<JsonNode> staysWithout =
                element -> element.path("basis").asText().equals("never-failed");
        addElements(
                answer.json().path("skip_silent").asBoolean()
                        ? "Never seen down, and taken as not watched"
                        : "Never seen down, and taken as watched and never failed; if nothing reports on them, give"
                                + " --skip-silent",
                staysWithout.negate().and(element -> element.path("silent").asBoolean()));
        addElements("No figure and no failure, so they stay without a figure", staysWithout);
        addElements(
                "No time up with data, so they have no MTBF of their own",
                staysWithout.negate().and(element -> !element.path("own").has("mtbf_hours")));
        addElements(
                "Nothing of their kind was repaired, so there is no MTTR, and any stated figure is kept",
                element -> element.has("mtbf_hours") && !element.has("mttr_hours"));
        addElements(
                "The data end before a repair; the time so far counts towards the MTTR, but not as a repair",
                element -> element.path("repairs").asInt()
                        < element.path("failures").asInt());
        if (!answer.json().path("pooled").asBoolean()) {
            addElements(
                    "No repair of their own, so their MTTR is still the pool's",
                    element -> element.has("mttr_hours") && !element.path("own").has("mttr_hours"));
        }
    }

    private void addElements(String what, Predicate<JsonNode> concerns) {
        List<ElementRef> elements =
                answer.elements().stream().filter(concerns).map(Answer::ref).toList();
        if (!elements.isEmpty()) {
            lines.add(about(what, elements));
        }
    }

    private void add(String what, List<JsonNode> items, Function<JsonNode, String> toText) {
        if (!items.isEmpty()) {
            lines.add(what + ": " + Text.listFirst(items, MAX_LISTED, toText) + ".");
        }
    }
}
