package io.netrel.format.reader.containerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.format.TopologyWriter;
import io.netrel.json.TopologyJson;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainerlabFormatTest {
    @TempDir
    Path folder;

    private Topology read(String name, String text) throws IOException {
        return TopologyFiles.read(Files.writeString(folder.resolve(name), text), Reading.PLAIN)
                .topology();
    }

    private Topology lab(String settings, String node, String port) throws IOException {
        return read("lab.clab.yml", """
                name: lab
                topology:
                  %s
                  nodes:
                    a: %s
                    b: {kind: linux}
                  links:
                    - {endpoints: ["a:%s", "b:eth1"], vars: {probability: 0.9}}
                """.formatted(settings.replace(";", "\n "), node, port));
    }

    private static String nativeNames(Topology topology, String port) {
        return String.join(" ", topology.nodes().get(0).nativeInterfaces().getOrDefault(port, List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "sonic-vm sonic-vs dell_sonic plvision_sonic, eth1, Ethernet0",
        "sonic-vm, eth13, Ethernet48",
        "cisco_iol, eth3, Ethernet0/3",
        "cisco_iol, eth4, Ethernet1/0",
        "cisco_csr1000v vr-csr vr-cisco_csr1000v cisco_c8000v, eth1, GigabitEthernet2",
        "cisco_vios, eth2, GigabitEthernet1",
        "cisco_asav cisco_ftdv, eth1, GigabitEthernet0/0",
        "cisco_cat9kv, eth2, GigabitEthernet1/0/2",
        "cisco_n9kv vr-n9kv vr-cisco_n9kv paloalto_panos vr-pan, eth2, Ethernet1/2",
        "cisco_xrv vr-xrv, eth1, GigabitEthernet0/0/0/0",
        "cisco_xrv9k vr-xrv9k cisco_xrd_vrouter, eth2, GigabitEthernet0/0/0/1 TenGigE0/0/0/1",
        "cisco_xrv9k, TenGigE0/0/0/3, GigabitEthernet0/0/0/3",
        "cisco_c8000 c8000, Fi0_0_0_7, FiftyGigE0/0/0/7",
        "juniper_vjunosswitch juniper_vjunosrouter juniper_vsrx vr-vsrx juniper_csrx, eth1, ge-0/0/0",
        "juniper_vjunosswitch, et-0/0/4, ge-0/0/4",
        "juniper_vjunosswitch, ge-0/0/4, ''",
        "juniper_vjunosevolved, eth2, et-0/0/1",
        "juniper_cjunosevolved cjunosevolved, eth4, et-0/0/0",
        "juniper_cjunosevolved, eth3, ''",
        "juniper_vmx vr-vmx juniper_vqfx vr-juniper_vqfx, eth1, ge-0/0/0 xe-0/0/0 et-0/0/0",
        "arista_veos vr-veos, eth2, Ethernet1/2 Ethernet2",
        "nokia_sros vr-sros vr-nokia_sros aruba_aoscx vr-aoscx, eth5, 1/1/5",
        "nokia_srsim, e1-x2-3-c4-5, 1/x2/3/c4/5",
        "huawei_vrp, eth1, Ethernet1/0/0",
        "mikrotik_ros vr-ros, eth1, ether2",
        "fortinet_fortigate, eth1, port2",
        "f5_bigip-ve, eth2, 1.2",
        "ciena_saos vr-ciena_saos, eth2, 2",
        "nvidia_cumulusvx, eth2, swp2",
        "freebsd, eth1, vtnet1",
        "openbsd, eth1, vio1",
        "sonic-vm cisco_csr1000v, eth0, ''",
        "cisco_csr1000v, Gi2, ''",
        "arista_ceos ceos linux juniper_crpd nokia_srlinux srl nokia_srsim of_the_future, eth1, ''"
    })
    void aNodeGetsItsKindsNamesForItsInterfaces(String kinds, String port, String names) throws IOException {
        for (String kind : kinds.split(" ", -1)) {
            assertThat(nativeNames(lab("", "{kind: " + kind + "}", port), port))
                    .as(kind)
                    .isEqualTo(names);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "defaults: {kind: openbsd}; groups: {g: {kind: freebsd}} | {kind: sonic-vm, group: g} | Ethernet0",
                "defaults: {kind: openbsd}; groups: {g: {kind: freebsd}} | {group: g} | vtnet1",
                "defaults: {kind: openbsd}; groups: {g: {image: i}} | {group: g} | vio1",
                "defaults: {kind: openbsd, group: g}; groups: {g: {kind: freebsd}} | '' | vtnet1",
                "defaults: {kind: openbsd} | '' | vio1"
            })
    void theKindComesFromTheNodeItsGroupOrTheDefaults(String settings, String node, String name) throws IOException {
        assertThat(nativeNames(lab(settings, node, "eth1"), "eth1")).isEqualTo(name);
    }

    @Test
    void aLinkKeepsTheLabsNamesAndTheNativeOnesSurviveJson() throws IOException {
        Topology topology = lab("", "{kind: sonic-vm}", "eth2");
        assertThat(topology.links().get(0)).returns("a--b", Link::id).returns("eth2", Link::fromInterface);
        assertThat(nativeNames(TopologyJson.read(TopologyJson.write(topology)), "eth2"))
                .isEqualTo("Ethernet4");
    }

    @Test
    void nativeNamesSurviveGraphMlAndBrokenOnesAreRefused() throws IOException {
        String graphMl = TopologyWriter.GRAPHML.write(lab("", "{kind: sonic-vm}", "eth2"));
        assertThat(nativeNames(read("lab.graphml", graphMl), "eth2")).isEqualTo("Ethernet4");
        assertThatThrownBy(() -> read("lab.graphml", graphMl.replace("Ethernet4&quot;]", "Ethernet4")))
                .hasMessageContainingAll("lab.graphml, line", "native_interfaces");
    }

    @Test
    void nativeInterfacesThatAreNoNamesAreRefusedWithTheirLine() {
        assertThatThrownBy(
                        () -> read(
                                "net.yaml",
                                "links: [{from: a, to: b, probability: 1}]\nnodes:\n  - {id: a, native_interfaces: {eth1: ' '}}"))
                .hasMessageContainingAll("line 3", "a name in native_interfaces is empty");
    }
}
