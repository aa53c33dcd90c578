package io.netrel.format.calendar;

import io.netrel.format.source.InputFile;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.CellGrid.Row;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a table in which each row is a window: CSV, or the sheets of a workbook that have the titles. */
final class TableNotices {
    private static final int MAX_ROWS_BEFORE_TITLES = 30;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final Pattern DAY_NUMBER = Pattern.compile("\\d{1,6}(\\.\\d+)?");
    private static final Pattern ZONE_IN_TITLE =
            Pattern.compile("(?i)[(\\[]([^(\\[]+)[)\\]]$|((?:UTC|GMT)(?: ?[+-][\\d:]+)?)$");
    private static final List<NoticeColumn> NAMES =
            List.of(NoticeColumn.CIRCUIT, NoticeColumn.LINK, NoticeColumn.NODE, NoticeColumn.RISK_GROUP);

    private final InputFile input;
    private final Row titles;
    private final Map<NoticeColumn, List<Integer>> positions = new EnumMap<>(NoticeColumn.class);

    private TableNotices(InputFile input, Row titles) {
        this.input = input;
        this.titles = titles;
        List<String> plain = titles.cells().stream().map(NoticeColumn::plain).toList();
        for (NoticeColumn column : NoticeColumn.values()) {
            positions.put(column, column.positionsIn(plain));
        }
    }

    static void read(InputFile input, Findings findings) {
        List<CellGrid> grids = input.isWorkbook()
                ? input.sheetNames().stream().map(input::sheet).toList()
                : List.of(BadQuotes.gridOf(input, findings));
        boolean found = false;
        for (CellGrid grid : grids) {
            found |= readGrid(input, grid.rows(), findings);
        }
        if (!found) {
            throw input.fault("it is not iCalendar, not JSON, and not a table with the titles circuit, start and end"
                    + grids.get(0).rows().stream()
                            .findFirst()
                            .map(row -> "; it starts with " + Text.quoteAll(row.cells()))
                            .orElse(""));
        }
    }

    private static boolean readGrid(InputFile input, List<Row> rows, Findings findings) {
        for (int i = 0; i < Math.min(rows.size(), MAX_ROWS_BEFORE_TITLES); i++) {
            TableNotices table = new TableNotices(input, rows.get(i));
            if (table.hasTitles()) {
                for (Row row : rows.subList(i + 1, rows.size())) {
                    if (!table.isRemark(row)) {
                        findings.attempt(row.location(), () -> findings.add(table.noticeOf(row)));
                    }
                }
                return true;
            }
        }
        return false;
    }

    private boolean hasTitles() {
        return NAMES.stream().anyMatch(this::has)
                && (has(NoticeColumn.START) || has(NoticeColumn.START_DATE))
                && (has(NoticeColumn.END) || has(NoticeColumn.END_DATE));
    }

    /** A row that starts with # is a comment only if it has no time, since a ticket may be written #4711. */
    private boolean isRemark(Row row) {
        String start = cell(row, NoticeColumn.START) + cell(row, NoticeColumn.START_DATE);
        return row.cells().equals(titles.cells())
                || (row.cell(0).startsWith("#") && (start.isEmpty() || !Character.isDigit(start.charAt(0))));
    }

    private NoticeDraft noticeOf(Row row) {
        NoticeDraft draft = new NoticeDraft();
        draft.status = NoticeDraft.statusOf(cell(row, NoticeColumn.STATUS))
                .filter(status -> status != Maintenance.Status.NO_CHANGE)
                .orElse(Maintenance.Status.CONFIRMED);
        draft.provider = cell(row, NoticeColumn.PROVIDER);
        draft.description = cell(row, NoticeColumn.DESCRIPTION);
        String impact = cell(row, NoticeColumn.IMPACT);
        names(row, NoticeColumn.CIRCUIT).forEach(id -> draft.addCircuit(id, impact));
        names(row, NoticeColumn.LINK).forEach(id -> draft.elements.add(ElementRef.link(id)));
        names(row, NoticeColumn.NODE).forEach(id -> draft.elements.add(ElementRef.node(id)));
        names(row, NoticeColumn.RISK_GROUP).forEach(id -> draft.elements.add(ElementRef.riskGroup(id)));
        if (draft.namesNothing()) {
            throw new BadInputException("the row names no circuit, link, node or risk group");
        }
        if (NoticeDraft.isHarmless(impact) && !draft.elements.isEmpty() && !draft.status.isClosed()) {
            // Only a circuit can be named and stay in service, so such a row is kept as work that does not take place.
            draft.status = Maintenance.Status.CANCELLED;
        }
        NoticeColumn endDate = has(NoticeColumn.END_DATE) ? NoticeColumn.END_DATE : NoticeColumn.START_DATE;
        draft.periods.add(new Maintenance.Period(
                time(row, "start", NoticeColumn.START_DATE, NoticeColumn.START),
                time(row, "end", endDate, NoticeColumn.END)));
        return draft;
    }

    /** Returns the names in a row. A comma separates them only under a title in the plural. */
    private Stream<String> names(Row row, NoticeColumn column) {
        return positionsOf(column).stream()
                .flatMap(position -> Stream.of(row.cell(position)
                        .split(NoticeColumn.plain(titles.cell(position)).endsWith("s") ? "[\n;,]" : "[\n;]", -1)))
                .map(String::strip)
                .filter(name -> !name.isEmpty());
    }

    /** Reads a time from one column, or from a column of dates and one of times of day. */
    private Instant time(Row row, String what, NoticeColumn dateColumn, NoticeColumn timeColumn) {
        String date = cell(row, dateColumn);
        String time = cell(row, timeColumn);
        boolean isTimeOfDay = time.matches("\\d\\d?:.*|0(\\.\\d+)?");
        String text = time.isEmpty() ? asText(date) : asText(time);
        if (isTimeOfDay && !date.isEmpty()) {
            text = asText(date).replaceFirst("T00:00$", "") + " " + text.replaceFirst("^[\\d-]+T", "");
        }
        String zone = cell(row, NoticeColumn.ZONE);
        return WrittenTimes.parse(
                what,
                text,
                Stream.of(zone, zoneInTitle(timeColumn), zoneInTitle(dateColumn))
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    /** A workbook holds a time as a number of days. */
    private String asText(String cell) {
        if (!input.isWorkbook() || !DAY_NUMBER.matcher(cell).matches()) {
            return cell;
        }
        LocalDateTime zero = input.dayZero().atStartOfDay();
        return zero.plusSeconds(Math.round(Double.parseDouble(cell) * SECONDS_PER_DAY))
                .toString();
    }

    private String zoneInTitle(NoticeColumn column) {
        Matcher zone = ZONE_IN_TITLE.matcher(cell(titles, column));
        String name = zone.find() ? zone.group(zone.group(1) == null ? 2 : 1) : "";
        return WrittenTimes.zoneNamed(name).isPresent() ? name : "";
    }

    private String cell(Row row, NoticeColumn column) {
        return has(column) ? row.cell(positionsOf(column).get(0)) : "";
    }

    private boolean has(NoticeColumn column) {
        return !positionsOf(column).isEmpty();
    }

    private List<Integer> positionsOf(NoticeColumn column) {
        return positions.getOrDefault(column, List.of());
    }
}
