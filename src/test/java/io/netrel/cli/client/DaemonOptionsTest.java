package io.netrel.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.cli.config.SettingValues;
import io.netrel.http.Site;
import io.netrel.model.BadInputException;
import io.netrel.monitor.LocalDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class DaemonOptionsTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private static RemoteDaemon daemon(Map<String, String> settings, String... flags) {
        return CommandLine.populateCommand(new DaemonOptions(), flags).daemon(SettingValues.NONE.orElse(settings));
    }

    @Test
    void theAddressIsThatOfTheFlagOrElseOfTheSettings() {
        assertThat(daemon(Map.of()).url()).hasToString("http://127.0.0.1:8480");
        assertThat(daemon(Map.of("http.host", "0.0.0.0", "http.port", "81")).url())
                .hasToString("http://localhost:81");
        assertThat(daemon(Map.of("http.host", "::1")).url()).hasToString("http://[::1]:8480");
        assertThat(daemon(Map.of("http.advertised_url", "http://a.example", "http.port", "81"))
                        .url())
                .hasToString("http://a.example:81");
        assertThat(daemon(Map.of("http.port", "81"), "--url", "b.example:82").url())
                .hasToString("http://b.example:82");
    }

    @Test
    void theCertificateOfTheSettingsIsTrustedOnlyForTheirAddress() {
        Map<String, String> settings = Map.of("http.certificate_file", "missing.pem");

        assertThatThrownBy(() -> daemon(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("missing.pem");
        assertThat(daemon(settings, "--url", "https://b.example").url()).hasToString("https://b.example");
    }

    @Test
    void theTokenIsThatOfTheFlagOrElseOfTheSettings(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("token"), "right\n").toString();
        try (Site site = new Site(new LocalDaemon(), Site.settings(0, "right", null))) {
            String port = String.valueOf(site.address().port());
            Map<String, String> wrong = Map.of("http.port", port, "http.token", "wrong");

            assertThat(daemon(Map.of("http.port", port, "http.token_file", file))
                            .networks(TIMEOUT)
                            .isComplete())
                    .isTrue();
            assertThat(daemon(wrong, "--token-file", file).networks(TIMEOUT).isComplete())
                    .isTrue();
            assertThatThrownBy(() -> daemon(wrong).networks(TIMEOUT)).hasMessage("the bearer token is wrong");
        }
    }
}
