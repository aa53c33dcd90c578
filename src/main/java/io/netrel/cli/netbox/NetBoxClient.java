package io.netrel.cli.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.config.DaemonSettings;
import io.netrel.cli.config.Setting;
import io.netrel.cli.config.SettingValues;
import io.netrel.format.NetBoxSource;
import io.netrel.http.HttpSettings;
import io.netrel.http.Pem;
import io.netrel.model.BadInputException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Fetches inventories as the {@code netbox} settings say. It throws a {@link BadInputException} where the URL or the
 * token is at fault, and an {@link java.io.UncheckedIOException} where a later fetch may succeed.
 */
public final class NetBoxClient implements NetBoxSource {
    private static final Duration FIRST_BACKOFF = Duration.ofSeconds(1);

    private final SettingValues settings;
    private final Duration timeout;
    private final Duration firstBackoff;
    private final @Nullable SSLContext trust;

    /** The only origin that gets the token. */
    private @Nullable String origin;

    private @Nullable HttpClient client;

    public NetBoxClient(SettingValues settings) {
        this(settings, FIRST_BACKOFF);
    }

    NetBoxClient(SettingValues settings, Duration firstBackoff) {
        this.settings = settings;
        this.firstBackoff = firstBackoff;
        timeout = settings.duration(Setting.NETBOX_TIMEOUT, Duration.ofMillis(100));
        Path ca = settings.path(Setting.NETBOX_CA_FILE);
        trust = ca == null ? null : Pem.trusting(ca);
        if (settings.has(Setting.NETBOX_ORIGIN)) {
            origin = NetBoxAddress.originOf(settings.parsed(Setting.NETBOX_ORIGIN, DaemonSettings::parseUrl));
        }
    }

    /** Refuses a URL or a token that no fetch could succeed with. It opens no connection. */
    public void check(URI url) {
        NetBoxAddress.of(url);
        tokenFor(url);
    }

    @Override
    public void fetch(URI url, BiConsumer<String, JsonNode> objects, Consumer<String> notes) {
        NetBoxAddress address = NetBoxAddress.of(url);
        NetBoxConnection connection = new NetBoxConnection(client(), tokenFor(url), timeout, firstBackoff);
        try {
            new InventoryFetch(connection, address, objects).run(notes);
        } catch (NetBoxConnection.Refusal refusal) {
            throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw NetBoxConnection.failure(url + ": the fetch was interrupted");
        }
    }

    /** Reads the token anew, so that a file's token can be replaced while the daemon runs. */
    private synchronized @Nullable String tokenFor(URI url) {
        String stated = settings.secret(Setting.NETBOX_TOKEN, Setting.NETBOX_TOKEN_FILE);
        String asked = NetBoxAddress.originOf(url);
        if (origin == null && stated != null) {
            origin = asked;
        } else if (origin != null && !origin.equals(asked)) {
            throw new BadInputException(
                    url + ": netrel asks only the NetBox at " + origin + ", so that its token goes nowhere else");
        }
        // NetBox's pages offer a token for copying with the header's keyword in front.
        String token = stated == null ? null : stated.strip().replaceFirst("(?i)^(Token|Bearer) +", "");
        if (token != null) {
            try {
                HttpSettings.checkToken(token);
            } catch (BadInputException fault) {
                throw fault.at(Setting.NETBOX_TOKEN.path);
            }
        }
        return token;
    }

    /** Creates the client on first use, because it costs a thread and most daemons never need it. */
    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
            client = (trust == null ? builder : builder.sslContext(trust)).build();
        }
        return client;
    }
}
