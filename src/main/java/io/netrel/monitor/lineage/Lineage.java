package io.netrel.monitor.lineage;

import io.netrel.model.ElementRef;
import io.netrel.monitor.store.Rank;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each name has meant over the kept edits of a network. It records only the names that have lost a meaning, so it
 * is empty for most networks. It does not change once {@link EditLog#replay} has returned it.
 */
public final class Lineage {
    private final Map<ElementRef, List<Meaning>> formerMeanings = new HashMap<>();

    /** The identities of the present elements, as far as a former meaning refers to them. */
    private final Map<ElementRef, Identity> identities = new HashMap<>();

    /** The gone nodes and risk groups, by the names under which they would come back. */
    private final Map<ElementRef, Identity> goneByName = new HashMap<>();

    /** The same by their ids alone. A link that names a gone node's id implies that node again. */
    private final Map<ElementRef, Identity> goneById = new HashMap<>();

    private final Map<ElementRef, ElementRef> removedWithNode = new HashMap<>();
    private final Map<ElementRef, Rank> lastRemovals = new HashMap<>();
    private @Nullable Rank lastEdit;

    private record Meaning(Identity identity, Rank until) {}

    Lineage() {}

    /**
     * Returns what a name meant at this rank, or, if it meant nothing then, what it next came to mean. Returns null if
     * that is whatever it means now.
     */
    public @Nullable Identity meaningOf(ElementRef name, Rank rank) {
        if (!hasChangedMeaning(name)) {
            return null;
        }
        for (Meaning meaning : formerMeanings.getOrDefault(name, List.of())) {
            if (meaning.until().isAfter(rank)) {
                return meaning.identity().merged();
            }
        }
        return null;
    }

    /** Returns false if all reports under this name are about the same element. */
    public boolean hasChangedMeaning(ElementRef name) {
        return !formerMeanings.isEmpty() && formerMeanings.containsKey(name);
    }

    /**
     * Returns the elements that a {@code node.remove} has taken and that no later event has defined, each with the name
     * in that event. They are the node's links, and the node itself.
     */
    public Map<ElementRef, ElementRef> removedWithNode() {
        return removedWithNode;
    }

    /** Returns the rank of the last topology, upsert or removal; null if there is none. */
    public @Nullable Rank lastEdit() {
        return lastEdit;
    }

    /** Returns whether a removal of this name is later than the rank, whether or not the name was defined. */
    public boolean isRemovedSince(ElementRef name, Rank rank) {
        Rank removal = lastRemovals.get(name);
        return removal != null && removal.isAfter(rank);
    }

    void noteRemoval(ElementRef name, Rank at) {
        lastRemovals.put(name, at);
    }

    void setLastEdit(Rank rank) {
        lastEdit = rank;
    }

    Identity identityOf(ElementRef present) {
        return identities.computeIfAbsent(present, Identity::new);
    }

    /** Records that a name stops meaning a present element. */
    void endMeaning(ElementRef name, ElementRef element, Rank at) {
        Identity identity = identityOf(element);
        identity.loseName(at);
        formerMeanings.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(new Meaning(identity, at));
    }

    /** Takes an element out of the network, and returns its identity. */
    Identity detach(ElementRef element) {
        Identity identity = identityOf(element);
        identities.remove(element);
        identity.moveTo(null);
        return identity;
    }

    /** Gives a detached identity to an element. */
    void attach(Identity identity, ElementRef element) {
        Identity present = identities.putIfAbsent(element, identity);
        if (present == null) {
            identity.moveTo(element);
        } else {
            identity.mergeInto(present);
        }
    }

    /** Lets a detached node or risk group come back when one of these words is next defined. */
    void awaitByName(Identity gone, ElementRef element, List<String> words) {
        words.forEach(word -> goneByName.put(new ElementRef(element.kind(), word), gone));
        if (words.contains(element.id())) {
            goneById.put(element, gone);
        }
    }

    List<ElementRef> awaitedNames() {
        return goneByName.keySet().stream().sorted().toList();
    }

    /** Brings back what was awaited under a name that now means the element. */
    void defineName(ElementRef name, ElementRef element) {
        bringBack(goneByName.remove(name), element);
    }

    void implyNode(ElementRef node) {
        bringBack(goneById.remove(node), node);
    }

    private void bringBack(@Nullable Identity gone, ElementRef element) {
        if (gone != null && gone.isGone()) {
            attach(gone, element);
        }
    }
}
