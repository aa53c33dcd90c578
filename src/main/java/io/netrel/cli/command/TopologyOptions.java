package io.netrel.cli.command;

import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Fields;
import io.netrel.model.Alerting;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that read a topology: how to read it, which elements are down, and the targets. */
public final class TopologyOptions {
    @Option(
            names = "--terminals",
            paramLabel = "A,B[,C...]",
            description = "The first node must reach the others. May be repeated.")
    private List<String> terminals = new ArrayList<>();

    @Option(names = "--all-terminal", description = "Every node must be reached.")
    private boolean allTerminal;

    @Option(names = "--source", paramLabel = "A", description = "Where all-terminal starts, if some link is directed.")
    private @Nullable String source;

    @Option(names = "--one-to-all", paramLabel = "A", description = "The pairs of this node and each other.")
    private @Nullable String oneToAll;

    @Option(names = "--all-pairs", description = "Every pair of nodes, or of --terminals.")
    private boolean allPairs;

    @Option(
            names = "--target",
            paramLabel = "ID",
            description = "Only this one of the file's targets. May be repeated.")
    private List<String> targetIds = new ArrayList<>();

    @Option(names = "--demand", paramLabel = "W", description = "The flow that two terminals must be able to carry.")
    private @Nullable Double demand;

    @Option(names = "--objective", paramLabel = "R", description = "The least acceptable reliability of every target.")
    private @Nullable String objective;

    @Option(
            names = "--down",
            paramLabel = "LINK",
            description = "Take a link as down; also node:ID or risk_group:ID. May be repeated.")
    private List<String> down = new ArrayList<>();

    @Mixin
    final InputOptions input = new InputOptions();

    /** Reads a topology with the targets of the flags, or else the file's, or else one all-terminal target. */
    Loaded load(String file) {
        return withDefaultTarget(loadWithoutDefaultTarget(file));
    }

    /** Reads a topology as {@link #load} does, and leaves any NetBox URL to the caller's source. */
    public Loaded loadWith(String file, NetBoxSource netBox) {
        return withDefaultTarget(withFlags(TopologyFiles.load(file, input.toReading(false, netBox), false)));
    }

    private Loaded withDefaultTarget(Loaded loaded) {
        return loaded.withTopology(withDefaultTarget(loaded.topology()));
    }

    /** Gives the all-terminal target to a topology that has none. */
    public Topology withDefaultTarget(Topology topology) {
        return topology.targets().isEmpty()
                ? withTargets(topology, List.of(Target.allTerminal("all", null)))
                : topology;
    }

    /** Reads a topology as {@link #load} does, but leaves it without targets if neither flags nor file give any. */
    Loaded loadWithoutDefaultTarget(String file) {
        return withFlags(input.load(file));
    }

    /**
     * Reads a topology for a look at its structure. It has only the targets that flags or file give, and a link that
     * has no probability gets {@link io.netrel.format.Reading#UNSTATED}.
     */
    public Loaded inspect(String source) {
        return withFlags(input.inspect(source));
    }

    /**
     * Reads another version of a network as {@link #inspect} does, with the targets that it states itself, and without
     * {@code --down}. It notes any option that it has to leave out.
     */
    public Loaded inspectOther(String source, Consumer<String> notes) {
        Loaded loaded = input.inspectOther(source, notes);
        Topology topology = loaded.topology();
        return choosesTargets() ? loaded : loaded.withTopology(withTargets(topology, topology.targets()));
    }

    /** Returns whether flags say which targets to ask about, in place of all that the file states. */
    public boolean choosesTargets() {
        return !terminals.isEmpty()
                || !targetIds.isEmpty()
                || allTerminal
                || allPairs
                || source != null
                || oneToAll != null
                || demand != null;
    }

    private Loaded withFlags(Loaded loaded) {
        Topology topology = withDown(loaded.topology());
        return loaded.withTopology(withTargets(topology, targetsOf(topology)));
    }

    private Topology withTargets(Topology topology, List<Target> targets) {
        return topology.withTargets(
                targets.stream().map(this::withObjectiveAndDemand).toList());
    }

    /** Reads a topology as {@link #load} does, and prints the notes about its file. */
    public Topology read(String file, PrintWriter err) {
        return printNotes(load(file), err);
    }

