package io.netrel.format.calendar;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance.Status;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;

/** Reads each VEVENT of an iCalendar file as a notice, by the MAINTNOTE standard. */
final class CalendarNotices {
    /** What a change to one window of a series need not repeat. */
    private static final List<String> INHERITED = List.of(
            "X-MAINTNOTE-PROVIDER",
            "X-MAINTNOTE-MAINTENANCE-ID",
            "X-MAINTNOTE-OBJECT-ID",
            "X-MAINTNOTE-IMPACT",
            "SUMMARY");

    private record Series(Component event, NoticeDraft draft) {}

    private final Component calendar;
    private final Map<String, Series> seriesByUid = new HashMap<>();
    private final TimeZones zones;
    private final Findings findings;

    private CalendarNotices(Component calendar, Findings findings) {
        this.calendar = calendar;
        this.findings = findings;
        zones = new TimeZones(calendar);
    }

    static void read(InputFile input, Findings findings) {
        for (Component calendar : CalendarSplitter.split(input, findings)) {
            new CalendarNotices(calendar, findings).readEvents(input);
        }
    }

    private void readEvents(InputFile input) {
        List<Component> events = calendar.children().stream()
                .filter(child -> child.name().equals("VEVENT"))
                .toList();
        if (events.isEmpty()) {
            findings.addFault(input.locationOf(calendar.firstLine()).fault("the calendar has no VEVENT"));
        }
        for (boolean changes : List.of(false, true)) {
            for (Component event : events) {
                SourceLocation place = input.locationOf(event.firstLine());
                if (event.has("RECURRENCE-ID") == changes) {
                    findings.attempt(place, () -> readEvent(event, place));
                }
            }
        }
    }

    private void readEvent(Component event, SourceLocation place) {
        event.checkWhole();
        String uid = event.text("UID");
        Series series = event.has("RECURRENCE-ID") ? seriesByUid.get(uid) : null;
        if (series != null) {
            event.inherit(series.event(), INHERITED);
        }
        NoticeDraft draft = noticeOf(event, place);
        if (series != null && draft.provider.equalsIgnoreCase(series.draft().provider)) {
            // A calendar that holds a series and a change to one of its windows means both, whichever was written last.
            draft.stamp = ObjectUtils.max(draft.stamp, series.draft().stamp);
        }
        findings.add(draft);
        if (draft.occurrence == null) {
            seriesByUid.putIfAbsent(uid, new Series(event, draft));
        }
    }

    private NoticeDraft noticeOf(Component event, SourceLocation place) {
        NoticeDraft draft = new NoticeDraft();
        draft.provider = event.text("X-MAINTNOTE-PROVIDER");
        draft.uid = event.text("UID");
        draft.ticket = event.text("X-MAINTNOTE-MAINTENANCE-ID");
        draft.description =
                event.all("SUMMARY").stream().findFirst().map(Property::text).orElse("");
        draft.sequence = sequenceOf(event.text("SEQUENCE"));
        draft.status = statusOf(event, place);
        String impact = event.text("X-MAINTNOTE-IMPACT");
        for (Property circuit : event.all("X-MAINTNOTE-OBJECT-ID")) {
            if (!circuit.text().isEmpty()) {
                draft.addCircuit(
                        circuit.text(), circuit.parameters().getOrDefault("X-MAINTNOTE-OBJECT-IMPACT", impact));
            }
        }
        if (draft.namesNothing() && !draft.status.isClosed()) {
            throw new BadInputException("X-MAINTNOTE-OBJECT-ID is missing, so netrel cannot tell what "
                    + (draft.description.isEmpty() ? "the event" : Text.quote(draft.description))
                    + " takes out; put its circuits and times in a table");
        }
        new EventTimes(event, zones, draft).read();
        if (event.one("RECURRENCE-ID")
                .filter(id -> !id.parameter("RANGE").isEmpty())
                .isPresent()) {
            findings.addFault(place.fault("RECURRENCE-ID has a RANGE, but only that one window is changed; ask for the"
                    + " later ones as a new series"));
        }
        return draft;
    }

    private Status statusOf(Component event, SourceLocation place) {
        String word = event.text("X-MAINTNOTE-STATUS");
        Optional<Status> own = NoticeDraft.statusOf(word);
        Status ofEvent = calendar.text("METHOD").equalsIgnoreCase("CANCEL")
                ? Status.CANCELLED
                : NoticeDraft.statusOf(event.text("STATUS")).orElse(Status.NO_CHANGE);
        if (word.isEmpty()
                || (ofEvent.isClosed() && own.filter(Status::isClosed).isEmpty())) {
            return ofEvent;
        }
        if (own.isEmpty()) {
            findings.addFault(place.fault(NoticeDraft.unknownStatus(word)));
        }
        return own.orElse(Status.CONFIRMED);
    }

    private static long sequenceOf(String text) {
        if (!text.matches("(\\+?\\d{1,18}|-1)?")) {
            throw new BadInputException("SEQUENCE must be a whole number, but is " + Text.quote(text));
        }
        return text.isEmpty() ? -1 : Long.parseLong(text);
    }
}
