package io.netrel.event.feed;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reading of a field's path as the status of an interface.
 *
 * @param entry the field's steps up to the interface's entry, each followed by a slash
 * @param parent the field's steps but the last, each followed by a slash
 * @param listed whether the entry is one of a flattened list
 * @param nameInPath the interface's name, if the path has it
 */
record StatusLeaf(
        InterfaceModel model,
        Place place,
        String entry,
        String parent,
        boolean listed,
        @Nullable String nameInPath) {
    private static final int CACHED_CHARS = 250_000;

    /** A feed repeats a few paths without end. */
    private static final LoadingCache<Field, List<StatusLeaf>> READINGS = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARS)
            .<Field, List<StatusLeaf>>weigher((field, readings) -> field.length() * (1 + readings.size()))
            .executor(Runnable::run)
            .build(StatusLeaf::read);

    /** How much a path tells of where its leaf is. */
    enum Place {
        /** The leaf is an interface's status. */
        CERTAIN,
        /** The leaf is in an interface's entry, but may belong to a part of it, such as its transceiver. */
        IN_INTERFACE,
        /** Only the end of the leaf's path is known. */
        ANYWHERE
    }

    /** A field's name, after the start of its path. The start is null if the name is the whole path. */
    private record Field(@Nullable String start, String name) {
        int length() {
            return name.length() + (start == null ? 0 : start.length());
        }
    }

    /** Returns the readings of a whole path. */
    static List<StatusLeaf> at(String path) {
        return cached(null, path);
    }

    /**
     * Returns the readings of a path of which only the start and the end are known. The two may overlap or leave a gap,
     * and the start may be empty.
     */
    static List<StatusLeaf> between(String start, String end) {
        List<StatusLeaf> whole = end.startsWith("/") ? at(end) : List.of();
        return whole.isEmpty() ? cached(start, end) : whole;
    }

    /** Returns the statuses that go when a path is deleted, if the path is an interface or lies in one. */
    static List<StatusLeaf> under(String path) {
        List<String> start = GnmiPath.steps(path);
        return InterfaceModel.ALL.stream()
                .filter(model -> start.size() >= model.listDepth() && model.has(start, 0))
                .map(model -> new StatusLeaf(model, Place.CERTAIN, "", "", false, nameInPath(model, start, List.of())))
                .toList();
    }

    private static List<StatusLeaf> cached(@Nullable String start, String name) {
        if (!InterfaceModel.mayBeStatus(name)) {
            return List.of();
        }
        Field field = new Field(start, name);
        return field.length() > GnmiPath.MAX_CHARS ? List.of() : READINGS.get(field);
    }

    private static List<StatusLeaf> read(Field field) {
        List<String> steps = GnmiPath.steps(field.name());
        List<String> end = withoutPositions(steps);
        List<String> start = field.start() == null ? end : withoutPositions(GnmiPath.steps(field.start()));
        boolean listed = steps.size() > end.size();
        List<StatusLeaf> readings = new ArrayList<>();
        for (InterfaceModel model : InterfaceModel.ALL) {
            int missing = model.path().size() - end.size();
            if (end.isEmpty() || !model.has(start, 0) || !model.has(end, missing)) {
                continue;
            }
            int entryEnd = steps.size() - Math.min(end.size(), model.path().size() - model.listDepth());
            boolean inOtherList =
                    steps.stream().skip(model.hasNameInPath() ? 0 : entryEnd).anyMatch(GnmiPath::isPosition);
            if (!inOtherList && (field.start() != null || missing == 0)) {
                readings.add(new StatusLeaf(
                        model,
                        place(model, start),
                        prefix(steps, entryEnd),
                        prefix(steps, steps.size() - 1),
                        listed,
                        nameInPath(model, start, end)));
            }
        }
        return List.copyOf(readings);
    }

    private static Place place(InterfaceModel model, List<String> start) {
        if (start.size() == model.listDepth()) {
            return Place.IN_INTERFACE;
        }
        return start.size() > model.listDepth() ? Place.CERTAIN : Place.ANYWHERE;
    }

    private static @Nullable String nameInPath(InterfaceModel model, List<String> start, List<String> end) {
        if (!model.hasNameInPath()) {
            return null;
        }
        int inStart = model.listDepth() - 1;
        int inEnd = inStart - (model.path().size() - end.size());
        return inStart < start.size() ? start.get(inStart) : inEnd >= 0 ? end.get(inEnd) : null;
    }

    private static List<String> withoutPositions(List<String> steps) {
        return steps.stream().filter(step -> !GnmiPath.isPosition(step)).toList();
    }

    private static String prefix(List<String> steps, int count) {
        return count == 0 ? "" : String.join("/", steps.subList(0, count)) + "/";
    }
}