    /** Reads a topology as {@link #read} does, and refuses it if it has more than one target. */
    Topology readWithOneTarget(String file, PrintWriter err) {
        return requireOneTarget(file, read(file, err));
    }

    static Topology requireOneTarget(String file, Topology topology) {
        if (topology.targets().size() > 1) {
            throw new BadInputException(file + " has " + topology.targets().size()
                    + " targets; choose one with --target or" + " --terminals: "
                    + Text.quoteAll(topology.targets().stream().map(Target::id).toList()));
        }
        return topology;
    }

    /** Prints what the reader left out or assumed, and returns the topology. */
    public static Topology printNotes(Loaded loaded, PrintWriter err) {
        loaded.notes().forEach(note -> err.println("netrel: note: " + Text.printable(note)));
        return loaded.topology();
    }

    private List<Target> targetsOf(Topology topology) {
        List<Target> targets = new ArrayList<>();
        for (String id : targetIds) {
            List<String> ids = topology.targets().stream().map(Target::id).toList();
            if (!ids.contains(id)) {
                throw new BadInputException(
                        "--target: the file has no target " + Text.quote(id) + Text.suggestion(id, ids));
            }
            targets.add(topology.targets().get(ids.indexOf(id)));
        }
        if (allPairs) {
            List<String> members = terminals.stream()
                    .flatMap(list -> splitNames(list).stream())
                    .toList();
            targets.add(new Target("all-pairs", TargetKind.ALL_PAIRS, members, null, null, Alerting.NONE));
        } else {
            terminals.forEach(list -> targets.add(connecting(splitNames(list))));
        }
        if (allTerminal || source != null) {
            targets.add(Target.allTerminal("all", source));
        }
        if (oneToAll != null) {
            targets.add(new Target("one-to-all", TargetKind.ONE_TO_ALL, List.of(), oneToAll, null, Alerting.NONE));
        }
        return targets.isEmpty() ? topology.targets() : targets;
    }

    private static Target connecting(List<String> nodes) {
        String id = String.join("-", nodes);
        try {
            return Target.connecting(id.length() > Limits.ID_LENGTH ? nodes.size() + "-terminals" : id, nodes);
        } catch (BadInputException e) {
            throw e.at("--terminals");
        }
    }

    private Target withObjectiveAndDemand(Target target) {
        Alerting stated = target.alerting();
        Alerting alerting = objective == null
                ? stated
                : new Alerting(
                        Fields.ratio("--objective", objective),
                        stated.labels(),
                        stated.dropFactor(),
                        stated.pendingFor(),
                        stated.keepFiringFor());
        return new Target(
                target.id(),
                target.kind(),
                target.terminals(),
                target.source(),
                demand == null ? target.demand() : demand,
                alerting);
    }

    private Topology withDown(Topology topology) {
        if (down.isEmpty()) {
            return topology;
        }
        Set<ElementRef> refs = elementsNamed("--down", down, topology);
        return topology.withElements(element -> refs.contains(element.ref()) ? element.withDown(true) : element);
    }

    /** Finds the elements that a flag's values name: links by id, and any kind as {@code KIND:ID}. */
    static Set<ElementRef> elementsNamed(String flag, List<String> values, Topology topology) {
        Map<String, ElementRef> byName = new LinkedHashMap<>();
        topology.elements().forEach(element -> byName.put(element.ref().kind() + ":" + element.id(), element.ref()));
        topology.links().forEach(link -> byName.put(link.id(), link.ref()));
        Set<ElementRef> refs = new LinkedHashSet<>();
        for (String given : values) {
            for (String name : byName.containsKey(given) ? List.of(given) : splitNames(given)) {
                if (!byName.containsKey(name)) {
                    throw new BadInputException(
                            flag + ": there is no link " + Text.quote(name) + Text.suggestion(name, byName.keySet()));
                }
                refs.add(byName.get(name));
            }
        }
        return refs;
    }

    /** Splits a list at its commas. A comma after a backslash is part of a name. */
    public static List<String> splitNames(String list) {
        return Stream.of(list.split("(?<!\\\\),", -1))
                .map(name -> name.replace("\\,", ",").strip())
                .toList();
    }
}
