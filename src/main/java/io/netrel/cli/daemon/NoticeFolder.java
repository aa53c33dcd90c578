package io.netrel.cli.daemon;

import io.netrel.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the files of the folder of notices, and of its subfolders. */
record NoticeFolder(Path path) {
    /** It differs whenever the file does. */
    record Version(Instant changed, long size, String key) {}

    private static final int MAX_FILES = 20_000;

    /** Hidden files, and those that editors and transfers write on the way. */
    private static final Pattern PASSED_OVER = Pattern.compile(
            "(?is)[.~].*|#.*#|.*(~|\\.(tmp|part|partial|filepart|crdownload|swp|bak))|thumbs\\.db|desktop\\.ini");

    static NoticeFolder open(String path) {
        if (!Files.isDirectory(Path.of(path))) {
            throw new BadInputException("there is no folder " + path);
        }
        return new NoticeFolder(Path.of(path));
    }

    /** Returns the files by their paths within the folder. */
    Map<Path, Version> list(Consumer<String> faults) {
        Map<Path, Version> files = new TreeMap<>();
        add(path, files, faults);
        return files;
    }

    private void add(Path folder, Map<Path, Version> files, Consumer<String> faults) {
        List<Path> entries;
        try (Stream<Path> all = Files.list(folder)) {
            entries = all.filter(entry -> !PASSED_OVER
                            .matcher(String.valueOf(entry.getFileName()))
                            .matches())
                    .limit(MAX_FILES + 1)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            faults.accept(folder + ": the folder cannot be listed");
            return;
        }
        if (files.size() + entries.size() > MAX_FILES) {
            faults.accept(folder + ": it is not read, because there are more files than the limit of " + MAX_FILES);
            return;
        }
        for (Path entry : entries) {
            try {
                BasicFileAttributes file = Files.readAttributes(entry, BasicFileAttributes.class);
                if (file.isRegularFile()) {
                    files.put(
                            path.relativize(entry),
                            new Version(changeOf(entry, file), file.size(), String.valueOf(file.fileKey())));
                } else if (file.isDirectory() && folder.equals(path)) {
                    add(entry, files, faults);
                } else if (!file.isDirectory()) {
                    faults.accept(entry + ": it is not a plain file");
                }
            } catch (IOException e) {
                if (Files.isSymbolicLink(entry) || !Files.notExists(entry)) {
                    faults.accept(entry + ": it cannot be read");
                }
            }
        }
    }

    /** Prefers the time of the inode's change, which also moves on when an older copy is put back. */
    private static Instant changeOf(Path entry, BasicFileAttributes file) throws IOException {
        boolean isUnix = entry.getFileSystem().supportedFileAttributeViews().contains("unix");
        return (isUnix ? (FileTime) Files.getAttribute(entry, "unix:ctime") : file.lastModifiedTime()).toInstant();
    }
}
