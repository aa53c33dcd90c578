package io.netrel.kafka.client;

import io.netrel.kafka.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Recognises a full disk, which reaches Java as many kinds of failure, and finds the folder that it affects. */
public final class FullDisk {
    /** Kafka's clients unpack their compression libraries into this folder. */
    public static final Path TEMPORARY_FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

    /** A disk with less room counts as full. A write that fails may leave a little. */
    private static final long MIN_FREE_BYTES = 1 << 20;

    /** The system's words for ENOSPC, EDQUOT and EFBIG. The last two leave free space on the disk. */
    private static final List<String> SYMPTOMS =
            List.of("no space left on device", "disk quota exceeded", "file too large");

    private FullDisk() {}

    /** Returns a message for the first of the folders whose disk is full. */
    public static Optional<String> among(List<Path> folders) {
        return folders.stream().filter(FullDisk::isFull).findFirst().map(folder -> message(folder, "its disk is full"));
    }

    /**
     * Returns a message if the failure is a write that found no room.
     *
     * @param folders the folders that may have been written, the most likely first
     */
    public static Optional<String> explain(Throwable thrown, List<Path> folders) {
        Optional<String> symptom = ExceptionUtils.stream(thrown)
                .map(cause -> String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT))
                .flatMap(message -> SYMPTOMS.stream().filter(message::contains))
                .findFirst();
        // The system may speak another language, and a mapped file or a half-unpacked library fails with an Error.
        boolean suspect = symptom.isPresent()
                || ExceptionUtils.stream(thrown)
                        .anyMatch(cause -> cause instanceof IOException
                                || (cause instanceof Error && !(cause instanceof OutOfMemoryError)));
        return suspect
                ? among(folders).or(() -> symptom.map(cause -> message(folders.get(0), cause)))
                : Optional.empty();
    }

    /** Throws if a producer would have no room to unpack its compression library, which prints a trace of its own. */
    public static void checkRoomToCompress(Cluster cluster) {
        Object codec = ClientProperties.forClient(cluster, "producer", Map.of()).get("compression.type");
        if ("snappy".equals(codec) || "zstd".equals(codec)) {
            among(List.of(TEMPORARY_FOLDER)).ifPresent(message -> {
                throw ClusterException.fatal(message, null);
            });
        }
    }

    private static boolean isFull(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        // A file system that is read-only, or does not know its size, reports no free space either.
        return Files.isWritable(existing)
                && existing.toFile().getUsableSpace() < MIN_FREE_BYTES
                && existing.toFile().getTotalSpace() > 0;
    }

    private static String message(Path folder, String cause) {
        return "cannot write to " + folder.toAbsolutePath().normalize() + ": " + cause
                + "; make room there, and start netrel again";
    }
}
