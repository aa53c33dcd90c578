package io.netrel.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.errors.KafkaStorageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FullDiskTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"No space left on device", "Disk quota exceeded", "File too large"})
    void aWriteThatFoundNoRoomNamesTheFolder(String cause) {
        Exception failure = new KafkaStorageException("cannot append", new IOException("0.log: " + cause));

        assertThat(FullDisk.explain(failure, List.of(folder)).orElseThrow())
                .isEqualToIgnoringCase(
                        "cannot write to " + folder + ": " + cause + "; make room there, and start netrel again");
    }

    @Test
    void anotherFailureOnADiskWithRoomIsNotAFullDisk() {
        assertThat(FullDisk.explain(new IOException("Input/output error"), List.of(folder.resolve("not/yet"))))
                .isEmpty();
    }
}
