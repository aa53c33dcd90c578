package io.netrel.monitor.incident;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Stored;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.monitor.Incident;
import io.netrel.monitor.maintenance.Concern;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores one network's incidents, each with its members and pages. An incident of thousands of targets would not fit a
 * record, so its JSON text is stored in slices.
 */
final class IncidentStore {
    private static final Logger LOG = LoggerFactory.getLogger(IncidentStore.class);

    /** A slice stays under a broker's default limit for a record, even if every character needs an escape. */
    private static final int MAX_SLICE_CHARS = 128 * 1024;

    private final String network;
    private final MonitorContext context;
    private final Map<String, Integer> sliceCounts = new HashMap<>();
    private final Map<String, SortedMap<Integer, String>> restored = new HashMap<>();
    private final List<String> damaged = new ArrayList<>();

    /** What the members that are stored together have in common. */
    private record Kind(boolean asDefined, Incident.Impact impact, List<ElementRef> causes, boolean isExplained) {}

    IncidentStore(String network, MonitorContext context) {
        this.network = network;
        this.context = context;
    }

    void restore(StateKey key, JsonNode value) {
        restored.computeIfAbsent(key.id(), unused -> new TreeMap<>())
                .put(Integer.valueOf(key.subject()), value.path("data").asText());
    }

    /** Returns the incidents whose slices have been restored. */
    List<TrackedIncident> finishRestore() {
        List<TrackedIncident> incidents = new ArrayList<>();
        restored.forEach((id, slices) -> {
            sliceCounts.put(id, slices.lastKey() + 1);
            try {
                incidents.add(read(Json.parse(String.join("", slices.values()))));
            } catch (BadInputException e) {
                // Kafka has lost some of its records. Its alerts will open it again.
                LOG.warn("the stored incident {} of network {} is incomplete", id, Text.quote(network));
                damaged.add(id);
            }
        });
        restored.clear();
        return incidents;
    }

    /** Deletes what could not be restored. Nothing may be written while the state is being restored. */
    void deleteDamaged() {
        damaged.forEach(this::delete);
        damaged.clear();
    }

    /** Stores an incident. {@code written} is its JSON with all its targets. */
    void put(TrackedIncident tracked, ObjectNode written) {
        ObjectNode value = Json.object().put("page_count", tracked.pageCount());
        IncidentJson.putTime(value, "escalated_at", tracked.escalatedAt());
        value.set("incident", written);
        value.set("pages", Json.array(tracked.incident().pages(), IncidentStore::write));
        Map<Kind, List<String>> targets = new LinkedHashMap<>();
        tracked.members()
                .forEach((key, member) -> targets.computeIfAbsent(
                                new Kind(key.asDefined(), member.impact(), member.causes(), member.isExplained()),
                                unused -> new ArrayList<>())
                        .add(key.target()));
        value.set("members", Json.array(targets.entrySet(), alike -> write(alike.getKey(), alike.getValue())));
        if (!tracked.concerns().isEmpty()) {
            value.set("concerns", Json.array(tracked.concerns().values(), ConcernJson::write));
        }

        String text = new String(Json.bytes(value), UTF_8);
        int count = 0;
        for (int start = 0, end; start < text.length(); start = end) {
            end = Math.min(text.length(), start + MAX_SLICE_CHARS);
            end -= Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
            context.outbox()
                    .store(
                            key(tracked.id(), count++),
                            Json.bytes(Stored.record().put("data", text.substring(start, end))));
        }
        deleteSlicesFrom(count, tracked.id());
        sliceCounts.put(tracked.id(), count);
    }

    void delete(String id) {
        deleteSlicesFrom(0, id);
        sliceCounts.remove(id);
    }

    private void deleteSlicesFrom(int first, String id) {
        for (int slice = first; slice < sliceCounts.getOrDefault(id, 0); slice++) {
            context.outbox().store(key(id, slice), null);
        }
    }

    private String key(String id, int slice) {
        return new StateKey(StateKey.Kind.INCIDENT, String.valueOf(slice), id).encode(network);
    }

    private TrackedIncident read(JsonNode value) {
        Map<Member.Key, Member> members = new HashMap<>();
        for (JsonNode alike : value.path("members")) {
            List<ElementRef> causes = IncidentJson.list(alike, "causes", IncidentJson::element);
            for (JsonNode target : alike.path("targets")) {
                Member.Key key =
                        new Member.Key(target.asText(), alike.path("as_defined").asBoolean());
                members.put(
                        key,
                        new Member(
                                key,
                                IncidentJson.impact(alike),
                                causes,
                                false,
                                alike.path("explained").asBoolean()));
            }
        }
        Map<Object, Concern> concerns = new HashMap<>();
        IncidentJson.list(value, "concerns", ConcernJson::read)
                .forEach(concern -> concerns.put(concern.key(), concern));
        JsonNode incident = value.path("incident");
        return new TrackedIncident(
                IncidentJson.read(
                        incident,
                        IncidentJson.list(value, "pages", IncidentStore::readPage),
                        IncidentRound.url(
                                context.settings().console(),
                                network,
                                incident.path("id").asText())),
                members,
                concerns,
                value.path("page_count").asInt(),
                IncidentJson.optionalTime(value, "escalated_at"));
    }

    private static ObjectNode write(Kind kind, List<String> targets) {
        ObjectNode object = Json.object()
                .put("as_defined", kind.asDefined())
                .put("impact", kind.impact().toString());
        if (kind.isExplained()) {
            object.put("explained", true);
        }
        object.set("causes", Json.array(kind.causes(), ResultJson::element));
        return object.set("targets", Json.texts(targets));
    }

    private static ObjectNode write(Incident.Page page) {
        ObjectNode object = Json.object()
                .put("incident", page.incident())
                .put("number", page.number())
                .put("severity", page.severity().toString())
                .put("starts_at", page.startsAt().toString());
        IncidentJson.putTime(object, "ends_at", page.endsAt());
        page.labels().forEach(object.putObject("labels")::put);
        return object;
    }

    private static Incident.Page readPage(JsonNode json) {
        return new Incident.Page(
                json.path("incident").asText(),
                json.path("number").asInt(),
                IncidentJson.severity(json),
                IncidentJson.time(json, "starts_at"),
                IncidentJson.optionalTime(json, "ends_at"),
                Fields.of(json, "a page").textMap("labels"));
    }
}
