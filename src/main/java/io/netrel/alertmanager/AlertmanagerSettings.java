package io.netrel.alertmanager;

import java.net.URI;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where alerts are pushed.
 *
 * @param replicas every one of them, as Alertmanager wants
 * @param console the console's address as people reach it
 * @param authorization the value of that header
 * @param trust null for the JVM's
 */
public record AlertmanagerSettings(
        List<URI> replicas,
        String console,
        @Nullable String authorization,
        @Nullable SSLContext trust) {
    /** Leaves the secret out. */
    @Override
    public String toString() {
        return replicas.toString();
    }
}
