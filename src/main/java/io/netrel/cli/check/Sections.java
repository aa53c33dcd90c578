package io.netrel.cli.check;

import io.netrel.cli.output.TextTable;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Prints the parts of a report for a terminal, and shortens long lists.
 *
 * @param full whether to print every item of a list
 */
record Sections(PrintWriter out, boolean full) {
    private static final int MAX_ROWS = 20;

    void line(String text) {
        out.println(Text.printable(text));
    }

    void heading(String text) {
        out.println();
        line(text);
    }

    /** Prints the first {@code max} items of each label, and the number of the others. */
    <T> void list(List<T> items, int max, Function<T, String> labelOf, Function<T, String> textOf) {
        groups(items, labelOf).forEach((label, alike) -> {
            List<T> shown = first(alike, max);
            shown.forEach(item -> line("  " + label + ": " + textOf.apply(item)));
            if (shown.size() < alike.size()) {
                line("  " + label + ": " + more(alike.size() - shown.size()));
            }
        });
    }

    /** Prints a table of the first items, and the number of the others. */
    <T> void table(TextTable table, List<T> items, BiConsumer<TextTable, T> addRow) {
        List<T> shown = first(items, MAX_ROWS);
        shown.forEach(item -> addRow.accept(table, item));
        out.println();
        table.printAligned(out);
        if (shown.size() < items.size()) {
            line(more(items.size() - shown.size()));
        }
    }

    /** Returns the items of each label, with the labels in the order in which they first occur. */
    static <T> Map<String, List<T>> groups(List<T> items, Function<T, String> labelOf) {
        return items.stream().collect(Collectors.groupingBy(labelOf, LinkedHashMap::new, Collectors.toList()));
    }

    /** A single further item takes no more room than its count would. */
    private <T> List<T> first(List<T> items, int max) {
        return full || items.size() <= max + 1 ? items : items.subList(0, max);
    }

    private static String more(int count) {
        return "and " + count + " more (--full lists them)";
    }
}
