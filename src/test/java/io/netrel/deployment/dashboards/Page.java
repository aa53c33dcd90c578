package io.netrel.deployment.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an open dashboard shows. {@code time} holds both ends of its range, in milliseconds. */
record Page(
        String uid,
        List<Long> time,
        Map<String, Variable> variables,
        List<String> links,
        List<Panel> panels,
        List<String> errors) {
    static final String INCIDENTS = "Incidents, worst first";

    private static final ObjectMapper MAPPER = new ObjectMapper();

    record Variable(List<String> chosen, List<String> options) {}

    /** A stat has {@code values}, a table, bar chart or node graph {@code tables}, and a time series {@code series}. */
    record Panel(
            String type,
            String title,
            boolean hasData,
            List<Cell> values,
            List<Table> tables,
            String whenEmpty,
            List<String> series) {}

    record Cell(String text, String color, List<String> links) {}

    record Table(List<String> columns, List<List<Cell>> rows) {
        /** Returns the header and the rows, each with {@code " | "} between its texts. */
        List<String> lines() {
            Stream<String> texts =
                    rows.stream().map(row -> row.stream().map(Cell::text).collect(Collectors.joining(" | ")));
            return Stream.concat(Stream.of(String.join(" | ", columns)), texts).toList();
        }

        List<String> column(String name) {
            return rows.stream().map(row -> cell(row, name).text()).toList();
        }

        Cell cell(List<Cell> row, String column) {
            assertThat(columns).contains(column);
            return row.get(columns.indexOf(column));
        }
    }

    static Page read(JsonNode json) {
        return MAPPER.convertValue(json, Page.class);
    }

    List<String> chosen(String variable) {
        return variables.get(variable).chosen();
    }

    Stream<Panel> panels(String type) {
        return panels.stream().filter(panel -> panel.type().equals(type));
    }

    Panel panel(String type, String title) {
        return only(
                title, panels(type).filter(panel -> panel.title().equals(title)).toList());
    }

    /** Returns a stat's text and colour, as in {@code 0 green}. */
    String stat(String title) {
        Cell value = only(title, panel("stat", title).values());
        return value.text() + " " + value.color();
    }

    List<String> greenStats() {
        return panels("stat")
                .map(Panel::title)
                .filter(title -> stat(title).endsWith(" green"))
                .toList();
    }

    Table table(String title) {
        return only(title, panel("table", title).tables());
    }

    private static <T> T only(String title, List<T> items) {
        assertThat(items).as(title).hasSize(1);
        return items.get(0);
    }
}
