package io.netrel.cli.history;

import io.netrel.history.History;
import io.netrel.maintenance.Schedule;
import io.netrel.maintenance.Window;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A history with more planned work: that of carriers' notices, whose circuits are matched to one topology. */
record WithNotices(History recorded, List<Maintenance> notices, Topology topology) implements History {
    @Override
    public String network() {
        return recorded.network();
    }

    @Override
    public Instant end() {
        return recorded.end();
    }

    @Override
    public List<Gap> gaps(Instant from, Instant to) {
        return recorded.gaps(from, to);
    }

    @Override
    public List<Window> plannedWork(Instant from, Instant to) {
        return Stream.of(recorded.plannedWork(from, to), past(from, to, fault -> {}))
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Window::start))
                .toList();
    }

    @Override
    public void replay(Instant from, Instant to, Listener listener) {
        recorded.replay(from, to, listener);
    }

    @Override
    public List<String> remarks(Instant from, Instant to) {
        Set<String> remarks = new LinkedHashSet<>(recorded.remarks(from, to));
        List<Window> unused = past(from, to, remarks::add);
        // Each revision by itself, since work that is completed is in no plan, but its earlier revisions are.
        notices.stream()
                .map(notice -> new Schedule(List.of(notice)).plan(topology, from, to))
                .filter(plan -> !plan.windows().isEmpty())
                .flatMap(plan -> plan.unmatched().stream())
                .forEach(name -> remarks.add(name.kind() + " " + Text.quote(name.name()) + " of maintenance "
                        + Text.quote(name.maintenance()) + " matches nothing"));
        return List.copyOf(remarks);
    }

    private List<Window> past(Instant from, Instant to, Consumer<String> faults) {
        return Schedule.past(notices, Map.of(), topology, from, to, faults);
    }
}
