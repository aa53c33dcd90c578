package io.netrel.format.calendar;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Optional;

/** Reads the records of circuit-maintenance-parser: one, a list, or several of those in a row. */
final class ParserNotices {
    private static final ObjectReader VALUES = Json.MAPPER
            .reader()
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .withFeatures(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

    /** In the year 5138. A larger number is likely milliseconds. */
    private static final double MAX_SECONDS = 1e11;

    private final InputFile input;
    private final Findings findings;
    private final char[] text;
    private int offset;
    private int linesBefore;

    /** The characters before the last record in its line, if that record is in a list. */
    private int listIndent;

    private ParserNotices(InputFile input, Findings findings) {
        this.input = input;
        this.findings = findings;
        text = input.text().toCharArray();
    }

    static void read(InputFile input, Findings findings) {
        ParserNotices reader = new ParserNotices(input, findings);
        try {
            while (reader.offset < reader.text.length) {
                reader.readUntilBadSyntax();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readUntilBadSyntax() throws IOException {
        try (JsonParser parser = VALUES.createParser(text, offset, text.length - offset)) {
            int startLine = 0;
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                        startLine = parser.currentTokenLocation().getLineNr();
                        if (token == JsonToken.START_OBJECT) {
                            boolean isInList =
                                    parser.getParsingContext().getParent().inArray();
                            listIndent =
                                    isInList ? parser.currentTokenLocation().getColumnNr() - 1 : 0;
                        }
                        SourceLocation place = input.locationOf(linesBefore + startLine);
                        JsonNode record = VALUES.readTree(parser);
                        findings.attempt(place, () -> readRecord(Fields.of(record, "a notice"), place));
                        startLine = 0;
                    }
                }
                offset = text.length;
            } catch (JsonProcessingException | NumberFormatException e) {
                int line = parser.currentLocation().getLineNr();
                String reason =
                        e instanceof JsonProcessingException fault ? Json.reason(fault) : "a number is too large";
                findings.addFault(input.locationOf(linesBefore + line).fault("bad JSON: " + reason));
                skipToValueAfter(startLine == 0 ? line : startLine);
            }
        }
    }

    /** Moves to the next line that starts with a value, as each does in JSON Lines, or with the list's next record. */
    private void skipToValueAfter(int line) {
        for (int passed = 0; offset < text.length; offset++) {
            if (passed >= line && text[offset - 1] == '\n' && (text[offset] == '{' || text[offset] == '[')) {
                return;
            }
            if (passed >= line && text[offset - 1] == '\n' && isAtRecordOfList()) {
                // The next parser must take the commas that follow as those of a list.
                text[offset] = '[';
                return;
            }
            if (text[offset] == '\n') {
                passed++;
                linesBefore++;
            }
        }
    }

    private boolean isAtRecordOfList() {
        int first = offset;
        while (first < text.length && (text[first] == ' ' || text[first] == '\t')) {
            first++;
        }
        return first - offset == listIndent && first < text.length && text[first] == '{';
    }

    private void readRecord(Fields record, SourceLocation place) {
        if (record.has("type") && record.has("network")) {
            throw new BadInputException("it is an event and not a notice; send it with netrel publish events");
        }
        NoticeDraft draft = new NoticeDraft();
        String status = text(record, "status");
        Optional<Maintenance.Status> known = NoticeDraft.statusOf(status);
        draft.status = known.orElse(Maintenance.Status.CONFIRMED);
        draft.provider = text(record, "provider");
        draft.ticket = text(record, "maintenance_id");
        draft.uid = text(record, "uid").equals("0") ? "" : text(record, "uid");
        draft.description = text(record, "summary");
        draft.sequence = record.has("sequence") ? record.wholeNumber("sequence") : -1;
        draft.stamp = record.has("stamp") ? time(record, "stamp") : null;
        if (!draft.status.isClosed() || (record.has("start") && record.has("end"))) {
            draft.addPeriod(time(record, "start"), time(record, "end"));
        }
        for (Fields circuit : record.objects("circuits")) {
            draft.addCircuit(circuit.text("circuit_id"), text(circuit, "impact"));
        }
        if (draft.namesNothing() && !draft.status.isClosed()) {
            throw new BadInputException("circuits is missing or empty, so netrel cannot tell what "
                    + (draft.ticket.isEmpty() ? "the work" : Text.quote(draft.ticket)) + " takes out");
        }
        findings.add(draft);
        if (known.isEmpty()) {
            findings.addFault(place.fault(NoticeDraft.unknownStatus(status)));
        }
    }

    private static Instant time(Fields record, String field) {
        if (!record.has(field)) {
            throw new BadInputException(field + " is missing");
        }
        return record.parsed(field, text -> {
            if (text.matches("\\d+(\\.\\d+)?(E\\+?\\d+)?") && Double.parseDouble(text) < MAX_SECONDS) {
                return Instant.ofEpochSecond(Math.round(Double.parseDouble(text)));
            }
            if (!text.matches("\\d{4}-.*")) {
                throw new BadInputException(field + " must be seconds since 1970, but is " + Text.quote(text));
            }
            return WrittenTimes.parse(field, text, "");
        });
    }

    private static String text(Fields record, String field) {
        return requireNonNullElse(record.optionalText(field), "").strip();
    }
}
