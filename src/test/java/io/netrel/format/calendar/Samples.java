package io.netrel.format.calendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.NoticeFiles;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Schedule;
import io.netrel.model.ElementRef;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** What a file of notices comes to on the network of the reference cases, in 2031. */
record Samples(List<String> windows, List<String> faults, Plan plan) {
    static Samples read(Path folder, String text) {
        return read(folder, text.getBytes(UTF_8));
    }

    static Samples read(Path folder, byte[] bytes) {
        Path file = folder.resolve("notice");
        try {
            Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        NoticeFiles.Notices read = NoticeFiles.read(List.of(file), NoticeCasesTest.FROM);
        assertThat(read.notices().stream().map(NoticeCasesTest::throughEvent).toList())
                .isEqualTo(read.notices());
        Plan plan = new Schedule(read.notices()).plan(NoticeCasesTest.NET, NoticeCasesTest.FROM, NoticeCasesTest.TO);
        return new Samples(
                plan.windows().stream()
                        .map(window -> (window.start() + " " + window.end()).replaceAll("2031-|:00Z", "") + " "
                                + window.elements().stream()
                                        .map(ElementRef::label)
                                        .collect(Collectors.joining(",")))
                        .toList(),
                read.faults().stream()
                        .map(fault -> fault.replace(file.toString(), "FILE"))
                        .toList(),
                plan);
    }

    /** Returns the windows, as {@code 03-04T01:00 03-04T05:00 ams-fra}, of a file that must have no fault. */
    List<String> soundWindows() {
        assertThat(faults).isEmpty();
        return windows;
    }
}
