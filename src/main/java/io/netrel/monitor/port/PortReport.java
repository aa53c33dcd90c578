package io.netrel.monitor.port;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.monitor.port.PortDevices.Device;
import io.netrel.monitor.store.LatestEventStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest report under one key, and what {@link PortStates} has matched it to. Its port never changes. */
final class PortReport {
    final Names names;
    LatestEventStore.Entry entry;

    // PortStates sets the fields below when it matches the report.
    Device device = new Device("", false);
    boolean mayBeFromRelay;

    /** The interface that it names. */
    @Nullable
    PortLayer named;

    /** Whether it names that interface in another style than the topology does. */
    boolean hasOtherStyle;

    /** The ifIndex that it gives. */
    @Nullable
    PortIndex index;

    /** The ifIndex that its name could be taken for. */
    @Nullable
    PortIndex namesake;

    /** The interface for which it counts. */
    @Nullable
    PortLayer layer;

    /** Whether it counts there by a Linux or Junos name that the topology does not use. */
    boolean mayBeOtherPort;

    /**
     * What the entries of {@link Port#interfaces} are.
     *
     * @param loneNumber the number, if nothing else is given and it is not marked, so that it may be a name or an index
     */
    record Names(
            List<String> names,
            @Nullable String index,
            @Nullable String loneNumber) {
        private static final String INDEX_MARK = "ifIndex=";

        /**
         * Without a mark, a number at the end of several entries is an index. One number given twice is that name and
         * that index if a link has the name, and else only the index.
         */
        static Names of(Port port) {
            List<String> all = port.interfaces();
            for (String item : all) {
                if (isMarked(item)) {
                    return new Names(
                            all.stream().filter(name -> !isMarked(name)).toList(),
                            item.substring(INDEX_MARK.length()),
                            null);
                }
            }
            String last = all.get(all.size() - 1);
            if (!PortNames.isNumber(last)) {
                return new Names(all, null, null);
            }
            String loneNumber = all.stream().allMatch(last::equals) ? last : null;
            return all.size() == 1
                    ? new Names(all, null, loneNumber)
                    : new Names(all.subList(0, all.size() - 1), last, loneNumber);
        }

        private static boolean isMarked(String item) {
            return item.startsWith(INDEX_MARK)
                    && !item.substring(INDEX_MARK.length()).isBlank();
        }
    }

    PortReport(LatestEventStore.Entry entry) {
        this.entry = entry;
        names = Names.of(port());
    }

    Port port() {
        return ((Event.PortState) entry.event()).port();
    }

    boolean isDown() {
        return ((Event.PortState) entry.event()).down();
    }

    boolean isAfter(@Nullable PortReport other) {
        return other == null || entry.rank().isAfter(other.entry.rank());
    }

    /** Returns whether it gives an index and no name, as a trap may. */
    boolean isIndexOnly() {
        return names.names().isEmpty() || (isUnlinkedNumber() && index != null && index.namesakes == 0);
    }

    /** Returns whether it says which interface has its index, as a poll does. */
    boolean explainsIndex() {
        return !names.names().isEmpty() && !isUnlinkedNumber();
    }

    /** Returns whether it gives only an unmarked number, and no link has an interface of that name. */
    boolean isUnlinkedNumber() {
        return names.loneNumber() != null && named == null;
    }

    boolean isDoubtful() {
        return mayBeFromRelay || mayBeOtherPort;
    }

    /** Returns whether this doubtful report counts in place of a certain one. */
    boolean supersedes(PortReport certain) {
        return isAfter(certain)
                && (isDown()
                        || !certain.isDown()
                        || (!mayBeOtherPort && certain.port().devices().contains(port().device())));
    }
}
