package io.netrel.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The columns of a table of LLDP or CDP neighbours. Their titles have no standard, so each is read as a side and a noun,
 * as in {@code Neighbor Port ID}. The other titles decide what a noun with no side means. A missing column is -1.
 *
 * @param saysNeighbours whether the titles speak of a local and a remote side, and not of two equal ends
 */
public record NeighbourTitles(
        int device,
        int port,
        int neighbour,
        int neighbourPort,
        int description,
        int chassis,
        int address,
        boolean saysNeighbours) {
    private enum Side {
        LOCAL("local localend near nearend lldplocal lldploc my this own"),
        REMOTE("remote remoteend rem neighbor neighbour nbr neigh peer far farend adjacent lldpneighbor lldpneighbour"
                + " lldpremote lldprem lldppeer cdpneighbor cdpneighbour remoteneighbor"),
        FIRST("source src from a aend enda sidea aside left 1 devicea nodea sitea device1 node1"),
        SECOND("destination dest dst target to b z bend zend endb endz sideb sidez bside zside right 2 deviceb devicez"
                + " nodeb nodez siteb sitez device2 node2"),
        NONE("");

        final String words;

        Side(String words) {
            this.words = words;
        }
    }

    /** The words of each are in the order of preference. The empty one is a side alone, such as {@code Neighbor}. */
    private enum Noun {
        DEVICE(
                "device devicename hostname host switch switchname systemname sysname system node nodename router deviceid"
                        + " dev name  id ip site"),
        PORT(
                "portid interface interfacename intf intfname ifname port portname iface int if intrfce interfaceid portinfo"),
        DESCRIPTION("portdescription portdescr portdesc interfacedescription"),
        CHASSIS("chassisid chassis"),
        ADDRESS("mgmtaddress managementaddress mgmtip managementip ipaddress");

        final String words;

        Noun(String words) {
            this.words = words;
        }
    }

    private record Meaning(Side side, Noun noun, String word) {}

    private record Column(int index, Meaning meaning) {}

    private static final Map<String, Meaning> MEANINGS = meanings();

    /** The nouns that name the neighbour where no device's title has a remote side. */
    private static final List<String> BARE_NEIGHBOURS = List.of("deviceid", "systemname", "sysname");

    public static NeighbourTitles of(List<String> titles) {
        List<Column> free = new ArrayList<>();
        for (int index = 0; index < titles.size(); index++) {
            Meaning meaning = MEANINGS.get(LinkField.normalise(titles.get(index)));
            if (meaning != null) {
                free.add(new Column(index, meaning));
            }
        }
        free.sort(Comparator.comparingInt(column ->
                wordsOf(column.meaning().noun().words).indexOf(column.meaning().word())));
        int device = take(free, Noun.DEVICE, Side.LOCAL);
        int port = take(free, Noun.PORT, Side.LOCAL);
        int neighbour = take(free, Noun.DEVICE, Side.REMOTE);
        int neighbourPort = take(free, Noun.PORT, Side.REMOTE);
        boolean saysNeighbours = neighbour >= 0 || port >= 0 || neighbourPort >= 0;
        neighbour = neighbour >= 0 ? neighbour : take(free, Noun.DEVICE, Side.SECOND);
        port = port >= 0 ? port : take(free, Noun.PORT, Side.FIRST);
        neighbourPort = neighbourPort >= 0 ? neighbourPort : take(free, Noun.PORT, Side.SECOND);
        if (neighbour < 0 && (port >= 0 ? saysNeighbours : count(free, Noun.PORT) > 1)) {
            neighbour = takeBareNeighbour(free, neighbourPort >= 0);
            saysNeighbours |= neighbour >= 0;
        }
        if (saysNeighbours) {
            if (neighbourPort < 0 && (port >= 0 || count(free, Noun.PORT) > 1)) {
                neighbourPort = takeBare(free, "portid");
            }
            port = port >= 0 ? port : take(free, Noun.PORT, Side.NONE);
            neighbourPort = neighbourPort >= 0 ? neighbourPort : take(free, Noun.PORT, Side.NONE);
        }
        // Source alone may say which protocol found the neighbour, so a noun such as Hostname goes first.
        free.removeIf(column -> column.meaning().side() == Side.NONE
                && List.of("name", "id", "site").contains(column.meaning().word()));
        if (device < 0 && saysNeighbours) {
            device = takeBareDevice(free);
        }
        return new NeighbourTitles(
                device >= 0 ? device : take(free, Noun.DEVICE, Side.FIRST),
                port,
                neighbour,
                neighbourPort,
                take(free, Noun.DESCRIPTION, Side.REMOTE, Side.NONE),
                take(free, Noun.CHASSIS, Side.REMOTE, Side.NONE),
                take(free, Noun.ADDRESS, Side.REMOTE),
                saysNeighbours);
    }

    /** Returns true if the titles are those of a table of links, with or without a column for the local device. */
    boolean nameLinks() {
        boolean hasBothPorts = port >= 0 && neighbourPort >= 0;
        return neighbour >= 0 && (saysNeighbours ? device >= 0 || port >= 0 : device >= 0 && hasBothPorts);
    }

    /** An IP address with no side is the local device only in a table that has the remote one too, as Netdisco's has. */
    private static int takeBareDevice(List<Column> free) {
        boolean hasRemoteIp = free.stream().anyMatch(column -> column.meaning().equals(MEANINGS.get("remoteip")));
        free.removeIf(column -> !hasRemoteIp && column.meaning().equals(MEANINGS.get("ip")));
        return take(free, Noun.DEVICE, Side.NONE);
    }

    /** NAPALM calls the neighbour hostname, and its port just port. Anywhere else, hostname is the local device. */
    private static int takeBareNeighbour(List<Column> free, boolean hasRemotePort) {
        int column = -1;
        for (String word : BARE_NEIGHBOURS) {
            column = column >= 0 ? column : takeBare(free, word);
        }
        column = column >= 0 ? column : take(free, Noun.CHASSIS, Side.REMOTE, Side.NONE);
        return column >= 0 || hasRemotePort ? column : takeBare(free, "hostname");
    }

    private static long count(List<Column> free, Noun noun) {
        return free.stream()
                .filter(column ->
                        column.meaning().noun() == noun && column.meaning().side() == Side.NONE)
                .count();
    }

    private static int take(List<Column> free, Noun noun, Side... sides) {
        return takeFirst(
                free, meaning -> meaning.noun() == noun && Arrays.asList(sides).contains(meaning.side()));
    }

    private static int takeBare(List<Column> free, String word) {
        return takeFirst(
                free, meaning -> meaning.side() == Side.NONE && meaning.word().equals(word));
    }

    private static int takeFirst(List<Column> free, Predicate<Meaning> wanted) {
        for (int i = 0; i < free.size(); i++) {
            if (wanted.test(free.get(i).meaning())) {
                return free.remove(i).index();
            }
        }
        return -1;
    }

    private static List<String> wordsOf(String words) {
        return List.of(words.split(" "));
    }

    private static Map<String, Meaning> meanings() {
        Map<String, Meaning> meanings = new HashMap<>();
        for (Noun noun : Noun.values()) {
            for (String word : wordsOf(noun.words)) {
                for (Side side : Side.values()) {
                    for (String sideWord : wordsOf(side.words)) {
                        meanings.putIfAbsent(sideWord + word, new Meaning(side, noun, word));
                        meanings.putIfAbsent(word + sideWord, new Meaning(side, noun, word));
                    }
                }
            }
        }
        meanings.remove("");
        return meanings;
    }
}
