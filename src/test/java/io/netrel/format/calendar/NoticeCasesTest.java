package io.netrel.format.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.format.NoticeFiles;
import io.netrel.format.Reading;
import io.netrel.format.TextFiles;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Unmatched;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Topology;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference cases, with their files in every order, both as read and after a trip through events. */
class NoticeCasesTest {
    static final Path FOLDER = Path.of("src/test/resources/cases/maintenance");
    static final Topology NET =
            TopologyFiles.read(FOLDER.resolve("net.json"), Reading.PLAIN).topology();
    static final Instant FROM = Instant.parse("2031-01-01T00:00:00Z");
    static final Instant TO = Instant.parse("2032-01-01T00:00:00Z");

    static Stream<Named<JsonNode>> cases() {
        JsonNode all = Json.parse(TextFiles.bytes(FOLDER.resolve("cases.json"), 1 << 20));
        return (all.isArray() ? all : all.path("cases"))
                .valueStream()
                .map(one -> Named.of(one.path("name").asText(), one));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesItsIntervalsAndUnmatchedCircuits(JsonNode expected) {
        List<Maintenance> read = new ArrayList<>();
        List<List<Maintenance>> files = expected.path("files")
                .valueStream()
                .map(name -> NoticeFiles.read(List.of(FOLDER.resolve(name.asText())), FROM))
                .map(notices -> {
                    assertThat(notices.faults()).isEmpty();
                    read.addAll(notices.notices());
                    return notices.notices();
                })
                .toList();
        Plan plan = new Schedule(read).plan(NET, FROM, TO);

        assertThat(Interval.of(plan.windows(), FROM, TO))
                .map(interval -> interval.start() + " " + interval.end() + " "
                        + Json.texts(
                                interval.elements().stream().map(ElementRef::id).toList()))
                .containsExactlyElementsOf(expected.path("intervals")
                        .valueStream()
                        .map(one -> one.path("start").asText() + " "
                                + one.path("end").asText() + " " + one.path("links"))
                        .toList());
        assertThat(Json.texts(plan.unmatched().stream().map(Unmatched::name).toList()))
                .isEqualTo(expected.path("unmatched"));
        assertThat(plan.faults()).isEmpty();
        assertThat(read.stream().map(NoticeCasesTest::throughEvent)).containsExactlyElementsOf(read);
        assertThat(orders(files))
                .allSatisfy(order ->
                        assertThat(new Schedule(order).plan(NET, FROM, TO)).isEqualTo(plan));
    }

    static Maintenance throughEvent(Maintenance work) {
        byte[] sent = Json.bytes(EventJson.write(new Event.MaintenanceUpsert("net", work)));
        return ((Event.MaintenanceUpsert) EventJson.read(Json.parse(sent))).maintenance();
    }

    private static List<List<Maintenance>> orders(List<List<Maintenance>> files) {
        if (files.isEmpty()) {
            return List.of(List.of());
        }
        List<List<Maintenance>> orders = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            List<List<Maintenance>> others = new ArrayList<>(files);
            List<Maintenance> first = others.remove(i);
            orders(others)
                    .forEach(rest -> orders.add(
                            Stream.concat(first.stream(), rest.stream()).toList()));
        }
        return orders;
    }
}
