package io.netrel.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Run;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.testing.programs.ExternalPrograms;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ObservationCommandTest {
    @Test
    void aDeviceAndAnInterfaceMakeAPortEvent() throws Exception {
        String[] flags = {"--network", "n", "--device", "leaf1", "--interface", "e1"};
        Port port = new Port(List.of("leaf1"), List.of("e1"));

        assertThat(CommandLine.populateCommand(new ObservationCommand.Down(), flags)
                        .events())
                .map(Dated::event)
                .containsExactly(new Event.PortState("n", port, true));
        assertThat(CommandLine.populateCommand(new ObservationCommand.Up(), flags)
                        .events())
                .map(Dated::event)
                .containsExactly(new Event.PortState("n", port, false));
    }

    /** No Kafka listens, so a command that tried to send would exit with 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            down                                   | or a port with --device and --interface
            up --link l --device d --interface i   | name one element
            up --device d                          | a port needs both --device and --interface
            down --link l --interface i            | a port needs both --device and --interface
            probability 0.9 --device d             | unknown option "--device"
            down --link l --wait --no-ask          | exclude each other
            down --link l --wait --timeout 5       | --timeout must be a duration
            down --link l --token-file missing     | missing
            """)
    void badOptionsAreRefusedBeforeAnythingIsSent(String command, String message) {
        String nowhere = "127.0.0.1:" + ExternalPrograms.freePort();
        String line = "publish " + command + " --network n --bootstrap-servers " + nowhere + " --url " + nowhere;

        assertThat(Run.netrel((Object[]) line.split(" ")).failedWith(2)).contains(message);
    }
}
