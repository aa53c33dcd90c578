package io.netrel.event;

import io.netrel.json.ElementDraft;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Maintenance;
import io.netrel.model.Target;
import org.jspecify.annotations.Nullable;

/** One change to one network. */
public sealed interface Event {
    String network();

    /** Returns the value of the event's {@code type} field. */
    String type();

    /** An event that reports the state of the network, and does not change its definition. */
    sealed interface Observation extends Event {}

    /** An observation of a link, node or risk group. */
    sealed interface OfElement extends Observation {
        ElementRef element();
    }

    /** Defines an element, or replaces its definition. */
    record Upsert(String network, ElementDraft draft) implements Event {
        @Override
        public String type() {
            return draft.ref().kind() + ".upsert";
        }
    }

    /** Removes an element from the definition. */
    record Remove(String network, ElementRef element) implements Event {
        @Override
        public String type() {
            return element.kind() + ".remove";
        }
    }

    /** Reports that an element is down or up. */
    record State(String network, ElementRef element, boolean down) implements OfElement {
        @Override
        public String type() {
            return element.kind() + (down ? ".down" : ".up");
        }
    }

    /** Overrides an element's stated probability. A null model ends the override. */
    record Chance(
            String network, ElementRef element, @Nullable FailureModel model) implements OfElement {
        @Override
        public String type() {
            return element.kind() + ".probability";
        }
    }

    /** Reports the state of the interface at one end of a link. */
    record PortState(String network, Port port, boolean down) implements Observation {
        @Override
        public String type() {
            return down ? "port.down" : "port.up";
        }
    }

    record TargetUpsert(String network, Target target) implements Event {
        @Override
        public String type() {
            return "target.upsert";
        }
    }

    record TargetRemove(String network, String target) implements Event {
        @Override
        public String type() {
            return "target.remove";
        }
    }

    record NetworkRemove(String network) implements Event {
        @Override
        public String type() {
            return "network.remove";
        }
    }

    /**
     * Says that someone is dealing with an incident.
     *
     * @param note empty if there is none
     */
    record Acknowledge(String network, String incident, String by, String note) implements Event {
        @Override
        public String type() {
            return "incident.acknowledge";
        }
    }

    /** Announces planned work, or revises it. */
    record MaintenanceUpsert(String network, Maintenance maintenance) implements Event {
        @Override
        public String type() {
            return "maintenance.upsert";
        }
    }

    /** Withdraws planned work, with all its revisions. */
    record MaintenanceRemove(String network, String maintenance) implements Event {
        @Override
        public String type() {
            return "maintenance.remove";
        }
    }

    /**
     * A slice of a topology's JSON text. The topology takes effect when all the parts with its id have arrived.
     *
     * @param part the number of this part, from 1 to {@code parts}
     * @param file the digest of the topology, if it comes from a file that the daemon watches. Such a topology is
     *     ignored if the last one loaded from a file had the same digest
     */
    record TopologyPart(
            String network,
            String id,
            int part,
            int parts,
            @Nullable String file,
            String data) implements Event {
        @Override
        public String type() {
            return "topology.part";
        }
    }
}
