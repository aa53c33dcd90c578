package io.netrel.monitor.port;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.port.PortDevices.Device;
import io.netrel.monitor.port.PortNames.Style;
import io.netrel.monitor.port.PortReport.Names;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.StateKey;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The port reports that count for each end of a network's links, and the reported ports that match no link.
 *
 * <p>Both depend only on the topology and on the latest report under each key, and not on their order of arrival. A
 * new report is matched again together with those that share its interface, its ifIndex or a relay that it reveals.
 */
public final class PortStates {
    /** At the limit of unmatched ports, a link's ifIndex still takes this many reports, so that it can move. */
    private static final int MAX_REPORTS_OF_INDEX = 16;

    private final PortDevices devices;
    private final PortMatcher matcher;
    private final Map<StateKey, PortReport> reports = new HashMap<>();
    private final Map<PortIndex.Key, PortIndex> indexes = new HashMap<>();
    private final UnmatchedPorts unmatched = new UnmatchedPorts();

    public PortStates(Topology topology, Collection<LatestEventStore.Entry> entries) {
        devices = new PortDevices(topology);
        matcher = new PortMatcher(topology);
        entries.forEach(entry -> reports.put(entry.key(), new PortReport(entry)));
        reports.values().forEach(devices::add);
        Change change = new Change();
        reports.values().forEach(change::place);
        change.settle();
    }

    /** Returns false for a new port that matches no link, once the limit of unmatched ports is reached. */
    public boolean hasRoomFor(StateKey key, Port port) {
        if (!unmatched.isFull() || reports.containsKey(key)) {
            return true;
        }
        Device device = devices.match(port.devices()).device();
        if (!device.isNode()) {
            return false;
        }
        Names names = Names.of(port);
        PortIndex index = indexOf(device, names);
        return matcher.match(device.id(), names.names()) != null
                || (index != null
                        && index.reports.size() < MAX_REPORTS_OF_INDEX
                        && !index.layers().isEmpty());
    }

    /**
     * Records a report, which must not be earlier than the last under its key. Returns the links whose reports may have
     * changed.
     */
    public Collection<ElementRef> register(LatestEventStore.Entry entry) {
        PortReport known = reports.get(entry.key());
        if (known != null
                && known.port().equals(portOf(entry))
                && (known.index == null || known.index.keepsOrder(known))) {
            known.entry = entry;
            if (known.layer == null) {
                return List.of();
            }
            known.layer.noteLater(known);
            return known.layer.links;
        }
        Change change = new Change();
        PortReport report = new PortReport(entry);
        reports.put(entry.key(), report);
        Set<PortReport> moved = new HashSet<>(devices.add(report));
        if (known != null) {
            moved.addAll(devices.remove(known));
            moved.remove(known);
            change.takeOut(known);
        }
        moved.add(report);
        moved.forEach(change::move);
        return change.settle();
    }

    /** Returns the links that the report under this key is about. */
    public Collection<ElementRef> linksOf(StateKey key) {
        PortReport report = reports.get(key);
        return report == null
                ? List.of()
                : layersOf(report).stream()
                        .flatMap(layer -> layer.links.stream())
                        .distinct()
                        .toList();
    }

    /** Returns the reports that count for one end of a link. The end is down if any of them says so. */
    public List<LatestEventStore.Entry> reports(ElementRef link, boolean isFrom) {
        List<PortLayer> layers = reports.isEmpty() ? List.of() : matcher.layersOf(link, isFrom);
        List<LatestEventStore.Entry> states = List.of();
        for (int i = 0; i < layers.size(); i++) {
            LatestEventStore.Entry state = layers.get(i).state();
            if (state != null) {
                states = states.isEmpty()
                        ? List.of(state)
                        : Stream.concat(states.stream(), Stream.of(state)).toList();
            }
        }
        return states;
    }

    /** Says why a port matches no link, with the nearest known name. Its cost grows with the network. */
    public String whyUnmatched(Port port) {
        Device device = devices.match(port.devices()).device();
        if (!device.isNode()) {
            return devices.whyUnknown(port.devices());
        }
        Names names = Names.of(port);
        if (names.names().isEmpty()) {
            return "no poll of " + ElementRef.node(device.id()) + " has given the ifIndex "
                    + Text.printable(String.valueOf(names.index())) + " to an interface of a link";
        }
        PortMatcher.Match match = matcher.match(device.id(), names.names());
        return match == null
                ? matcher.whyUnknown(device.id(), names.names().get(0))
                : "the interface " + Text.quote(port.name()) + " of " + ElementRef.node(device.id())
                        + " has another ifIndex than " + Text.quote(match.layer().statedName)
                        + ", so it is another port";
    }

    public Stream<ElementRef> reportedLinks() {
        return matcher.layers().filter(layer -> layer.state() != null).flatMap(layer -> layer.links.stream());
    }

    public boolean matches(StateKey key) {
        PortReport report = reports.get(key);
        return report != null && !unmatched.contains(report);
    }

    /** Returns whether a later report of the same port, under another key, counts in place of this one. */
    public boolean isOutranked(StateKey key) {
        PortReport report = reports.get(key);
        LatestEventStore.Entry state = report == null || report.layer == null ? null : report.layer.state();
        return report != null && state != null && state.rank().isAfter(report.entry.rank());
    }

