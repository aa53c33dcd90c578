package io.netrel.monitor.port;

import static io.netrel.monitor.port.PortReports.entry;
import static io.netrel.monitor.port.PortReports.topology;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row gives the interfaces of node a's links, the reports in the order of their times, and the expected result. */
class PortStatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eth1 eth2 | up eth1,ifIndex=7; down ifIndex=7                                   | eth1
            eth1 eth2 | up eth1,7; down 7                                                   | eth1
            eth1 eth2 | up eth1,7; down 7; up ifIndex=7                                     |
            eth1 eth2 | up eth1,ifIndex=7; down ifIndex=7; up 7                             |
            eth1 eth2 | up eth1,7; up eth2,7; up eth1,7; down 7                             | eth1
            eth1 eth2 | down ifIndex=7; up eth1,ifIndex=7                                   |
            eth1 eth2 | up eth1,7; up eth1,8; up eth2,7; down ifIndex=7                     | eth2
            eth1 eth2 | down eth1,7; up vlan3,7; up ifIndex=7                               | eth1
            eth1 eth2 | up eth1,7; down ifIndex=7; up eth2,7                                | eth1
            eth1 eth2 | down eth1,7; up eth2,7; up ifIndex=7; up eth2,7                     | eth1
            eth1 eth2 | up eth1,7; down ifIndex=7; up eth2,7; up eth1,8                     |
            eth1      | up eth1,Uplink,ifIndex=7; down Uplink,ifIndex=7                     | eth1
            eth1      | down eth1,Intel,ifIndex=7; up Intel,ifIndex=8                       | eth1
            eth1      | down eth1,ifIndex=7; up b>ifIndex=7                                 | eth1
            7         | down ifIndex=7                                                      |
            7         | down 7                                                              | 7
            7         | down 7; up ifIndex=7                                                | 7
            7         | down 7,7; up ifIndex=7                                              |
            7         | down port7,7,ifIndex=9                                              | 7
            7         | up 7,1007; down vlan30,7                                            |
            3         | up mgmt,ifIndex=3; down 3,ifIndex=1003; up ifIndex=3                | 3
            3         | up 3,1003; down 1003                                                | 3
            eth1      | up eth1,7; down 7,7                                                 | eth1
            1         | down 1,ifIndex=7; up 7,ifIndex=13; up a:57400>7                     | 1
            """)
    void anIndexIsNoName(String interfaces, String reports, String down) {
        assertDown(interfaces, reports, down);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xe-0/0/0.0                  | down xe-0/0/0; up xe-0/0/0.0            | xe-0/0/0.0
            xe-0/0/0.0                  | down xe-0/0/0.0; up xe-0/0/0            | xe-0/0/0.0
            xe-0/0/0.0                  | down xe-0/0/0; up xe-0/0/0              |
            xe-0/0/0                    | down xe-0/0/0; up xe-0/0/0.0            | xe-0/0/0
            xe-0/0/0                    | down xe-0/0/0.0                         |
            Gi0/1 Gi0/1.10 Gi0/1.100    | down GigabitEthernet0/1.10              | Gi0/1.10
            Gi0/1 Gi0/1.10 Gi0/10.1     | down GigabitEthernet0/1                 | Gi0/1 Gi0/1.10
            Gi0/1.10                    | up Gi0/1,4; up Gi0/1.10,9; down 4       | Gi0/1.10
            bond0.10.20                 | down bond0                              | bond0.10.20
            et-0/0/0:1 et-0/0/0:2.0     | down et-0/0/0                           |
            et-0/0/0:1 et-0/0/0:2.0     | down et-0/0/0:2                         | et-0/0/0:2.0
            1.2                         | down 1                                  |
            """)
    void aUnitIsDownWhileItOrItsPortIs(String interfaces, String reports, String down) {
        assertDown(interfaces, reports, down);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ethernet0                   | down eth0                                         |
            Ethernet0.10                | down eth0.10                                      |
            eth0                        | down Ethernet0                                    |
            Eth0                        | down eth0                                         | Eth0
            Eth0                        | down Ethernet0; up eth0                           | Eth0
            Ethernet4 eth4              | down eth4                                         | eth4
            Ethernet4 eth4              | down Et4; up eth4                                 | Ethernet4
            Ethernet4                   | down eth4                                         | Ethernet4
            Ethernet4                   | down eth4; up Ethernet4                           |
            Ethernet4                   | down Ethernet4; up eth4                           | Ethernet4
            Ethernet4                   | up Ethernet4,5; down eth4,90                      |
            eth1                        | down eth1; up Ethernet1                           |
            Gi0/1 GigabitEthernet0/1    | down gi0/1                                        | Gi0/1 GigabitEthernet0/1
            et-0/0/1 Ethernet0/0/1      | down et-0/0/1                                     | et-0/0/1
            Gi0/0/1                     | down Gi0/0/1; up ge-0/0/1                         | Gi0/0/1
            ge0/0/1                     | down ge-0/0/1                                     | ge0/0/1
            ge-0/0/1 xe-0/0/1 et-0/0/1  | down xe-0/0/1; down Te0/0/1                       | xe-0/0/1
            """)
    void twoPortsNeverShareAnEnd(String interfaces, String reports, String down) {
        assertDown(interfaces, reports, down);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eth2=Ethernet4 eth4=Ethernet12  | down Ethernet4                | eth2
            eth2=Ethernet4 eth4=Ethernet12  | down eth4                     | eth4
            eth2=Ethernet4                  | down eth4; down Ethernet2     |
            eth2=Ethernet4                  | down Ethernet4; up eth2       | eth2
            eth2=Ethernet4                  | down eth2; up Ethernet4       | eth2
            eth2=Ethernet4                  | down eth2; up eth2            |
            eth1=GigabitEthernet2 eth3      | down Gi2; down Ethernet3      | eth1 eth3
            """)
    void anEndHasItsStatedAndItsNativeName(String interfaces, String reports, String down) {
        assertDown(interfaces, reports, down);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            down A.example.net:57400>e1                                     | e1
            down a,gateway>e1; up b,gateway>e1                              | e1
            down b,a>e1                                                     |
            down OC-YANG,a:57400>e1                                         | e1
            down a>e1; up 192.0.2.99,a>e1                                   |
            down a>e1; up 192.0.2.99,192.0.2.1>e1                           | e1
            down 192.0.2.1,192.0.2.99>e1; up 192.0.2.99,192.0.2.1>e1        |
            down stranger,a:57400>e1; up b,a:57400>e5                       |
            down a,a:57400>e1; up b,a:57400>e5; up stranger,a:57400>e1      | e1
            up stranger,a>e1,5; down eth1,9; up b,a>e5                      | e1
            down twin>e1                                                    |
            down twin,192.0.2.1>e1                                          | e1
            down other-twin,a>e1                                            |
            """)
    void aRelayOrAnAmbiguousNameCapturesNoReport(String reports, String down) {
        assertDown("e1", reports, down);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            down ifIndex=7                                                  | a 7
            down 7; up ifIndex=7                                            | a 7
            down ifIndex=7; up e1,ifIndex=7                                 |
            up e9,ifIndex=7; down ifIndex=7                                 | a e9
            up Gi0/9; up 192.0.2.1>GigabitEthernet0/9,4; up a:57400>gi0/9   | 192.0.2.1 GigabitEthernet0/9
            up e9,Uplink,4; up Uplink,4                                     | a e9
            up x>e9; up X:57400>Ethernet9; up y>e9                          | X:57400 Ethernet9, y e9
            up twin>e1                                                      | twin e1
            """)
    void eachUnmatchedPortIsListedOnce(String reports, String listed) {
        assertThat(replay(topology("e1"), entries(reports)).unmatched().stream()
                        .map(port -> port.device() + " " + port.name())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(listed == null ? "" : listed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            up spine1.example.net>e1 | no node has the id, name or alias "spine1.example.net"; did you mean "spine-1"?
            up 192.0.2.3>e1          | no node has the id, name or alias "192.0.2.3"
            up twin>e1               | device "twin" may be any of the nodes "a", "b"
            up Ethrenet4             | no link of node "a" has the interface "Ethrenet4"; did you mean "Ethernet4"?
            up uplink                | no link of node "a" has the interface "uplink"; its links have "Ethernet4"
            up b>e1                  | no link of node "b" has the interface "e1"; its links state no from_interface or to_interface
            up ifIndex=9             | no poll of node "a" has given the ifIndex 9 to an interface of a link
            up eth4,90               | the interface "eth4" of node "a" has another ifIndex than "Ethernet4", so it is another port
            """)
    void anUnmatchedPortIsExplained(String report, String words) {
        PortStates states = replay(topology("Ethernet4"), entries("up Ethernet4,5; " + report));
        assertThat(states.whyUnmatched(PortStates.portOf(entry(report, 0)))).isEqualTo(words);
    }

    @Test
    void aNewNameOrIndexTouchesOnlyTheLinksThatShareIt() {
        String interfaces = IntStream.range(0, 500).mapToObj(i -> "e" + i).collect(Collectors.joining(" "));
        List<Entry> polls = IntStream.range(0, 500)
                .mapToObj(i -> entry("up e" + i + "," + i, i))
                .toList();
        PortStates states = new PortStates(topology(interfaces), polls);
        assertThat(states.register(entry("down ifIndex=7", 500))).containsExactly(ElementRef.link("e7"));
        assertThat(states.register(entry("up e7,8", 501))).containsExactly(ElementRef.link("e7"));
    }

    @Test
    void aFullListOfUnmatchedPortsLeavesRoomForLinksAndTheirTraps() {
        List<Entry> reports = new ArrayList<>(entries("up e1,7"));
        IntStream.range(0, 10_000).forEach(i -> reports.add(entry("up x>p" + i, i)));
        PortStates states = new PortStates(topology("e1 e2"), reports);
        assertThat(List.of("up e2", "down ifIndex=7", "up vlan3,7", "down x>p1", "up e3", "up ifIndex=8", "up y>e1"))
                .map(report -> entry(report, 0))
                .map(report -> states.hasRoomFor(report.key(), PortStates.portOf(report)))
                .containsExactly(true, true, true, true, false, false, false);
    }

    private static void assertDown(String interfaces, String reports, String expected) {
        Topology topology = topology(interfaces);
        List<Entry> entries = entries(reports);
        for (int pass = 0; pass < 2; pass++) {
            PortStates states = replay(topology, entries);
            assertThat(topology.links().stream()
                            .filter(link -> states.reports(link.ref(), true).stream()
                                    .anyMatch(report -> ((Event.PortState) report.event()).down()))
                            .map(Link::id)
                            .collect(Collectors.joining(" ")))
                    .as(pass == 0 ? "in order" : "in reverse")
                    .isEqualTo(expected == null ? "" : expected);
            Collections.reverse(entries);
        }
    }

    private static PortStates replay(Topology topology, List<Entry> entries) {
        PortStates states = new PortStates(topology, List.of());
        Map<StateKey, Entry> stored = new LinkedHashMap<>();
        entries.stream().filter(entry -> PortReports.store(entry, stored)).forEach(states::register);
        return states;
    }

    private static List<Entry> entries(String reports) {
        List<Entry> entries = new ArrayList<>();
        for (String report : reports.split("; ", -1)) {
            entries.add(entry(report, entries.size()));
        }
        return entries;
    }
}
