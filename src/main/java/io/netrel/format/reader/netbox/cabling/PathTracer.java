package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.Remarks;
import io.netrel.model.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows cables from each interface through panels and circuits, by the rules of NetBox's {@code CablePath}. A path
 * that enters a port with several positions pushes its position on a stack, and the next such port that it leaves by
 * pops it, so trunks can be nested.
 *
 * <p>Unlike NetBox, the tracer follows each branch of a fork on its own. The cost is the total length of all paths.
 */
final class PathTracer {
    private static final int MAX_NESTED_TRUNKS = 16;
    private static final long MIN_STEP_LIMIT = 2_000_000;
    private static final int STEPS_PER_CABLE = 20;
    private static final Pattern SMALL_NUMBER = Pattern.compile("[1-9]\\d{0,3}");

    /** The stack of positions, from its top. */
    private record Positions(
            String top,
            boolean isAssumed,
            int depth,
            @Nullable Positions rest) {
        static Positions push(String position, boolean isAssumed, @Nullable Positions rest) {
            return new Positions(position, isAssumed, rest == null ? 1 : rest.depth + 1, rest);
        }

        boolean hasAssumed() {
            return isAssumed || (rest != null && rest.hasAssumed());
        }
    }

    private record Visit(Port port, @Nullable Positions positions) {}

    /** A path that is about to leave a port by its cable. It is no record, since it must not be compared by value. */
    private static final class Step {
        final Port port;
        final @Nullable Positions positions;
        final @Nullable Step previous;
        final boolean isUnpaired;

        Step(Port port, @Nullable Positions positions, @Nullable Step previous, boolean isUnpaired) {
            this.port = port;
            this.positions = positions;
            this.previous = previous;
            this.isUnpaired = isUnpaired;
        }
    }

    private final List<Route> routes = new ArrayList<>();
    private final Set<Cable> reached = new HashSet<>();
    private final Deque<Step> pending = new ArrayDeque<>();
    private long stepsLeft;
    private DeadEnd deadEnd = DeadEnd.OPEN;

    private PathTracer(int cableCount) {
        stepsLeft = MIN_STEP_LIMIT + (long) STEPS_PER_CABLE * cableCount;
    }

    /** Returns the routes from every interface, so many come twice. It counts the paths and cables that give none. */
    static List<Route> trace(List<Cable> cables, Remarks remarks) {
        PathTracer tracer = new PathTracer(cables.size());
        Map<Port, DeadEnd> deadEnds = new LinkedHashMap<>();
        cables.stream().flatMap(Cable::ports).filter(PathTracer::isOrigin).forEach(origin -> {
            int known = tracer.routes.size();
            tracer.traceFrom(origin);
            if (tracer.routes.size() == known || tracer.deadEnd == DeadEnd.UNKNOWN_MAPPING) {
                deadEnds.put(origin, tracer.deadEnd);
            }
        });
        deadEnds.forEach((origin, deadEnd) -> {
            if (!requireNonNull(origin.cable).status.isAbsent()) {
                deadEnd.report(origin, remarks);
            }
        });
        cables.stream()
                .filter(cable -> !tracer.reached.contains(cable) && !cable.status.isAbsent())
                .forEach(cable -> remarks.skipped(
                        cable.location, "cable", cable.title(), "no path from an interface leads there"));
        return tracer.routes;
    }

    /** A cable between just two interfaces needs no second trace from its end B. */
    private static boolean isOrigin(Port port) {
        Cable cable = requireNonNull(port.cable);
        return port.kind == Port.Kind.INTERFACE
                && (port.isOnSideA
                        || cable.sideA.size() != 1
                        || cable.sideB.size() != 1
                        || cable.sideA.get(0).kind != Port.Kind.INTERFACE);
    }

    private void traceFrom(Port origin) {
        deadEnd = DeadEnd.OPEN;
        Set<Visit> visits = new HashSet<>();
        pending.add(new Step(origin, null, null, false));
        while (!pending.isEmpty()) {
            Step step = pending.remove();
            Cable cable = step.port.cable;
            if (cable == null) {
                stop(
                        step.port.owner instanceof Circuit circuit
                                ? (circuit.endsInProviderNetwork ? DeadEnd.PROVIDER_NETWORK : DeadEnd.HALF_CIRCUIT)
                                : DeadEnd.OPEN);
            } else if (!visits.add(new Visit(step.port, step.positions))
                    || (step.positions != null && step.positions.depth > MAX_NESTED_TRUNKS)) {
                stop(DeadEnd.LOOP);
            } else {
                reached.add(cable);
                cross(cable, step);
            }
        }
    }

