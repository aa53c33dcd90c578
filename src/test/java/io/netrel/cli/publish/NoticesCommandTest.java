package io.netrel.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Run;
import io.netrel.json.Json;
import io.netrel.testing.Schemas;
import org.junit.jupiter.api.Test;

class NoticesCommandTest {
    @Test
    void theGoodNoticesAreSentThoughAFileIsBad() {
        Run run = Run.netrel("publish", "maintenance", "nothing.ics", "examples/notices", "--network=n", "--dry-run");

        assertThat(run.failedWith(2)).isEqualTo("netrel: nothing.ics: no such file");
        assertThat(run.out().lines().map(Json::parse))
                .allSatisfy(event -> Schemas.assertValid("event", event))
                .map(event -> event.at("/circuits/0").asText())
                .containsExactly("PF-10G-2077", "RW/ETH/0318", "RW/ETH/0352");
    }

    @Test
    void workIsWithdrawnByItsId() {
        assertThat(Run.netrel("publish", "maintenance", "--remove", "p:1", "--network=n", "--dry-run")
                        .succeeded())
                .startsWith("{\"type\":\"maintenance.remove\",\"network\":\"n\",\"maintenance\":\"p:1\",");
        assertThat(Run.netrel("publish", "maintenance", "--network=n").failedWith(2))
                .contains("give either files of notices or --remove ID");
    }
}
