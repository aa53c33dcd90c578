// Formats a report's figures. Where a period lacks data, its downtime can only be more, and its availability less.

import { h, icon } from "./dom.js";
import { ninesOf } from "./figures.js";

const MAX_DECIMALS = 9;

/** Formats an availability with two digits past its nines. It rounds down, so never up to an objective or to 100%. */
export function availability(share) {
  if (share >= 1) return "100%";
  const decimals = Math.min(MAX_DECIMALS, Math.max(2, Math.floor(ninesOf(1 - share))));
  const scale = 10 ** decimals;
  return `${(Math.min(100 * scale - 1, Math.floor(share * 100 * scale + 1e-6)) / scale).toFixed(decimals)}%`;
}

export const objectiveOf = ({ objective }) => (objective == null ? "–" : `${Number((objective * 100).toPrecision(12))}%`);

export const measuredOf = ({ measured_availability: share }, { complete }) => (share == null ? "No data" : `${complete ? "" : "≤ "}${availability(share)}`);

export const predictedOf = ({ predicted_availability: share, predicted_exact: exact }) => (share == null ? "–" : `${exact ? "" : "≥ "}${availability(share)}`);

/** Formats a downtime in its two largest units, as in "2 h 5 min". */
export function elapsed(seconds) {
  if (seconds > 0 && seconds < 1) return "< 1 s";
  const whole = Math.round(seconds);
  const parts = [[Math.floor(whole / 86400), "d"], [Math.floor(whole / 3600) % 24, "h"], [Math.floor(whole / 60) % 60, "min"], [whole % 60, "s"]];
  const first = parts.findIndex(([amount]) => amount);
  return first < 0 ? "0 s" : parts.slice(first, first + 2).filter(([amount]) => amount).map((part) => part.join(" ")).join(" ");
}

export const hasData = (result) => result.measured_availability != null;

export const isRunning = ({ until, to }) => Date.parse(until) < Date.parse(to);

/** Returns the seconds of downtime that an availability stands for by the end of the period, or null without one. */
export const downtimeAt = (share, result, { until, to }) =>
  (share == null ? null : (1 - share) * (result.counted_seconds + (Date.parse(to) - Date.parse(until)) / 1000));

/** Returns how a result stands against its objective, as {words, tone, shape, rank}, with the worst ranked first. */
export function verdictOf(result, report) {
  const soFar = isRunning(report) ? " so far" : "";
  if (result.objective_met === false) return { words: "Missed", tone: "critical", shape: "cross", rank: 0 };
  const met = result.objective_met ?? result.objective_met_so_far;
  if (met === false) return { words: "Below so far", tone: "warning", shape: "triangle", rank: 1 };
  if (!hasData(result)) return { words: "Not known", tone: "warning", shape: "ring", rank: 2 };
  if (result.objective == null) return { words: "No objective", tone: "neutral", shape: "dot", rank: 3 };
  if (!met) return { words: "Not known", tone: "warning", shape: "half", rank: 3 };
  return { words: `Met${soFar}`, tone: "good", shape: "tick", rank: 3 };
}

export const verdictBadge = ({ words, tone, shape }) => h(`span.toned.${tone}`, icon(shape), " ", words);
