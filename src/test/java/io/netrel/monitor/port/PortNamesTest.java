package io.netrel.monitor.port;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortNamesTest {
    @ParameterizedTest
    @CsvSource({
        "Gi0/1, GigabitEthernet0/1, true",
        "Te0/0/0/1, TenGigE0/0/0/1, true",
        "Po10, Port-channel 10, true",
        "eth1, Ethernet1, true",
        "eth0, Ethernet0, false",
        "Fif1/1/1, FiftyGigE1/1/1, true",
        "FH0_0_0_1, FourHundredGigE0/0/0/1, true",
        "Gi0-0-0-1, GigabitEthernet0/0/0/1, true",
        "eth2_1_1, Ethernet2/1/1, true",
        "et-0/0/0:1, et-0/0/0, false",
        "Gi0/1, Te0/1, false",
        "e1-1, ethernet-1/11, false",
        "ge-0/0/0, ge-0/0/0.0, false",
        "e1-1, Ethernet11, false"
    })
    void shortAndLongNamesAreOnePort(String one, String other, boolean same) {
        assertThat(PortNames.normalizeInterface(one).equals(PortNames.normalizeInterface(other)))
                .isEqualTo(same);
    }
}
