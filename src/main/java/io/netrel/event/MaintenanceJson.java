package io.netrel.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads and writes the fields of a {@code maintenance.upsert} event. */
final class MaintenanceJson {
    private MaintenanceJson() {}

    static Maintenance read(String id, Fields common) {
        Fields fields = common.only(
                "description",
                "status",
                "provider",
                "sequence",
                "stamp",
                "links",
                "nodes",
                "risk_groups",
                "circuits",
                "start",
                "end",
                "windows");
        List<ElementRef> elements = new ArrayList<>();
        for (ElementKind kind : ElementKind.values()) {
            fields.texts(kind + "s").forEach(name -> elements.add(new ElementRef(kind, name)));
        }
        List<Maintenance.Period> periods = new ArrayList<>();
        if (fields.has("start") || fields.has("end")) {
            periods.add(readPeriod(fields));
        }
        fields.objects("windows").forEach(window -> periods.add(readPeriod(window.only("start", "end"))));
        return new Maintenance(
                id,
                Objects.requireNonNullElse(fields.optionalText("description"), ""),
                fields.has("status")
                        ? Words.parse(Maintenance.Status.class, "status", fields.text("status"))
                        : Maintenance.Status.CONFIRMED,
                new Maintenance.Revision(
                        Objects.requireNonNullElse(fields.optionalText("provider"), ""),
                        fields.has("sequence") ? fields.wholeNumber("sequence") : -1,
                        fields.has("stamp") ? fields.parsed("stamp", Times::parse) : null),
                elements,
                fields.texts("circuits"),
                periods);
    }

    static ObjectNode write(Maintenance work) {
        ObjectNode object = Json.object()
                .put("maintenance", work.id())
                .put("description", work.description())
                .put("status", work.status().toString())
                .put("provider", work.revision().provider())
                .put("sequence", work.revision().sequence());
        Json.putText(object, "stamp", Objects.toString(work.revision().stamp(), null));
        work.elements()
                .forEach(element ->
                        object.withArrayProperty(element.kind() + "s").add(element.id()));
        object.set("circuits", Json.texts(work.circuits()));
        return object.set(
                "windows",
                Json.array(
                        work.periods(),
                        period -> Json.object()
                                .put("start", period.start().toString())
                                .put("end", period.end().toString())));
    }

    private static Maintenance.Period readPeriod(Fields fields) {
        return new Maintenance.Period(fields.parsed("start", Times::parse), fields.parsed("end", Times::parse));
    }
}
