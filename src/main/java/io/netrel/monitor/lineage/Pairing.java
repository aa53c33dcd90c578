package io.netrel.monitor.lineage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Pairs the items before an edit with those after it, by one rule after another. Each item is paired at most once. */
final class Pairing<T> {
    final IdentityHashMap<T, T> pairs = new IdentityHashMap<>();

    /** The items that have no partner yet. */
    final List<T> before;

    final List<T> after;

    Pairing(Collection<T> before, Collection<T> after) {
        this.before = new ArrayList<>(before);
        this.after = new ArrayList<>(after);
    }

    void pairBy(Function<T, @Nullable Object> key) {
        pairBy(key, key, (earlier, later) -> true);
    }

    /** Pairs two items if each is the only one on its side with their key, and they pass the test. Null is no key. */
    void pairBy(
            Function<T, @Nullable Object> keyBefore, Function<T, @Nullable Object> keyAfter, BiPredicate<T, T> test) {
        if (before.isEmpty() || after.isEmpty()) {
            return;
        }
        Map<Object, List<T>> laterByKey = group(after, keyAfter);
        Set<T> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        group(before, keyBefore).forEach((key, earlier) -> {
            List<T> later = laterByKey.getOrDefault(key, List.of());
            if (earlier.size() == 1 && later.size() == 1 && test.test(earlier.get(0), later.get(0))) {
                pairs.put(earlier.get(0), later.get(0));
                taken.add(later.get(0));
            }
        });
        before.removeIf(pairs::containsKey);
        after.removeIf(taken::contains);
    }

    static <T> Map<Object, List<T>> group(Collection<T> items, Function<T, @Nullable Object> keyOf) {
        Map<Object, List<T>> groups = new HashMap<>();
        for (T item : items) {
            Object key = keyOf.apply(item);
            if (key != null) {
                groups.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(item);
            }
        }
        return groups;
    }
}