    public List<Port> unmatched() {
        return unmatched.list();
    }

    static Port portOf(LatestEventStore.Entry report) {
        return ((Event.PortState) report.event()).port();
    }

    private @Nullable PortIndex indexOf(Device device, Names names) {
        String number = names.index() == null ? names.loneNumber() : names.index();
        return number == null ? null : indexes.get(new PortIndex.Key(device, number));
    }

    private static List<PortLayer> layersOf(PortReport report) {
        if (report.layer != null) {
            return List.of(report.layer);
        }
        return report.index != null && report.isIndexOnly() ? report.index.layers() : List.of();
    }

    /** Adds and removes reports, and then decides once where they and the reports that depend on them count. */
    private final class Change {
        private final Set<PortLayer> renamedLayers = new HashSet<>();
        private final Set<PortIndex> changedIndexes = new HashSet<>();
        private final Set<ElementRef> changedLinks = new HashSet<>();

        void place(PortReport report) {
            PortDevices.Match device = devices.match(report.port().devices());
            report.device = device.device();
            report.mayBeFromRelay = device.mayBeRelay();
            Names names = report.names;
            PortMatcher.Match match = report.device.isNode() ? matcher.match(report.device.id(), names.names()) : null;
            if (match != null) {
                report.named = match.layer();
                report.hasOtherStyle = match.style() != match.layer().name.style();
                match.layer().named.add(report);
                renamedLayers.add(match.layer());
            } else {
                unmatched.update(report, true);
            }
            String number = report.isUnlinkedNumber() ? names.loneNumber() : names.index();
            if (number == null) {
                return;
            }
            report.index = changedIndex(report.device, number);
            report.index.reports.add(report);
            String name = report.port().name();
            if (report.explainsIndex() && PortNames.isNumber(name) && !name.equals(number)) {
                report.namesake = changedIndex(report.device, name);
                report.namesake.namesakes++;
            }
        }

        void takeOut(PortReport report) {
            count(report, null, false);
            unmatched.update(report, false);
            if (report.named != null) {
                report.named.named.remove(report);
                renamedLayers.add(report.named);
            }
            if (report.index != null) {
                report.index.reports.remove(report);
                changedIndexes.add(report.index);
            }
            if (report.namesake != null) {
                report.namesake.namesakes--;
                changedIndexes.add(report.namesake);
            }
            report.named = null;
            report.hasOtherStyle = false;
            report.index = null;
            report.namesake = null;
        }

        void move(PortReport report) {
            takeOut(report);
            place(report);
        }

        /** Returns the links whose reports may have changed. */
        Set<ElementRef> settle() {
            for (PortLayer layer : renamedLayers) {
                for (PortReport report : layer.named) {
                    if (report.index == null) {
                        countByName(report);
                    } else {
                        changedIndexes.add(report.index);
                    }
                }
            }
            changedIndexes.forEach(this::settle);
            return changedLinks;
        }

        private void settle(PortIndex index) {
            if (index.reports.isEmpty() && index.namesakes == 0) {
                indexes.remove(index.key);
                return;
            }
            // A trap may have only the ifDescr, where the link has the ifName and a poll has both.
            Map<String, PortReport> pollsByName = new HashMap<>();
            for (PortReport report : index.reports) {
                if (report.named != null) {
                    countByName(report);
                    if (report.layer != null) {
                        report.names.names().forEach(name -> pollsByName.merge(name, report, PortStates::firstByKey));
                    }
                }
            }
            for (PortReport report : index.reports) {
                if (report.named == null && report.explainsIndex()) {
                    countLike(report, pollsByName.get(report.port().name()));
                    unmatched.update(report, report.layer == null);
                }
            }
            index.order();
            for (PortReport report : index.reports) {
                if (!report.explainsIndex()) {
                    countLike(report, index.pollFor(report));
                    unmatched.update(report, layersOf(report).isEmpty());
                }
            }
        }

        private void countByName(PortReport report) {
            PortLayer layer = report.named == null || report.named.isOtherPort(report) ? null : report.named;
            count(report, layer, layer != null && report.hasOtherStyle && layer.name.style() == Style.COMMON);
            unmatched.update(report, layer == null);
        }

        private void countLike(PortReport report, @Nullable PortReport poll) {
            count(report, poll == null ? null : poll.layer, poll != null && poll.mayBeOtherPort);
        }

        private void count(PortReport report, @Nullable PortLayer layer, boolean mayBeOtherPort) {
            if (report.layer == layer && report.mayBeOtherPort == mayBeOtherPort) {
                return;
            }
            if (report.layer != null) {
                report.layer.remove(report);
                changedLinks.addAll(report.layer.links);
            }
            report.layer = layer;
            report.mayBeOtherPort = mayBeOtherPort;
            if (layer != null) {
                layer.add(report);
                changedLinks.addAll(layer.links);
            }
        }

        private PortIndex changedIndex(Device device, String number) {
            PortIndex index = indexes.computeIfAbsent(new PortIndex.Key(device, number), PortIndex::new);
            changedIndexes.add(index);
            return index;
        }
    }

    /** Chooses by something that later samples do not change. */
    private static PortReport firstByKey(PortReport one, PortReport other) {
        return one.entry.encodedKey().compareTo(other.entry.encodedKey()) < 0 ? one : other;
    }
}
