package io.netrel.format.table;

import io.netrel.format.Reading;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Maps the fields of a link to the columns of a table, by the titles in its header row. */
public final class ColumnMapping {
    private static final int MAX_ROWS_SEARCHED = 30;
    private static final int MAX_RIVAL_TITLES = 8;

    /** The column that holds a field. {@code unit} is the unit in its title, or empty. */
    public record MappedColumn(int index, String title, String unit) {}

    private final CellGrid.Row headerRow;
    private final Map<LinkField, MappedColumn> columns = new EnumMap<>(LinkField.class);
    private final Map<LinkField, String> userTitles = new EnumMap<>(LinkField.class);
    /**
     * The faults of the header. They are thrown only by {@link #validate}, because {@link #find} also tries rows that
     * are no header.
     */
    private final List<String> faults = new ArrayList<>();

    /** Maps the {@code wanted} fields. A title that the user gives for a field replaces the field's known titles. */
    public ColumnMapping(CellGrid.Row headerRow, Reading reading, Set<LinkField> wanted) {
        this.headerRow = headerRow;
        reading.columns().forEach((fieldName, title) -> userTitles.put(parseField(fieldName), title));
        for (int index = 0; index < headerRow.cells().size(); index++) {
            String title = headerRow.cell(index);
            Optional<LinkField.TitleMatch> match = userTitles.entrySet().stream()
                    .filter(entry ->
                            !title.isEmpty() && entry.getValue().strip().equalsIgnoreCase(title))
                    .map(entry -> entry.getKey().matchUserTitle(title))
                    .findFirst()
                    .or(() -> LinkField.match(title).filter(found -> !userTitles.containsKey(found.field())));
            if (match.isPresent() && wanted.contains(match.get().field())) {
                assign(
                        match.get().field(),
                        new MappedColumn(index, title, match.get().unit()));
            }
        }
        if (wanted.contains(LinkField.CIRCUITS) && !userTitles.containsKey(LinkField.CIRCUITS)) {
            mapIfFree(LinkField.CIRCUITS, indexOf("circuit", "circuitid"));
        }
        userTitles.forEach((field, title) -> {
            if (!title.isEmpty() && wanted.contains(field) && !columns.containsKey(field)) {
                faults.add("there is no column " + Text.quote(title) + Text.suggestion(title, headerRow.cells()));
            }
        });
    }

    /**
     * Finds the header, which is the first row with titles for both ends of a link. The rows "a b" and "a b 0.9" are
     * links, although "a" and "b" are known titles.
     */
    public static Optional<ColumnMapping> find(CellGrid grid, Reading reading) {
        return grid.rows().stream()
                .limit(MAX_ROWS_SEARCHED)
                .map(row -> new ColumnMapping(row, reading, EnumSet.allOf(LinkField.class)))
                .filter(mapping -> mapping.columns.keySet().containsAll(Set.of(LinkField.FROM, LinkField.TO)))
                .filter(mapping -> mapping.columns.size() > 2
                        || mapping.columns.values().stream()
                                .anyMatch(column -> column.title().length() > 1))
                .filter(mapping -> mapping.headerRow.cells().stream().noneMatch(NumberParser::isNumber))
                .findFirst();
    }

    /**
     * Finds the header of a table of links or of neighbours. It knows the titles of {@link NeighbourTitles} too, which
     * never displace those that {@link #find} knows for both ends. A table of one host's neighbours has no {@code FROM}.
     */
    public static Optional<ColumnMapping> findWithNeighbours(CellGrid grid, Reading reading) {
        Optional<ColumnMapping> plain = find(grid, reading);
        int widest = 0;
        for (CellGrid.Row row : grid.rows().subList(0, Math.min(grid.rows().size(), MAX_ROWS_SEARCHED))) {
            NeighbourTitles titles = NeighbourTitles.of(row.cells());
            if (plain.isPresent() && plain.get().headerRow.equals(row)) {
                plain.get().addPorts();
                return plain;
            }
            // Without a port, the titles could be the names of nodes in an edge list or a matrix.
            boolean mayBeNames = titles.port() < 0
                    && (plain.isPresent()
                            || row.cells().size() <= widest
                            || row.cell(0).isEmpty());
            boolean isNamedByUser = titles.saysNeighbours()
                    && titles.port() >= 0
                    && !reading.columns().isEmpty();
            if ((titles.nameLinks() || isNamedByUser)
                    && !mayBeNames
                    && row.cells().stream().noneMatch(NumberParser::isNumber)) {
                ColumnMapping mapping = new ColumnMapping(row, reading, EnumSet.allOf(LinkField.class));
                mapping.mapEnd(LinkField.FROM, titles.device());
                mapping.mapEnd(LinkField.TO, titles.neighbour());
                mapping.addPorts();
                // Beside such titles, Name is a port's description.
                mapping.columns
                        .entrySet()
                        .removeIf(entry -> entry.getKey() == LinkField.ID
                                && !mapping.isChosenByUser(LinkField.ID)
                                && entry.getValue().index() == mapping.indexOf("name"));
                if (mapping.columns.containsKey(LinkField.TO)) {
                    return Optional.of(mapping);
                }
            }
            widest = Math.max(widest, row.cells().size());
        }
        return plain;
    }

