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
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Parses one sheet of an xlsx workbook: the one that the user names, else the first that has a header of links, else
 * the first.
 */
final class XlsxParser {
    private static final long MAX_UNPACKED_BYTES = 512 << 20;

    private XlsxParser() {}

    static CellGrid parse(InputFile input) {
        try {
            checkUnpackedSize(input);
            try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(input.bytes()))) {
                return readChosenSheet(input, workbook.getSheets().toList());
            }
        } catch (BadInputException fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            throw input.fault("it is not a readable xlsx workbook; save it again as xlsx or CSV");
        }
    }

    private static CellGrid readChosenSheet(InputFile input, List<Sheet> sheets) throws IOException {
        String wanted = input.reading().sheet();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (wanted != null) {
            if (!names.contains(wanted)) {
                throw input.fault("it has no sheet " + Text.quote(wanted) + "; its sheets are " + names);
            }
            return readSheet(input, sheets.get(names.indexOf(wanted)));
        }
        Sheet chosen = sheets.get(0);
        for (Sheet sheet : sheets) {
            if (ColumnMapping.find(readSheet(input, sheet), input.reading()).isPresent()) {
                chosen = sheet;
                break;
            }
        }
        if (sheets.size() > 1) {
            input.note(
                    Remark.Kind.ASSUMED,
                    "reading only the sheet " + Text.quote(chosen.getName()) + "; choose another with --sheet");
        }
        return readSheet(input, chosen);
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
