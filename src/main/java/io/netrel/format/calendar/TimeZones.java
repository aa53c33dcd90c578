package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.fortuna.ical4j.data.CalendarParser;

/**
 * The time zones of one calendar. A TZID is an IANA name such as Europe/Berlin, else what the calendar's VTIMEZONE
 * says, else an offset or a name that Windows uses. IANA comes first because many a VTIMEZONE covers only one year.
 */
final class TimeZones {
    interface Zone {
        Instant instantOf(LocalDateTime local);

        /** Returns a zone that Java knows, and that has the same offsets from a time on. */
        ZoneId asIdFrom(LocalDateTime start);
    }

    private record Known(ZoneId id) implements Zone {
        @Override
        public Instant instantOf(LocalDateTime local) {
            return local.atZone(id).toInstant();
        }

        @Override
        public ZoneId asIdFrom(LocalDateTime start) {
            return id;
        }
    }

    private static final Pattern OFFSET = Pattern.compile("(?i)Z|UTC|GMT|(?:UTC|GMT)? ?([+-])(\\d\\d?)(?::?(\\d\\d))?");
    private static final int MAX_NAME_CHARS = 200;
    private static final Map<String, String> IANA_NAMES = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private static final Map<String, String> WINDOWS_NAMES = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        ZoneId.getAvailableZoneIds().forEach(name -> IANA_NAMES.put(name, name));
        loadWindowsNames("msTimezoneIds");
        loadWindowsNames("msTimezoneNames");
        // ical4j's tables put Greenland in the Falklands.
        WINDOWS_NAMES.keySet().removeIf(name -> name.contains("Greenland"));
    }

    private final Component calendar;
    private final Map<String, Component> definitions = new HashMap<>();
    private final Map<String, Zone> zones = new HashMap<>();

    TimeZones(Component calendar) {
        this.calendar = calendar;
        for (Component child : calendar.children()) {
            if (child.name().equals("VTIMEZONE")) {
                definitions.putIfAbsent(idOf(child), child);
            }
        }
    }

    Zone utc() {
        return new Known(ZoneOffset.UTC);
    }

    /** Returns the zone that Google's and Apple's calendars state for their times that have none. */
    Optional<Zone> ofCalendar() {
        return calendar.one("X-WR-TIMEZONE").map(zone -> named(zone.text()));
    }

    Zone named(String id) {
        return zones.computeIfAbsent(id, this::find);
    }

    /** Finds an IANA name, also after a prefix such as {@code /mozilla.org/20050126_1/}. */
    static Optional<ZoneId> byIanaName(String name) {
        for (int at = 0; name.length() <= MAX_NAME_CHARS; at = name.indexOf('/', at) + 1) {
            String known = IANA_NAMES.get(name.substring(at));
            if (known != null || name.indexOf('/', at) < 0) {
                return Optional.ofNullable(known).map(ZoneId::of);
            }
        }
        return Optional.empty();
    }

    static Optional<ZoneId> byOffset(String name) {
        Matcher parts = OFFSET.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    parts.group(1) == null
                            ? ZoneOffset.UTC
                            : ZoneOffset.of(parts.group(1)
                                    + (parts.group(2).length() == 1 ? "0" : "")
                                    + parts.group(2)
                                    + (parts.group(3) == null ? "" : parts.group(3))));
        } catch (DateTimeException tooLarge) {
            return Optional.empty();
        }
    }

    private Zone find(String id) {
        Component definition = definitions.get(id.toLowerCase(Locale.ROOT));
        Optional<ZoneId> iana = byIanaName(id);
        Optional<ZoneId> known = iana.or(() -> byOffset(id))
                .or(() -> Optional.ofNullable(WINDOWS_NAMES.get(id)).flatMap(TimeZones::byIanaName));
        if (definition == null || (iana.isPresent() && id.contains("/"))) {
            return new Known(known.orElseThrow(() -> new BadInputException("the time zone " + Text.quote(id)
                    + " is unknown, and the calendar has no VTIMEZONE for it; use a name such as Europe/Berlin")));
        }
        try {
            return new DefinedZone(definition, known);
        } catch (BadInputException fault) {
            throw fault.at("the VTIMEZONE in line " + definition.firstLine());
        }
    }

    /** A definition whose name cannot be read is one that no event finds, and that event gets the fault. */
    private static String idOf(Component definition) {
        try {
            return definition.text("TZID").toLowerCase(Locale.ROOT);
        } catch (BadInputException unreadable) {
            return "";
        }
    }

    private static void loadWindowsNames(String table) {
        Properties names = new Properties();
        try (InputStream in =
                CalendarParser.class.getResourceAsStream("/net/fortuna/ical4j/transform/compliance/" + table)) {
            names.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        names.stringPropertyNames()
                .forEach(name -> WINDOWS_NAMES.put(name, names.getProperty(name).strip()));
    }
}
