// Plots one target's cumulative downtime over a report's period, against its budget and its predicted downtime.

import { h, PHONE, svg } from "./dom.js";
import { countOf, sentences } from "./figures.js";
import { downtimeAt, elapsed, isRunning } from "./report-figures.js";
import { utcSpan } from "./report-period.js";
import { placing, timeTicks } from "./time-axis.js";

const MAX_LEVELS = 5;
const UNITS = [[86400, "days"], [3600, "hours"], [60, "minutes"], [1, "seconds"]];

/** An axis for no downtime and no budget still needs a height. */
const MIN_SECONDS = 1;

const percent = (place) => `${place.toFixed(2)}%`;

/** Returns the unit of the vertical axis, and its round levels in that unit, from 0 to above `seconds`. */
function levelsFor(seconds) {
  const [size, unit] = UNITS.find(([size]) => seconds >= 2 * size) ?? UNITS.at(-1);
  const top = (1.05 * seconds) / size;
  const power = 10 ** Math.floor(Math.log10(top / MAX_LEVELS));
  const step = power * [1, 2, 5, 10].find((factor) => top / (factor * power) <= MAX_LEVELS);
  return { size, unit, levels: Array.from({ length: Math.ceil(top / step) + 1 }, (_, i) => Number((i * step).toPrecision(6))) };
}

/** Returns the corners [time, seconds] of the curve: from the outages if all are listed, else from the steps. */
function curveOf(result, report) {
  const [from, until] = [report.from, report.until].map(Date.parse);
  const stepStart = (i) => from + i * report.step_seconds * 1000;
  const rises = result.outages_omitted
    ? result.downtime_steps.map((seconds, i) => ({ start: stepStart(i), end: stepStart(i + 1), seconds }))
    : outagesOf(result).sort((a, b) => a.start - b.start);
  let total = 0;
  const corners = rises.flatMap(({ start, end, seconds }) => [[Math.min(start, until), total], [Math.min(end, until), (total += seconds)]]);
  return [[from, 0], ...corners, [until, total]];
}

/** Returns a result's outages with times in milliseconds, and with `kind`, which says how much of each was planned. */
export const outagesOf = (result) => result.outage_list.map((outage) => ({
  ...outage,
  start: Date.parse(outage.start),
  end: Date.parse(outage.end),
  kind: !outage.planned_seconds ? "Unplanned" : outage.planned_seconds < outage.seconds ? "Partly planned" : "Planned",
}));

export function plot(result, report) {
  const [from, until, to] = [report.from, report.until, report.to].map(Date.parse);
  const [budget, predicted] = [result.objective, result.predicted_availability].map((share) => downtimeAt(share, result, report));
  const { size, unit, levels } = levelsFor(Math.max(MIN_SECONDS, result.downtime_seconds, budget, predicted));
  const x = placing(from, to);
  const y = (seconds) => 100 - (100 * seconds) / (levels.at(-1) * size);
  const line = (kind, x1, y1, x2, y2) => svg(`line.${kind}`, { x1: percent(x1), y1: percent(y1), x2: percent(x2), y2: percent(y2) });
  const band = (kind, start, end, title) => svg(`rect.${kind}`, { x: percent(x(start)), width: percent(Math.max(0.3, x(end) - x(start))), height: "100%" }, svg("title", title));
  const corners = curveOf(result, report).map(([time, seconds]) => `${x(time).toFixed(2)},${y(seconds).toFixed(2)}`).join(" ");
  const outages = outagesOf(result);
  const mark = (outage) => svg("svg", { x: percent(x(outage.start)), y: "100%" },
    svg("title", `${outage.kind}: ${elapsed(outage.seconds)}, ${utcSpan(outage.start, outage.end)} UTC`), outageMark(outage.kind === "Planned", 11));
  const atLeast = report.complete ? "" : "at least ";
  const atMost = result.predicted_exact ? "" : "at most ";
  const words = sentences(
    `Cumulative downtime of ${result.target}: ${atLeast}${elapsed(result.downtime_seconds)} in ${countOf(result.outages, "outage")}.`,
    budget !== null && `Its objective allows ${elapsed(budget)}.`,
    predicted !== null && `The model predicts ${atMost}${elapsed(predicted)}.`,
    !report.complete && "Part of the period has no data.");
  return h("figure.plot",
    h("p.small.muted", `Cumulative downtime, in ${unit}`),
    h("div.frame", svg("svg", { role: "img", "aria-label": words },
      svg("defs", svg("pattern", { id: "hatch", width: 8, height: 8, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" }, svg("rect", { width: 2, height: 8 }))),
      isRunning(report) && band("to-come", until, to, "Still to come"),
      report.no_data.map((gap) => band("no-data", Date.parse(gap.from), Date.parse(gap.to), `No data: ${gap.reason}`)),
      levels.map((level) => [line("level", 0, y(level * size), 100, y(level * size)), svg("text.level", { x: -8, y: percent(y(level * size)), dy: "0.35em" }, `${level}`)]),
      timeTicks(from, to - 1, PHONE.matches ? 5 : 8, true).map(({ time, text }) =>
        [line("level", x(time), 0, x(time), 100), svg("text.tick", { x: percent(x(time)), y: "100%", dy: 34 }, text)]),
      svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, svg("polyline.measured", { points: corners })),
      predicted !== null && line("predicted", 0, 100, 100, y(predicted)),
      budget !== null && line("budget", 0, y(budget), 100, y(budget)),
      outages.map(mark))),
    h("p.small.muted.axis-title", "Time, in UTC"),
    h("figcaption.small", h("ul",
      key(stroke("measured"), `Measured: ${atLeast}${elapsed(result.downtime_seconds)}`),
      budget !== null && key(stroke("budget"), `Budget: ${elapsed(budget)}`),
      predicted !== null && key(stroke("predicted"), `Predicted: ${atMost}${elapsed(predicted)}`),
      outages.some(({ kind }) => kind !== "Planned") && key(svg("svg", { x: "50%" }, outageMark(false, 7)), "Unplanned outage"),
      outages.some(({ kind }) => kind === "Planned") && key(svg("svg", { x: "50%" }, outageMark(true, 7)), "Planned outage"),
      report.no_data.length > 0 && key(swatch("no-data"), "No data"),
      isRunning(report) && key(swatch("to-come"), "Still to come"))));
}

const outageMark = (planned, y) => (planned ? svg("circle.planned-mark", { cy: y, r: 4.5 }) : svg("path.unplanned-mark", { d: `M0 ${y - 6}l6 11h-12z` }));
const stroke = (kind) => svg(`line.${kind}`, { x2: "100%", y1: "50%", y2: "50%" });
const swatch = (kind) => svg(`rect.${kind}`, { width: "100%", height: "100%" });
const key = (drawing, words) => h("li", svg("svg", { "aria-hidden": true }, drawing), words);
