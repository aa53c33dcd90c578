package io.netrel.cli.daemon;

import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of {@code --topology}, and how its last reading went. One thread polls it while it is only files, and
 * another while it needs NetBox. Each hands it to the other by writing {@link #needsNetBox} last.
 */
final class WatchedTopology {
    final String source;
    volatile boolean needsNetBox;

    /** Empty until the first reading has succeeded. */
    volatile String network = "";

    /** Why the network lacks the source's present content, or null if it does not. */
    volatile @Nullable String failure;

    /** Counts down to a retry of the files; 0 if none is planned. */
    int pollsUntilRetry;

    Instant nextFetch = Instant.MIN;

    /** What this replica last published from NetBox, unless another has owned the network since. */
    @Nullable
    Topology published;

    private List<Path> files;
    private List<?> versionLastRead;
    private List<?> versionLastPolled;

    WatchedTopology(String source) {
        this.source = source;
        files = NetBoxSource.isUrl(source) ? List.of() : List.of(Path.of(source));
        markRead();
    }

    /** Watches the files of a reading from now on. */
    void watchFilesOf(Loaded loaded) {
        files = loaded.files();
    }

    /** Takes the files as they are now for read. */
    void markRead() {
        versionLastRead = version();
        versionLastPolled = versionLastRead;
    }

    /** What has become of the files since they were last read. */
    enum Change {
        NONE,
        /** A file differs from the previous poll, so it may still be being written. */
        UNDER_WAY,
        DONE
    }

    /** Looks at the files. It reports each finished change once. */
    Change pollFiles() {
        List<?> version = version();
        boolean isSteady = version.equals(versionLastPolled);
        versionLastPolled = version;
        if (!isSteady) {
            return Change.UNDER_WAY;
        } else if (version.equals(versionLastRead)) {
            return Change.NONE;
        }
        versionLastRead = version;
        return Change.DONE;
    }

    /** Returns a value that changes whenever the file, or any file that it includes, changes. */
    private List<?> version() {
        return files.stream().map(WatchedTopology::version).toList();
    }

    private static Object version(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return Arrays.asList(file.fileKey(), file.lastModifiedTime(), file.size());
        } catch (IOException missing) {
            return List.of();
        }
    }
}
