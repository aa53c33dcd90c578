package io.netrel.history;

import io.netrel.maintenance.Outlook;
import java.util.Optional;

/**
 * The past and the coming work of a live network. The daemon's views of networks implement this beside their public
 * interface, which must not name internal types.
 */
public interface TimeView {
    /** Returns the coming planned work; empty while it is not known. */
    default Optional<Outlook> outlook() {
        return Optional.empty();
    }

    /** Returns the past as it is known now, which may be later than the rest of the view. */
    default Optional<History> history() {
        return Optional.empty();
    }

    /** Returns this side of a network's view. A view that lacks it has neither work nor a past. */
    static TimeView of(Object view) {
        return view instanceof TimeView time ? time : new TimeView() {};
    }
}
