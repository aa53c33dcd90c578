// Formats reliabilities, standings, durations and counts.

import { h, icon } from "./dom.js";

const SECONDS_PER_YEAR = 8760 * 3600;

/** How each standing is shown, from worst to best as the daemon orders them. */
const STANDINGS = new Map([
  ["disconnected", { words: "Disconnected", tone: "critical", shape: "cross" }],
  ["below-objective", { words: "Below objective", tone: "warning", shape: "triangle" }],
  ["alerting", { words: "Alerting", tone: "warning", shape: "triangle" }],
  ["refused", { words: "No figure", tone: "warning", shape: "ring" }],
  ["undecided", { words: "Objective undecided", tone: "warning", shape: "half" }],
  ["pending", { words: "Computing", tone: "neutral", shape: "ring" }],
  ["weakened", { words: "Weakened", tone: "neutral", shape: "arrow" }],
  ["undefined", { words: "Undefined", tone: "warning", shape: "ring" }],
  ["ok", { words: "OK", tone: "good", shape: "tick" }],
]);
const ORDER = [...STANDINGS.keys()];

export const standing = (item) => STANDINGS.get(item.standing) ?? STANDINGS.get("alerting");
export const rank = (item) => ORDER.indexOf(item.standing);
export const atRisk = (item) => ["critical", "warning"].includes(standing(item).tone);
export const isUndefined = (summary) => summary.standing === "undefined";
export const hasFigure = (result) => result?.unreliability != null;
export const worstFirst = (a, b) => rank(a) - rank(b) || (b.unreliability ?? 0) - (a.unreliability ?? 0);
export const badge = (item) => h("span.toned", icon(standing(item).shape), " ", standing(item).words);

export const ninesOf = (unreliability) => Math.abs(Math.log10(unreliability));
export const nines = (unreliability) => (unreliability > 0 ? ninesOf(unreliability).toFixed(1) : "∞");

/** Returns the unreliability that a result's objective allows, or null if it has no objective. */
export const allowedUnreliability = (result) => (result.objective == null ? null : 1 - result.objective);

/** Formats a result's nines. A bound gets "≥", and a result below its objective is never rounded up to it. */
export function ninesNow(result) {
  let text = nines(result.unreliability);
  if (result.standing === "below-objective" && text === nines(allowedUnreliability(result))) {
    text = (Math.floor(ninesOf(result.unreliability) * 100) / 100).toFixed(2);
  }
  return result.exact ? text : `≥ ${text}`;
}

export function duration(seconds) {
  const [size, unit] = [[86400, "d"], [3600, "h"], [60, "min"], [1, "s"]].find(([size]) => seconds >= size) ?? [0.001, "ms"];
  const amount = seconds / size;
  return seconds > 0 && amount < 0.1 ? "< 0.1 ms" : `${amount.toFixed(amount < 9.95 && seconds > 0 ? 1 : 0)} ${unit}`;
}

export const downtime = (result) => (result.exact ? "" : "≤ ") + duration(result.unreliability * SECONDS_PER_YEAR);

export function age(seconds) {
  if (seconds < 60) return `${Math.max(0, Math.floor(seconds))} s`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min` : duration(seconds);
}

export const percent = (share) => (share > 0 && share < 0.005 ? "< 1%" : `${Math.round(share * 100)}%`);
export const countOf = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
export const clockTime = (time) => new Date(time).toLocaleTimeString([], { hourCycle: "h23" });

/** Joins at most `max` words and counts the rest, as in "a, b and 3 more". */
export function shortList(words, max) {
  const shown = words.length > max ? [...words.slice(0, max), `${words.length - max} more`] : words;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** Returns a sentence on why a result has no exact value, or null if it has one. */
export function caveat(result) {
  if (result.refused) return result.refused;
  if (!hasFigure(result)) return "Its first figure is being computed.";
  if (result.exact) return null;
  const [min, max] = result.unreliability_bounds ?? result.confidence_interval;
  const range = `between ${nines(max)} and ${nines(min)} nines`;
  return result.standing === "undecided"
    ? `Bounds put it ${range}, on both sides of its objective of ${nines(allowedUnreliability(result))}.`
    : `Not exact: bounds put it ${range}.`;
}
