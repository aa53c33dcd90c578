package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.NumberParser;
import io.netrel.format.table.RowConverter;
import io.netrel.format.table.SquareMatrix;
import io.netrel.json.Fields;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the connectivity matrix of Mahmood, Ucan, Zaidan and Karim (2021), or a matrix of distances.
 *
 * <p>Entry (i, j) is the probability of the link from i to j, and the diagonal has the nodes' probabilities. An entry
 * that differs from its mirror is a one-way link. Further layers hold parallel links.
 */
public final class MatrixFormat implements TopologyFormat {
    @Override
    public String name() {
        return "matrix";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        Optional<SquareMatrix> found = SquareMatrix.find(input.grid());
        if (found.isEmpty()) {
            return MalformedMatrix.faultOf(input.grid()).isPresent();
        }
        if (found.get().size() > 3 || !found.get().names().contains("1")) {
            return true;
        }
        // An edge list with lines such as "1 2 0.9" has the shape of a small matrix too.
        List<String> ends = found.get().rows().stream()
                .flatMap(row -> row.cells().stream().limit(2))
                .toList();
        if (ends.stream().allMatch(end -> end.equals("0") || end.equals("1"))) {
            throw input.fault("this may be a matrix or a list of links; say which with --input-format matrix or edges");
        }
        return !ends.stream().allMatch(end -> end.matches("\\d+|.*\\p{L}.*"));
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        SquareMatrix matrix = SquareMatrix.find(input.grid())
                .orElseThrow(() -> MalformedMatrix.faultOf(input.grid())
                        .orElseGet(() -> input.fault("a matrix needs as many rows in each layer as it has columns")));
        matrix.otherRows(input.grid())
                .forEach(row -> draft.remarks()
                        .skipped(
                                row.location(),
                                "row",
                                String.join(" ", row.cells()),
                                "that is not part of the matrix"));
        int size = matrix.size();
        BigDecimal[][] entries = matrix.rows().stream()
                .map(row -> parseEntries(row, size, input.reading().distances()))
                .toArray(BigDecimal[][]::new);
        if (input.reading().distances()) {
            addDistances(matrix, entries, draft);
            return;
        }
        // With --probability, a matrix of zeros and ones says only where the links are.
        boolean hasNoFraction = Stream.of(entries).flatMap(Stream::of).allMatch(entry -> entry.scale() <= 0);
        boolean isAdjacencyMatrix = hasNoFraction && input.reading().probability() != null;
        if (hasNoFraction && !isAdjacencyMatrix) {
            input.note(
                    Remark.Kind.SUSPECT,
                    "every entry is 0 or 1, so no link ever fails; if a 1 only marks a link, pass --probability");
        }
        for (int row = 0; row < entries.length; row++) {
            int from = row % size;
            SourceLocation location = matrix.rows().get(row).location();
            if (row < size) {
                ObjectNode node = draft.addItem("nodes", location)
                        .put("id", matrix.names().get(from));
                if (entries[row][from].scale() > 0) {
                    node.put("probability", entries[row][from].toString());
                }
            } else if (entries[row][from].scale() > 0 && entries[row][from].compareTo(entries[from][from]) != 0) {
                draft.remarks()
                        .skipped(
                                location,
                                "diagonal value",
                                matrix.names().get(from),
                                "only the first layer gives the nodes' probabilities");
            }
            for (int to = 0; to < size; to++) {
                BigDecimal entry = entries[row][to];
                boolean mirrored = entry.compareTo(entries[row - from + to][from]) == 0;
                if (entry.signum() > 0 && (to > from || !mirrored)) {
                    if (!mirrored) {
                        draft.remarks()
                                .assumed(location, "link", null, "an entry that differs from its mirror is one-way");
                    }
                    draft.addItem("links", location)
                            .put("from", matrix.names().get(from))
                            .put("to", matrix.names().get(to))
                            .put("directed", !mirrored)
                            .put("probability", isAdjacencyMatrix ? null : entry.toString());
                }
            }
        }
        JsonNode links = draft.root().path("links");
        if (links.valueStream().allMatch(link -> link.path("directed").asBoolean())) {
            input.note(Remark.Kind.SUSPECT, "no entry has its mirror, so every link is one-way");
        }
    }

    private static BigDecimal[] parseEntries(CellGrid.Row row, int size, boolean distances) {
        BigDecimal[] entries = new BigDecimal[size];
        for (int column = 0; column < size; column++) {
            try {
                String cell = RowConverter.isBlank(row.cell(column)) ? "0" : row.cell(column);
                NumberParser.Quantity quantity = new NumberParser(true).parse(cell, !distances);
                if (distances && !quantity.unit().isEmpty() && !quantity.unit().equalsIgnoreCase("km")) {
                    throw new BadInputException("a distance must be in km, but is " + Text.quote(cell));
                }
                entries[column] = (distances
                                ? quantity.value()
                                : Fields.ratio("a probability", quantity.value() + quantity.unit()))
                        .stripTrailingZeros();
            } catch (BadInputException fault) {
                throw fault.at(row.location() + ", entry " + (column + 1));
            }
        }
        return entries;
    }

    /** Adds a link for each distance. A distance may be in either triangle, and must be the same if it is in both. */
    private static void addDistances(SquareMatrix matrix, BigDecimal[][] entries, TopologyDraft draft) {
        if (entries.length > matrix.size()) {
            throw matrix.rows().get(matrix.size()).location().fault("a table of distances has one layer");
        }
        for (int from = 0; from < matrix.size(); from++) {
            SourceLocation location = matrix.rows().get(from).location();
            draft.addItem("nodes", location).put("id", matrix.names().get(from));
            for (int to = 0; to < from; to++) {
                BigDecimal below = entries[from][to];
                BigDecimal above = entries[to][from];
                if (below.signum() != 0 && above.signum() != 0 && below.compareTo(above) != 0) {
                    throw location.fault("entry " + (to + 1) + " is " + below.toPlainString() + ", but its mirror is "
                            + above.toPlainString());
                }
                if (below.add(above).signum() != 0) {
                    draft.addItem("links", location)
                            .put("from", matrix.names().get(to))
                            .put("to", matrix.names().get(from))
                            .put("length_km", (below.signum() == 0 ? above : below).toString());
                }
            }
        }
    }
}
