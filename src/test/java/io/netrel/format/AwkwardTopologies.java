package io.netrel.format;

import static io.netrel.testing.networks.NetworkArbitraries.networks;

import io.netrel.model.Alerting;
import io.netrel.model.Coordinates;
import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.HazardShape;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Fills every field of small networks with values that some format could take for its own syntax. */
final class AwkwardTopologies {
    private static final List<String> PIECES = List.of(("a~1~0~n0~ ~\t~\n~\r~\r\n~\"~'~<~>~&~&amp;~&#9;~]]>~\\~\\N~\\n"
                    + "~\\u0041~: ~ #~-~--~,~;~|~[~]~{~none~n/a~null~=\"x\"~links:~<html>~<!ENTITY~cluster~//~\u0000"
                    + "~\u001a~\u007f~\u0085~\u00a0~\u00fc~u\u0308~\u200b~\u2028~\ufeff~\uffff~\ud800~\ud83d\ude00")
            .split("~"));
    private static final List<Double> NUMBERS = List.of(1.0, 1.234, 43.8, 120.125, 1e-7, 3e12, Math.PI, 1e-300);

    private final Random random;
    private final Map<String, String> idsByPlainId = new HashMap<>();

    private AwkwardTopologies(long seed) {
        random = new Random(seed);
    }

    static Arbitrary<Topology> all() {
        return Combinators.combine(networks(4, 5), Arbitraries.longs().withoutEdgeCases())
                .as((plain, seed) -> new AwkwardTopologies(seed).fill(plain));
    }

    private Topology fill(Topology plain) {
        return new Topology(
                text(),
                random.nextBoolean()
                        ? Defaults.NONE
                        : new Defaults(new FailureModel.Failing(ratio()), number(), number()),
                plain.nodes().stream().map(this::fill).toList(),
                plain.links().stream().map(this::fill).toList(),
                plain.riskGroups().stream()
                        .map(group -> random.nextBoolean()
                                ? RiskGroup.of(idFor(group.id()))
                                : new RiskGroup(idFor(group.id()), model(), group.down()))
                        .toList(),
                plain.targets().stream().map(this::fill).toList());
    }

    private Node fill(Node node) {
        String id = idFor(node.id());
        return new Node(
                id,
                maybe(() -> random.nextBoolean() ? text() : idFor("n" + random.nextInt(2))),
                maybe(() -> new Coordinates(-random.nextDouble() * 90, random.nextDouble() * 1e-4)),
                texts(),
                maybe(this::model),
                node.down(),
                // The JSON parser refuses half a surrogate pair in a key.
                random.nextBoolean() ? Map.of() : Map.of(text().replaceAll("\\p{Cs}", "?"), texts()));
    }

    private Link fill(Link link) {
        FailureModel model = random.nextBoolean() ? link.failureModel() : model();
        return new Link(
                idFor(link.id()),
                idFor(link.from()),
                idFor(link.to()),
                link.directed(),
                model,
                link.down(),
                link.riskGroups().stream().map(this::idFor).toList(),
                maybe(this::number),
                model instanceof FailureModel.CutRate cable ? Double.valueOf(cable.lengthKm()) : maybe(this::number),
                maybe(this::text),
                maybe(this::text),
                texts());
    }

    private Target fill(Target target) {
        return new Target(
                idFor(target.id()),
                target.kind(),
                target.terminals().stream().map(this::idFor).toList(),
                target.source() == null ? null : idFor(target.source()),
                null,
                new Alerting(
                        maybe(this::ratio), Map.of("team", text()), 2.5, maybe(() -> Duration.ofSeconds(90)), null));
    }

    private FailureModel model() {
        FailureModel rate = new FailureModel.Hazard(HazardShape.CONSTANT, 0.001, 0, 10);
        return switch (random.nextInt(7)) {
            case 0 -> new FailureModel.Working(ratio());
            case 1 -> new FailureModel.Failing(ratio());
            case 2 -> new FailureModel.Repairable(number(), number());
            case 3 -> new FailureModel.CutRate(number(), number(), number());
            case 4 -> new FailureModel.Hazard(HazardShape.LINEAR, number(), number(), number());
            case 5 -> new FailureModel.KOutOfM(1, List.of(rate, new FailureModel.Working(ratio())));
            default -> new FailureModel.Standby(List.of(rate, rate));
        };
    }

    private BigDecimal ratio() {
        return new BigDecimal(pick(List.of("0", "1", "0.995", "1E-12", "1E-1200", "0." + "9".repeat(100))));
    }

    private Double number() {
        return pick(NUMBERS);
    }

    /** Returns the same text for the same plain id, and another text for each other one. */
    private String idFor(String plainId) {
        while (!idsByPlainId.containsKey(plainId)) {
            String id = text();
            if (!idsByPlainId.containsValue(id)) {
                idsByPlainId.put(plainId, id);
            }
        }
        return idsByPlainId.get(plainId);
    }

    private List<String> texts() {
        return Stream.generate(this::text).limit(random.nextInt(3)).toList();
    }

    private String text() {
        String text = String.join(
                "",
                Stream.generate(() -> pick(PIECES)).limit(1 + random.nextInt(3)).toList());
        return text.isBlank() ? text + "x" + text : text;
    }

    private <T> T maybe(Supplier<T> value) {
        return random.nextBoolean() ? value.get() : null;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
