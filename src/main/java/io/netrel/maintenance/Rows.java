package io.netrel.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.json.Durations;
import io.netrel.model.Maintenance;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Gives an identity to work that has none, as the rows of a table. */
public final class Rows {
    private static final int MAX_CHARS_OF_NAMES = 80;

    private Rows() {}

    /** Names work by what it takes out and when, as {@code CID-7@2031-03-04T01:00Z+4h}, so a repeat has the same id. */
    public static String idOf(List<String> names, Maintenance.Period period) {
        String all = String.join(",", names);
        return (all.length() > MAX_CHARS_OF_NAMES ? UUID.nameUUIDFromBytes(all.getBytes(UTF_8)) : all)
                + endOfId(period);
    }

    public static boolean isRow(Maintenance work) {
        return work.periods().size() == 1
                && work.id().endsWith(endOfId(work.periods().get(0)));
    }

    /**
     * Returns the rows of a table as one revision of that table, which replaces all its earlier rows. So a row that is
     * gone is withdrawn, with no need to know that it was there.
     */
    public static List<Maintenance> asRevisionOf(String table, List<Maintenance> rows, Instant stamp) {
        Maintenance.Revision revision = new Maintenance.Revision("", -1, stamp, table, true, null);
        List<Maintenance> parts = new ArrayList<>();
        for (Maintenance row : rows) {
            parts.add(NoticeLimits.checked(new Maintenance(
                    table + ":" + row.id(),
                    withProvider(row),
                    row.status(),
                    revision,
                    row.elements(),
                    row.circuits(),
                    row.periods(),
                    row.unaffectedCircuits(),
                    null)));
        }
        // This part replaces the earlier rows also if the table is empty, or once all its rows have been removed by id.
        parts.add(new Maintenance(table, "", Maintenance.Status.CANCELLED, revision, List.of(), List.of(), List.of()));
        return parts;
    }

    /** The rows of one revision share its provider, so a row's own goes into its description. */
    private static String withProvider(Maintenance row) {
        String provider = row.revision().provider();
        if (provider.isEmpty() || row.description().isEmpty()) {
            return provider + row.description();
        }
        String both = provider + ": " + row.description();
        return both.length() <= NoticeLimits.MAX_DESCRIPTION_CHARS ? both : row.description();
    }

    private static String endOfId(Maintenance.Period period) {
        return "@" + period.start().toString().replace(":00Z", "Z") + "+"
                + Durations.format(Duration.between(period.start(), period.end()));
    }
}
