package io.netrel.alertmanager;

import io.netrel.json.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dead man's switch that needs only Alertmanager.
 *
 * <p>Each beat pushes a {@code NetrelDown}, and a {@code NetrelHeartbeat} that inhibits it but soon expires. The next
 * beat ends that {@code NetrelDown}, so only the last one before a silence ever pages. Each beat has a label of its own,
 * because Alertmanager sends no "resolved" for an inhibited alert: with one lasting pair, the page would never close,
 * and a second death would count as a repeat. The label comes from the clock, so all replicas push the same pair.
 */
final class Heartbeat implements Sweep.Choice {
    static final String DOWN = "NetrelDown";

    private static final String ALIVE = "NetrelHeartbeat";
    private static final int BEATS_PER_EXPIRY = 4;

    final Duration interval;

    private final AlertmanagerSettings settings;
    private @Nullable Instant lastRound;

    /** The time spent working, less the time spent not working, within 0 and two intervals. */
    private long creditMillis;

    Heartbeat(AlertmanagerSettings settings) {
        this.settings = settings;
        interval = settings.heartbeat().dividedBy(BEATS_PER_EXPIRY);
    }

    /**
     * Returns the alerts of the present beat, or none if the daemon has not earned one. The first takes a whole interval
     * of work, so a daemon that keeps crashing, or is ready less often than not, sends none.
     */
    List<PostableAlert> beat(boolean working, Instant now) {
        if (interval.isZero()) {
            return List.of();
        }
        long elapsed = lastRound == null
                ? 0
                : Math.max(0, Duration.between(lastRound, now).toMillis());
        lastRound = now;
        creditMillis = Math.max(0, Math.min(2 * interval.toMillis(), creditMillis + (working ? elapsed : -elapsed)));
        if (!working || creditMillis < interval.toMillis()) {
            return List.of();
        }
        Instant beat = beatAt(now);
        Instant expiry = beat.plus(settings.heartbeat());
        List<PostableAlert> alerts = new ArrayList<>();
        alerts.add(alert(ALIVE, beat, beat, expiry, Map.of("summary", "netrel is ready, and Alertmanager works")));
        alerts.add(alert(DOWN, beat, expiry, null, downAnnotations()));
        // Any beat that has not expired may be the last of a replica that has since stopped. The sweep ends older ones.
        for (int back = 1; back < BEATS_PER_EXPIRY; back++) {
            Instant earlier = beat.minusMillis(back * interval.toMillis());
            alerts.add(alert(DOWN, earlier, earlier, earlier, backAnnotations()));
        }
        return alerts;
    }

    /** Ends the page for a silence, once a later beat has arrived. */
    @Override
    public List<PostableAlert> ends(List<StoredAlert> firing, Instant listedAt) {
        List<StoredAlert> downs =
                firing.stream().filter(alert -> isDown(alert, settings)).toList();
        return downs.stream()
                .filter(alert ->
                        downs.stream().anyMatch(other -> other.startsAt().isAfter(alert.startsAt())))
                .map(alert -> alert.ended(listedAt, backAnnotations()))
                .toList();
    }

    static boolean isDown(StoredAlert alert, AlertmanagerSettings settings) {
        return alert.label("alertname").equals(DOWN)
                && alert.label("application_id").equals(settings.applicationId());
    }

    private Instant beatAt(Instant now) {
        return Instant.ofEpochMilli(now.toEpochMilli() - now.toEpochMilli() % interval.toMillis());
    }

    private PostableAlert alert(
            String name, Instant beat, Instant startsAt, @Nullable Instant endsAt, Map<String, String> annotations) {
        Map<String, String> labels = Map.of(
                "alertname",
                name,
                "application_id",
                settings.applicationId(),
                "beat",
                beat.toString(),
                "severity",
                name.equals(DOWN) ? "critical" : "info",
                "origin",
                PostableAlert.ORIGIN);
        return new PostableAlert(labels, startsAt, endsAt, settings.console() + "/", List.of(), () -> annotations);
    }

    private Map<String, String> downAnnotations() {
        return Map.of(
                "summary",
                name() + " is down or not ready, so no network is being watched",
                "description",
                "Alertmanager has had no heartbeat for about " + Durations.format(settings.heartbeat())
                        + ". Open pages stay open, and no new trouble will page.");
    }

    private Map<String, String> backAnnotations() {
        return Map.of("summary", name() + " is watching the networks again", "stage", "ended");
    }

    private String name() {
        return settings.applicationId().equals("netrel") ? "netrel" : "netrel (" + settings.applicationId() + ")";
    }
}
