package io.netrel.event;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Durations;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.maintenance.NoticeLimits;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields of a {@code maintenance.upsert} event. */
final class MaintenanceJson {
    private static final List<String> FIELDS = Stream.of(
                    List.of("description", "status", "start", "end", "windows", "series"),
                    List.of("link", "links", "node", "nodes", "risk_group", "risk_groups"),
                    List.of("circuit", "circuits", "unaffected_circuits"),
                    List.of("provider", "sequence", "stamp", "ticket", "whole_ticket", "occurrence"))
            .flatMap(List::stream)
            .toList();

    private MaintenanceJson() {}

    static Maintenance read(String id, Fields common) {
        Fields fields = common.only(FIELDS);
        List<ElementRef> elements = new ArrayList<>();
        for (ElementKind kind : ElementKind.values()) {
            oneOrMany(fields, kind.toString()).forEach(name -> elements.add(new ElementRef(kind, name)));
        }
        List<Maintenance.Period> periods = new ArrayList<>();
        if (fields.has("start") || fields.has("end")) {
            periods.add(readPeriod(fields));
        }
        fields.objects("windows").forEach(window -> periods.add(readPeriod(window.only("start", "end"))));
        return NoticeLimits.checked(new Maintenance(
                id,
                textOrEmpty(fields, "description"),
                fields.has("status")
                        ? Words.parse(Maintenance.Status.class, "status", fields.text("status"))
                        : Maintenance.Status.CONFIRMED,
                new Maintenance.Revision(
                        textOrEmpty(fields, "provider"),
                        fields.has("sequence") ? fields.wholeNumber("sequence") : -1,
                        fields.has("stamp") ? time(fields, "stamp") : null,
                        textOrEmpty(fields, "ticket"),
                        fields.flag("whole_ticket"),
                        fields.has("occurrence") ? time(fields, "occurrence") : null),
                elements,
                oneOrMany(fields, "circuit"),
                periods,
                fields.texts("unaffected_circuits"),
                fields.has("series")
                        ? fields.within(() -> "series", () -> readSeries(fields.object("series")))
                        : null));
    }

    static ObjectNode write(Maintenance work) {
        ObjectNode object = Json.object()
                .put("maintenance", work.id())
                .put("status", work.status().toString());
        putUnlessEmpty(object, "description", work.description());
        Maintenance.Revision revision = work.revision();
        putUnlessEmpty(object, "provider", revision.provider());
        if (revision.sequence() >= 0) {
            object.put("sequence", revision.sequence());
        }
        putUnlessEmpty(object, "stamp", revision.stamp());
        putUnlessEmpty(object, "ticket", revision.ticket());
        if (revision.wholeTicket()) {
            object.put("whole_ticket", true);
        }
        putUnlessEmpty(object, "occurrence", revision.occurrence());
        work.elements()
                .forEach(element ->
                        object.withArrayProperty(element.kind() + "s").add(element.id()));
        work.circuits().forEach(id -> object.withArrayProperty("circuits").add(id));
        work.unaffectedCircuits()
                .forEach(id -> object.withArrayProperty("unaffected_circuits").add(id));
        work.periods()
                .forEach(period -> object.withArrayProperty("windows")
                        .addObject()
                        .put("start", period.start().toString())
                        .put("end", period.end().toString()));
        if (work.series() != null) {
            object.set("series", writeSeries(work.series()));
        }
        return object;
    }

    private static List<String> oneOrMany(Fields fields, String singular) {
        return Stream.concat(fields.texts(singular).stream(), fields.texts(singular + "s").stream())
                .toList();
    }

    private static Maintenance.Period readPeriod(Fields fields) {
        return new Maintenance.Period(time(fields, "start"), time(fields, "end"));
    }

    private static Maintenance.Series readSeries(Fields fields) {
        fields.only("start", "time_zone", "days", "duration", "rule", "except");
        long days = fields.has("days") ? fields.wholeNumber("days") : 0;
        return new Maintenance.Series(
                fields.parsed("start", MaintenanceJson::localTime),
                fields.parsed("time_zone", MaintenanceJson::zone),
                (int) Math.max(-1, Math.min(days, Integer.MAX_VALUE)),
                requireNonNullElse(fields.optionalDuration("duration"), Duration.ZERO),
                fields.text("rule"),
                fields.texts("except").stream().map(Times::parse).toList());
    }

    private static ObjectNode writeSeries(Maintenance.Series series) {
        ObjectNode object = Json.object()
                .put("start", series.start().toString())
                .put("time_zone", series.zone().getId())
                .put("duration", Durations.format(series.duration()))
                .put("rule", series.rule());
        if (series.days() > 0) {
            object.put("days", series.days());
        }
        series.except().forEach(start -> object.withArrayProperty("except").add(start.toString()));
        return object;
    }

    private static LocalDateTime localTime(String text) {
        try {
            return LocalDateTime.parse(text.replace(' ', 'T'));
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "start must be a local time with no zone, such as 2031-03-04T02:00, but is " + Text.quote(text), e);
        }
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "time_zone must be such as Europe/Berlin, UTC or +03:00, but is " + Text.quote(text), e);
        }
    }

    private static Instant time(Fields fields, String field) {
        return fields.parsed(field, text -> {
            try {
                return Times.parse(text);
            } catch (BadInputException fault) {
                throw fault.at(field);
            }
        });
    }

    private static String textOrEmpty(Fields fields, String field) {
        return requireNonNullElse(fields.optionalText(field), "");
    }

    private static void putUnlessEmpty(ObjectNode object, String field, @Nullable Object value) {
        String text = Objects.toString(value, "");
        Json.putText(object, field, text.isEmpty() ? null : text);
    }
}
