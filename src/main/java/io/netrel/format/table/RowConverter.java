package io.netrel.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts the rows of one table to elements in netrel's JSON form. */
public final class RowConverter {
    private static final Set<String> BLANK_CELLS = Set.of("", "-", "\u2013", "\u2014", "n/a", "na", "null", "none");
    private static final Set<String> UP_STATUSES =
            Set.of("up", "active", "connected", "inservice", "live", "operational", "ok");
    private static final Set<String> DOWN_STATUSES = Set.of("down", "failed", "offline", "outofservice");
    public static final Set<String> NOT_INSTALLED_STATUSES =
            Set.of("planned", "decommissioning", "decommissioned", "retired");
    private static final Map<String, String> DIRECTIONS =
            Map.of("y", "yes", "t", "yes", "directed", "yes", "n", "no", "f", "no", "undirected", "no", "mutual", "no");
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|\n]");

    private final ColumnMapping mapping;
    private final NumberParser numberParser;
    /** Holds true once a capacity had a unit, and false once one had none. A table must not have both. */
    private final Set<Boolean> capacityUnitPresence = new HashSet<>();

    /** Takes all the table's rows, because their numbers together decide the decimal mark. */
    public RowConverter(ColumnMapping mapping, List<CellGrid.Row> rows, boolean impliesDecimalPoint) {
        mapping.validate();
        this.mapping = mapping;
        numberParser = new NumberParser(impliesDecimalPoint);
        mapping.columns().forEach((field, column) -> {
            if (field.isNumeric()) {
                rows.forEach(row -> numberParser.observe(row.cell(column.index()), field.isRatio()));
            }
        });
    }

    public static boolean isBlank(String cell) {
        return BLANK_CELLS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Adds the row's link, unless its status says that it is planned or retired. */
    public void addLink(CellGrid.Row row, TopologyDraft draft) {
        if (!skipIfNotInstalled(row, draft)) {
            copyFields(row, draft.addItem("links", row.location()));
        }
    }

    /** Returns true, and counts the row as skipped, if its status says that it is planned or retired. */
    public boolean skipIfNotInstalled(CellGrid.Row row, TopologyDraft draft) {
        String status = mapping.cell(row, LinkField.STATE);
        boolean isSkipped = NOT_INSTALLED_STATUSES.contains(LinkField.normalise(status));
        if (isSkipped) {
            draft.remarks()
                    .skipped(
                            row.location(),
                            "link",
                            mapping.cell(row, LinkField.ID),
                            "the status is " + Text.quote(status));
        }
        return isSkipped;
    }

    /** Sets a field of the element for each mapped cell that is not blank. */
    public void copyFields(CellGrid.Row row, ObjectNode element) {
        mapping.columns().forEach((field, column) -> {
            String cell = row.cell(column.index());
            // "NA" or "none" can be an id, but is a blank in any other field.
            boolean isIdOrEnd = field.compareTo(LinkField.TO) <= 0;
            try {
                if (isIdOrEnd ? !cell.isEmpty() : !isBlank(cell)) {
                    element.set(field.toString(), convertCell(field, cell, column.unit()));
                }
            } catch (BadInputException fault) {
                throw fault.at(row.location() + ", " + Text.quote(column.title()));
            }
        });
    }

    private JsonNode convertCell(LinkField field, String cell, String unit) {
        return switch (field) {
            case RISK_GROUPS, CIRCUITS ->
                Json.texts(Stream.of(LIST_SEPARATOR.split(cell))
                        .map(CellGrid::trim)
                        .filter(group -> !group.isEmpty())
                        .toList());
            case HAZARD, MODULE -> Json.parse(cell);
            case STATE -> new TextNode(convertStatus(cell));
            case DIRECTED -> new TextNode(DIRECTIONS.getOrDefault(cell.toLowerCase(Locale.ROOT), cell));
            default -> new TextNode(field.isNumeric() ? convertNumber(field, cell, unit) : cell);
        };
    }

    private String convertNumber(LinkField field, String cell, String columnUnit) {
        NumberParser.Quantity quantity = numberParser.parse(cell, field.isRatio());
        String unit = quantity.unit().isEmpty() ? columnUnit : quantity.unit();
        if (field == LinkField.CAPACITY
                && capacityUnitPresence.add(!unit.isEmpty())
                && capacityUnitPresence.size() > 1) {
            throw new BadInputException(
                    "some capacities have a unit and some do not; give one to all, or to the title");
        }
        if (unit.isEmpty()) {
            return quantity.value().toString();
        }
        if (!UnitConverter.supports(field, unit)) {
            throw new BadInputException(
                    Text.quote(unit) + " is no unit that netrel knows for " + field + ", in " + Text.quote(cell));
        }
        BigDecimal value = UnitConverter.convert(quantity.value(), field, unit);
        // Under the title "Availability (%)", 0.99 may well be a ratio and not 0.99 %.
        if (field == LinkField.PROBABILITY
                && quantity.unit().isEmpty()
                && value.signum() > 0
                && value.doubleValue() <= 0.01) {
            throw new BadInputException(Text.quote(cell)
                    + " may be a ratio or a percentage; add a percent sign, or take it out of the title");
        }
        return value.stripTrailingZeros().toPlainString();
    }

    private static String convertStatus(String cell) {
        String word = LinkField.normalise(cell);
        if (!UP_STATUSES.contains(word) && !DOWN_STATUSES.contains(word)) {
            throw new BadInputException(Text.quote(cell)
                    + " is not a status such as up, down or planned; to ignore the column, pass --column state=");
        }
        return UP_STATUSES.contains(word) ? "up" : "down";
    }
}
