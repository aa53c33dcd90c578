package io.netrel.cli.daemon;

import io.netrel.format.NoticeFiles;
import io.netrel.maintenance.Rows;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file of the folder of notices, and what its last reading gave. */
final class WatchedNotices {
    /** A file with a fault is read again after this long, in case the fault was the disk's. */
    private static final Duration RETRY_INTERVAL = Duration.ofMinutes(1);

    final Path path;

    /** The networks that have been sent the present notices. */
    final Set<String> sentTo = new HashSet<>();

    /** When the file changed. Its events have this date, so every replica and every restart sends the same ones. */
    Instant time = Instant.EPOCH;

    List<Maintenance> notices = List.of();
    List<String> faults = List.of();

    private final String name;
    private NoticeFolder.@Nullable Version polled;
    private NoticeFolder.@Nullable Version read;
    private @Nullable Instant stampOfRows;
    private Instant nextRetry = Instant.MAX;

    WatchedNotices(Path folder, Path name) {
        path = folder.resolve(name);
        this.name = name.toString();
    }

    /** Reads the file if it has changed, and has since stayed the same for one poll, so that it is likely whole. */
    void poll(NoticeFolder.Version version, Instant now) {
        boolean isSteady = version.equals(polled);
        polled = version;
        if (!isSteady || (version.equals(read) && now.isBefore(nextRetry))) {
            return;
        }
        if (!version.equals(read)) {
            time = version.changed().isAfter(now) ? now : version.changed();
        }
        read = version;
        List<Maintenance> before = notices;
        try {
            NoticeFiles.Notices found = NoticeFiles.read(List.of(path), time);
            notices = withRowsAsOneRevision(found);
            faults = found.faults();
        } catch (RuntimeException | OutOfMemoryError e) {
            faults = List.of(path + ": " + (e instanceof BadInputException ? e.getMessage() : e));
        }
        nextRetry = faults.isEmpty() ? Instant.MAX : now.plus(RETRY_INTERVAL);
        if (!notices.equals(before)) {
            sentTo.clear();
        }
    }

    private List<Maintenance> withRowsAsOneRevision(NoticeFiles.Notices found) {
        List<Maintenance> all = new ArrayList<>(found.notices());
        List<Maintenance> rows = all.stream().filter(Rows::isRow).toList();
        all.removeIf(Rows::isRow);
        boolean isWhole = found.faults().isEmpty();
        if (!rows.isEmpty() || (isWhole && all.isEmpty())) {
            // A table with a bad row adds to its last revision, so that a slip in a row does not withdraw that work.
            stampOfRows = isWhole || stampOfRows == null ? time : stampOfRows;
            all.addAll(Rows.asRevisionOf(name, rows, stampOfRows));
        }
        return all;
    }
}
