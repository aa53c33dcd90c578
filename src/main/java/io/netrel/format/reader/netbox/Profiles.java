package io.netrel.format.reader.netbox;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.netbox.cabling.CableProfile;
import org.jspecify.annotations.Nullable;

/** Reads the name of a cable's profile. */
final class Profiles {
    private Profiles() {}

    /** Returns null for no profile, and also for an unknown one, which it notes. */
    static @Nullable CableProfile read(String value, SourceLocation location, Remarks remarks) {
        CableProfile profile = value.isEmpty() ? null : CableProfile.named(value);
        if (profile == null && !value.isEmpty()) {
            remarks.assumed(location, "cable", value, "a profile that netrel does not know is no profile");
        }
        return profile;
    }
}