    private void cross(Cable cable, Step step) {
        List<Port> near = cable.side(step.port.isOnSideA);
        List<Port> far = cable.side(!step.port.isOnSideA);
        CableProfile profile = cable.profile;
        if (profile == null) {
            boolean isUnpaired = step.isUnpaired || (near.size() > 1 && far.size() > 1);
            far.forEach(port -> arrive(port, step.positions, step, isUnpaired));
        } else if (!profile.isStraight()) {
            crossLanes(profile, far, step);
        } else if (step.port.connector < far.size()) {
            arrive(far.get(step.port.connector), step.positions, step, step.isUnpaired);
        }
    }

    private void crossLanes(CableProfile profile, List<Port> far, Step step) {
        int nearWidth = profile.positions(step.port.isOnSideA);
        int farWidth = profile.positions(!step.port.isOnSideA);
        Positions rest = step.positions;
        int first = 0;
        int end = nearWidth;
        if (nearWidth > 1 && rest != null) {
            if (!SMALL_NUMBER.matcher(rest.top).matches() || rest.isAssumed) {
                stop(DeadEnd.UNKNOWN_MAPPING);
                return;
            }
            first = Integer.parseInt(rest.top) - 1;
            end = Math.min(first + 1, nearWidth);
            rest = rest.rest;
        }
        for (int position = first; position < end; position++) {
            int lane = profile.farLane(step.port.isOnSideA, step.port.connector * nearWidth + position);
            if (lane >= 0 && lane / farWidth < far.size()) {
                Positions next = farWidth > 1 ? Positions.push(String.valueOf(lane % farWidth + 1), false, rest) : rest;
                arrive(far.get(lane / farWidth), next, step, step.isUnpaired);
            }
        }
    }

    private void arrive(Port port, @Nullable Positions positions, Step step, boolean isUnpaired) {
        spend(step);
        if (port.owner instanceof Circuit circuit) {
            pending.add(new Step(circuit.otherEnd(port), positions, step, isUnpaired));
        } else if (port.kind == Port.Kind.INTERFACE) {
            finish(port, positions, step, isUnpaired);
        } else if (!port.isMapped || (port.isAssumed && port.hasSeveralPositions() && positions == null)) {
            stop(DeadEnd.UNKNOWN_MAPPING);
        } else if (port.hasSeveralPositions() && positions != null) {
            Port.Lane lane = port.inside().get(positions.top);
            if (lane != null) {
                leavePanel(lane, positions.rest, step, isUnpaired);
            }
        } else {
            port.inside().values().forEach(lane -> leavePanel(lane, positions, step, isUnpaired));
        }
    }

    private void leavePanel(Port.Lane lane, @Nullable Positions positions, Step step, boolean isUnpaired) {
        spend(step);
        Port exit = lane.port();
        Positions next =
                exit.hasSeveralPositions() ? Positions.push(lane.position(), exit.isAssumed, positions) : positions;
        pending.add(new Step(exit, next, step, isUnpaired));
    }

    private void finish(Port end, @Nullable Positions positions, Step last, boolean isUnpaired) {
        // An assumed trunk needs a panel at its far end. Without one, nothing shows that the front port leads into it.
        if (positions != null && positions.hasAssumed()) {
            stop(DeadEnd.UNKNOWN_MAPPING);
            return;
        }
        List<Part> parts = new ArrayList<>();
        Step step = last;
        for (; step.previous != null; step = step.previous) {
            spend(step);
            parts.add(requireNonNull(step.port.cable));
            parts.add(requireNonNull(step.port.owner));
        }
        parts.add(requireNonNull(step.port.cable));
        Collections.reverse(parts);
        if (step.port.equals(end)) {
            stop(DeadEnd.LOOP);
        } else {
            routes.add(new Route(step.port, end, List.copyOf(parts), isUnpaired));
        }
    }

    private void stop(DeadEnd why) {
        if (why.compareTo(deadEnd) > 0) {
            deadEnd = why;
        }
    }

    private void spend(Step step) {
        if (--stepsLeft < 0 || routes.size() > 2 * Limits.ELEMENTS) {
            throw requireNonNull(step.port.cable)
                    .location
                    .fault(
                            "the paths are too many or too long to trace; look for cables that list many ports at both ends, or export a part of the network");
        }
    }
}
