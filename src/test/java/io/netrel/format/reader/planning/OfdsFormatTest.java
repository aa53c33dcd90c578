package io.netrel.format.reader.planning;

import static io.netrel.testing.networks.Inventories.assertSurvivesDamage;
import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.read;
import static io.netrel.testing.networks.Inventories.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OfdsFormatTest {
    private static final String NETWORK = """
            {"id": "n1", "name": "North", "nodes": [
              {"id": "1", "name": "Ash", "status": "operational", "location": {"coordinates": [10.5, 50]}},
              {"id": "2", "name": "Birch", "status": "operational"},
              {"id": "3", "name": "Cedar", "status": "operational"}],
             "spans": [
              {"id": "s1", "status": "operational", "start": "1", "end": "2", "fibreLength": 12.5, "capacity": 100},
              {"id": "s2", "name": "Ridge", "status": "operational", "start": "2", "end": "3", "directed": true},
              {"id": "s3", "status": "underConstruction", "start": "3", "end": "1"}]}""";
    private static final String PACKAGE = "{\"networks\": [" + NETWORK + "]}";
    private static final String SPAN_FEATURES = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {
              "id": "s1", "network": {"id": "n1"}, "status": "operational", "fibreLength": 12.5, "capacity": 100,
              "start": {"id": "1", "name": "Ash"}, "end": {"id": "2", "name": "Birch"}}}]}""";

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("fibre.json");
    }

    private static void assertHasAshToBirch(Loaded loaded) {
        assertThat(loaded.topology().links().get(0))
                .returns("Ash--Birch", Link::id)
                .returns(12.5, Link::lengthKm)
                .returns(100.0, Link::capacity)
                .returns(false, Link::directed);
        assertThat(loaded.topology().nodes().get(0))
                .returns("Ash", Node::id)
                .returns(List.of("1"), Node::aliases)
                .returns(new Coordinates(50, 10.5), Node::coordinates);
        assertThat(loaded.remarks()).extracting(Remark::kind).doesNotContain(Remark.Kind.SUSPECT);
    }

    @ParameterizedTest
    @ValueSource(strings = {PACKAGE, NETWORK})
    void operationalSpansAreTheLinks(String text) {
        Loaded loaded = read(file(), text);
        assertHasAshToBirch(loaded);
        assertThat(links(loaded)).containsExactly("Ash--Birch", "Birch->Cedar");
        assertThat(loaded.topology().links().get(1).id()).isEqualTo("Ridge");
        assertThat(loaded.notes()).singleElement().asString().contains("1 span", "underConstruction");
    }

    @Test
    void aNodeThatIsNotOperationalTakesItsSpansWithIt() {
        Loaded loaded =
                read(file(), PACKAGE.replace("Cedar\", \"status\": \"operational", "Cedar\", \"status\": \"planned"));
        assertThat(links(loaded)).containsExactly("Ash--Birch");
        assertThat(loaded.topology().nodes()).extracting(Node::id).containsExactly("Ash", "Birch");
    }

    @Test
    void aMissingStatusIsOperationalAndSuspectWhereOtherSpansHaveOne() {
        Loaded none = read(file(), PACKAGE.replace("status", "remark"));
        assertThat(links(none)).hasSize(3);
        assertThat(none.remarks()).extracting(Remark::kind).containsOnly(Remark.Kind.ASSUMED);
        Loaded some = read(file(), PACKAGE.replace("\"status\": \"underConstruction\",", ""));
        assertThat(links(some)).hasSize(3);
        assertThat(some.remarks()).singleElement().returns(Remark.Kind.SUSPECT, Remark::kind);
    }

    @Test
    void aSpanWithoutAnEndIsLeftOut() {
        Loaded loaded = read(file(), PACKAGE.replace("\"start\": \"2\",", ""));
        assertThat(links(loaded)).containsExactly("Ash--Birch");
        assertThat(loaded.notes()).anyMatch(note -> note.contains("\"Ridge\"") && note.contains("lacks a start"));
    }

    @Test
    void nodesOfOneNameOrOfOneIdInTwoNetworksStayApart() {
        assertThat(links(read(file(), PACKAGE.replace("Cedar", "Ash"))))
                .containsExactly("Ash (1)--Birch", "Birch->Ash (3)");
        String south = NETWORK.replace("n1", "n2")
                .replace("North", "South")
                .replace("Birch", "Elm")
                .replace("Cedar", "Fir");
        assertThat(links(read(file(), "{\"networks\": [" + NETWORK + "," + south + "]}")))
                .containsExactly("Ash (North 1)--Birch", "Birch->Cedar", "Ash (South 1)--Elm", "Elm->Fir");
    }

    @Test
    void aFolderJoinsGeoJsonOfNodesAndOfSpansAndCountsARepeatedSpanOnce() throws IOException {
        Files.writeString(folder.resolve("nodes.geojson"), """
                {"type": "FeatureCollection", "features": [{"type": "Feature",
                  "geometry": {"type": "Point", "coordinates": [10.5, 50]},
                  "properties": {"id": "1", "name": "Ash", "network": {"id": "n1"}, "featureType": "node"}}]}""");
        Files.writeString(folder.resolve("spans.geojson"), SPAN_FEATURES);
        Files.writeString(folder.resolve("spans2.geojson"), SPAN_FEATURES);
        Loaded loaded = TopologyFiles.read(folder, Inventories.READING);
        assertHasAshToBirch(loaded);
        assertThat(links(loaded)).hasSize(1);
    }

    @Test
    void aFolderJoinsTheTablesOfNodesAndOfSpans() throws IOException {
        Files.writeString(folder.resolve("networks.csv"), "id,name\nn1,North\n");
        Files.writeString(
                folder.resolve("nodes.csv"),
                "id,nodes/0/id,nodes/0/name,nodes/0/location\nn1,1,Ash,POINT (10.5 50)\nn1,2,Birch,\n");
        Files.writeString(folder.resolve("spans.csv"), """
                id,spans/0/id,spans/0/start,spans/0/end,spans/0/directed,spans/0/fibreLength,spans/0/capacity
                n1,s1,1,2,False,12.5,100
                """);
        Files.writeString(
                folder.resolve("spans_networkProviders.csv"), "id,spans/0/id,spans/0/networkProviders/0/id\nn1,s9,p\n");
        assertHasAshToBirch(TopologyFiles.read(folder, Inventories.READING));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "underConstruction | live | line 8: the status \"live\" is not one of operational",
                "\"end\": \"2\" | \"end\": \"9\" | line 6: the end of the span \"s1\" is \"9\", but no node",
                "\"id\": \"3\" | \"id\": \"2\" | line 4: two nodes have the id \"2\"",
                "\"s3\" | \"s1\" | line 8: two spans have the id \"s1\"",
                "\"start\" | \"begin\" | no span has both a start and an end",
                "\"spans\" | \"routes\" | Open Fibre Data with no spans",
                "operational | planned | no span is operational",
                "{\"networks\" | {\"links\": {\"next\": \"page2\"}, \"networks\" | it is one page"
            })
    void whatGivesNoCertainGraphIsRefused(String right, String wrong, String message) {
        assertThat(refusal(file(), PACKAGE.replace(right, wrong))).contains(message);
    }

    @Test
    void otherGeoJsonIsNamed() {
        assertThat(refusal(file(), """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"start": "2019"}}]}""")).contains("GeoJSON but not Open Fibre Data", "CSV");
    }

    @Test
    void damageGivesAClearError() {
        assertSurvivesDamage(file(), PACKAGE);
        assertSurvivesDamage(folder.resolve("spans.geojson"), SPAN_FEATURES);
        assertSurvivesDamage(
                folder.resolve("spans.csv"), "id,spans/0/id,spans/0/start,spans/0/end,spans/0/capacity\nn,s,1,2,10\n");
    }
}
