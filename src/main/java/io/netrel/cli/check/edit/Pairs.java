package io.netrel.cli.check.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Pairs the items of one kind before an edit with those after it, by one rule after another. */
final class Pairs<T> {
    /** The items that have no partner yet. */
    final List<T> removed;

    final List<T> added;

    private final Function<T, String> idOf;
    private final Map<String, T> earlierByLaterId = new HashMap<>();
    private final Map<String, String> laterIds = new HashMap<>();

    Pairs(List<T> before, List<T> after, Function<T, String> idOf) {
        removed = new ArrayList<>(before);
        added = new ArrayList<>(after);
        this.idOf = idOf;
    }

    Pairs<T> by(Function<T, @Nullable Object> key) {
        return by(key, (earlier, later) -> true);
    }

    /** Pairs two items if each is the only one on its side with their key, and they pass the test. Null is no key. */
    Pairs<T> by(Function<T, @Nullable Object> key, BiPredicate<T, T> test) {
        if (!removed.isEmpty() && !added.isEmpty()) {
            Map<Object, T> laterByKey = byUniqueKey(added, key);
            byUniqueKey(removed, key).forEach((shared, earlier) -> {
                T later = laterByKey.get(shared);
                if (later != null && test.test(earlier, later)) {
                    earlierByLaterId.put(idOf.apply(later), earlier);
                    laterIds.put(idOf.apply(earlier), idOf.apply(later));
                }
            });
            removed.removeIf(item -> laterIds.containsKey(idOf.apply(item)));
            added.removeIf(item -> earlierByLaterId.containsKey(idOf.apply(item)));
        }
        return this;
    }

    /** Returns what an item was before the edit, or null if it is new. */
    @Nullable
    T earlier(String laterId) {
        return earlierByLaterId.get(laterId);
    }

    /** Returns an item's id after the edit, or null if it has gone. */
    @Nullable
    String laterId(String earlierId) {
        return laterIds.get(earlierId);
    }

    private Map<Object, T> byUniqueKey(List<T> items, Function<T, @Nullable Object> keyOf) {
        Map<Object, T> byKey = new HashMap<>();
        Set<Object> repeated = new HashSet<>();
        for (T item : items) {
            Object key = keyOf.apply(item);
            if (key != null && byKey.put(key, item) != null) {
                repeated.add(key);
            }
        }
        repeated.forEach(byKey::remove);
        return byKey;
    }
}
