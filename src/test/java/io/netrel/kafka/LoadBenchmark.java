package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import io.netrel.cli.DaemonProcess;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.testing.benchmark.Timing;
import io.netrel.testing.benchmark.Workloads;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Loads a daemon in a 512 MB heap, with its broker in a process of its own. Arguments: a topology file, and the minutes
 * for which to send 100 events a second. With a third, {@code reports}, it times reports of a year in place of the bursts.
 */
public final class LoadBenchmark {
    private static final int BURST_EVENTS = 1_000_000;
    private static final String NETWORK = "load";

    private final Installation kafka;
    private final DaemonProcess daemon;
    private final Topology topology;
    private final Producer<byte[], byte[]> producer;
    private final Random random = new Random(1);
    private final Deque<Link> down = new ArrayDeque<>();

    /** The main class of the broker's process. */
    public static final class Broker {
        private Broker() {}

        public static void main(String[] args) {
            EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]));
        }
    }

    private LoadBenchmark(
            Installation kafka, DaemonProcess daemon, Topology topology, Producer<byte[], byte[]> producer) {
        this.kafka = kafka;
        this.daemon = daemon;
        this.topology = topology;
        this.producer = producer;
    }

    public static void main(String[] args) throws IOException {
        Topology topology = withProbe(Workloads.withPairsAndAll(Workloads.shuffled(Path.of(args[0])), 200));
        Path folder = Files.createTempDirectory("netrel-load");
        Path file = Files.writeString(
                folder.resolve("load.json"), TopologyJson.write(topology).toString());
        int port = TestBroker.freePorts();
        Process broker = DaemonProcess.java(List.of("-Xmx1g"), Broker.class, folder.toString(), String.valueOf(port))
                .redirectOutput(folder.resolve("broker.log").toFile())
                .start();
        Map<String, Object> config = Map.of("bootstrap.servers", "127.0.0.1:" + port, "batch.size", 256 << 10);
        try (Installation kafka = new Installation("127.0.0.1:" + port);
                Producer<byte[], byte[]> producer =
                        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
                DaemonProcess daemon = new DaemonProcess(
                                folder,
                                List.of("-Xmx512m"),
                                List.of(
                                        kafka.settings(),
                                        Map.of(
                                                "topology",
                                                file.toString(),
                                                "partitions",
                                                "6",
                                                "feeds",
                                                kafka.topic("gnmic") + ":gnmic:" + NETWORK)))
                        .start()) {
            daemon.awaitReady();
            LoadBenchmark load = new LoadBenchmark(kafka, daemon, topology, producer);
            load.runSteady(Integer.parseInt(args[1]));
            if (args.length > 2 && args[2].equals("reports")) {
                load.runReports();
            } else {
                load.runBursts();
            }
            System.out.print(daemon.log()
                    .lines()
                    .filter(line -> !line.contains(" INFO "))
                    .collect(joining("\n")));
        } finally {
            broker.destroyForcibly().onExit().join();
            org.assertj.core.util.Files.delete(folder.toFile());
        }
    }

    /**
     * Names an interface on every link, and adds a probe link. The probe's failure probability carries a sequence
     * number, which matches each result to the event that caused it.
     */
    private static Topology withProbe(Topology plain) {
        List<Link> links = new ArrayList<>();
        plain.links()
                .forEach(link -> links.add(new Link(
                        link.id(),
                        link.from(),
                        link.to(),
                        false,
                        link.failureModel(),
                        false,
                        List.of(),
                        null,
                        null,
                        "ethernet-1/" + links.size(),
                        null)));
        List<String> ends = List.of(links.get(0).from(), "probe");
        links.add(Link.of("probe", ends.get(0), ends.get(1), new FailureModel.Failing(BigDecimal.ZERO)));
        return Topology.of(NETWORK, links)
                .withTargets(Stream.concat(plain.targets().stream(), Stream.of(Target.connecting("probe", ends)))
                        .toList());
    }

    private void runSteady(int minutes) {
        measureSteadyLatencies(20);
        Timing.header("Minute", "Median, ms", "99th percentile, ms", "Heap after collection, MB");
        List<Double> latencies = new ArrayList<>();
        for (int minute = 1; minute <= minutes; minute++) {
            List<Double> latest = measureSteadyLatencies(60);
            latencies.addAll(latest);
            Timing.row(minute, Timing.quantile(latest, 0.5), Timing.quantile(latest, 0.99), heapMegabytes());
        }
        Timing.row("All", Timing.quantile(latencies, 0.5), Timing.quantile(latencies, 0.99), "");
    }

    /** Publishes a year of transitions late, and then asks for its report again and again beside the steady events. */
    private void runReports() {
        Instant end = Instant.now().minus(Duration.ofDays(1));
        Instant start = end.minus(Duration.ofDays(365));
        Duration step = Duration.between(start, end).dividedBy(BURST_EVENTS);
        Timing.header("Burst of 1,000,000", "Per second", "Heap after collection, MB");
        burst(
                "late link events",
                kafka.topic("events"),
                BURST_EVENTS,
                i -> nextEvent(start.plus(step.multipliedBy(i))));
        measureSteadyLatencies(20);

        List<Double> reports = new CopyOnWriteArrayList<>();
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> asking = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                reports.add(Timing.once(
                        () -> daemon.ok("/api/v1/networks/" + NETWORK + "/report?from=" + start + "&to=" + end)));
            }
        });
        List<Double> latencies = measureSteadyLatencies(60);
        done.set(true);
        asking.join();
        Timing.header(
                "Reports",
                "Slowest report, s",
                "Events: median, ms",
                "Events: 99th percentile, ms",
                "Heap after collection, MB");
        Timing.row(
                reports.size(),
                Collections.max(reports) / 1000,
                Timing.quantile(latencies, 0.5),
                Timing.quantile(latencies, 0.99),
                heapMegabytes());
    }

    private void runBursts() {
        Timing.header("Burst of 1,000,000", "Per second", "Heap after collection, MB");
        bursts("link events", kafka.topic("events"), BURST_EVENTS, i -> nextEvent(Instant.now()));
        for (int perRecord : List.of(1, 20)) {
            bursts(
                    "unchanged gnmic samples, " + perRecord + " to a record",
                    kafka.topic("gnmic"),
                    BURST_EVENTS / perRecord,
                    i -> IntStream.range(0, perRecord)
                            .mapToObj(j -> sample(i * perRecord + j))
                            .collect(joining(",", "[", "]")));
        }
    }

    /** Nine in ten events cut or repair a link; the tenth is timed from its sending until its result is committed. */
    private List<Double> measureSteadyLatencies(int seconds) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers", kafka.servers(), "isolation.level", "read_committed", "fetch.max.wait.ms", 20);
        List<Double> latencies = new ArrayList<>();
        NavigableMap<Long, Long> waiting = new TreeMap<>();
        try (Consumer<String, byte[]> results =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            results.assign(List.of(new TopicPartition(kafka.topic("results"), 0)));
            results.assignment().forEach(results::position);
            long start = System.nanoTime();

            for (long sent = 0; sent < seconds * 100L || !waiting.isEmpty(); ) {
                for (; sent < Math.min(seconds * 100L, (System.nanoTime() - start) / 10_000_000); sent++) {
                    long number = System.currentTimeMillis() % 1_000_000_000 * 10 + sent / 10 % 10;
                    if (sent % 10 == 0) {
                        waiting.put(number, start + sent * 10_000_000);
                    }
                    send(
                            kafka.topic("events"),
                            sent % 10 > 0
                                    ? nextEvent(Instant.now())
                                    : event(
                                            new Event.Chance(
                                                    NETWORK,
                                                    ElementRef.link("probe"),
                                                    new FailureModel.Failing(BigDecimal.valueOf(number, 13))),
                                            Instant.now()));
                }
                for (ConsumerRecord<String, byte[]> result : results.poll(Duration.ofMillis(5))) {
                    if (result.key().equals(NETWORK + "/probe")) {
                        Map<Long, Long> answered = waiting.headMap(
                                Math.round(Json.parse(result.value())
                                                .path("unreliability")
                                                .asDouble()
                                        * 1e13),
                                true);
                        answered.values().forEach(due -> latencies.add((System.nanoTime() - due) / 1e6));
                        answered.clear();
                    }
                }
            }
        }
        return latencies;
    }

    /** Runs three bursts, because the JIT compiler takes a core during the first. */
    private void bursts(String name, String topic, int records, IntFunction<String> record) {
        for (int round = 1; round <= 3; round++) {
            burst(name + ", run " + round, topic, records, record);
        }
    }

    /** Times a burst from its first record until the daemon has applied the last. The producer uses the same cores. */
    private void burst(String name, String topic, int records, IntFunction<String> record) {
        List<byte[]> values = IntStream.range(0, records)
                .mapToObj(record)
                .map(text -> text.getBytes(UTF_8))
                .toList();
        double before = eventsCounted();
        double millis = Timing.once(() -> {
            values.forEach(value -> Timing.kept = producer.send(new ProducerRecord<>(topic, value)));
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(500))
                    .until(() -> eventsCounted() >= before + BURST_EVENTS);
            return values;
        });
        Timing.row(name, BURST_EVENTS / millis * 1000, heapMegabytes());
        eventually(() -> daemon.ok("/readyz"));
    }

    private double eventsCounted() {
        return daemon.series("netrel_events_total").stream()
                .mapToDouble(count -> count)
                .sum();
    }

    /** Returns the heap in use after a full collection, so that garbage is not mistaken for a leak. */
    private double heapMegabytes() {
        ExternalPrograms.run(Path.of(System.getProperty("java.home"), "bin", "jcmd"), daemon.pid(), "GC.run");
        return daemon.series("jvm_memory_used_bytes", "area=\"heap\"").stream()
                        .mapToDouble(bytes -> bytes)
                        .sum()
                / 1e6;
    }

    /** Returns an event that cuts or repairs a link, so that about five links are down at any time. */
    private String nextEvent(Instant time) {
        if (down.size() > random.nextInt(10)) {
            return event(new Event.State(NETWORK, down.remove().ref(), false), time);
        }
        down.add(topology.links().get(random.nextInt(topology.links().size() - 1)));
        return event(new Event.State(NETWORK, down.getLast().ref(), true), time);
    }

    private String sample(int number) {
        Link link = topology.links().get(number % (topology.links().size() - 1));
        return "{\"name\":\"ports\",\"timestamp\":" + System.currentTimeMillis() + "000000,\"tags\":{\"source\":\""
                + link.from() + ":57400\",\"interface_name\":\"" + link.fromInterface()
                + "\"},\"values\":{\"/interface/oper-state\":\"up\"}}";
    }

    private static String event(Event event, Instant time) {
        return EventJson.write(new Dated(event, time)).toString();
    }

    private void send(String topic, String value) {
        Timing.kept = producer.send(new ProducerRecord<>(topic, value.getBytes(UTF_8)));
    }
}
