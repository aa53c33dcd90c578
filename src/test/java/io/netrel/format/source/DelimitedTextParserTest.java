package io.netrel.format.source;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.table.CellGrid;
import io.netrel.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelimitedTextParserTest {
    /** Makes its own file, because jqwik does not inject a {@code TempDir}. */
    private static CellGrid parse(String text) throws IOException {
        Path file = Files.createTempFile("table", ".txt");
        try {
            return DelimitedTextParser.parse(
                    InputFile.open(Files.writeString(file, text), Reading.PLAIN, new TopologyDraft(file.toString())));
        } finally {
            Files.delete(file);
        }
    }

    private static List<List<String>> cellsOf(String text) throws IOException {
        return parse(text).rows().stream().map(CellGrid.Row::cells).toList();
    }

    @Provide
    Arbitrary<List<List<String>>> tables() {
        Arbitrary<String> cells =
                Arbitraries.strings().withChars("aü1,;|\t\n\"#").ofMaxLength(4).map(text -> "<" + text + ">");
        return cells.list().ofMinSize(2).ofMaxSize(4).list().ofMinSize(1).ofMaxSize(4);
    }

    @Provide
    Arbitrary<Character> delimiters() {
        return Arbitraries.of(',', ';', '|', '\t');
    }

    @Property(tries = 200)
    void quotedCellsReadBackUnderEveryDelimiter(
            @ForAll("tables") List<List<String>> table, @ForAll("delimiters") char delimiter) throws IOException {
        String text = table.stream()
                .map(row -> row.stream()
                        .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(joining(String.valueOf(delimiter))))
                .collect(joining("\n"));
        assertThat(cellsOf("sep=" + delimiter + "\n" + text)).isEqualTo(table);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            a,b,0.9~b,c,0.8           ! a/b/0.9
            a;b;0,9~b;c;0,8           ! a/b/0,9
            a\tb, north\t0,9~b\tc\t1  ! a/b, north/0,9
            a b 0,9~b c 0,8           ! a/b/0,9
            1 0,9~0,9 1               ! 1/0,9
            a,b,x;y~b,c,z~c,d,z       ! a/b/x;y
            "a;1","b;2"~"b;2","c;3"   ! a;1/b;2
            "New York"   b  99.9 %    ! New York/b/99.9 %
            a, "b, north", 0.9        ! a/b, north/0.9
            sep=,~a;1,b;2~b;2,c;3     ! a;1/b;2
            """)
    void detectsTheDelimiter(String text, String firstRow) throws IOException {
        assertThat(cellsOf(text.replace('~', '\n')).get(0)).containsExactly(firstRow.split("/", -1));
    }

    @Test
    void aRowKeepsTheLineOnWhichItStarts() throws IOException {
        assertThat(parse("sep=;\na;b\n\n\"two\nlines\";c\n;\nd;e\n").rows())
                .map(row -> row.location().number())
                .containsExactly(2, 4, 7);
    }

    @Test
    void cellsLoseInvisibleEndsAndExcelsTextFormula() throws IOException {
        assertThat(cellsOf("\u00a0Du\u0308zce\u200b,=\"007\",,x,,"))
                .containsExactly(List.of("D\u00fczce", "007", "", "x"));
    }

    @Test
    void spaceDelimitedTextDropsCommentsUnlessTheyNameColumns() throws IOException {
        assertThat(cellsOf("# our ring\n# from to q\nx y#1 0.1 # leased\n"))
                .containsExactly(List.of("# from", "to", "q"), List.of("x", "y#1", "0.1"));
    }

    @Test
    void anUnclosedQuoteIsRefusedWithTheLineOfItsRow() {
        assertThatThrownBy(() -> parse("a,b\nb,\"c\nc,d\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(", line 2: a quoted cell is not closed");
    }
}
