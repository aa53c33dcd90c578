package io.netrel.format.reader.netbox.table;

import java.util.ArrayList;
import java.util.List;

/** Splits the cells that list several ends of a cable. */
final class Cells {
    private Cells() {}

    /** NetBox joins with a bare comma. One before a space, or in the brackets round a label, is a part of a name. */
    static List<String> split(String cell) {
        if (cell.indexOf(',') < 0) {
            return List.of(cell);
        }
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '(' || c == ')') {
                depth = Math.max(0, depth + (c == '(' ? 1 : -1));
            } else if (c == ',' && depth == 0 && i > start && i + 1 < cell.length() && cell.charAt(i + 1) != ' ') {
                parts.add(cell.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(cell.substring(start));
        return parts;
    }
}
