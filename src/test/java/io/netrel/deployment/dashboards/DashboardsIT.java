package io.netrel.deployment.dashboards;

import static io.netrel.deployment.dashboards.History.ACKNOWLEDGER;
import static io.netrel.deployment.dashboards.History.AWKWARD;
import static io.netrel.deployment.dashboards.History.AWKWARD_TARGET;
import static io.netrel.deployment.dashboards.History.CORE;
import static io.netrel.deployment.dashboards.History.DOTTED;
import static io.netrel.deployment.dashboards.History.EDGE;
import static io.netrel.deployment.dashboards.Page.INCIDENTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.deployment.dashboards.History.Moment;
import io.netrel.monitor.Incident;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the dashboards on a real Prometheus that has scraped the daemon. Those tests that open one need Node. */
class DashboardsIT {
    private static final String TARGETS = "Targets, worst first";
    private static final List<String> HEADLINE = List.of("Status", "Critical", "Warning", "Info", "Services out");
    private static final List<String> ALL_CLEAR =
            List.of("No incidents green", "0 green", "0 green", "0 green", "0 green");
    private static final String UNKNOWN = "unknown purple";
    private static final String BOTH_CALM = networks(EDGE, DOTTED);

    @TempDir
    static Path folder;

    private static History history;
    private static Grafana grafana;

    @BeforeAll
    static void playHistory() throws IOException {
        history = new History(folder);
        history.play();
    }

