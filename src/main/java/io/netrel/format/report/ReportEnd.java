package io.netrel.format.report;

import io.netrel.format.draft.SourceLocation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One end of a report, with the device and the port that it is taken to mean so far. */
final class ReportEnd {
    final LinkReport report;
    final LinkReport.End stated;
    /** The report's place among all reports. */
    final int index;

    final boolean isLocal;
    final ReportEnd other;
    final List<PortName> possiblePorts;

    /** The device's name as this end has it. */
    String spelling;
    /** Text that is equal for all ends on one device. In the end it is the node's id. */
    String device;

    PortName port;
    /** Whether the device itself reports a port of this name. */
    boolean isOwnPort;

    /** Creates the local end, and the remote end as its {@link #other}. Most devices have ports of the same names, so each is parsed once. */
    ReportEnd(LinkReport report, int index, Map<String, PortName> parsedPorts) {
        this(report, index, parsedPorts, null);
    }

    private ReportEnd(LinkReport report, int index, Map<String, PortName> parsedPorts, @Nullable ReportEnd local) {
        this.report = report;
        this.index = index;
        isLocal = local == null;
        stated = isLocal ? report.local() : report.remote();
        spelling = stated.device();
        device = spelling;
        possiblePorts = stated.ports().stream()
                .map(text -> parsedPorts.computeIfAbsent(text, PortName::of))
                .toList();
        port = possiblePorts.stream()
                .min(Comparator.comparingInt(ReportEnd::rank))
                .orElse(PortName.NONE);
        isOwnPort = isLocal && port.kind() != PortName.Kind.NONE;
        other = local == null ? new ReportEnd(report, index, parsedPorts, this) : local;
    }

    SourceLocation location() {
        return report.location();
    }

    boolean isListed() {
        return stated.naming() != LinkReport.Naming.REPORTED;
    }

    /** Returns true if the port is known to be one physical port, which can have only one cable. */
    boolean hasSurePort() {
        return port.kind() != PortName.Kind.BUNDLE && (isOwnPort || port.isUsualName());
    }

    /** Returns the port's key, or empty text if the port is not sure. */
    String sureKey() {
        return hasSurePort() ? port.key() : "";
    }

    /** Returns true if this end and another on the same device cannot be on one port. */
    boolean isSurelyOtherPortThan(ReportEnd end) {
        boolean areComparable = hasSurePort()
                && end.hasSurePort()
                && isOwnPort
                && end.isOwnPort
                && port.isDatabaseId() == end.port.isDatabaseId();
        return areComparable ? !port.key().equals(end.port.key()) : port.surelyDiffersFrom(end.port);
    }

    /** Returns the port's name for the topology. It is empty for a description or a database's id. */
    String interfaceName() {
        boolean isDescription = !isOwnPort
                && port.kind() == PortName.Kind.WORDS
                && (!port.equals(possiblePorts.get(0))
                        || (port.text().contains(" ") && port.text().chars().noneMatch(Character::isDigit)));
        return isDescription || port.isDatabaseId() ? "" : port.text();
    }

    /** Returns the device and the port, as in {@code core1:Gi0/1}. */
    String describe() {
        return interfaceName().isEmpty() ? device : device + ":" + interfaceName();
    }

    /** Orders the port's id and description by how likely each is its name. A bare number may be an SNMP index. */
    private static int rank(PortName port) {
        if (port.isUsualName()) {
            return port.type().isEmpty() && !port.number().contains("/") ? 1 : 0;
        }
        return switch (port.kind()) {
            case PORT -> 2;
            case BUNDLE -> 3;
            case WORDS -> 4;
            case NONE -> 5;
        };
    }
}
