package io.netrel.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Reading;
import io.netrel.format.draft.SourceLocation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnMappingTest {
    private static Optional<ColumnMapping> find(Map<String, String> columnFlags, List<String> lines) {
        List<CellGrid.Row> rows = IntStream.range(0, lines.size())
                .mapToObj(i -> CellGrid.Row.of(
                        new SourceLocation("t.csv", "line", i + 1),
                        List.of(lines.get(i).split(",", -1))))
                .toList();
        return ColumnMapping.find(
                new CellGrid(rows, ','), new Reading(null, null, null, null, null, null, columnFlags, false));
    }

    private static ColumnMapping mappingOf(String titles, Map<String, String> columnFlags) {
        ColumnMapping mapping = find(columnFlags, List.of(titles)).orElseThrow();
        mapping.validate();
        return mapping;
    }

    private static List<String> headerUnder(int remarks) {
        return Stream.concat(Collections.nCopies(remarks, "Source,the NOC").stream(), Stream.of("from,to"))
                .toList();
    }

    @Test
    void theHeaderIsTheFirstRowThatNamesBothEnds() {
        assertThat(find(Map.of(), headerUnder(29)).orElseThrow().headerRow().location())
                .hasToString("t.csv, line 30");
        assertThat(find(Map.of(), headerUnder(100))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b", "a,b,0.9", "source,target,0.9"})
    void aLinkBetweenNodesThatAreNamedLikeTitlesIsNoHeader(String line) {
        assertThat(find(Map.of(), List.of(line))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Site A,Device A,Site B,Device B", "Device A,Site A,Device B,Site B"})
    void devicesArePreferredToTheirSites(String titles) {
        assertThat(mappingOf(titles, Map.of()).unusedTitles()).containsExactly("Site A", "Site B");
    }

    @Test
    void theFirstOfSeveralIdColumnsIsUsed() {
        assertThat(mappingOf("Circuit,Name,from,to", Map.of()).unusedTitles()).containsExactly("Name");
    }

    @Test
    void twoColumnsForOneFieldAreRefusedUntilTheUserChooses() {
        String titles = "from,to,Uptime,Availability";
        assertThatThrownBy(() -> mappingOf(titles, Map.of()))
                .hasMessage("t.csv, line 1: both \"Uptime\" and \"Availability\" could be probability;"
                        + " choose with --column probability=TITLE");
        assertThat(mappingOf(titles, Map.of("probability", "availability")).unusedTitles())
                .containsExactly("Uptime");
    }

    @Test
    void anEmptyTitleIgnoresTheField() {
        assertThat(mappingOf("from,to,Status", Map.of("state", "")).unusedTitles())
                .containsExactly("Status");
    }

    @Test
    void aMappedTitleThatIsMissingIsRefusedWithTheNearestOne() {
        assertThatThrownBy(() -> mappingOf("from,to,Dauer", Map.of("mttr", "Daur")))
                .hasMessage("t.csv, line 1: there is no column \"Daur\"; did you mean \"Dauer\"?");
    }
}
