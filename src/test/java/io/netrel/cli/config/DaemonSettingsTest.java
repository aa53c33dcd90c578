package io.netrel.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.alertmanager.AlertmanagerSettings;
import io.netrel.model.BadInputException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DaemonSettingsTest {
    private static AlertmanagerSettings alertmanager(Map<String, String> byPath) {
        return DaemonSettings.alertmanager(SettingValues.NONE.orElse(byPath), "http://own/");
    }

    @Test
    void byDefaultEverythingIsPushedButTheHeartbeat() {
        AlertmanagerSettings defaults = alertmanager(Map.of());
        assertThat(defaults).isEqualTo(new AlertmanagerSettings(defaults.replicas(), "http://own", null, null));

        AlertmanagerSettings chosen = alertmanager(Map.of(
                "alertmanager.url", "http://alertmanager",
                "alertmanager.push", "incidents",
                "alertmanager.heartbeat", "4m",
                "application_id", "east"));
        assertThat(chosen.push()).isEqualTo(AlertmanagerSettings.Push.INCIDENTS);
        assertThat(chosen.heartbeat()).isEqualTo(Duration.ofMinutes(4));
        assertThat(chosen.applicationId()).isEqualTo("east");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            alertmanager.push      | incident | did you mean "incidents"?
            alertmanager.heartbeat | 9s       | from 10s to 1h
            alertmanager.heartbeat | 61m      | from 10s to 1h
            alertmanager.heartbeat | 4m       | needs alertmanager.url
            """)
    void aSettingThatCannotWorkIsRefused(String path, String value, String message) {
        assertThatThrownBy(() -> alertmanager(Map.of(path, value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
