package io.netrel.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.classic.Expression;
import io.netrel.classic.SetBounds;
import io.netrel.classic.SetKind;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.TextTable;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Display;
import io.netrel.model.ElementRef;
import io.netrel.model.Method;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel expression}: prints a target's sum of disjoint products, its polynomial, or bounds. */
@Command(
        name = "expression",
        description = "Print a target's sum of disjoint products, its polynomial, or bounds from its minimal sets.",
        footer = {
            "",
            "From paths it gives the reliability R in p, and from cuts the unreliability Q in q = 1 - p.",
            "",
            "Examples:",
            "  netrel expression bridge.yaml --terminals s,t --method kdh88",
            "  netrel expression bridge.yaml --all-terminal --cuts --polynomial"
        })
public final class ExpressionCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A topology file of any format, a folder or a NetBox URL.")
    private String file = "";

    @Mixin
    private final SetKindOption setKind = new SetKindOption();

    @Option(names = "--method", paramLabel = "METHOD", description = "abraham, kdh88, carel, hm1 (default) or hm2.")
    private Method method = Method.HM1;

    @Option(names = "--polynomial", description = "The polynomial for elements that are all alike.")
    private boolean polynomial;

    @Option(names = "--bounds", description = "Bounds on the unreliability, in place of an expression.")
    private boolean bounds;

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "For --bounds: the sums of inclusion-exclusion to take. Default: 2")
    private int depth = 2;

    @Option(
            names = "--max-order",
            paramLabel = "N",
            description = "For --bounds: use only sets of at most so many elements.")
    private @Nullable Integer maxOrder;

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Mixin
    private final BudgetOption budget = new BudgetOption();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        if (depth < 1 || (maxOrder != null && (maxOrder < 1 || !bounds))) {
            throw new BadInputException("--depth and --max-order are for --bounds, and must be at least 1");
        }
        Topology topology = options.readWithOneTarget(file, output.err());
        Target target = topology.targets().get(0);
        ObjectNode json = Json.object().put("network", topology.network()).put("target", target.id());
        if (bounds) {
            printBounds(SetBounds.of(topology, target, depth, maxOrder, budget.budget()), json);
            return;
        }
        Expression expression = Expression.of(topology, target, setKind.kind(), method, budget.budget());
        boolean ofPaths = expression.kind() == SetKind.PATHS;
        json.put("method", method.toString())
                .put("from", expression.kind().toString())
                .put("of", ofPaths ? "reliability" : "unreliability");
        if (polynomial) {
            printPolynomial(expression.polynomial(), ofPaths ? "R(p) =" : "Q(q) =", ofPaths ? "p" : "q", json);
        } else {
            printTerms(expression, ofPaths ? "R" : "Q", ofPaths ? "p" : "q", json);
        }
    }

    private void printBounds(List<SetBounds> allBounds, ObjectNode json) {
        TextTable csv = new TextTable("bounds", "unreliability_lower", "unreliability_upper");
        TextTable table = new TextTable("BOUNDS ON UNRELIABILITY", "LOWER", "UPPER");
        for (SetBounds each : allBounds) {
            csv.addRow(each.name(), each.lower(), each.upper());
            table.addRow(each.name(), Display.probability(each.lower()), Display.probability(each.upper()));
            json.withArrayProperty("bounds")
                    .addObject()
                    .put("name", each.name())
                    .putArray("unreliability_bounds")
                    .add(each.lower())
                    .add(each.upper());
        }
        output.print(() -> json, () -> csv, out -> table.printAligned(out));
    }

    private void printPolynomial(List<BigInteger> coefficients, String leftSide, String variable, ObjectNode json) {
        TextTable csv = new TextTable("power", "coefficient");
        StringBuilder sum = new StringBuilder();
        for (int power = 0; power < coefficients.size(); power++) {
            BigInteger coefficient = coefficients.get(power);
            csv.addRow(power, coefficient);
            json.withArrayProperty("coefficients").add(coefficient);
            if (coefficient.signum() != 0) {
                sum.append(coefficient.signum() < 0 ? " - " : sum.isEmpty() ? " " : " + ")
                        .append(power > 0 && coefficient.abs().equals(BigInteger.ONE) ? "" : coefficient.abs())
                        .append(power == 0 ? "" : power == 1 ? variable : variable + "^" + power);
            }
        }
        output.print(() -> json, () -> csv, out -> out.println(leftSide + (sum.isEmpty() ? " 0" : sum)));
    }

    private void printTerms(Expression expression, String leftSide, String variable, ObjectNode json) {
        Function<List<ElementRef>, JsonNode> labels =
                elements -> Json.texts(elements.stream().map(ElementRef::label).toList());
        Function<List<ElementRef>, String> product = elements -> elements.isEmpty()
                ? "1"
                : elements.stream()
                        .map(element -> variable + "(" + element.label() + ")")
                        .collect(Collectors.joining(" "));
        List<Expression.Term> terms = expression.terms();
        List<String> lines = terms.stream()
                .map(term -> product.apply(term.all())
                        + term.notAll().stream()
                                .map(group -> " (1 - " + product.apply(group) + ")")
                                .collect(Collectors.joining()))
                .toList();
        double unreliability = expression.probability().failing();
        output.print(
                () -> json.put("unreliability", unreliability)
                        .set(
                                "terms",
                                Json.array(
                                        terms,
                                        term -> Json.object()
                                                .<ObjectNode>set("all", labels.apply(term.all()))
                                                .set("not_all", Json.array(term.notAll(), labels)))),
                () -> {
                    TextTable csv = new TextTable("term");
                    lines.forEach(csv::addRow);
                    return csv;
                },
                out -> {
                    out.println(leftSide + " = "
                            + (lines.isEmpty()
                                    ? "0"
                                    : lines.stream().map(Text::printable).collect(Collectors.joining("\n  + "))));
                    out.println("\n" + terms.size() + " disjoint terms from " + expression.kind() + "; reliability "
                            + Display.reliability(unreliability));
                });
    }
}
