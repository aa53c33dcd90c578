package io.netrel.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Run;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Reads every sample export with no flag but a probability. */
class InventoriesTest {
    /** What the message about each refused file must name. */
    private static final Map<String, List<String>> CAUSES = Map.of(
            "containerlab-unset.clab.yml", List.of("LAB_SITE_CODE"),
            "lldpctl-one-host.json", List.of("lldpctl", "--host"),
            "netbox-api-first-page.json", List.of("page", "4 of 9", "limit=0"),
            "netbox-power-untyped.csv", List.of("PSU1", "Console"),
            "netbox-same-name-no-site.csv", List.of("sw1", "Ethernet1", "Site A", "Site B"));

    static final List<Named<Map<String, String>>> READABLE = rows(false);
    static final List<Named<Map<String, String>>> REFUSED = rows(true);

    @TempDir
    Path folder;

    private static List<Named<Map<String, String>>> rows(boolean refused) {
        return Cases.expected(Inventories.FOLDER).stream()
                .filter(row -> row.get("nodes").equals("refuse") == refused)
                .map(row -> Named.of(row.get("file"), row))
                .toList();
    }

    private static void assertUnreliability(Path file, Map<String, String> row) {
        Run run = Run.netrel(
                "eval", file, "--probability", "0.9", "--terminals", row.get("terminals"), "--format", "json");
        Cases.assertMatches(
                file.toString(),
                Json.parse(run.succeeded()).at("/results/0/unreliability").asDouble(),
                Double.parseDouble(row.get("unreliability")));
    }

    @ParameterizedTest
    @FieldSource("READABLE")
    void aSampleGivesItsNetworkWhateverItIsCalled(Map<String, String> row) throws IOException {
        Topology topology = Inventories.sample(row.get("file")).topology();
        assertThat(topology.nodes()).hasSize(Integer.parseInt(row.get("nodes")));
        assertThat(topology.links()).hasSize(Integer.parseInt(row.get("links")));

        Path file = Inventories.FOLDER.resolve(row.get("file"));
        assertUnreliability(file, row);
        assertUnreliability(Files.copy(file, folder.resolve("export")), row);
    }

    @ParameterizedTest
    @FieldSource("READABLE")
    void whatIsWrittenOfASampleReadsBack(Map<String, String> row) {
        Topology topology = Inventories.sample(row.get("file")).topology();
        for (TopologyWriter writer : TopologyWriter.values()) {
            Path written = folder.resolve("written." + writer);
            assertThat(Inventories.read(written, writer.write(topology)).topology())
                    .as("%s", writer)
                    .isEqualTo(topology);
        }
    }

    @Test
    void aSecondFileGivesATrunkAFigureAndAddsToItsLinksGroups() {
        Topology topology = Inventories.read(folder.resolve("n.yaml"), """
                inventory: '%s'
                links: [{id: acc1--dist1, risk_groups: [duct]}]
                risk_groups: [{id: duct, probability: 0.99}, {id: "cable:pp1:MPO", probability: 0.5}]
                """.formatted(
                        Inventories.FOLDER.resolve("netbox-panel-trunk.csv").toAbsolutePath()))
                .topology();

        assertThat(topology.links())
                .filteredOn(link -> link.id().equals("acc1--dist1"))
                .flatMap(Link::riskGroups)
                .containsExactlyInAnyOrder("panel:pp1", "panel:pp2", "cable:pp1:MPO", "duct");
        assertThat(topology.riskGroups())
                .map(group -> group.id() + " "
                        + (group.neverFails()
                                ? "none"
                                : group.failureModel().probability().working()))
                .containsExactlyInAnyOrder("panel:pp1 none", "panel:pp2 none", "cable:pp1:MPO 0.5", "duct 0.99");
    }

    @ParameterizedTest
    @FieldSource("REFUSED")
    void aSampleThatLacksWhatARightReadingNeedsIsRefusedWithTheCause(Map<String, String> row) {
        assertThat(Run.netrel("eval", Inventories.FOLDER.resolve(row.get("file")), "--probability", "0.9")
                        .failedWith(2))
                .contains(row.get("file"))
                .doesNotContain(row.get("file") + ": " + Inventories.FOLDER)
                .contains(CAUSES.get(row.get("file")));
    }
}
