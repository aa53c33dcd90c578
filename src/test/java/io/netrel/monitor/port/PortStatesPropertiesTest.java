package io.netrel.monitor.port;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.StateKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PortStatesPropertiesTest {
    private static final Topology TOPOLOGY = PortReports.topology("eth1 eth1.5 Ethernet2 7 eth3=ge-0/0/2");

    private static final List<String> DEVICES = List.of(
            "a", "192.0.2.1", "b", "x", "twin", "twin,a", "x,a", "x,192.0.2.1", "b,192.0.2.1", "b,a", "a,192.0.2.2");
    private static final List<String> INTERFACES = List.of(
            "eth1",
            "eth1,7",
            "eth1,ifIndex=8",
            "eth1,Up,ifIndex=7",
            "Up,ifIndex=7",
            "Ethernet1",
            "Ethernet1,8",
            "eth1.5,ifIndex=9",
            "Ethernet2,ifIndex=7",
            "Ethernet2,8",
            "eth2",
            "eth2,8",
            "eth2,Up,7",
            "ge-0/0/2,9",
            "eth3",
            "vlan3,7",
            "7",
            "8",
            "9",
            "7,7",
            "8,8",
            "7,ifIndex=8",
            "8,ifIndex=9",
            "ifIndex=7",
            "ifIndex=8",
            "ifIndex=9");

    record Report(String text, int time) {}

    /** Each history draws on a few names, so that its reports often replace and explain each other. */
    @Provide
    Arbitrary<List<Report>> histories() {
        return Combinators.combine(
                        Arbitraries.of(DEVICES).list().ofMinSize(1).ofMaxSize(3),
                        Arbitraries.of(INTERFACES).list().ofMinSize(2).ofMaxSize(8))
                .flatAs((devices, interfaces) -> Combinators.combine(
                                Arbitraries.of("up ", "down "),
                                Arbitraries.oneOf(Arbitraries.just("a"), Arbitraries.of(devices)),
                                Arbitraries.of(interfaces),
                                Arbitraries.integers().between(0, 20))
                        .as((state, device, names, time) -> new Report(state + device + ">" + names, time))
                        .list()
                        .ofMaxSize(30));
    }

    @Property(tries = 2_000)
    void registeringInAnyOrderGivesWhatARestartGives(@ForAll("histories") List<Report> history) {
        PortStates states = new PortStates(TOPOLOGY, List.of());
        Map<StateKey, Entry> stored = new HashMap<>();
        for (int i = 0; i < history.size(); i++) {
            Entry entry =
                    PortReports.entry(history.get(i).text(), history.get(i).time() * 100 + i);
            if (!PortReports.store(entry, stored)) {
                continue;
            }
            Map<ElementRef, List<Entry>> expected = reportsByLink(states);
            Collection<ElementRef> changed = states.register(entry);
            changed.forEach(link -> expected.put(link, states.reports(link, true)));

            PortStates restarted = new PortStates(TOPOLOGY, new ArrayList<>(stored.values()));
            assertThat(reportsByLink(states)).isEqualTo(reportsByLink(restarted));
            assertThat(expected).as("after reading only the changed links").isEqualTo(reportsByLink(restarted));
            assertThat(states.unmatched()).isEqualTo(restarted.unmatched());
            for (StateKey key : stored.keySet()) {
                assertThat(states.linksOf(key)).hasSameElementsAs(restarted.linksOf(key));
                assertThat(states.matches(key))
                        .isEqualTo(!restarted.linksOf(key).isEmpty());
            }
        }
    }

    private static Map<ElementRef, List<Entry>> reportsByLink(PortStates states) {
        return TOPOLOGY.links().stream().collect(Collectors.toMap(Link::ref, link -> states.reports(link.ref(), true)));
    }
}
