package io.netrel.event.feed;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Decoded;
import io.netrel.json.Json;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TelegrafFormatTest {
    /** Decodes a metric in line protocol, and checks that it gives the same in JSON, alone and in a batch. */
    private static Decoded decode(String line) {
        Decoded decoded = Samples.decode("telegraf", line);
        ObjectNode metric = new LineProtocolParser(line.replace('\'', '"')).next();
        ObjectNode fields = metric.withObjectProperty("fields");
        fields.deepCopy().forEachEntry((name, value) -> {
            if (line.contains(name + "=" + value.asText() + "i")) {
                fields.set(name, Json.parse(value.asText()));
            }
        });
        if (metric.has("timestamp")) {
            metric.set("timestamp", Json.parse(metric.get("timestamp").asText()));
        }
        for (String json : List.of(metric.toString(), "{'metrics':[" + metric + "]}")) {
            assertThat(Samples.decode("telegraf", json))
                    .as(json)
                    .usingRecursiveComparison()
                    .isEqualTo(decoded);
        }
        return decoded;
    }

    /** Returns the outcome of a metric, to which it adds the tag of the device. */
    private static String outcome(String line) {
        return Samples.outcome(decode(line.replaceFirst(" ", ",source=r ")));
    }

    /** Checks that a metric with the status {@code %s} reports one port, in both directions. */
    private static void assertReports(String metric, String port) {
        assertThat(outcome(metric.formatted("up"))).as(metric).isEqualTo(port + " up");
        assertThat(outcome(metric.formatted("down"))).as(metric).isEqualTo(port + " down");
    }

    private static void assertSkips(String metric) {
        assertThat(outcome(metric.formatted("up"))).as(metric).isEqualTo("skipped");
        assertThat(outcome(metric.formatted("down"))).as(metric).isEqualTo("skipped");
    }

    /** Returns every path tag and field that Telegraf can make of a path, each as the end of a metric's line. */
    private static List<String> waysToWrite(String path) {
        List<String> elements = List.of(path.split("/", -1));
        List<String> ways = new ArrayList<>();
        for (int inTag = 0; inTag <= elements.size(); inTag++) {
            String tag = inTag == 0 ? "" : ",path=openconfig:/" + String.join("/", elements.subList(0, inTag));
            for (int first = 0; first < elements.size(); first++) {
                String field = String.join("/", elements.subList(first, elements.size()));
                ways.add(tag + " " + field.replace('-', '_') + "='%s'");
            }
            ways.add(tag + " /" + path.replace('-', '_') + "='%s'");
        }
        return ways;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name           | interfaces/interface/state/oper-status
            interface_name | openconfig-interfaces:interfaces/interface/state/openconfig-interfaces:oper-status
            name           | srl_nokia-interfaces:interface/oper-state
            srl_nokia_interfaces:interface_name | interface/oper-state
            name           | Cisco-IOS-XE-interfaces-oper:interfaces/interface/oper-status
            name           | ietf-interfaces:interfaces-state/interface/oper-status
            name           | huawei-ifm:ifm/interfaces/interface/dynamic/oper-status
            name           | junos/system/linecard/interface/state/oper-status
            port_id        | state/port/oper-state
            port_port_id   | state/port/oper-state
            interface_name | Cisco-IOS-XR-pfi-im-cmd-oper:interfaces/interface-xr/interface/line-state
            id             | System/intf-items/phys-items/PhysIf-list/phys-items/operSt
            ifname         | sonic-port/PORT_TABLE/PORT_TABLE_LIST/oper_status
            """)
    void readsAStatusWhetherThePathTagOverlapsTheFieldLeavesAGapOrIsAbsent(String key, String path) {
        waysToWrite(path).forEach(way -> assertReports("sub1," + key + "=e1" + way, "e1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m,name=e1,index=0                  | interfaces/interface/subinterfaces/subinterface/state/oper-status
            m,interface_name=e1,subinterface_index=0 | interface/subinterface/oper-state
            m,name=e1,/interface/lag/member/name=e2  | interface/lag/member/oper-state
            m,name=red,/network-instance/interface/name=e1 | network-instance/interface/oper-state
            m,network_instance_name=red,interface_name=e1  | network-instance/protocols/ospf/instance/area/interface/oper-state
            m,name=red,interface_name=e1       | network-instance/protocols/igmp/interface/oper-state
            m,component_name=e1                | components/component/state/oper-status
            m,slot=1                           | platform/linecard/oper-state
            transceiver,name=e1                | interface/transceiver/oper-state
            srl_if_optics,name=e1              | interface/transceiver/oper-state
            portXcvr,name=e1                   | interface/transceiver/oper-state
            lldp,name=e1                       | system/lldp/interface/oper-state
            srl-LLDP-interfaces,name=e1        | system/lldp/interface/oper-state
            macsec,name=e1                     | transport-security/macsec/interface/oper-state
            lacp,name=e1                       | lacp/interfaces/interface/state/oper-status
            bfd_sessions,name=e1               | bfd/interfaces/interface/state/oper-status
            isis,interface_name=e1             | network-instance/protocols/isis/instance/interface/oper-state
            components,name=e1                 | components/component/state/oper-status
            ports,name=e1                      | interfaces/interface/state/admin-status
            ports,name=e1                      | interface/admin-state
            """)
    void skipsALookAlikeHoweverItsPathIsWritten(String measurement, String path) {
        waysToWrite(path).forEach(way -> assertSkips(measurement + way));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "m,name=e1 oper_state='%s',tx_laser=false",
                "ports,name=e1 form_factor='QSFP28',oper_state='%s'",
                "m,name=e1,path=/interface oper_state='%s',input_power/latest_value=-3.1",
                "m,name=e1 oper_state='%s',oper_down_reason='not-present'",
                "m,name=e1 oper_state='%s',statistics/frame_in=3i",
                "m,name=e1 interface/oper_state='%s',interface/neighbor/0/id='x'",
                "m,name=e1 srl_nokia_lldp:interface/oper_state='%s'",
                "m,name=e1 oper_status='openconfig-mpls-types:%s'",
                "m,name=e1 state/oper_status='%s',state/serial_no='x'",
                "m,name=e1,path=/system/lldp interface/oper_state='%s'",
                "m,name=e1,path=/interface/transceiver oper_state='%s'",
                "m,name=e1 0/state/oper_status='%s',0/index=0i",
                "m,name=red interface/0/name='e1',interface/0/oper_state='%s'",
                "lldp interface/0/name='e1',interface/0/oper_state='%s'",
                "m lldp/interface/0/name='e1',lldp/interface/0/oper_state='%s'",
                "m dn='sys/lldp/inst/if-[eth1/1]',id='eth1/1',operSt='%s'"
            })
    void skipsALookAlikeThatOnlyItsNeighboursOrItsModuleGiveAway(String metric) {
        assertSkips(metric);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ACTIVE", "INACTIVE", "DISABLED", "openconfig-platform-types:ACTIVE", "oc-pt:DISABLED"})
    void aComponentsStatusIsNoFault(String status) {
        assertThat(outcome("m,name=e1 oper_status='" + status + "'")).isEqualTo("skipped");
        assertThat(outcome("m,name=e1 state/oper_status='" + status + "'")).isEqualTo("skipped");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            e1 | m,name=e1 transceiver/oper_state='down',transceiver/tx_laser=false,oper_state='%s'
            e1 | m,name=e1 oper_state='%s',oper_down_reason='port-not-present',statistics/in_octets=1i
            e1 | ports_and_optics,name=e1 oper_state='%s',transceiver/oper_state='up'
            e1 | lacp_ports,name=e1,path=/interfaces/interface oper_status='%s'
            e1 | optics,name=e1,path=/interfaces/interface/state oper_status='%s'
            e1 | optics,name=e1 /interface/oper_state='%s'
            e1 | m,name=e1,site=north,router_name=r,descr/description=x,component=picd,component_id=0 oper_status='%s'
            e1 | optical_ports,name=e1 oper_state='%s'
            e1 | sub_interfaces,name=e1 oper_state='%s'
            e1 | fanout,name=e1 oper_state='%s'
            e1 | m name='e1',oper_status='%s'
            e1 | m,path=Cisco-IOS-XE-interfaces-oper:interfaces/interface,name=e1 oper-status='%s'
            Ethernet8 | m Ethernet8/index='2',Ethernet8/oper_status='%s'
            Ethernet8 | m,path=/PORT_TABLE/Ethernet8 oper_status='%s'
            eth1/11   | m,path=EVENT-LIST dn='sys/intf/phys-[eth1/11]/phys',operSt='%s'
            po5       | m,dn=sys/intf/aggr-[po5]/aggrif operSt='%s'
            """)
    void readsAPortAmongOtherFieldsAndTags(String port, String metric) {
        assertReports(metric, port);
    }

    @Test
    void readsTheJunosTelemetryInterface() {
        Decoded decoded = decode("m,device=r,path=sensor_1:/interfaces/:/interfaces/:mib2d,"
                + "/interfaces/interface/@name=e1 /interfaces/interface/state/oper-status='DOWN'");
        assertThat(Samples.outcome(decoded)).isEqualTo("e1 down");
        assertThat(Samples.devices(decoded)).isEqualTo("r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m                            | interface/                      | name        | state/oper_status
            m,path=/interfaces           | openconfig_interfaces:interface/ | config/name | state/oper_status
            m,path=/interfaces           | /interfaces/interface/          | state/name  | state/oper_status
            m                            | m:interfaces/interface/         | m:name      | oper_status
            m,path=/interfaces/interface | ''                              | name        | state/oper_status
            m                            | srl_nokia_interfaces:interface/ | name        | oper_state
            m,path=/state                | port/                           | port_id     | oper_state
            """)
    void eachEntryOfAFlattenedListHasItsOwnNameAndStatus(String measurement, String list, String name, String status) {
        String fields = "@10/STATUS='down',@1/NAME='p1',@1/transceiver/oper_state='down',@1/transceiver/tx_laser=true,"
                + "@10/subinterfaces/subinterface/1/state/oper_status='up',@10/subinterface/0/name='p10.0',"
                + "@10/subinterface/0/index=0i,@10/subinterface/0/oper_state='up',@1/STATUS='up',@10/NAME='p10'";
        assertThat(outcome(measurement + " "
                        + fields.replace("@", list).replace("NAME", name).replace("STATUS", status)))
                .isEqualTo("p10 down; p1 up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ports oper_status='DOWN'                                   | refused
            m,path=/interfaces/interface/state oper_status='DOWN'      | refused
            m,name=e1 oper_status='sideways'                           | refused
            m,name=e1,path=/interfaces/interface/state oper_status='ACTIVE' | refused
            m,name=e1,path=/interfaces/interface/state/oper-status operation='delete' | e1 down
            m,name=e1,path=/interfaces/interface/state operation='delete' | skipped
            """)
    void aStatusThatCannotBeUsedIsRefusedAndOnlyACertainDeletionCounts(String metric, String expected) {
        assertThat(outcome(metric)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            i,ifIndex=1007,ifName=7 ifOperStatus=1i                    | 7 ifIndex=1007 up
            i,ifIndex=7,ifName=7,ifDescr=port7 ifOperStatus=2i         | 7 port7 ifIndex=7 down
            i,index=7 ifDescr='e1',ifOperStatus='dormant(5)'           | e1 ifIndex=7 down
            i,index=7.1 ifName='e1',ifOperStatus=1i                    | e1 up
            i,ifOperStatus=down ifIndex=7i                             | ifIndex=7 down
            i,ifName=xe-0/0/0.0 ifAdminStatus=2i,ifOperStatus=1i       | xe-0/0/0.0 up
            i ifOperStatus.7=2i,ifOperStatus.8=1i,ifName.8='e8'        | ifIndex=7 down; e8 ifIndex=8 up
            i,ifName=e1 ifAdminStatus=2i                               | skipped
            i ifOperStatus=2i                                          | refused
            """)
    void aPollGivesTheNamesAndThenTheMarkedIndex(String metric, String expected) {
        assertThat(outcome(metric)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=linkDown                    | name=linkUp
            name=IF-MIB::linkDown            | name=IF-MIB::linkUp
            oid=.1.3.6.1.6.3.1.1.5.3         | oid=1.3.6.1.6.3.1.1.5.4
            name=snmpTraps.3                 | name=iso.3.6.1.6.3.1.1.5.4
            name=cieLinkDown                 | name=cieLinkUp
            oid=.1.3.6.1.4.1.9.9.276.0.1     | name=enterprises.9.9.276.0.2
            """)
    void aTrapIsKnownByItsNameOrItsNumbers(String linkDown, String linkUp) {
        assertThat(outcome("snmp_trap," + linkDown + " ifIndex.7=7i")).isEqualTo("ifIndex=7 down");
        assertThat(outcome("snmp_trap," + linkUp + " ifIndex.7=7i")).isEqualTo("ifIndex=7 up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            linkUp ifIndex.7=7i,ifOperStatus.7=1i                      | ifIndex=7 up
            linkUp ifOperStatus.7=2i                                   | ifIndex=7 up
            linkUp ifOperStatus.7=3i                                   | ifIndex=7 down
            linkUp ifOperStatus.7='dormant'                            | ifIndex=7 down
            linkUp ifIndex=7i,ifOperStatus=7i                          | ifIndex=7 down
            linkUp ifOperStatus.7=4i                                   | skipped
            linkUp ifOperStatus.7=9i                                   | refused
            linkDown ifOperStatus.7=1i,ifDescr.7='Gi0/1',ifName.7='e1' | e1 Gi0/1 ifIndex=7 down
            linkDown ifIndex.0=7i,ifOperStatus.0=9i                    | ifIndex=7 down
            linkDown,ifName=e1 IF-MIB::ifIndex.7=7i                    | e1 ifIndex=7 down
            linkUp .1.3.6.1.2.1.2.2.1.2.7='e1',.1.3.6.1.2.1.2.2.1.8.7=5i | e1 ifIndex=7 down
            linkUp mib-2.31.1.1.1.1.7='e1',interfaces.2.1.8.7=1i       | e1 ifIndex=7 up
            linkDown iso.3.6.1.2.1.2.2.1.1=7i                          | ifIndex=7 down
            linkDown sysUpTimeInstance=1i,locIfReason.7='down'         | refused
            ospfIfStateChange ifIndex.7=7i,ifOperStatus.7=2i           | skipped
            snmpTraps.30 ifIndex.7=7i                                  | skipped
            """)
    void aLinkUpHasTheNewStatusAndALinkDownMayHaveTheOld(String trap, String expected) {
        assertThat(outcome("snmp_trap,name=" + trap)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            agent_address=192.0.2.1 sysUpTimeInstance=1i     | 192.0.2.1 192.0.2.9
            agent_address=192.0.2.9 sysUpTimeInstance=1i     | 192.0.2.9
            agent_address=0.0.0.0 sysUpTimeInstance=1i       | 192.0.2.9
            agent_address=127.0.0.1 sysUpTimeInstance=1i     | 192.0.2.9
            version=2c snmpTrapAddress.0='192.0.2.1'         | 192.0.2.1 192.0.2.9
            version=2c snmpModules.18.1.3.0='192.0.2.1'      | 192.0.2.1 192.0.2.9
            sysName=r snmpTrapAddress.0='192.0.2.9'          | 192.0.2.9 r
            version=2c snmpTrapAddress.0='0.0.0.0'           | 192.0.2.9
            """)
    void aTrapsOwnAddressComesBeforeItsSenders(String rest, String devices) {
        assertThat(Samples.devices(decode("snmp_trap,name=linkDown,source=192.0.2.9," + rest + ",ifIndex.7=7i")))
                .isEqualTo(devices);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "i,source=r,ifName=é1 ifOperStatus=2i\r\n",
                "{\"tags\":{\"source\":\"r\",\"ifName\":\"é1\"},\"fields\":{\"ifOperStatus\":2}}"
            })
    void readsEachEncodingThatAByteOrderMarkNames(String record) {
        for (Charset charset : List.of(UTF_8, UTF_16BE, UTF_16LE)) {
            assertThat(Samples.outcome(Samples.decode("telegraf", ("\uFEFF" + record).getBytes(charset))))
                    .isEqualTo("é1 down");
        }
    }

    @Test
    void aRecordWithNoMetricIsCounted() {
        assertThat(Samples.outcome(Samples.decode("telegraf", ""))).isEqualTo("skipped");
    }

    @Test
    void aTargetComesBeforeItsGateway() {
        assertThat(Samples.devices(decode("m,source=gateway,target=r,name=e1 oper_status='UP'")))
                .isEqualTo("r gateway");
    }

    @Test
    void aTimeMayBeInAnyPowerOfTenOfASecondAndZeroIsNoTime() {
        String poll = "i,source=r,ifName=e1 ifOperStatus=1i ";
        for (int zeros = 0; zeros <= 9; zeros++) {
            assertThat(decode(poll + "1772360100" + "0".repeat(zeros))
                            .events()
                            .get(0)
                            .time())
                    .isEqualTo(Instant.parse("2026-03-01T10:15:00Z"));
        }
        assertThat(decode(poll + "0").events().get(0).time()).isEqualTo(Samples.SENT);
        assertThat(decode(poll + "1000").events().get(0).time()).isEqualTo(Instant.ofEpochSecond(1_000));
        assertThat(Samples.outcome(decode(poll + "9".repeat(19)))).isEqualTo("refused");
    }
}
