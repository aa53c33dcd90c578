package io.netrel.cli.netbox;

import static io.netrel.testing.programs.NetBoxStandIn.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.Run;
import io.netrel.cli.config.SettingValues;
import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.testing.Mutations;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.networks.Inventories;
import io.netrel.testing.programs.NetBoxRecords;
import io.netrel.testing.programs.NetBoxStandIn;
import io.netrel.testing.programs.NetBoxStandIn.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetBoxClientTest {
    @TempDir
    Path folder;

    @AutoClose
    private final NetBoxStandIn netBox = new NetBoxStandIn();

    private final NetBoxRecords records = netBox.records;
    private final ObjectNode site = records.site("Corvale", 50.9, 11.4);
    private final Map<String, String> settings = new HashMap<>(Map.of("netbox.token", TOKEN));

    NetBoxClientTest() throws IOException {
        records.ring(7, site);
        netBox.maxPageSize = 3;
    }

    private NetBoxClient client() {
        return new NetBoxClient(SettingValues.NONE.orElse(settings), Duration.ZERO);
    }

    private static Loaded read(String url, NetBoxClient client) {
        return TopologyFiles.load(
                url, new Reading(null, "0.9", null, null, null, null, Map.of(), false, null, client), false);
    }

    private Loaded read(String pathAndQuery) {
        return read(netBox.url() + pathAndQuery, client());
    }

    private static List<String> linkIds(Loaded loaded) {
        return loaded.topology().links().stream().map(Link::id).toList();
    }

    private static boolean isSecondPageOfCables(URI request) {
        return request.getPath().contains("cables") && request.getQuery().contains("offset=3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsEveryPageByOffsetOrByCursor(boolean hasCursors) {
        netBox.hasCursors = hasCursors;

        Loaded loaded = read("/api/dcim/cables/");

        assertThat(linkIds(loaded)).containsExactly("c1", "c2", "c3", "c4", "c5", "c6", "c7");
        assertThat(loaded.notes()).isEmpty();
        assertThat(loaded.topology().links()).allMatch(link -> link.capacity() == 10);
        assertThat(loaded.topology().nodes())
                .hasSize(7)
                .allMatch(node -> node.coordinates().equals(new Coordinates(50.9, 11.4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://NB.example.net                                   | https://nb.example.net/api/           | CABLES     | ''
            https://nb.example.net:443/api/                          | https://nb.example.net/api/           | CABLES     | ''
            http://nb:8000/netbox/?site=a&site=b                     | http://nb:8000/netbox/api/            | CABLES     | site=a&site=b
            http://nb/dcim/cables/?site_id=3&page=2                  | http://nb/api/                        | CABLES     | site_id=3
            http://nb/x/api/dcim/interfaces?brief=1&offset=4&q=a%26b | http://nb/x/api/                      | INTERFACES | q=a%26b
            """)
    void aUrlNamesTheApiTheListAndTheFilters(URI url, String api, NetBoxList list, String filters) {
        NetBoxAddress address = NetBoxAddress.of(url);

        assertThat(address.api()).isEqualTo(api);
        assertThat(address.list()).isEqualTo(list);
        assertThat(String.join("&", address.filters())).isEqualTo(filters);
    }

    @Test
    void aFilterLimitsTheCablesAndOnlyTheirDevicesAreFetched() {
        assertThat(linkIds(read("/?label=c2&label=c3"))).containsExactly("c2", "c3");
        assertThat(netBox.requests)
                .filteredOn(request -> request.getPath().contains("devices"))
                .singleElement()
                .satisfies(
                        request -> assertThat(request.getQuery().split("&id=")).hasSize(4));
    }

    @Test
    void panelsAreTracedByTheirOwnMappingsAndNotByTheirPortsNames() {
        ObjectNode near = records.device("pp1", site);
        ObjectNode far = records.device("pp2", site);
        ObjectNode nearRear = records.rearPort(near, "MPO", 2);
        ObjectNode farRear = records.rearPort(far, "MPO", 2);
        records.cable("trunk", nearRear, farRear);
        records.cable("a", records.port(records.device("a", site), "e1"), records.frontPort(near, "1", nearRear, 1));
        records.cable("b", records.port(records.device("b", site), "e1"), records.frontPort(near, "2", nearRear, 2));
        records.cable("x", records.frontPort(far, "1", farRear, 2), records.port(records.device("x", site), "e1"));
        records.cable("y", records.frontPort(far, "2", farRear, 1), records.port(records.device("y", site), "e1"));

        assertThat(Inventories.links(read(""))).hasSize(9).contains("a--y", "b--x");
    }

    @Test
    void aListThatTheTokenMayNotViewIsDoneWithoutAndNoted() {
        netBox.fault = (request, answer) -> request.getPath().contains("sites") ? Answer.of(403, "{}") : answer;

        Loaded loaded = read("");

        assertThat(linkIds(loaded)).hasSize(7);
        assertThat(loaded.notes()).singleElement().asString().contains("dcim/sites", "positions are unknown");
    }

    @Test
    void aTokenThatExpiresDuringTheFetchFailsIt() {
        netBox.fault = (request, answer) -> {
            if (request.getPath().contains("cables") && request.getQuery().contains("offset=6")) {
                netBox.authorization = "another";
            }
            return answer;
        };

        assertThatThrownBy(() -> read("")).isInstanceOf(BadInputException.class).hasMessageContaining("Invalid token");
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 500, 502, 503, 504})
    void aTemporaryFailureIsTriedAgainAFewTimes(int status) {
        Semaphore failures = new Semaphore(NetBoxConnection.MAX_ATTEMPTS - 1);
        netBox.fault = (request, answer) ->
                isSecondPageOfCables(request) && failures.tryAcquire() ? Answer.of(status, "") : answer;
        assertThat(linkIds(read(""))).hasSize(7);

        failures.release(NetBoxConnection.MAX_ATTEMPTS);
        assertThatThrownBy(() -> read(""))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("dcim/cables", "status " + status);
    }

    @Test
    void aRetryAfterOfHoursEndsTheFetch() {
        netBox.fault = (request, answer) -> new Answer(429, "", Map.of("Retry-After", "7200"));

        assertThatThrownBy(() -> read("")).hasMessageContaining("attempts: 1");
    }

    @Test
    void aServerThatNeverAnswersTimesOut() {
        settings.put("netbox.timeout", "100ms");
        netBox.fault = (request, answer) -> {
            assertThatThrownBy(new Semaphore(0)::acquire).isInstanceOf(InterruptedException.class);
            return answer;
        };

        assertThatThrownBy(() -> read(""))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("timed out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "count":7             | "count":6         | it changed while it was read
            "next":"[^"]*"        | "next":null       | it gave 6 of 7 objects
            "results":.*          | "results":[]}     | an empty page names a next one
            offset=6              | offset=3          | an object came twice
            "results":.*          | "results":[{"id   | not whole JSON
            ^.*                   | <html>Log in      | login page
            ^.*                   | {}                | not a list of NetBox's API
            """)
    void aListThatIsNotWholeFailsTheFetch(String pattern, String replacement, String reason) {
        netBox.fault = (request, answer) -> isSecondPageOfCables(request)
                ? Answer.of(200, answer.body().replaceFirst(pattern, replacement))
                : answer;

        assertThatThrownBy(() -> read(""))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aPageAboveTheLimitIsRefused() {
        netBox.fault = (request, answer) -> Answer.of(200, " ".repeat(LimitedBody.MAX_BYTES + 1));

        assertThatThrownBy(() -> read("")).isInstanceOf(BadInputException.class).hasMessageContaining("32 MiB");
    }

    @Test
    void aDamagedAnswerIsReadOrRefusedWithTheUrl() {
        netBox.maxPageSize = 100;
        NetBoxClient client = client();
        Random random = new Random(1);
        for (int i = 0; i < 120; i++) {
            netBox.fault = (request, answer) -> random.nextInt(3) > 0
                    ? answer
                    : Answer.of(200, new String(Mutations.mutate(answer.body(), random), StandardCharsets.UTF_8));
            Throwable thrown = catchThrowable(() -> read(netBox.url(), client));
            if (thrown != null) {
                assertThat(thrown)
                        .isInstanceOfAny(BadInputException.class, UncheckedIOException.class)
                        .hasMessageContaining(netBox.url());
            }
        }
    }

    @Test
    void noOtherOriginIsAskedWhateverTheAnswersOrALaterFileSay() throws IOException {
        try (NetBoxStandIn other = new NetBoxStandIn()) {
            NetBoxClient client = client();
            netBox.fault = (request, answer) -> Answer.of(200, answer.body().replace(netBox.url(), other.url()));
            assertThat(linkIds(read(netBox.url(), client))).hasSize(7);

            netBox.fault = (request, answer) -> new Answer(302, "", Map.of("Location", other.url() + request));
            assertThatThrownBy(() -> read(netBox.url(), client)).hasMessageContainingAll("no redirect", other.url());
            assertThatThrownBy(() -> read(other.url(), client))
                    .hasMessageContaining("only the NetBox at " + netBox.url());

            settings.put("netbox.origin", netBox.url());
            assertThatThrownBy(() -> read(other.url(), client())).hasMessageContaining("only the NetBox at");
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void aTokenOfTheNewKindIsABearerTokenAndAFileIsReadForEachFetch() throws IOException {
        Path file = Files.writeString(folder.resolve("token"), TOKEN + "\r\n");
        settings.clear();
        settings.put("netbox.token_file", file.toString());
        NetBoxClient client = client();
        assertThat(linkIds(read(netBox.url(), client))).hasSize(7);

        netBox.authorization = "Bearer nbt_key.plaintext";
        Files.writeString(file, "Bearer nbt_key.plaintext");
        assertThat(linkIds(read(netBox.url(), client))).hasSize(7);
    }

    @Test
    void theCommandsTakeAUrlOrAFileThatNamesOne() throws IOException {
        Path token = Files.writeString(folder.resolve("token"), TOKEN);
        Path file = Files.writeString(folder.resolve("n.yaml"), "inventory: " + netBox.url() + "/api/dcim/cables/");

        for (Object source : List.of(netBox.url(), file)) {
            Run run = Run.netrel(
                    "eval",
                    source,
                    "--netbox-token-file",
                    token,
                    "--probability",
                    "0.9",
                    "--terminals",
                    "r1,r2",
                    "--format",
                    "json");
            Cases.assertMatches(
                    "a ring",
                    Json.parse(run.succeeded()).at("/results/0/unreliability").asDouble(),
                    0.1 * (1 - Math.pow(0.9, 6)));
        }
        assertThat(Run.netrel("eval", netBox.url()).failedWith(2)).contains("403", "NETREL_NETBOX_TOKEN");
        assertThat(Run.netrel("eval", netBox.url() + "/api/dcim/devices/").failedWith(2))
                .contains("/api/dcim/cables/");
    }

    @Test
    void noMessageShowsAToken() throws IOException {
        Path token = Files.writeString(folder.resolve("token"), TOKEN);
        netBox.fault = (request, answer) -> Answer.of(403, "{\"detail\": \"" + TOKEN + " has expired\"}");

        for (String url : List.of(
                netBox.url(), netBox.url() + "/?token=" + TOKEN, netBox.url().replace("//", "//me:" + TOKEN + "@"))) {
            assertThat(Run.netrel("eval", url, "--netbox-token-file", token).failedWith(2))
                    .doesNotContain(TOKEN);
        }
    }
}
