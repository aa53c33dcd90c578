package io.netrel.deployment.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.deployment.dashboards.Page.Cell;
import io.netrel.deployment.dashboards.Page.Table;
import java.util.List;
import java.util.Set;

/** Follows the links of one page, and checks that each opens the meant values, with data. */
record Links(Grafana grafana, Page from) {
    static final List<String> ALL = List.of("$__all");

    private static final Set<String> OF_ONE_NETWORK = Set.of("netrel-planning", "netrel-target", "netrel-topology");

    /** These are empty while nothing is down. */
    private static final Set<String> LISTS_OF_TROUBLE =
            Set.of(Page.INCIDENTS, "Repair first", "Firing alerts", "Best repairs");

    /** These are empty for a network without planned work, objectives or failure rates. */
    private static final Set<String> OPTIONAL = Set.of(
            "Timeline, from now",
            "Coming intervals",
            "Month without data",
            "Error budgets this month",
            "Share of the error budget left",
            "Outages a year",
            "Mean outage",
            "Error budget left",
            "Chance of missing the objective (estimate)");

    void followAll() {
        assertThat(from.links().stream().map(this::followDashboardLink))
                .doesNotHaveDuplicates()
                .hasSize(4)
                .doesNotContain(from.uid());
        from.panels("table").flatMap(panel -> panel.tables().stream()).forEach(this::followDataLinks);
    }

    private String followDashboardLink(String link) {
        Page to = follow(link);
        List<String> chosen = from.chosen("network");
        if (OF_ONE_NETWORK.contains(to.uid())) {
            List<String> meant =
                    chosen.equals(ALL) ? from.variables().get("network").options() : chosen;
            assertThat(to.chosen("network")).as(link).hasSize(1).isSubsetOf(meant);
        } else {
            assertThat(to.chosen("network")).as(link).isEqualTo(chosen);
        }
        return to.uid();
    }

    private void followDataLinks(Table table) {
        for (List<Cell> row : table.rows()) {
            if (table.columns().contains("target")) {
                assertThat(table.cell(row, "target").links()).hasSize(1);
            }
            row.stream()
                    .flatMap(cell -> cell.links().stream())
                    .filter(link -> !isOfTheConsole(link))
                    .forEach(link -> {
                        Page to = follow(link);
                        for (String variable : List.of("network", "target")) {
                            if (table.columns().contains(variable)) {
                                assertThat(to.chosen(variable))
                                        .as(link)
                                        .containsExactly(
                                                table.cell(row, variable).text());
                            }
                        }
                    });
        }
    }

    private static boolean isOfTheConsole(String link) {
        return link.contains("/#network=");
    }

    private Page follow(String link) {
        Page to = grafana.open(link);
        assertThat(to.panels())
                .as("the empty panels of %s", link)
                .filteredOn(panel -> !panel.hasData() && !OPTIONAL.contains(panel.title()))
                .map(Page.Panel::title)
                .isSubsetOf(LISTS_OF_TROUBLE);
        assertThat(to.chosen("datasource")).as(link).isEqualTo(from.chosen("datasource"));
        assertThat(to.time()).as("the time range of %s", link).isEqualTo(from.time());
        return to;
    }
}