    /** Reads the header as one of neighbours. A column such as Peer beside the one that holds {@code TO} has no say. */
    public NeighbourTitles neighbourTitles() {
        MappedColumn to = columns.get(LinkField.TO);
        List<String> cells = new ArrayList<>(headerRow.cells());
        NeighbourTitles titles = NeighbourTitles.of(cells);
        for (int i = 0;
                i < MAX_RIVAL_TITLES && to != null && titles.neighbour() >= 0 && titles.neighbour() != to.index();
                i++) {
            cells.set(titles.neighbour(), "");
            titles = NeighbourTitles.of(cells);
        }
        return titles;
    }

    /** Returns true if the user has named the field's column, or has said to ignore the field. */
    public boolean isChosenByUser(LinkField field) {
        return userTitles.containsKey(field);
    }

    /** Maps a field to a column, unless the field has one or the index is -1. */
    public void mapIfFree(LinkField field, int index) {
        if (index >= 0) {
            columns.putIfAbsent(field, new MappedColumn(index, headerRow.cell(index), ""));
        }
    }

    private void mapEnd(LinkField field, int index) {
        if (!isChosenByUser(field)) {
            columns.remove(field);
            mapIfUnused(field, index);
        }
    }

    private void addPorts() {
        NeighbourTitles titles = neighbourTitles();
        mapIfUnused(LinkField.FROM_INTERFACE, titles.port());
        mapIfUnused(LinkField.TO_INTERFACE, titles.neighbourPort());
    }

    private void mapIfUnused(LinkField field, int index) {
        if (!isChosenByUser(field) && columns.values().stream().noneMatch(column -> column.index() == index)) {
            mapIfFree(field, index);
        }
    }

    public CellGrid.Row headerRow() {
        return headerRow;
    }

    /** Returns the column of each field. A reader may change the map before it converts any row. */
    public Map<LinkField, MappedColumn> columns() {
        return columns;
    }

    /** Refuses a header that has two columns for one field, or lacks a column that the user has named. */
    void validate() {
        if (!faults.isEmpty()) {
            throw headerRow.location().fault(faults.get(0));
        }
    }

    /** Returns the index of the first column with one of these {@link LinkField#normalise normalised} titles, or -1. */
    public int indexOf(String... titles) {
        return IntStream.range(0, headerRow.cells().size())
                .filter(index -> List.of(titles).contains(LinkField.normalise(headerRow.cell(index))))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the row's cell for a field, or empty text if no column holds the field. */
    public String cell(CellGrid.Row row, LinkField field) {
        MappedColumn column = columns.get(field);
        return column == null ? "" : row.cell(column.index());
    }

    public List<String> unusedTitles() {
        List<String> unused = new ArrayList<>(headerRow.cells());
        columns.values().forEach(column -> unused.remove(column.title()));
        unused.removeIf(String::isEmpty);
        return unused;
    }

    private void assign(LinkField field, MappedColumn column) {
        MappedColumn earlier = columns.putIfAbsent(field, column);
        // A table often has both an id and a name, or both devices and their sites. The first id column is used, and a
        // device is preferred to a site.
        if (earlier != null && isDevice(column) && isSite(earlier)) {
            columns.put(field, column);
        } else if (earlier != null && field != LinkField.ID && !(isDevice(earlier) && isSite(column))) {
            faults.add("both " + Text.quote(earlier.title()) + " and " + Text.quote(column.title()) + " could be "
                    + field + "; choose with --column " + field + "=TITLE");
        }
    }

    private static LinkField parseField(String fieldName) {
        return LinkField.match(fieldName)
                .map(LinkField.TitleMatch::field)
                .orElseGet(() -> Words.parse(LinkField.class, "--column", fieldName));
    }

    private static boolean isDevice(MappedColumn column) {
        return LinkField.normalise(column.title()).contains("device");
    }

    private static boolean isSite(MappedColumn column) {
        return LinkField.normalise(column.title()).contains("site");
    }
}
