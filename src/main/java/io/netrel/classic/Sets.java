package io.netrel.classic;

import java.util.BitSet;
import java.util.function.Consumer;

/** Operations that leave their sets as they are. */
final class Sets {
    private Sets() {}

    static BitSet of(int element) {
        BitSet set = new BitSet();
        set.set(element);
        return set;
    }

    static BitSet union(BitSet one, BitSet other) {
        return changed(one, copy -> copy.or(other));
    }

    static BitSet common(BitSet one, BitSet other) {
        return changed(one, copy -> copy.and(other));
    }

    static BitSet without(BitSet one, BitSet other) {
        return changed(one, copy -> copy.andNot(other));
    }

    static boolean isWithin(BitSet part, BitSet whole) {
        for (int element = part.nextSetBit(0); element >= 0; element = part.nextSetBit(element + 1)) {
            if (!whole.get(element)) {
                return false;
            }
        }
        return true;
    }

    private static BitSet changed(BitSet set, Consumer<BitSet> change) {
        BitSet copy = (BitSet) set.clone();
        change.accept(copy);
        return copy;
    }
}
