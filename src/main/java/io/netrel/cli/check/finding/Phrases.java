package io.netrel.cli.check.finding;

import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import java.util.Collection;

/** The wording of counts and lists in a report. */
public final class Phrases {
    public static final int MAX_LISTED = 5;

    private Phrases() {}

    /** Returns "1 link" or "2 links". */
    public static String count(long number, String noun) {
        return count(number, noun, noun + "s");
    }

    public static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    /** Returns the first few elements with their kinds, and the number of the others. */
    public static String elements(Collection<ElementRef> elements) {
        return Text.listFirst(elements, MAX_LISTED, ElementRef::toString);
    }

    /** Returns the first few ids of elements that are all of one kind, and the number of the others. */
    static String ids(Collection<ElementRef> elements) {
        return Text.listFirst(elements, MAX_LISTED, element -> Text.quote(element.id()));
    }
}
