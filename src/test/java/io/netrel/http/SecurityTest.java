package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.testing.programs.Certificates;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityTest {
    @TempDir
    Path folder;

    @Test
    void everyRouteWithFiguresDemandsTheToken() {
        try (Site site = new Site(new LocalDaemon(), Site.settings(0, "s3cret", null))) {
            site.daemon.load(Ring.named("ring"));
            String receipt = site.daemon
                    .sendForReceipt("{'type': 'link.up', 'network': 'ring', 'link': 'ab'}")
                    .id();
            for (String route : site.server.paths()) {
                String path = route.replace("{network}", "ring")
                        .replace("{target}", "a-c")
                        .replace("{id}", receipt)
                        .replace("{file}", "main.js");
                String method = path.endsWith("what-if") ? "POST" : "GET";
                String body = method.equals("POST") ? "{}" : "";
                boolean open = path.matches("/|/console/.*|/healthz|/readyz|.*openapi.json");

                assertThat(site.send(method, path, body).status()).as(path).isEqualTo(open ? 200 : 401);
                assertThat(site.send(method, path, body, "Authorization", "Bearer s3cre")
                                .status())
                        .as(path)
                        .isEqualTo(open ? 200 : 401);
                assertThat(site.send(method, path, body, "Authorization", "bearer s3cret")
                                .status())
                        .as(path)
                        .isEqualTo(200);
            }
            assertThat(site.get("/metrics").header("WWW-Authenticate")).startsWith("Bearer");
            assertThat(site.get("/metrics", "Authorization", "Bearer s3cret").body())
                    .doesNotContain("s3cre");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rsa", "rsa -traditional", "ec", "ec -traditional", "ed25519"})
    void servesTlsWithEachKindOfPemKey(String kind) throws IOException {
        HttpSettings.Tls tls = certificate("server", kind);
        try (Site site = new Site(new LocalDaemon(), Site.settings(0, null, tls))) {
            assertThat(site.url()).startsWith("https://");
            assertThat(networks(site, tls.certificate()).path("complete").asBoolean())
                    .isTrue();
        }
    }

    @Test
    void replicasThatShareACertificateTrustEachOther() throws IOException {
        HttpSettings settings = Site.settings(0, null, certificate("server", "ec"));
        try (Site east = new Site(new LocalDaemon(), settings);
                Site west = new Site(new LocalDaemon(), settings)) {
            west.daemon.load(Ring.named("west"));
            east.daemon.owners.put("west", west.address());
            assertThat(networks(east, settings.tls().certificate()).findValuesAsText("network"))
                    .containsExactly("west");
        }
    }

    @Test
    void aRenewedCertificateIsServedAndAHalfWrittenOneIsNot() throws IOException {
        HttpSettings.Tls served = certificate("served", "ec");
        HttpSettings.Tls next = certificate("next", "ec");
        Path first = Files.copy(served.certificate(), folder.resolve("first.pem"));
        try (Site site = new Site(new LocalDaemon(), Site.settings(0, null, served))) {
            Files.copy(next.certificate(), served.certificate(), StandardCopyOption.REPLACE_EXISTING);
            site.server.connector().reloadCertificate();
            assertThat(networks(site, first).has("networks")).isTrue();

            Files.copy(next.key(), served.key(), StandardCopyOption.REPLACE_EXISTING);
            site.server.connector().reloadCertificate();
            assertThat(networks(site, next.certificate()).has("networks")).isTrue();
            assertThatThrownBy(() -> networks(site, first)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void eachFaultOfACertificateOrKeyHasItsOwnMessage() {
        HttpSettings.Tls one = certificate("one", "ec");
        HttpSettings.Tls other = certificate("other", "ec");
        Map.of(
                        new HttpSettings.Tls(one.certificate(), other.key(), null),
                                "does not belong to the certificate",
                        new HttpSettings.Tls(one.key(), one.key(), null), "holds no PEM certificate",
                        new HttpSettings.Tls(one.certificate(), one.certificate(), null),
                                "holds no unencrypted PEM private key",
                        new HttpSettings.Tls(folder.resolve("absent"), one.key(), null), "absent does not exist")
                .forEach((tls, message) -> assertThatThrownBy(() -> new HttpConnector(Site.settings(0, null, tls)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void aClientIsToldOfAnUntrustedCertificateAndOfTheWrongScheme() {
        try (Site site = new Site(new LocalDaemon(), Site.settings(0, null, certificate("server", "ec")))) {
            assertThatThrownBy(() -> networks(site, null)).hasMessageContaining("not signed by a trusted CA");
            URI plain = URI.create(site.url().replace("https", "http"));
            assertThatThrownBy(() -> DaemonClient.of(null, null).get(plain, "/api/v1/networks", Map.of()))
                    .hasMessageContaining("use https");
        }
    }

    private static JsonNode networks(Site site, @Nullable Path trusted) throws IOException {
        return DaemonClient.of(null, trusted).get(URI.create(site.url()), "/api/v1/networks", Map.of());
    }

    private HttpSettings.Tls certificate(String name, String kind) {
        return Certificates.selfSigned(folder, name, kind);
    }
}
