package io.netrel.format.reader.netbox;

import static io.netrel.format.reader.netbox.Api.paths;
import static io.netrel.format.reader.netbox.Api.remarks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NetBoxObjectsTest {
    private final Api api = new Api();

    @Test
    void trueMappingsReplaceLikeNamesInAnyOrder() {
        api.cables("a/e1", "F:p/1", "b/e1", "F:p/2", "R:p/T", "R:q/T", "F:q/1", "c/e1", "F:q/2", "d/e1");
        assertThat(paths(api.read())).containsExactly("a e1--c e1", "b e1--d e1");
        api.panel("p", "T", "1", "2");
        api.panel("q", "T", "2", "1");
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(api.objects, new Random(seed));
            Loaded loaded = api.read();
            assertThat(paths(loaded)).containsExactly("a e1--d e1", "b e1--c e1");
            assertThat(loaded.topology().links().get(0).riskGroups())
                    .containsExactly("panel:p", "cable:p:T", "panel:q");
            assertThat(remarks(loaded, Remark.Kind.ASSUMED)).isEmpty();
        }
    }

    @Test
    void aPathOverCircuitsKeepsTheirIdsItsLengthAndItsLeastSpeed() {
        api.cable("a/e1", "C:W1/A", "'length': 5, 'length_unit': {'value': 'm'}");
        api.cable("C:W1/Z", "C:W2/Z", "'length': '200', 'length_unit': {'value': 'cm'}");
        api.cable("C:W2/A", "b/e1", "'length': 3, 'length_unit': 'm'");
        api.add(api.port("a/e1"), "'type': {'value': '10gbase-x-sfpp'}");
        api.add(api.circuit("W1"), "'commit_rate': 2500000, 'distance': 40, 'distance_unit': {'value': 'km'}");
        assertThat(api.read().topology().links().get(0).lengthKm()).isNull();
        api.add(api.circuit("W2"), "'distance': 2, 'distance_unit': {'value': 'km'}");
        assertThat(api.read().topology().links())
                .extracting(Link::id, Link::circuits, Link::lengthKm, Link::capacity)
                .containsExactly(tuple("a--b", List.of("W1", "W2"), 42.01, 2.5));
    }

    @Test
    void namesakesAreToldApartBySiteThenTenantThenId() {
        api.cables("sw~1/e1", "r/e1", "sw~2/e1", "r/e2", "sw~3/e1", "r/e3", "sw~4/e1", "r/e4");
        api.add(api.device("sw~1"), "'primary_ip': {'address': '192.0.2.1/24'}").set("site", api.site("Corvale"));
        api.add(api.device("sw~2"), "'tenant': {'name': 'Red'}, 'latitude': 1, 'longitude': 2")
                .set("site", api.site("Elm"));
        api.add(api.device("sw~3"), "'tenant': {'name': 'Blue'}").set("site", api.site("Elm"));
        api.add(api.device("spare"), "");
        api.add(api.site("Elm"), "'latitude': '50.5', 'longitude': '-3'");
        assertThat(api.read().topology().nodes())
                .extracting(Node::id, Node::name, Node::aliases, Node::coordinates)
                .containsExactlyInAnyOrder(
                        tuple("r", null, List.of(), null),
                        tuple("sw@Corvale", "sw", List.of("192.0.2.1"), null),
                        tuple("sw@Elm/Red", "sw", List.of(), new Coordinates(1, 2)),
                        tuple("sw@Elm/Blue", "sw", List.of(), new Coordinates(50.5, -3)),
                        tuple("sw#" + api.idOf("sw~4"), "sw", List.of(), null));
    }
}
