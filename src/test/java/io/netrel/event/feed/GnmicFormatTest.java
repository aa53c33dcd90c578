package io.netrel.event.feed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GnmicFormatTest {
    private static final String STATUS = "/interfaces/interface/state/oper-status";

    /** Returns a sample of the device r that has the interface e1 in a tag, unless the tag is null. */
    private static String sample(String tag, String body) {
        return "{'tags':{'source':'r'" + (tag == null ? "" : ",'" + tag + "':'e1'") + "}," + body + "}";
    }

    private static String outcome(String record) {
        return Samples.outcome(Samples.decode("gnmic", record));
    }

    private static String outcomeOfValue(String tag, String path, String value) {
        return outcome(sample(tag, "'values':{'" + path + "':'" + value + "'}"));
    }

    private static String outcomeOfDelete(String tag, String path) {
        return outcome(sample(tag, "'deletes':['" + path + "']"));
    }

    /** Returns a path as gnmic writes it with no origin, and with one from the prefix, the update or both. */
    private static Stream<String> withOrigins(String path) {
        return Stream.of("", "openconfig:", "/openconfig:", "/rfc7951:", "native:/native:", "/Cisco-NX-OS-device:")
                .map(origin -> origin + path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface_name | /interfaces/interface/state/oper-status | UP | DOWN
            interface_name | /oc-if:interfaces/oc-if:interface/oc-if:state/oc-if:oper-status | UP | NOT_PRESENT
            interface_name | /interfaces/interface/openconfig:/state/oper-status | UP | DORMANT
            interface_name | /interfaces/interface/state/oper-status/openconfig-interfaces:oper-status | UP | DOWN
            interface_name | /interfaces/interface/state/openconfig-interfaces:state/oper-status | UP | TESTING
            interface_name | /srl_nokia-interfaces:interface/oper-state | up | down
            interface_name | /Cisco-IOS-XE-interfaces-oper:interfaces/interface/oper-status | if-oper-state-ready | if-oper-state-no-pass
            interface_name | /ietf-interfaces:interfaces/interface/oper-status | up | lower-layer-down
            interface_name | /ietf-interfaces:interfaces-state/interface/oper-status | up | not-present
            interface_name | /huawei-ifm:ifm/interfaces/interface/dynamic/oper-status | up | down
            port_port-id   | /state/port/oper-state | up | failed
            lag_lag-name   | /nokia-state:state/lag/oper-state | up | down
            PhysIf-list_id | /System/intf-items/phys-items/PhysIf-list/phys-items/operSt | up | link-up
            AggrIf-list_id | /System/intf-items/aggr-items/AggrIf-list/aggrif-items/operSt | up | down
            interface_interface-name | /interfaces/interface-xr/interface/line-state | im-state-up | im-state-admin-down
            interface-brief_interface-name | /interfaces/interface-briefs/interface-brief/line-state | im-state-up | im-state-down
            PORT_TABLE_LIST_ifname | /sonic-port:sonic-port/PORT_TABLE/PORT_TABLE_LIST/oper_status | up | down
            """)
    void readsEachModelsStatusUnderAnyOrigin(String tag, String status, String up, String down) {
        assertThat(withOrigins(status)).allSatisfy(path -> {
            assertThat(outcomeOfValue(tag, path, up)).isEqualTo("e1 up");
            assertThat(outcomeOfValue(tag, path, down)).isEqualTo("e1 down");
            assertThat(outcomeOfDelete(tag, path)).isEqualTo("e1 down");
            assertThat(outcomeOfValue(tag, path, "sideways")).isEqualTo("refused");
            assertThat(outcomeOfValue(null, path, down)).isEqualTo("refused");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /PORT_TABLE/Ethernet8/oper_status                            | Ethernet8
            sonic-db:/APPL_DB/localhost/PORT_TABLE/Ethernet8/oper_status | Ethernet8
            /sonic-db:APPL_DB/asic1/PORT_TABLE/Ethernet8/oper_status     | Ethernet8
            /LAG_TABLE/PortChannel0001/oper_status                       | PortChannel0001
            """)
    void sonicsDatabaseHasTheNameInThePath(String path, String name) {
        assertThat(outcomeOfValue(null, path, "up")).isEqualTo(name + " up");
        assertThat(outcomeOfValue(null, path, "down")).isEqualTo(name + " down");
        assertThat(outcomeOfDelete(null, path.replace("/oper_status", ""))).isEqualTo(name + " down");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            e1 up   | 1, UP, Up, oc-if:UP, up(1), 1.0, if-oper-state-ready, im-state-operational
            e1 down | 2, 3, 5, 6, 7, lowerLayerDown(7), notPresent, Cisco-IOS-XE-interfaces-oper:if-oper-state-no-pass
            e1 down | if-oper-state-test, if-oper-state-dormant, if-oper-state-not-present, if-oper-state-lower-layer-down
            e1 down | im-state-err-disable, im-state-not-operational, im-state-not-ready, diagnosing
            skipped | 4, UNKNOWN, if-oper-state-unknown, if-oper-state-invalid, im-state-unknown
            refused | 0, 8, 10, 1.5, -1, ACTIVE, if-state-up, ready, true
            """)
    void readsEveryWordForAStatus(String expected, String words) {
        assertThat(words.split(", ", -1))
                .allSatisfy(word -> assertThat(outcomeOfValue("interface_name", STATUS, word))
                        .isEqualTo(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/interfaces/interface/subinterfaces/subinterface/state/oper-status",
                "/interfaces/interface/subinterfaces/subinterface.0/state/oper-status",
                "/interfaces/interface/subinterfaces/subinterface",
                "/interfaces/interface/state/admin-status",
                "/interfaces/interface/state/oper-status-reason",
                "/interfaces/interface/state/counters",
                "/interface/admin-state",
                "/interface/oper-down-reason",
                "/interface/transceiver",
                "/interface/transceiver/oper-state",
                "/interface/lag/member/oper-state",
                "/interface/ethernet/exponential-port-dampening/oper-state",
                "/system/lldp/interface",
                "/srl_nokia-system:system/srl_nokia-lldp:lldp/interface/oper-state",
                "/system/lldp/interface.0/oper-state",
                "/transport-security/macsec/interface/oper-state",
                "/network-instance/protocols/isis/instance/interface/oper-state",
                "/network-instance.0/interface.0/oper-state",
                "/lacp/interfaces/interface/state/oper-status",
                "/bfd/interfaces/interface",
                "/components/component/state/oper-status",
                "/state/router/interface/oper-state",
                "/System/lldp-items/inst-items/if-items/If-list/operSt",
                "/interfaces/interface-xr/interface/state",
                "/VLAN_TABLE/Ethernet8/oper_status",
                "/oper-state",
                "/interfaces"
            })
    void aLookAlikeChangesNoPort(String lookAlike) {
        assertThat(withOrigins(lookAlike)).allSatisfy(path -> {
            assertThat(outcomeOfValue("interface_name", path, "up")).isEqualTo("skipped");
            assertThat(outcomeOfValue("interface_name", path, "down")).isEqualTo("skipped");
            assertThat(outcomeOfDelete("interface_name", path)).isEqualTo("skipped");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/interfaces/interface", "/interfaces/interface/", "/interfaces/interface/state", "/m:interface"
            })
    void aDeletedInterfaceIsDown(String deleted) {
        assertThat(withOrigins(deleted))
                .allSatisfy(path ->
                        assertThat(outcomeOfDelete("interface_name", path)).isEqualTo("e1 down"));
    }

    @Test
    void anInterfaceThatANotificationReplacesHasItsNewStatus() {
        String update = sample("interface_name", "'values':{'" + STATUS + "':'UP'}");
        String delete = sample("interface_name", "'deletes':['/interfaces/interface']");
        assertThat(outcome("[" + update + "," + delete + "]")).isEqualTo("e1 down; e1 up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /interfaces/interface | name | state/oper-status | subinterfaces/subinterface.1/state/oper-status
            //m:interfaces/interface | state/name | state/oper-status | subinterfaces/subinterface.0/state/name
            /openconfig:/interfaces/m:interface | m:config/name | m:state/m:oper-status | state/admin-status
            openconfig://m:interfaces/interface | name | oper-status | admin-status
            /interfaces/interface/m:interface | name | state/oper-status | m:ethernet/state/name
            //srl_nokia-interfaces:interface | name | oper-state | transceiver/oper-state
            /interface | name | oper-state | subinterface.0/name
            /state/port | port-id | oper-state | ethernet/oper-state
            /System/intf-items/phys-items/PhysIf-list | id | phys-items/operSt | adminSt
            """)
    void eachEntryOfAFlattenedListHasItsOwnNameAndStatus(String list, String name, String status, String other) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            String entry = "'" + list + "." + i + "/";
            values.add(entry + name + "':'p" + i + "'");
            values.add(entry + status + (i % 3 == 0 ? "':'down'" : "':'up'"));
            values.add(entry + other + (i % 3 == 0 ? "':'up'" : "':'down'"));
        }
        Collections.shuffle(values, new Random(1));
        assertThat(outcome(sample(null, values.stream().collect(joining(",", "'values':{", "}"))))
                        .split("; ", -1))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 12)
                        .mapToObj(i -> "p" + i + (i % 3 == 0 ? " down" : " up"))
                        .toList());
    }

    @Test
    void aBadEntryIsRefusedAndStopsNoOther() {
        assertThat(outcome(sample("interface_name", """
                'values':{'/interface.0/oper-state':'up',
                          '/interface.1/name':'p1', '/interface.1/oper-state':'sideways',
                          '/interface.2/name':2, '/interface.2/oper-state':'down'}"""))).isEqualTo("2 down; refused");
    }

    @Test
    void readsAListThatGnmicLeavesNested() {
        assertThat(outcome(sample(null, """
                'values':{'/interfaces/interface':[
                  {'name':'p0','state':{'oper-status':'UP'}},
                  {'name':'p1','state':{'oper-status':'DOWN'},
                   'subinterfaces':{'subinterface':[{'state':{'name':'p1','oper-status':'UP'}}]}}]}"""))).isEqualTo("p0 up; p1 down");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'source':'r:57400'                                          | r:57400
            'target':'r'                                                | r
            'source':'gateway:57400','target':'r'                       | r gateway:57400
            'source':'gateway:57400','target':'r','subscription-target':'*' | r
            'source':'r:57400','target':'r'                             | r:57400
            'source':'r:57400','target':'lab','subscription-target':'lab' | lab r:57400
            'source':'r:8080','target':'APPL_DB'                        | r:8080
            'source':'r:8080','target':'APPL_DB/asic0'                  | r:8080
            'source':'r:8080','target':'OC-YANG'                        | r:8080
            'source':'r:8080','target':''                               | r:8080
            """)
    void aTargetComesBeforeItsGatewayUnlessItIsNoDevice(String tags, String devices) {
        String record = "{'tags':{'interface_name':'e1'," + tags + "},'values':{'" + STATUS + "':'UP'}}";
        assertThat(Samples.devices(Samples.decode("gnmic", record))).isEqualTo(devices);
    }
}
