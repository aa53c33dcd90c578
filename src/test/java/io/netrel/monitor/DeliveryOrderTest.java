package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.Cases;
import io.netrel.RandomNetworks;
import io.netrel.analysis.Analysis;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.event.TopologyParts;
import io.netrel.json.ElementDraft;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds the monitor to a model that applies events in the order of their times and evaluates from scratch. */
class DeliveryOrderTest {
    private record Sent(Origin origin, String json) {}

    private static final class Model {
        Topology defined;
        final Map<ElementRef, Boolean> down = new HashMap<>();
        final Map<ElementRef, FailureModel> overrides = new HashMap<>();

        Topology live() {
            return defined.withElements(element -> {
                Element stated = element.withDown(down.getOrDefault(element.ref(), element.down()));
                return overrides.get(element.ref()) == null
                        ? stated
                        : stated.withFailureModel(overrides.get(element.ref()));
            });
        }
    }

    @Property(tries = 400, seed = "11", shrinking = ShrinkingMode.OFF)
    void anyOrderOfDeliveryGivesTheFiguresOfAFreshEvaluation(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        List<Sent> sent = new ArrayList<>();
        for (int step = 0, steps = 1 + random.nextInt(40); step < steps; step++) {
            Instant time = Instant.ofEpochSecond(1_000 + step);
            for (Event event : next(model, random, time)) {
                for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
                    sent.add(new Sent(
                            new Origin("events", random.nextInt(3), sent.size()),
                            EventJson.write(new Dated(event, time)).toString()));
                }
            }
        }
        Collections.shuffle(sent, random);

        LocalDaemon daemon = new LocalDaemon();
        for (Sent record : sent) {
            daemon.receive(Feed.ofEvents("events"), record.origin(), record.json());
            if (random.nextInt(20) == 0) {
                daemon.restart();
            } else if (random.nextBoolean()) {
                daemon.tick();
            }
        }
        daemon.tick();

        List<Outcome> live = Analysis.evaluate(model.live(), Method.JOIN_TREE, Budget.DEFAULT);
        List<Outcome> baseline = Analysis.evaluate(model.defined, Method.JOIN_TREE, Budget.DEFAULT);
        assertThat(daemon.results).hasSameSizeAs(live);
        for (int i = 0; i < live.size(); i++) {
            JsonNode result =
                    daemon.results.get("random/" + live.get(i).target().id());
            Cases.assertMatches(
                    "live",
                    result.path("unreliability").asDouble(-1),
                    ((Result) live.get(i)).figure().unreliability());
            Cases.assertMatches(
                    "baseline",
                    result.path("baseline_unreliability").asDouble(-1),
                    ((Result) baseline.get(i)).figure().unreliability());
        }
        assertThat(daemon.deadLetters).isEmpty();
    }

    private static List<Event> next(Model model, Random random, Instant time) {
        int choice = model.defined == null ? 0 : random.nextInt(20);
        if (choice <= 1) {
            List<Event> events = new ArrayList<>();
            model.defined = RandomNetworks.any(random, 6, 9);
            TopologyParts.split(model.defined, false, time).forEach(part -> events.add(part.event()));
            return events;
        }
        Topology defined = model.defined;
        ElementRef any = defined.elements()
                .get(random.nextInt(defined.elements().size()))
                .ref();
        String id = "e" + random.nextInt(11);
        List<Link> others = new ArrayList<>(
                defined.links().stream().filter(link -> !link.id().equals(id)).toList());
        if (choice < 5) {
            Supplier<String> node = () ->
                    defined.nodes().get(random.nextInt(defined.nodes().size())).id();
            others.add(Link.of(id, node.get(), node.get(), RandomNetworks.failureModel(random)));
            model.defined = defined.withLinks(others);
            return List.of(new Event.Upsert("random", ElementDraft.of(others.get(others.size() - 1))));
        } else if (choice < 7) {
            model.defined = defined.withLinks(others);
            return List.of(new Event.Remove("random", ElementRef.link(id)));
        } else if (choice < 8) {
            model.defined = defined.withTargets(defined.targets().stream()
                    .filter(target -> !target.id().equals("some"))
                    .toList());
            return List.of(new Event.TargetRemove("random", "some"));
        } else if (choice < 12) {
            model.overrides.put(any, random.nextInt(4) == 0 ? null : RandomNetworks.failureModel(random));
            return List.of(new Event.Chance("random", any, model.overrides.get(any)));
        }
        ElementRef observed = choice < 14 ? ElementRef.link(id) : any;
        model.down.put(observed, random.nextInt(3) == 0);
        return List.of(new Event.State("random", observed, model.down.get(observed)));
    }
}
