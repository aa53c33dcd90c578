package io.netrel.format.source;

import io.netrel.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists a folder that stands for its files. */
public final class Folders {
    private static final int MAX_FOLDER_FILES = 20_000;

    private Folders() {}

    /** Returns the files in the order of their names. It passes over hidden files and folders. */
    public static List<Path> filesIn(Path path) {
        List<Path> files;
        try (Stream<Path> entries = Files.list(path)) {
            files = entries.filter(
                            entry -> !String.valueOf(entry.getFileName()).startsWith(".") && !Files.isDirectory(entry))
                    .limit(MAX_FOLDER_FILES + 1)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(path + ": the folder cannot be listed", e);
        }
        if (files.isEmpty()) {
            throw new BadInputException(path + ": it is a folder with no files");
        }
        if (files.size() > MAX_FOLDER_FILES) {
            throw new BadInputException(path + ": it has more files than the limit of " + MAX_FOLDER_FILES);
        }
        return files;
    }
}
