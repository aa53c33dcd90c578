package io.netrel.format.source;

import io.netrel.format.Remark;
import io.netrel.format.table.CellGrid;
import io.netrel.format.table.ColumnMapping;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Parses the sheets of an xlsx workbook, each on first use. */
final class XlsxParser {
    private static final long MAX_UNPACKED_BYTES = 512 << 20;

    private interface Step<T> {
        T run() throws IOException;
    }

    private final InputFile input;
    private final boolean isDate1904;
    private final Map<String, Sheet> sheets = new LinkedHashMap<>();
    private final Map<String, CellGrid> grids = new HashMap<>();

    XlsxParser(InputFile input) {
        this.input = input;
        ReadableWorkbook workbook = refusingDamage(() -> {
            checkUnpackedSize(input);
            // The workbook reads from memory, so it can stay open for the sheets that are parsed later.
            return new ReadableWorkbook(new ByteArrayInputStream(input.bytes()));
        });
        isDate1904 = workbook.isDate1904();
        workbook.getSheets().forEach(sheet -> sheets.putIfAbsent(String.valueOf(sheet.getName()), sheet));
        if (sheets.isEmpty()) {
            throw input.fault("the workbook has no sheet");
        }
    }

    boolean isDate1904() {
        return isDate1904;
    }

    List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    CellGrid sheet(String name) {
        Sheet sheet = sheets.get(name);
        if (sheet == null) {
            throw input.fault("it has no sheet " + Text.quote(name) + "; its sheets are " + sheetNames());
        }
        return grids.computeIfAbsent(name, any -> refusingDamage(() -> readSheet(input, sheet)));
    }

    /** Returns the sheet that the user names, else the first that has a header of links, else the first. */
    CellGrid chosenSheet() {
        String wanted = input.reading().sheet();
        if (wanted != null) {
            return sheet(wanted);
        }
        String chosen = sheetNames().get(0);
        for (String name : sheets.keySet()) {
            if (ColumnMapping.find(sheet(name), input.reading()).isPresent()) {
                chosen = name;
                break;
            }
            grids.remove(name);
        }
        if (sheets.size() > 1) {
            input.note(
                    Remark.Kind.ASSUMED,
                    "reading only the sheet " + Text.quote(chosen) + "; choose another with --sheet");
        }
        return sheet(chosen);
    }

    private <T> T refusingDamage(Step<T> step) {
        try {
            return step.run();
        } catch (BadInputException fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            throw input.fault("it is not a readable xlsx workbook; save it again as xlsx or CSV");
        }
    }

    private static CellGrid readSheet(InputFile input, Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return new CellGrid(
                    rows.map(row -> CellGrid.Row.of(
                                    input.locationOf(row.getRowNum()),
                                    row.stream().map(XlsxParser::textOf).toList()))
                            .toList(),
                    ',');
        }
    }

    /**
     * Returns a cell as text. A workbook stores 0.9995 as 0.99950000000000006, so a number is given as the shortest
     * decimal of its double, which is what the user typed.
     */
    private static String textOf(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (value instanceof BigDecimal number) {
            return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
        }
        return value == null ? "" : value.toString();
    }

    /** Refuses a zip bomb. It counts the unpacked bytes, because the sizes that an archive declares may be false. */
    private static void checkUnpackedSize(InputFile input) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try (ZipFile zip = ZipFile.builder().setByteArray(input.bytes()).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                InputStream in = zip.getInputStream(entry);
                for (int read = 0; read >= 0; read = in.read(buffer)) {
                    size += read;
                    if (size > MAX_UNPACKED_BYTES) {
                        throw input.fault(
                                "it unpacks to more than the limit of " + (MAX_UNPACKED_BYTES >> 20) + " MiB");
                    }
                }
            }
        }
    }
}
