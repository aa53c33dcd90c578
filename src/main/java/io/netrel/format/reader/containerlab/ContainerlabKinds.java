package io.netrel.format.reader.containerlab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that each containerlab kind's own system has for the interfaces of a lab file, after containerlab's manual
 * of kinds. A kind is absent if the two differ only as short and long forms do, or if the manual gives no name.
 */
final class ContainerlabKinds {
    private static final Pattern CONTAINER_INTERFACE = Pattern.compile("eth([1-9]\\d{0,3})");

    // containerlab takes any of these types for one port, whichever the system uses.
    private static final Pattern JUNOS_ALIAS = Pattern.compile("(?:et|ge|xe)-0/0/(\\d{1,4})");
    private static final Pattern IOS_XR_ALIAS = Pattern.compile("(?:Gi|Te)[A-Za-z]* ?0/0/0/(\\d{1,4})");

    private static final Map<String, Function<String, List<String>>> NAMINGS = new HashMap<>();

    static {
        add("sonic-vm sonic-vs dell_sonic plvision_sonic", byNumber(n -> List.of("Ethernet" + 4 * (n - 1))));
        add("cisco_iol", byNumber(n -> List.of("Ethernet" + n / 4 + "/" + n % 4)));
        add("cisco_csr1000v vr-csr cisco_c8000v", countingFrom(2, "GigabitEthernet"));
        add("cisco_vios", countingFrom(0, "GigabitEthernet"));
        add("cisco_asav cisco_ftdv", countingFrom(0, "GigabitEthernet0/"));
        add("cisco_cat9kv", countingFrom(1, "GigabitEthernet1/0/"));
        add("cisco_n9kv vr-n9kv paloalto_panos vr-pan", countingFrom(1, "Ethernet1/"));
        add("cisco_xrv vr-xrv", countingFrom(0, "GigabitEthernet0/0/0/"));
        add(
                "cisco_xrv9k vr-xrv9k cisco_xrd_vrouter",
                aliased(IOS_XR_ALIAS, 1, "GigabitEthernet0/0/0/", "TenGigE0/0/0/"));
        add("cisco_c8000 c8000", rewriting("Fi0_0_0_(\\d+)", port -> "FiftyGigE0/0/0/" + port));
        add(
                "juniper_vjunosswitch juniper_vjunosrouter juniper_vsrx vr-vsrx juniper_csrx",
                aliased(JUNOS_ALIAS, 1, "ge-0/0/"));
        add("juniper_vjunosevolved", aliased(JUNOS_ALIAS, 1, "et-0/0/"));
        add("juniper_cjunosevolved cjunosevolved", aliased(JUNOS_ALIAS, 4, "et-0/0/"));
        add("juniper_vmx vr-vmx juniper_vqfx vr-vqfx", aliased(JUNOS_ALIAS, 1, "ge-0/0/", "xe-0/0/", "et-0/0/"));
        add("arista_veos vr-veos", countingFrom(1, "Ethernet1/", "Ethernet"));
        add("nokia_sros vr-sros aruba_aoscx vr-aoscx", countingFrom(1, "1/1/"));
        add("nokia_srsim", rewriting("e(\\d+-[-\\dxc]+)", port -> port.replace('-', '/')));
        add("huawei_vrp", countingFrom(0, "Ethernet1/0/"));
        add("mikrotik_ros vr-ros", countingFrom(2, "ether"));
        add("fortinet_fortigate", countingFrom(2, "port"));
        add("spirent_stc", countingFrom(1, "port"));
        add("f5_bigip-ve", countingFrom(1, "1."));
        add("ciena_saos", countingFrom(1, ""));
        add("nvidia_cumulusvx", countingFrom(1, "swp"));
        add("freebsd", countingFrom(1, "vtnet"));
        add("openbsd", countingFrom(1, "vio"));
    }

    private ContainerlabKinds() {}

    /** Returns the system's other names for an interface. There are several where the name depends on the image. */
    static List<String> nativeNames(String kind, String name) {
        // Besides a short old name such as vr-csr, a kind may have its present name after "vr-".
        Function<String, List<String>> naming =
                NAMINGS.get(kind.startsWith("vr-") && kind.contains("_") ? kind.substring("vr-".length()) : kind);
        return naming == null
                ? List.of()
                : naming.apply(name).stream()
                        .filter(other -> !other.equals(name))
                        .toList();
    }

    private static void add(String kinds, Function<String, List<String>> naming) {
        Stream.of(kinds.split(" ")).forEach(kind -> NAMINGS.put(kind, naming));
    }

    /** Names {@code ethN} from N. */
    private static Function<String, List<String>> byNumber(IntFunction<List<String>> names) {
        return name -> {
            Matcher numbered = CONTAINER_INTERFACE.matcher(name);
            return numbered.matches() ? names.apply(Integer.parseInt(numbered.group(1))) : List.of();
        };
    }

    /** Gives {@code eth1} the number {@code first}, after each prefix. */
    private static Function<String, List<String>> countingFrom(int first, String... prefixes) {
        return byNumber(n -> numbered(prefixes, first + n - 1));
    }

    /** Gives the number 0 to {@code ethN} with N = {@code firstData}, and keeps the number of an alias. */
    private static Function<String, List<String>> aliased(Pattern alias, int firstData, String... prefixes) {
        Function<String, List<String>> ofContainer = countingFrom(1 - firstData, prefixes);
        return name -> {
            Matcher port = alias.matcher(name);
            return port.matches() ? numbered(prefixes, Integer.parseInt(port.group(1))) : ofContainer.apply(name);
        };
    }

    private static Function<String, List<String>> rewriting(String regex, Function<String, String> ofFirstGroup) {
        Pattern pattern = Pattern.compile(regex);
        return name -> {
            Matcher port = pattern.matcher(name);
            return port.matches() ? List.of(ofFirstGroup.apply(port.group(1))) : List.of();
        };
    }

    private static List<String> numbered(String[] prefixes, int number) {
        return number < 0
                ? List.of()
                : Stream.of(prefixes).map(prefix -> prefix + number).toList();
    }
}
