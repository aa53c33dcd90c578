package io.netrel.format.reader.netbox.cabling;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a cable joins the connectors at its two ends, from NetBox 4.5 on. A lane is one position of one connector. The
 * lanes of an end are numbered from 0, connector by connector.
 *
 * @param positionsA the positions of each connector at end A
 * @param lanes for each lane of end A, its lane at end B. It is empty if connector N simply leads to connector N
 */
public record CableProfile(int positionsA, int positionsB, List<Integer> lanes) {
    private static final CableProfile STRAIGHT = new CableProfile(1, 1, List.of());
    private static final Pattern STRAIGHT_NAME = Pattern.compile("(single|trunk)-\\d+c\\d+p");
    private static final Pattern BREAKOUT_NAME = Pattern.compile("breakout-1c([1-9]\\d?)p-\\1c1p");
    private static final List<Integer> SHUFFLED_PAIRS = List.of(0, 1, 4, 5, 2, 3, 6, 7);

    /** Returns the profile with this value, such as {@code trunk-2c4p}. It notes one that netrel does not know. */
    public static @Nullable CableProfile read(String value, SourceLocation location, Remarks remarks) {
        CableProfile profile = value.isEmpty() ? null : named(value);
        if (profile == null && !value.isEmpty()) {
            remarks.assumed(location, "cable", value, "a profile that netrel does not know is no profile");
        }
        return profile;
    }

    private static @Nullable CableProfile named(String value) {
        Matcher breakout = BREAKOUT_NAME.matcher(value);
        if (breakout.matches()) {
            int legs = Integer.parseInt(breakout.group(1));
            return new CableProfile(legs, 1, IntStream.range(0, legs).boxed().toList());
        }
        return switch (value) {
            case "trunk-2c4p-shuffle" -> new CableProfile(4, 4, SHUFFLED_PAIRS);
            case "breakout-2c4p-8c1p-shuffle" -> new CableProfile(4, 1, SHUFFLED_PAIRS);
            case "trunk-4c4p-shuffle" ->
                new CableProfile(
                        4,
                        4,
                        IntStream.range(0, 16)
                                .mapToObj(lane -> lane % 4 * 4 + lane / 4)
                                .toList());
            default -> STRAIGHT_NAME.matcher(value).matches() ? STRAIGHT : null;
        };
    }

    boolean isStraight() {
        return lanes.isEmpty();
    }

    int positions(boolean isSideA) {
        return isSideA ? positionsA : positionsB;
    }

    /** Returns the lane at the other end, or -1 if the profile has no such lane. */
    int farLane(boolean isFromSideA, int lane) {
        if (isFromSideA) {
            return lane < lanes.size() ? lanes.get(lane) : -1;
        }
        return lanes.indexOf(lane);
    }
}
