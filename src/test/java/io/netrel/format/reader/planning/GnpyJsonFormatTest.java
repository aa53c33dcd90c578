package io.netrel.format.reader.planning;

import static io.netrel.testing.networks.Inventories.assertSurvivesDamage;
import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.read;
import static io.netrel.testing.networks.Inventories.refusal;
import static io.netrel.testing.networks.Inventories.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GnpyJsonFormatTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("network.json");
    }

    /**
     * Writes a network from chains such as {@code A>f1=80>amp>B}. A capital letter is a ROADM, and a name with a length
     * is a fibre.
     */
    private static String network(String... chains) {
        List<String> elements = new ArrayList<>();
        List<String> connections = new ArrayList<>();
        for (String chain : chains) {
            String previous = null;
            for (String part : chain.split(">", -1)) {
                String uid = part.replaceFirst("=.*", "");
                String type = uid.matches("[A-Z]") ? "Roadm" : uid.startsWith("trx") ? "Transceiver" : "Edfa";
                String length = part.substring(part.indexOf('=') + 1);
                elements.add("{'uid': '" + uid + "', 'type': "
                        + (part.contains("=")
                                ? "'Fiber', 'params': {'length': " + length + ", 'length_units': 'km'}}"
                                : "'" + type + "'}"));
                if (previous != null) {
                    connections.add("{'from_node': '" + previous + "', 'to_node': '" + uid + "'}");
                }
                previous = uid;
            }
        }
        return ("{'elements': [\n" + elements.stream().distinct().collect(Collectors.joining(",\n"))
                        + "],\n'connections': [\n" + String.join(",\n", connections) + "]}")
                .replace('\'', '"');
    }

    private static List<String> suspicions(Loaded loaded) {
        return loaded.remarks().stream()
                .filter(remark -> remark.kind() == Remark.Kind.SUSPECT)
                .map(Remark::text)
                .toList();
    }

    @Test
    void aRoadmKeepsItsCityItsPlaceAndItsTransceiversName() {
        Loaded loaded = sample("gnpy.json");
        assertThat(loaded.topology().nodes().get(0))
                .returns("roadm Corvale", Node::id)
                .returns("Corvale", Node::name)
                .returns(List.of("trx Corvale"), Node::aliases)
                .returns(new Coordinates(50, 10), Node::coordinates);
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::lengthKm)
                .contains(tuple("roadm Alderwick--roadm Glenhythe", 190.0));
        assertThat(suspicions(loaded)).isEmpty();
    }

    @Test
    void parallelChainsArePairedByLengthWhateverTheirOrder() {
        List<String> chains =
                new ArrayList<>(List.of("A>f1=10>B", "A>f2=70>amp>f3=20.5>B", "B>f4=90.5>A", "B>f5=10>A", "A>f6=50>B"));
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(chains, new Random(seed));
            Loaded loaded = read(file(), network(chains.toArray(String[]::new)));
            assertThat(loaded.topology().links())
                    .extracting(Link::id, Link::lengthKm, Link::directed)
                    .containsExactly(
                            tuple("A--B", 10.0, false), tuple("A--B-2", 90.5, false), tuple("A--B-3", 50.0, true));
            assertThat(suspicions(loaded)).singleElement().asString().contains("\"f6\"", "one-way");
        }
    }

    @Test
    void linksInOneCableShareAFate() {
        Loaded loaded = read(
                file(),
                network(
                        "A>fiber (A → B)-K7=5>B>fiber (B → A)-K7=5>A",
                        "A>fiber (A → B)-K8=5>B>fiber (B → A)-K8=5>A",
                        "A>fiber (A → C)-K8_(1/2)=5>fiber (A → C)-K8_(2/2)=5>C>fiber (C → A)-=10>A"));
        assertThat(loaded.topology().links())
                .extracting(Link::riskGroups)
                .containsExactly(List.of(), List.of("cable:K8"), List.of("cable:K8"));
    }

    @Test
    void transceiversAreTheNodesOfALineWithNoRoadm() {
        Loaded loaded = read(file(), network("trx1>f=80000>amp>trx2").replace("\"km\"", "\"m\""));
        assertThat(links(loaded)).containsExactly("trx1->trx2");
        assertThat(loaded.topology().links().get(0).lengthKm()).isEqualTo(80);
        assertThat(suspicions(loaded)).isEmpty();
    }

    @Test
    void aTransceiverAtTwoRoadmsDoesNotJoinThem() {
        Loaded loaded = read(file(), network("A>trx>B>trx>A", "A>f1=1>B>f2=1>A"));
        assertThat(links(loaded)).containsExactly("A--B");
        assertThat(loaded.notes()).anyMatch(note -> note.contains("left out 1 transceiver"));
    }

    @Test
    void aRepeatedConnectionIsNoSecondLink() {
        assertThat(links(read(file(), network("A>B>A", "A>B>A")))).containsExactly("A--B");
    }

    @Test
    void anElementThatTwoChainsPassIsANode() {
        Loaded loaded = read(file(), network("A>f1=1>amp>f2=1>B", "A>f3=1>amp"));
        assertThat(links(loaded)).containsExactly("A->amp", "A->amp", "amp->B");
        assertThat(suspicions(loaded)).singleElement().asString().contains("\"amp\"", "splits or joins");
    }

    @Test
    void chainsThatLeadNowhereAreLeftOut() {
        Loaded loaded = read(file(), network("A>B>A", "A>f1=1>amp1", "amp2>amp3>amp2"));
        assertThat(links(loaded)).containsExactly("A--B");
        assertThat(suspicions(loaded)).singleElement().asString().contains("4 elements");
    }

    @Test
    void theYangFormIsTheSameNetwork() {
        String plain = network("A>f1=1>B>f2=1>A").replace("Roadm", "gnpy-network-topology:Roadm");
        assertThat(links(read(file(), "{\"gnpy-api:api\": {\"gnpy-network-topology:topology\": " + plain + "}}")))
                .containsExactly("A--B");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"km\" | \"mi\" | line 3: length_units must be km or m",
                "80 | -80 | line 3: length must not be negative",
                "Fiber | Laser | line 3: the type \"Laser\" is not one of",
                "\"uid\": \"B\" | \"uid\": \"A\" | line 4: two elements have the uid \"A\"",
                "\"to_node\": \"B\" | \"to_node\": \"Q\" | line 7: there is no element \"Q\"",
                "connections | cables | needs both elements and connections"
            })
    void faultsAreRefusedWithTheirLine(String right, String wrong, String message) {
        assertThat(refusal(file(), network("A>f=80>B").replace(right, wrong))).contains(message);
    }

    @Test
    void damageGivesAClearError() {
        assertSurvivesDamage(file(), network("trx>A>trx", "A>f1=10>amp>B>f2=10>A", "B>fiber (B → C)-K=1>C"));
    }
}
