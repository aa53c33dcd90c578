package io.netrel.monitor;

import io.netrel.event.Origin;
import io.netrel.event.Port;
import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import java.time.Instant;
import java.util.List;

/**
 * A link, node or risk group that is down.
 *
 * @param reportedBy all that holds it down, oldest first; never empty
 */
public record DownElement(ElementRef element, List<Report> reportedBy) {
    public Instant since() {
        return reportedBy.get(0).since();
    }

    /** One reason for which an element is down. */
    public sealed interface Report {
        /** Returns the time of the first of the reports that have said so without a break. */
        Instant since();

        /** Returns words for a person, which follow "held down by". */
        String summary();
    }

    /** An event such as {@code link.down}, or a definition that states the element as down. */
    public record ByEvent(String type, Origin origin, Instant since) implements Report {
        @Override
        public String summary() {
            return "a " + type + " event on " + origin.topic();
        }
    }

    /** A report of the port at one end of a link. */
    public record ByPort(Port port, Origin origin, Instant since) implements Report {
        @Override
        public String summary() {
            return "port " + Text.quote(port.name()) + " of " + Text.quote(port.device()) + ", reported on "
                    + origin.topic();
        }
    }

    /** A node at the end of a link, or one of its risk groups, that is down. */
    public record ByElement(ElementRef element, Instant since) implements Report {
        @Override
        public String summary() {
            return element.toString();
        }
    }
}
