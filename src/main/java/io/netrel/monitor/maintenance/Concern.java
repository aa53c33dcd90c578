package io.netrel.monitor.maintenance;

import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident.Work.Role;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part that planned work has in an incident. Its windows have only what an incident shows. */
public sealed interface Concern {
    /** Returns what identifies it from one round to the next. */
    Object key();

    Role role();

    List<Window> windows();

    /** Returns the failed elements that it is about. */
    List<ElementRef> causes();

    /** Returns whether it makes its incident a warning at least. */
    boolean pages();

    /** Returns since when it has only waited to stay clear for long enough; null while it holds. */
    @Nullable
    Instant clearSince();

    default List<String> workIds() {
        return windows().stream().map(Window::id).distinct().sorted().toList();
    }

    /**
     * An element that has failed under a window.
     *
     * @param overrunSince when the window ended or was withdrawn; null while it explains the failure
     */
    record OfElement(
            ElementRef element,
            Window window,
            @Nullable Instant overrunSince,
            @Nullable Instant clearSince) implements Concern {
        public OfElement {
            window = Agenda.brief(window);
        }

        @Override
        public Object key() {
            return element;
        }

        @Override
        public Role role() {
            return pages() ? Role.OVERRUN : Role.EXPLAINS;
        }

        @Override
        public List<Window> windows() {
            return List.of(window);
        }

        @Override
        public List<ElementRef> causes() {
            return List.of(element);
        }

        @Override
        public boolean pages() {
            return overrunSince != null;
        }
    }

    /** Work that has become unsafe. It pages once it is near. */
    record OfThreat(Threat threat, boolean pages, @Nullable Instant clearSince) implements Concern {
        /** The windows of a series are one concern, which shows the nearest. */
        @Override
        public Object key() {
            return List.of(workIds(), threat.faults());
        }

        @Override
        public Role role() {
            return threat.faults().isEmpty() ? Role.CONFLICTS : Role.PUT_OFF;
        }

        @Override
        public List<Window> windows() {
            return threat.windows();
        }

        @Override
        public List<ElementRef> causes() {
            return threat.faults();
        }
    }
}
