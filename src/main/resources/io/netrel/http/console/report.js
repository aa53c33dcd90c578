// Renders a report: what each target achieved in a period, and one target's outages.

import { action, h, icon, list, name } from "./dom.js";
import { clockTime, countOf, sentences, shortList } from "./figures.js";
import { keyOf } from "./network.js";
import { availability, downtimeAt, elapsed, hasData, isRunning, measuredOf, objectiveOf, predictedOf, verdictBadge, verdictOf } from "./report-figures.js";
import { utcSpan } from "./report-period.js";
import { outagesOf, plot } from "./report-plot.js";

const FIRST_TARGETS = 15;
const FIRST_OUTAGES = 10;
const FIRST_NOTES = 3;

const COLUMNS = ["Measured", "Predicted", "Objective", "Outages", "Unplanned", "Planned"];

const notice = (tone, shape, ...content) => h(`div.notice.${tone}`, icon(shape), h("div", content));

/** Returns the results worst first: missed objectives, then what is not known, then by downtime. */
export const ranked = (report) => report.results.toSorted((a, b) =>
  verdictOf(a, report).rank - verdictOf(b, report).rank || (b.downtime_seconds ?? 0) - (a.downtime_seconds ?? 0));

export function reportBody(page, view) {
  const { period, answer: report, error, refreshing } = page;
  if (period.fault) return notice("warning", "triangle", period.fault);
  if (refreshing) return h("p.notice.neutral", { role: "status" }, "Working out the report. A long period may take some seconds…");
  if (error) {
    const isBusy = [429, 503].includes(error.status);
    return notice("warning", "triangle", h("strong", isBusy ? "netrel cannot make the report now: " : "No report: "), `${error.message}. `,
      h("button.pill", action("reloadReport"), "Try again"));
  }
  return [
    report.stale && notice("warning", "half", "This report may not show the latest events."),
    report.remarks.length > 0 && notice("neutral", "info", list(report.remarks, (remark) => h("p", remark), view.limit("remarks", FIRST_NOTES))),
    report.no_data.length > 0 && notice("warning", "half",
      h("strong", "Part of this period has no data. "), "Availability is an upper bound (≤), and outages and downtime are lower bounds (≥).",
      list(report.no_data, (gap) => h("p", `${utcSpan(gap.from, gap.to)} UTC: ${gap.reason}`), view.limit("gaps", FIRST_NOTES))),
    h(`div.report-columns${page.pinned ? ".target-first" : ""}`,
      h("section.panel", { id: "report-targets", "aria-label": "Targets, worst first" }, targetTable(page, view)),
      page.chosenId != null && h("section.panel", { id: "report-target", "aria-label": "The chosen target" }, targetPart(page, view))),
  ];
}

function targetTable({ answer: report, results, chosenId, time }, view) {
  const missed = results.filter((result) => verdictOf(result, report).rank === 0).length;
  const limit = view.limit("report targets", FIRST_TARGETS);
  const atLeast = report.complete ? "" : "≥ ";
  const row = (result) => {
    const counted = (text) => (hasData(result) ? `${atLeast}${text}` : "–");
    const cells = [
      result.refused ? "–" : measuredOf(result, report), predictedOf(result), objectiveOf(result),
      counted(result.outages?.toLocaleString("en")), counted(elapsed(result.unplanned_downtime_seconds)), counted(elapsed(result.planned_downtime_seconds)),
    ];
    const choice = action("reportOn", result.target);
    return h("tr", { ...choice, "aria-current": result.target === chosenId },
      h("th", { scope: "row" },
        h("button", { ...choice, tabindex: result === results[0] ? null : -1 }, name(result.target)),
        h("span.small", verdictBadge(verdictOf(result, report)), result.partly_counted && h("span.muted", { title: result.partly_counted }, " · in part"))),
      cells.map((text, i) => h("td", { "data-label": COLUMNS[i] }, text)));
  };
  return [
    h("h2", "Targets", h("small", `${results.length.toLocaleString("en")}, worst first${missed ? ` · ${countOf(missed, "objective")} missed` : ""}`)),
    results.length ? h("table",
      h("thead", h("tr", ["Target", ...COLUMNS].map((title) => h("th", { scope: "col" }, title)))),
      h("tbody", results.slice(0, limit.count).map(row))) : h("p.remark", "This network had no targets."),
    results.length > limit.count && h("button.row.more-rows", action("more", limit.name), `Show more (${(results.length - limit.count).toLocaleString("en")} left)`),
    h("p.remark.report-foot",
      h("span", isRunning(report) && "The period has not ended. ", `Read at ${clockTime(time)}, and not live.`),
      h("button.pill", action("reloadReport"), "Read again"),
      h("button.pill", action("saveReport"), "Save as JSON")),
  ];
}

