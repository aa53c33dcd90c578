package io.netrel.format.reader.discovery;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.discovery.LldpctlNeighbour.Part;
import io.netrel.format.source.InputFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lldpctl's formats {@code plain} and {@code keyvalue}. */
final class LldpctlText {
    private static final Pattern START = Pattern.compile(
            "(?m)-{20}\\n(?:LLDP neighbors|LLDP interfaces|Local chassis):$|\\Alldp\\.[^\\s=]{1,99}\\.(?:via|alias|status)=");
    private static final Pattern PLAIN_START =
            Pattern.compile("Interface: +([^\\s,]{1,99})(?:.{0,300}?, via: (\\w+))?");
    private static final Pattern PLAIN_PART = Pattern.compile(" +(\\w+): +(.*)");
    private static final Pattern KEY_START = Pattern.compile("lldp\\.([^\\s=]{1,99})\\.(?:via=(\\w+)|status=)");
    private static final Pattern KEY_PART =
            Pattern.compile("lldp\\.[^\\s=]{1,99}?\\.((?:chassis|port)\\.[\\w-]+)=(.*)");

    /** In {@code keyvalue}, the type of an id is its key. */
    private static final Map<String, Part> PARTS = Map.ofEntries(
            Map.entry("SysName", Part.NAME),
            Map.entry("ChassisID", Part.CHASSIS_ID),
            Map.entry("MgmtIP", Part.ADDRESS),
            Map.entry("PortID", Part.PORT),
            Map.entry("PortDescr", Part.DESCRIPTION),
            Map.entry("chassis.name", Part.NAME),
            Map.entry("chassis.mgmt-ip", Part.ADDRESS),
            Map.entry("port.descr", Part.DESCRIPTION));

    private static final List<String> ID_TYPES = List.of("mac", "ifname", "ifalias", "local", "ip", "unhandled");

    private LldpctlText() {}

    static boolean recognises(InputFile input) {
        return START.matcher(input.head()).find();
    }

    static List<LldpctlNeighbour> read(InputFile input) {
        List<LldpctlNeighbour> neighbours = new ArrayList<>();
        Map<Part, String> parts = new EnumMap<>(Part.class);
        int headings = 0;
        int number = 0;
        for (Iterator<String> lines = input.text().lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().stripTrailing();
            SourceLocation location = input.locationOf(++number);
            if (line.equals("Local chassis:") || line.equals("LLDP interfaces:")) {
                throw location.fault(LldpctlNeighbour.NO_NEIGHBOURS);
            }
            if (line.equals("LLDP neighbors:") && ++headings > 1) {
                throw location.fault("a second output of lldpctl starts here; put each host's in a file of its own");
            }
            boolean isKeyValue = line.startsWith("lldp.");
            Matcher start = (isKeyValue ? KEY_START : PLAIN_START).matcher(line);
            Matcher part = (isKeyValue ? KEY_PART : PLAIN_PART).matcher(line);
            if (part.matches()) {
                addPart(part.group(1), part.group(2).strip(), parts);
            } else if (start.lookingAt()) {
                parts = new EnumMap<>(Part.class);
                parts.put(Part.LOCAL_PORT, start.group(1));
                parts.put(Part.PROTOCOL, start.group(2) == null ? "" : start.group(2));
                neighbours.add(new LldpctlNeighbour(location, parts));
            }
        }
        return neighbours;
    }

    private static void addPart(String key, String value, Map<Part, String> parts) {
        Part part = PARTS.get(key);
        if (part == Part.CHASSIS_ID || part == Part.PORT) {
            // The format plain puts the id's type before it.
            parts.putIfAbsent(part, value.substring(value.indexOf(' ') + 1));
        } else if (part != null) {
            parts.putIfAbsent(part, value);
        } else if (key.contains(".") && ID_TYPES.contains(key.substring(key.indexOf('.') + 1))) {
            parts.putIfAbsent(key.startsWith("port") ? Part.PORT : Part.CHASSIS_ID, value);
        }
    }
}
