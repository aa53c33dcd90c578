package io.netrel.format.reader.discovery;

import static io.netrel.format.Remark.Kind.ASSUMED;
import static io.netrel.format.Remark.Kind.MERGED;
import static io.netrel.format.Remark.Kind.SKIPPED;
import static io.netrel.format.Remark.Kind.SUSPECT;
import static io.netrel.format.reader.discovery.Readings.linkIds;
import static io.netrel.format.reader.discovery.Readings.node;
import static io.netrel.format.reader.discovery.Readings.nodeIds;
import static io.netrel.format.reader.discovery.Readings.readAs;
import static io.netrel.format.reader.discovery.Readings.remarks;
import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Loaded;
import io.netrel.model.Link;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeighbourTableTest {
    private static final String HEADER = "Local Device,Local Interface,Remote Device,Remote Interface";

    @TempDir
    Path folder;

    /** Reads rows that are separated by semicolons. */
    private Loaded table(String header, String rows) {
        return Inventories.read(folder.resolve("t.csv"), header + "\n" + rows.replace("; ", "\n"));
    }

    private Loaded table(String rows) {
        return table(HEADER, rows);
    }

    @Test
    void aLinkKeepsTheIdOfItsFirstRow() {
        Loaded loaded = table("a,e1,b,e1; b,e1,a,e1; b,e2,a,e2; a,e2,b,e2; a,e3,b,e3");
        assertThat(linkIds(loaded)).containsExactly("a--b", "b--a-2", "a--b-3");
        assertThat(remarks(loaded, MERGED)).contains("merged 2 reports");
        assertThat(remarks(loaded, SUSPECT)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,Gi0/1,b,GigabitEthernet0/2; b,Gig 0/2,a,gi0/1                 | 1
            a,ge-0/0/1,b,xe-0/0/2.0; b,xe-0/0/2,a,517                       | 1
            a,Eth1,b,00:00:5e:00:53:01; b,Eth2,a,0000.5e00.5302             | 1
            a,Eth1,b,uplink to a; b,Eth2,a,                                 | 1
            a,Eth1,b,to-a1; b,Eth2,a,to-b1                                  | 1
            a,Ethernet0,b,fortyGigE0/4; b,Ethernet4,a,fortyGigE0/0          | 1
            a,Eth1,b,Eth2; a,Ethernet1,b,Ethernet2                          | 1
            a,Gi0/1.10,b,Gi0/1.10; a,Gi0/1.20,b,Gi0/1.20                    | 1
            a,Eth1,b,Eth1; b,Eth2,a,Eth2                                    | 2
            a,Gi0/1,b,Gi0/1; b,Te1/0/1,a,Te1/0/1                            | 2
            a,Eth1,b,uplink; a,Eth2,b,uplink                                | 2
            a,Eth1,b,-; a,Eth2,b,-; b,Eth7,a,-; b,Eth8,a,-; b,Eth9,a,-      | 3
            a,Eth1,b,Eth1; a,Eth2,b,Eth2; a,Po1,b,Port-channel1             | 2
            a,Eth1,b,bond0; a,Eth2,b,bond0; b,bond0,a,Eth1; b,bond0,a,Eth2  | 2
            a,Po1,b,Po2; b,Port-Channel2,a,Po1                              | 1
            """)
    void countsEachCableOnce(String rows, int links) {
        Loaded loaded = table(rows);
        assertThat(nodeIds(loaded)).containsExactlyInAnyOrder("a", "b");
        assertThat(loaded.topology().links()).hasSize(links);
        assertThat(remarks(loaded, SUSPECT)).isEmpty();
    }

    @Test
    void takesEachPortFromItsOwnDevice() {
        Link link = table("a,Eth1,b,00:00:5e:00:53:01; b,Eth2,a,00:00:5e:00:53:02")
                .topology()
                .links()
                .get(0);
        assertThat(List.of(link.from(), link.fromInterface(), link.to(), link.toInterface()))
                .containsExactly("a", "Eth1", "b", "Eth2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CORE1",
                "core1.example.net",
                "core1.example.net.",
                "core1(FOC1234X0AB)",
                "192.0.2.1",
                "0000.5e00.5301"
            })
    void anotherSpellingOfADeviceBecomesAnAlias(String spelling) {
        Loaded loaded = table("b,e2," + spelling + ",e1; core1,e1,b,e2");
        assertThat(links(loaded)).containsExactly("b--core1");
        assertThat(linkIds(loaded)).containsExactly("b--" + spelling);
        assertThat(node(loaded, "core1").aliases()).containsExactly(spelling);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,e1,sw1.a.net,e1; y,e1,sw1.b.net,e2                                | x sw1.a.net y sw1.b.net
            sw1,e1,sw1.b.net,e1                                                 | sw1 sw1.b.net
            sw1,e1,x,e1; y,e1,sw1.b.net,e1                                      | sw1 x y sw1.b.net
            x,e1,sw(FOC1111X1AA),e1; y,e1,sw(FOC2222X2BB),e2                    | x y sw(FOC1111X1AA) sw(FOC2222X2BB)
            x,e1,sw1.a.net,e1; y,e1,sw1.b.net,e1; sw1,e1,x,e1                   | x y sw1 sw1.b.net
            sw1.a.net,e1,x,e1; sw1.b.net,e1,y,e1; x,e1,sw1,e1; y,e1,sw1,e1      | x y sw1.a.net sw1.b.net
            x,e1,rack1,e1; x,e2,rack1.2,e2                                      | x rack1 rack1.2
            x,e1,10.0.0.1,e1; x,e2,10.0.0.2,e1                                  | x 10.0.0.1 10.0.0.2
            x,e1,datacentre-access-sw,e1; datacentre-access-sw12,e1,x,e1        | x datacentre-access-sw12
            """)
    void tellsDevicesApart(String rows, String nodes) {
        assertThat(nodeIds(table(rows))).containsExactlyInAnyOrder(nodes.split(" "));
    }

    @Test
    void twoSitesOfOneDesignStayApart() {
        Loaded loaded = table("s.a.net,e1,c,e2; c.a.net,e2,s,e1; s.b.net,e1,c,e2; c.b.net,e2,s,e1");
        assertThat(links(loaded)).containsExactly("s.a.net--c.a.net", "s.b.net--c.b.net");
    }

    @Test
    void refusesANameThatIsSurelySeveralDevicesWhereNothingShowsWhich() {
        assertThatThrownBy(() -> table("s.a.net,e1,x,e1; s.b.net,e1,y,e1; x,e1,s,e1; y,e1,s,e1; v,e1,s,e2; w,e1,s,e3"))
                .hasMessageContaining("line 6: \"s\" is the name of several devices (\"s.a.net\", \"s.b.net\")");
    }

    @Test
    void neighboursOfOneNameAreToldApartByTheirChassis() {
        Loaded loaded = table(
                HEADER + ",Chassis ID",
                "a,e1,srv,eth0,00:00:5e:00:53:01; b,e1,srv,eth0,00:00:5e:00:53:02; a,e2,localhost,eth1; b,e2,localhost,eth2");
        assertThat(nodeIds(loaded)).hasSize(6);
        assertThat(remarks(loaded, ASSUMED)).contains("4 neighbours", "several devices share the name");
    }

    @Test
    void devicesOnAHubHaveOneLinkEachAndNoTriangle() {
        Loaded loaded = table("a,e1,b,e1; a,e1,c,e1; b,e1,a,e1; b,e1,c,e1; c,e1,a,e1; c,e1,b,e1; a,e2,d,e1");
        assertThat(links(loaded)).containsExactly("a--segment a:e1", "b--segment a:e1", "c--segment a:e1", "a--d");
        assertThat(remarks(loaded, SUSPECT)).contains("\"a:e1\"", "several neighbours");
    }

    @Test
    void refusesTwoDevicesThatShareTheirWholeName() {
        assertThatThrownBy(() -> table("a,e1,sw1,e1; b,e1,sw1,e2; x,e1,sw1,e1; y,e1,sw1,e2"))
                .hasMessageContaining("\"sw1:e1\" and \"sw1:e2\" each have several cables");
    }

    @Test
    void notesALinkOnAManagementPort() {
        assertThat(remarks(table("a,mgmt0,oob,Gi0/1"), SUSPECT)).contains("a:mgmt0--oob:Gi0/1", "management port");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Hostname,Local Intf,Device ID,Port ID                              | h,e1,n,e2
            Device ID,Local Intrfce,Holdtme,Port ID,Switch                     | n,e1,120,e2,h
            Switch,Interface,Neighbour,Neighbour Interface                     | h,e1,n,e2
            System,Port,Peer,Peer Port                                         | h,e1,n,e2
            Local System,Local Port,Remote System Name,Remote Port ID          | h,e1,n,e2
            host,NEIGHBOR_NAME,LOCAL_INTERFACE,NEIGHBOR_INTERFACE,CAPABILITIES | h,n,e1,e2,B
            LOCAL_HOST,DESTINATION_HOST,REMOTE_PORT,LOCAL_PORT                 | h,n,e2,e1
            device,local_interface,hostname,port                               | h,e1,n,e2
            device,interface,remote_system_name,remote_port,remote_port_description | h,e1,n,00:00:5e:00:53:01,e2
            namespace,hostname,ifname,peerHostname,peerIfname                  | dc,h,e1,n,e2
            ip,port,remote_ip,remote_port,remote_id                            | h,e1,192.0.2.9,e2,n
            Device,Port,Neighbor Device ID,Neighbor Port ID,TTL                | h,e1,n,e2,120
            Host,Local Interface,Parent Interface,Chassis Id,Port info,System Name | h,e1,-,00:00:5e:00:53:01,e2,n
            Source,Hostname,Port,Neighbor,Port ID                              | lldp,h,e1,n,e2
            Left Device,Left Interface,Right Device,Right Interface            | h,e1,n,e2
            hostname,chassis_id,local_interface,neighbor_interface             | h,n,e1,e2
            src,src_port,dst,dst_port                                          | h,e1,n,e2
            """)
    void knowsTheUsualTitles(String header, String row) {
        Link link = table(header, row).topology().links().get(0);
        assertThat(List.of(link.from(), link.fromInterface(), link.to(), link.toInterface()))
                .containsExactly("h", "e1", "n", "e2");
    }

    @Test
    void rowsWithoutPortsAreReportsFromBothEnds() {
        assertThat(links(table("Device,Neighbor,Protocol", "a,b,lldp; a,b,cdp; b,a,lldp; b,c,lldp")))
                .containsExactly("a--b", "b--c");
        Loaded repeated = table("Device,Neighbor", "a,b; a,b; b,a; b,a");
        assertThat(links(repeated)).hasSize(2);
        assertThat(remarks(repeated, SUSPECT)).contains("counts as a parallel link");
    }

    @Test
    void numbersOfRowsDoNotKeepReportsApart() {
        assertThat(linkIds(table("ID," + HEADER, "1,a,e1,b,e1; 2,b,e1,a,e1"))).containsExactly("1");
    }

    @Test
    void aTableOfOneHostNeedsItsName() throws IOException {
        String text = "Port,Neighbor Device ID,Neighbor Port ID\nEt1,b,Ethernet2\nEt2,-,-\n";
        Path file = folder.resolve("t.csv");
        assertThat(Inventories.refusal(file, text)).contains("--host NAME");
        Loaded loaded = readAs("a", file, text);
        assertThat(links(loaded)).containsExactly("a--b");
        assertThat(remarks(loaded, SKIPPED)).contains("names no neighbour");
    }

    @Test
    void refusesAHostInTwoNamespaces() {
        assertThatThrownBy(() -> table("namespace,hostname,ifname,peerHostname", "x,h,e1,n; y,h,e1,n"))
                .hasMessageContaining("one namespace at a time");
    }

    @Test
    void dirtyReportsOfARandomNetworkGiveThatNetwork() {
        Random random = new Random(7);
        for (int round = 0; round < 40; round++) {
            List<String> rows = new ArrayList<>();
            List<String> cables = new ArrayList<>();
            for (int port = 1; port <= 10; port++) {
                int from = random.nextInt(5);
                int to = from + 1 + random.nextInt(5 - from);
                cables.add("sw" + from + " sw" + to);
                for (int repeat = random.nextInt(2); repeat < 2; repeat++) {
                    rows.add(dirtyRow(from, to, port, random));
                    rows.add(dirtyRow(to, from, port, random));
                }
            }
            Collections.shuffle(rows, random);
            Loaded loaded = table(String.join("\n", rows));
            assertThat(loaded.topology().links())
                    .as(String.join("\n", rows))
                    .map(link -> link.from().compareTo(link.to()) < 0
                            ? link.from() + " " + link.to()
                            : link.to() + " " + link.from())
                    .containsExactlyInAnyOrderElementsOf(cables);
            assertThat(remarks(loaded, SUSPECT)).isEmpty();
        }
    }

    private static String dirtyRow(int from, int to, int port, Random random) {
        List<String> names =
                List.of("sw" + to, "SW" + to, "sw" + to + ".example.net", "sw" + to + "(FOC123" + to + ")");
        List<String> ports = List.of("GigabitEthernet0/" + port, "Gig 0/" + port, "00:00:5e:00:53:01", "an uplink", "");
        return "sw" + from + ",Gi0/" + port + "," + names.get(random.nextInt(4)) + "," + ports.get(random.nextInt(5));
    }

    @Test
    void survivesDamage() {
        Inventories.assertSurvivesDamage(folder.resolve("lldp.csv"), HEADER + """
                ,Chassis ID,Speed,Status
                a,Gi0/1,B.example.net,Gi0/2,00:00:5e:00:53:01,1G,up
                b,Gi0/2,a(FOC1234X0AB),0000.5e00.5302,,10G,down
                b,Gi0/2,,Po1,00:00:5e:00:53:03,1G,up
                """);
    }
}
