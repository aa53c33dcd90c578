package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.output.TextTable;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints what was learnt for people to read. */
final class LearnText {
    private static final MathContext DIGITS = new MathContext(3);

    private LearnText() {}

    static void print(Answer answer, PrintWriter out) {
        out.println(Text.printable(
                "Estimates for " + answer.text("network") + ", " + answer.text("from") + " to " + answer.text("to")));
        if (!answer.elements().isEmpty()) {
            out.println("Times are in hours, with " + percent(answer.json().path("confidence")) + " intervals.");
            out.println();
            elements(answer).printAligned(out);
            out.println();
            out.println(leftOut(answer));
            out.println();
            printCandidates(answer, out);
        }
        List<String> warnings = Answer.texts(answer.json().path("warnings"));
        if (!warnings.isEmpty()) {
            out.println();
            warnings.forEach(warning -> out.println("- " + Text.printable(warning)));
        }
    }

    private static TextTable elements(Answer answer) {
        boolean pooled = answer.json().path("pooled").asBoolean();
        TextTable table = new TextTable(
                "ELEMENT", "FAILURES", "EXPOSURE", "MTBF ALONE", "ESTIMATED MTBF", "ESTIMATED MTTR", "BASIS");
        for (JsonNode element : answer.elements()) {
            if (!element.path("basis").asText().equals("never-failed")) {
                table.addRow(
                        Answer.ref(element).label(),
                        element.path("failures").asInt(),
                        Math.round(element.path("exposure_hours").asDouble()),
                        pooled ? estimate(element.path("own"), "mtbf") : null,
                        estimate(element, "mtbf"),
                        estimate(element, "mttr"),
                        element.path("basis").asText());
            }
        }
        return table;
    }

    private static String leftOut(Answer answer) {
        return Text.printable("Outages left out: " + sum(answer, "planned") + " planned, " + sum(answer, "flaps")
                + " flaps within " + answer.text("flap_gap") + ", " + sum(answer, "shared")
                + " with a node or risk group, " + sum(answer, "start_unseen") + " whose start was not seen.");
    }

    private static long sum(Answer answer, String reason) {
        return answer.elements().stream()
                .mapToLong(element -> element.path("left_out").path(reason).asLong())
                .sum();
    }

    private static void printCandidates(Answer answer, PrintWriter out) {
        String within = Text.printable(answer.text("together_within"));
        if (answer.candidates().isEmpty()) {
            out.println(
                    "No candidate risk group was found, among links that fail within " + within + " of each other.");
            return;
        }
        out.println("Candidate risk groups, whose links fail within " + within + " of each other too often for chance"
                + (answer.withRiskGroups() ? ". Their failures count for them, and not for their links:" : ":"));
        TextTable table = new TextTable(
                "GROUP", "JOINT", "BY CHANCE", "P-VALUE", "ESTIMATED MTBF", "ESTIMATED MTTR", "LINKS", "THEY SHARE");
        for (JsonNode group : answer.candidates()) {
            List<String> shared = new ArrayList<>();
            group.path("shared_nodes").forEach(node -> shared.add("node " + node.asText()));
            group.path("shared_risk_groups").forEach(known -> shared.add("risk group " + known.asText()));
            table.addRow(
                    group.path("id").asText(),
                    group.path("joint_failures").asInt(),
                    String.format(
                            Locale.ROOT,
                            "%.1e",
                            group.path("expected_by_chance").asDouble()),
                    String.format(Locale.ROOT, "%.1e", group.path("p_value").asDouble()),
                    estimate(group, "mtbf"),
                    estimate(group, "mttr"),
                    String.join(", ", Answer.texts(group.path("links"))),
                    String.join(", ", shared));
        }
        table.printAligned(out);
    }

    private static String estimate(JsonNode figures, String name) {
        return figures.has(name + "_hours")
                ? number(figures.path(name + "_hours")) + " (" + number(figures.path(name + "_low_hours")) + " to "
                        + number(figures.path(name + "_high_hours")) + ")"
                : "unknown";
    }

    private static String number(JsonNode value) {
        return value.asDouble() >= 1e7
                ? String.format(Locale.ROOT, "%.1e", value.asDouble())
                : value.decimalValue().round(DIGITS).stripTrailingZeros().toPlainString();
    }

    private static String percent(JsonNode ratio) {
        return ratio.decimalValue()
                        .multiply(BigDecimal.valueOf(100))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