function targetPart({ chosen: result, chosenId, chosenReport: report, outagesError }, view) {
  const title = h("div.title", name(chosenId), result && verdictBadge(verdictOf(result, report)), h("button.pill", action("choose", chosenId), "See it live"));
  if (!result) return [title, h("p.remark", "This report has no such target.")];
  if (result.refused || !hasData(result)) return [title, h("p.remark", result.refused ?? "There is no data for this period, so nothing is known of it.")];
  const outages = outagesOf(result).sort((a, b) => b.start - a.start);
  return [
    title,
    h("p.remark.summary", summary(result, report)),
    plot(result, report),
    h("div.part", { id: "outages" }, h("h3", countOf(result.outages, "outage"), h("small", "latest first, in UTC")),
      result.outages_omitted > 0 && h("p.remark.toned.warning", icon("half"),
        ` The ${countOf(result.outages_omitted, "shortest is", "shortest are")} counted, but not listed or marked${outagesError ? `: ${outagesError.message}` : ""}.`),
      result.outages ? list(outages, (outage) => outageRow(outage, view), view.limit("outages", FIRST_OUTAGES))
        : h("p.remark", report.complete ? "It was never out." : "None was seen in the time that has data.")),
  ];
}

function summary(result, report) {
  const budget = downtimeAt(result.objective, result, report);
  const left = budget - result.downtime_seconds;
  const [atLeast, atMost] = report.complete ? ["", ""] : ["at least ", "at most "];
  return sentences(
    `Measured ${measuredOf(result, report)}${result.predicted_availability == null ? "" : `, predicted ${predictedOf(result)}`}.`,
    result.predicted_for_worst_pair && "The prediction is for its worst pair.",
    result.partly_counted && `Not all of the period is counted: ${result.partly_counted}.`,
    !report.complete && result.availability_with_data != null && `In the time that has data: ${availability(result.availability_with_data)}.`,
    budget !== null && `Its objective of ${objectiveOf(result)} allows ${elapsed(budget)}: ${left < 0 ? `it is over by ${atLeast}${elapsed(-left)}` : `${atMost}${elapsed(left)} is left`}.`);
}

function outageRow(outage, { network }) {
  const isPlanned = outage.kind === "Planned";
  const causes = outage.causes.map((cause) => network.title(keyOf(cause)));
  if (outage.more_causes) causes.push("others");
  return h(`div.row.two-lines.${isPlanned ? "neutral" : "critical"}`,
    h("span.name", utcSpan(outage.start, outage.end), h("span.small.muted", outage.began_earlier && "\u00a0· began earlier", outage.ongoing && "\u00a0· had not ended")),
    h("strong.number", elapsed(outage.seconds)),
    h("span.small.wide",
      h("span.toned", icon(isPlanned ? "ring" : "triangle"), " ", outage.kind, outage.kind === "Partly planned" && ` (${elapsed(outage.planned_seconds)})`),
      outage.maintenances.length > 0 && [" · ", h("bdi", shortList(outage.maintenances, 3))],
      " · ", h("bdi", causes.length ? `${shortList(causes, Infinity)} down` : outage.by_definition ? "the topology had no path" : "cause not known")));
}
