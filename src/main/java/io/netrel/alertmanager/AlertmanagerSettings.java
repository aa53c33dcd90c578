package io.netrel.alertmanager;

import io.netrel.model.Words;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where and how alerts are pushed.
 *
 * @param replicas the URL of every Alertmanager replica, because Alertmanager expects a client to send to each
 * @param console the URL at which users reach netrel's console
 * @param authorization the value of the {@code Authorization} header, or null for none
 * @param trust the TLS context for HTTPS, or null for the JVM's default
 * @param heartbeat how long Alertmanager may go without word from a ready daemon before it pages; zero for no heartbeat
 * @param applicationId what the daemon's replicas have in common, so that any of them keeps up the heartbeat
 */
public record AlertmanagerSettings(
        List<URI> replicas,
        String console,
        @Nullable String authorization,
        @Nullable SSLContext trust,
        Push push,
        Duration heartbeat,
        String applicationId) {

    /** What is pushed: the targets' four alerts, the incidents' pages, or both. */
    public enum Push {
        ALERTS,
        INCIDENTS,
        BOTH;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /** Pushes both alerts and incidents, with no heartbeat. */
    public AlertmanagerSettings(
            List<URI> replicas, String console, @Nullable String authorization, @Nullable SSLContext trust) {
        this(replicas, console, authorization, trust, Push.BOTH, Duration.ZERO, "netrel");
    }

    /** Omits the authorization, which is a secret. */
    @Override
    public String toString() {
        return replicas.toString();
    }
}
