package io.netrel.engine;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/** Numbers state codes in order of appearance. */
final class CodeIndex {
    private final LongIntHashMap indexes;
    private final LongArrayList codes;

    CodeIndex(int expected) {
        indexes = new LongIntHashMap(expected + expected / 2, 0.5);
        codes = new LongArrayList(expected + expected / 2);
    }

    int indexOf(long code) {
        int slot = indexes.indexOf(code);
        if (indexes.indexExists(slot)) {
            return indexes.indexGet(slot);
        }
        indexes.indexInsert(slot, code, codes.size());
        codes.add(code);
        return codes.size() - 1;
    }

    long[] codes() {
        return codes.toArray();
    }
}