    @AfterAll
    static void stop() {
        if (grafana != null) {
            grafana.close();
        }
        if (history != null) {
            history.close();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyPanelHasDataAndEveryVariableHasValues(String file) throws IOException {
        PanelQueries queries = new PanelQueries(
                history.prometheus, history.time(Moment.CUT), file.equals("planning.json") ? EDGE : CORE);
        queries.assertEveryPanelHasData(PanelQueries.dashboard(file));
        queries.assertEveryVariableHasValues(PanelQueries.dashboard(file));
    }

    static String[] files() {
        return PanelQueries.DASHBOARDS.toFile().list();
    }

    @Test
    void theNodeGraphsEdgesJoinItsNodes() throws IOException {
        new PanelQueries(history.prometheus, history.time(Moment.CUT), CORE)
                .assertIsTheCutRing(PanelQueries.dashboard("topology.json").at("/panels/0"));
    }

    @ParameterizedTest
    @MethodSource("choices")
    void everyLinkOpensWhatItMeans(String dashboard, String variables) {
        Page page = open(dashboard, Moment.CUT, "&var-datasource=second" + variables);
        new Links(grafana, page).followAll();
    }

    static Stream<Object[]> choices() {
        Stream<String> many = Stream.of("", networks(CORE), networks(AWKWARD), networks(AWKWARD, DOTTED));
        return Stream.of(
                        many.flatMap(choice ->
                                Stream.of(new Object[] {"overview", choice}, new Object[] {"daemon", choice})),
                        Stream.of(
                                new Object[] {"planning", networks(EDGE)},
                                new Object[] {"topology", ""},
                                new Object[] {"topology", networks(AWKWARD)},
                                new Object[] {"target", ""},
                                new Object[] {"target", networks(AWKWARD) + chosen("target", AWKWARD_TARGET)}))
                .flatMap(choices -> choices);
    }

    @Test
    void comingWorkIsDrawnFromNowWithItsRisk() {
        Page planning = open("planning", Moment.CALM, networks(EDGE));
        assertThat(planning.stat("Coming work")).isEqualTo("Causes an outage red");
        Page.Table bars =
                planning.panel("barchart", "Timeline, from now").tables().get(0);
        assertThat(bars.column("Work")).containsExactly("001: ab", "002: de");
        assertThat(bars.column("Starts in").get(1)).isEqualTo("2.00 days");
        assertThat(bars.column("Below objective")).containsExactly("4 hours", "0 s");
        assertThat(bars.column("OUT")).containsExactly("0 s", "2 hours");
        Page.Table intervals = planning.table("Coming intervals");
        assertThat(intervals.column("Risk")).containsExactly("Below objective", "OUT");
        assertThat(intervals.column("Notices")).containsExactly("ring", "spur");
        assertThat(intervals.column("Start").get(0))
                .startsWith(history.started.plus(Duration.ofDays(1)).toString().substring(0, 10));
    }

    @Test
    void noWorkIsToldFromNoAnswer() {
        assertThat(open("planning", Moment.CALM, networks(CORE)).stat("Coming work"))
                .isEqualTo("None planned green");
        assertThat(open("planning", Moment.ALL_DEAD, networks(CORE)).stat("Coming work"))
                .isEqualTo(UNKNOWN);
    }

    @Test
    void aTargetWithAnObjectiveHasAnErrorBudget() {
        Page.Table budgets = open("planning", Moment.CALM, networks(EDGE)).table("Error budgets this month");
        assertThat(budgets.column("target")).containsExactly("a-c");
        assertThat(budgets.column("Share left")).containsExactly("100.0%");
        assertThat(budgets.column("Chance of missing (estimate)").get(0)).matches("\\d+\\.\\d%");
    }

    @Test
    void theChosenNetworksAreShownAndNoOthers() {
        assertThat(open("overview", Moment.CUT, networks(AWKWARD, DOTTED))
                        .table(TARGETS)
                        .column("network"))
                .containsExactly(AWKWARD, DOTTED, DOTTED, DOTTED, AWKWARD);
        assertThat(headline(open("overview", Moment.CUT, networks(DOTTED)))).isEqualTo(ALL_CLEAR);
    }

    @Test
    void withNoIncidentsTheOverviewIsAllClear() {
        Page overview = open("overview", Moment.CALM, "");
        assertThat(overview.panels()).map(Page.Panel::title).startsWith(HEADLINE.toArray(String[]::new));
        assertThat(headline(overview)).isEqualTo(ALL_CLEAR);
        assertThat(overview.table(INCIDENTS).rows()).isEmpty();
    }

    @Test
    void incidentsAreCountedAndListedWorstFirst() {
        Page overview = open("overview", Moment.CUT, "");
        assertThat(headline(overview)).containsExactly("Incidents open orange", "1 red", "2 orange", "1 blue", "1 red");
        Page.Table table = overview.table(INCIDENTS);
        assertThat(table.lines())
                .containsExactly(
                        "Severity | Incident | network | Since | Services | Out | Best repair | Acknowledged by",
                        line("critical", "d-e", CORE, "1 | 1"),
                        line("warning", "a-c", CORE, "2 | 0"),
                        line("warning", "007", AWKWARD, "1 | 0"),
                        line("info", AWKWARD_TARGET, AWKWARD, "1 | 0"));
        assertThat(table.rows())
                .map(row -> table.cell(row, "Severity").color())
                .containsExactly("red", "orange", "orange", "blue");
    }

    @Test
    void anIncidentLinksToTheConsoleAndToItsTopology() {
        Page.Table table = open("overview", Moment.CUT, "").table(INCIDENTS);
        assertThat(table.rows())
                .flatMap(row -> table.cell(row, "Incident").links())
                .isEqualTo(Stream.of("d-e", "a-c", "007", AWKWARD_TARGET)
                        .map(target -> history.incident(Moment.CUT, target).url())
                        .toList());
        assertThat(table.rows())
                .flatMap(row -> table.cell(row, "network").links())
                .hasSize(4)
                .allMatch(link -> link.startsWith("/d/netrel-topology?"));
    }

    @Test
    void anIncidentThatHasJustChangedKeepsOneRow() {
        Incident before = history.incident(Moment.CUT, "a-c");
        Incident after = history.incident(Moment.ESCALATED, "a-c");
        assertThat(after.id()).isEqualTo(before.id());
        assertThat(after.title()).isNotEqualTo(before.title());

        Page.Table table = open("overview", Moment.ESCALATED, networks(CORE)).table(INCIDENTS);
        assertThat(table.column("Incident"))
                .containsExactly(
                        after.title(), history.incident(Moment.ESCALATED, "d-e").title());
        assertThat(table.column("Severity")).containsExactly("critical", "critical");
        assertThat(table.column("Out")).containsExactly("2", "1");
        assertThat(open("overview", Moment.TWO_OWNERS, networks(CORE))
                        .table(INCIDENTS)
                        .column("Services"))
                .containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void anAcknowledgedIncidentFollowsTheOthersOfItsSeverity() {
        Page.Table table = open("overview", Moment.ACKNOWLEDGED, "").table(INCIDENTS);
        assertThat(table.column("network")).containsExactly(CORE, "two\nlines", CORE, AWKWARD, AWKWARD);
        assertThat(table.column("Acknowledged by"))
                .containsExactly("no one", "no one", ACKNOWLEDGER, "no one", "no one");
    }

    /** The two chosen networks never have an incident, and each replica has one of them. */
    @ParameterizedTest
    @CsvSource({
        "NEVER_SCRAPED, no data",
        "STALE, figures not current",
        "REFUSED, figures not current",
        "UNCONFIRMED, old reports unconfirmed",
        "NOT_READY, daemon not ready",
        "SECOND_DEAD, daemon does not answer",
        "SECOND_UNLISTED, daemon does not answer",
        "ALL_DEAD, daemon does not answer"
    })
    void whatNetrelCannotKnowIsNoAllClear(Moment moment, String reason) {
        for (String choice : moment.compareTo(Moment.CUT) < 0 ? List.of("", BOTH_CALM) : List.of(BOTH_CALM)) {
            Page overview = open("overview", moment, choice);
            assertThat(headline(overview))
                    .containsExactly("Unknown: " + reason + " purple", UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN);
            assertThat(overview.greenStats()).isSubsetOf("Daemon");
            assertThat(overview.panel("table", INCIDENTS).whenEmpty()).isEqualTo("None reported; see Status");
        }
    }

    @Test
    void aDeadReplicaIsShownAndHidesNoIncidentOfAnother() {
        Page overview = open("overview", Moment.SECOND_DEAD, "");
        assertThat(headline(overview))
                .containsExactly("Unknown: daemon does not answer purple", "3 red", "1 orange", "1 blue", "4 red");
        assertThat(overview.table(INCIDENTS).rows()).hasSize(5);
        assertThat(overview.stat("Daemon")).isEqualTo("NO ANSWER red");
        assertThat(headline(open("overview", Moment.SECOND_DEAD, networks(EDGE))))
                .endsWith(UNKNOWN);

        assertThat(open("daemon", Moment.SECOND_DEAD, "").greenStats()).isEmpty();
        assertThat(open("daemon", Moment.SECOND_DEAD, chosen("instance", history.first.address()))
                        .greenStats())
                .containsExactly("Healthy", "Ready", "Sees Kafka");
    }

    @ParameterizedTest
    @MethodSource("files")
    void nothingIsGreenWithoutADaemon(String file) {
        assertThat(open(file.replace(".json", ""), Moment.ALL_DEAD, "").greenStats())
                .isEmpty();
    }

    @Test
    void aTargetSaysWhenItIsOutOrItsFigureIsNotCurrent() {
        assertThat(open("target", Moment.CUT, networks(CORE) + chosen("target", "d-e"))
                        .stat("Nines"))
                .isEqualTo("OUT red");
        assertThat(open("target", Moment.CUT, networks(CORE)).stat("Nines")).isEqualTo("1.31 blue");
        assertThat(open("target", Moment.STALE, networks(CORE)).stat("Figure")).isEqualTo("stale purple");
        assertThat(open("overview", Moment.STALE, BOTH_CALM).table(TARGETS).column("State"))
                .containsOnly("stale", "connected");
        assertThat(open("overview", Moment.REFUSED, BOTH_CALM).table(TARGETS).column("State"))
                .containsOnly("no figure", "connected");
    }

    /** With ab down, a-c needs da and cd: 1 - 0.97 * 0.98 = 0.0494, or 1.31 nines. */
    @Test
    void theOverviewsTablesHaveTheirColumnsAndRows() {
        Page overview = open("overview", Moment.CUT, networks(CORE));
        assertThat(overview.table(TARGETS).lines())
                .containsExactly(
                        "network | target | State | Nines | Baseline | Objective | Downtime a year | Exact",
                        "core | d-e | OUT | 0.00 | 3.00 |  | 1.0 year | Yes",
                        "core | a-c | connected | 1.31 | 3.01 | 3.00 | 2.6 weeks | Yes",
                        "core | b-d | connected | 1.53 | 2.93 |  | 1.6 weeks | Yes");
        assertThat(overview.table("Repair first").lines())
                .containsExactlyInAnyOrder(
                        "element | network | target | Nines after",
                        "ab | core | a-c | 3.01",
                        "ab | core | b-d | 2.93",
                        "de | core | d-e | 3.00");
        assertThat(overview.table("Firing alerts").lines())
                .startsWith("alert | network | severity | target", "TargetDisconnected | core | critical | d-e")
                .contains("ReliabilityBelowObjective | core | warning | a-c")
                .hasSize(7);
        // No target here has an objective, so one of the merged queries is empty.
        assertThat(open("overview", Moment.CUT, networks(AWKWARD))
                        .table(TARGETS)
                        .lines())
                .endsWith(
                        AWKWARD + " | 007 | connected | 2.00 | 4.00 |  | 3.7 days | Yes",
                        AWKWARD + " | " + AWKWARD_TARGET + " | connected | 4.00 | 6.00 |  | 52.6 mins | Yes")
                .hasSize(3);
    }

    @Test
    void theOtherTablesHaveTheirColumnsAndRows() {
        Page target = open("target", Moment.CUT, networks(CORE));
        assertThat(target.table("Best repairs").lines())
                .containsExactly("element | element_kind | Nines after", "ab | link | 3.01");
        assertThat(target.table("What matters most").lines())
                .containsExactly(
                        "element | element_kind | Share | Nines if down",
                        "ab | link | 99.0% | 1.31",
                        "da | link | 59.5% | 0.00",
                        "cd | link | 39.3% | 0.00");
        assertThat(open("topology", Moment.CUT, networks(CORE))
                        .table("Links, least reliable first")
                        .lines())
                .startsWith("link | Failure probability | State")
                .contains("ab | 1.00e+0 | DOWN", "de | 1.00e+0 | DOWN")
                .endsWith("da | 3.00e-2 | unwatched", "cd | 2.00e-2 | unwatched", "bc | 1.00e-2 | up")
                .hasSize(6);
    }

    private static String line(String severity, String target, String network, String counts) {
        Incident incident = history.incident(Moment.CUT, target);
        return String.join(
                " | ",
                severity,
                incident.title(),
                network,
                history.started.toString().replace("T", " ").replace("Z", ""),
                counts,
                incident.bestRepair().name(),
                "no one");
    }

    private static List<String> headline(Page overview) {
        return HEADLINE.stream().map(overview::stat).toList();
    }

    /** Opens a dashboard on the minute before a moment. */
    private static Page open(String dashboard, Moment moment, String variables) {
        long to = history.time(moment).toEpochMilli();
        try {
            grafana = grafana != null ? grafana : new Grafana(folder, history.prometheus.url());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return grafana.open("/d/netrel-" + dashboard + "?from=" + (to - 60_000) + "&to=" + to + variables);
    }

    private static String networks(String... names) {
        return chosen("network", names);
    }

    private static String chosen(String variable, String... values) {
        return Stream.of(values)
                .map(value -> "&var-" + variable + "=" + URLEncoder.encode(value, UTF_8))
                .collect(Collectors.joining());
    }
}
