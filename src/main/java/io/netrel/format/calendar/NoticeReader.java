package io.netrel.format.calendar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netrel.format.TextFiles;
import io.netrel.format.source.InputFile;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells the kind of a file of notices by its content, and hands it to that kind's reader. */
public final class NoticeReader {
    private static final int MAX_FILE_BYTES = 16 << 20;
    private static final Pattern CALENDAR = Pattern.compile("(?im)^\\h*+BEGIN:V(CALENDAR|EVENT)\\h*$");
    private static final Pattern JSON = Pattern.compile("\\s*+(\\{|\\[\\s*+(?:[{\\[\\]\"]|(?:null|\\d++)\\s*+,|\\z))");
    private static final Pattern MAIL = Pattern.compile("(?im)^(Received|MIME-Version|Message-ID|Return-Path): ");

    /** A fold within a character of UTF-8, which RFC 5545 tells readers to expect. */
    private static final Pattern SPLIT_CHARACTER =
            Pattern.compile("(?<=[\\x80-\\xff])(\\r?\\n[ \\t])([\\x80-\\xbf]{1,3})");

    private NoticeReader() {}

    public static void read(Path file, Findings findings) {
        String bytes = new String(TextFiles.bytes(file, MAX_FILE_BYTES), ISO_8859_1);
        boolean isFolded = !bytes.startsWith("PK") && bytes.contains("BEGIN:VEVENT");
        InputFile input = InputFile.of(
                file, (isFolded ? SPLIT_CHARACTER.matcher(bytes).replaceAll("$2$1") : bytes).getBytes(ISO_8859_1));
        if (bytes.startsWith("%PDF")) {
            throw input.fault("it is a PDF document; give an .ics file, or a table of circuit, start and end");
        }
        String text = input.text();
        if (input.isWorkbook()) {
            TableNotices.read(input, findings);
        } else if (text.isBlank()) {
            throw input.fault("the file is empty");
        } else if (JSON.matcher(input.head()).lookingAt()) {
            ParserNotices.read(input, findings);
        } else if (!CALENDAR.matcher(text.stripLeading()).lookingAt()
                && MAIL.matcher(text).find()) {
            throw input.fault("it is an e-mail; give its .ics attachment, or the JSON that circuit-maintenance-parser"
                    + " makes of it");
        } else if (CALENDAR.matcher(text).find()) {
            CalendarNotices.read(input, findings);
        } else {
            TableNotices.read(input, findings);
        }
    }
}
