// Formats reliabilities, standings, durations and counts.

import { h, icon } from "./dom.js";

const SECONDS_PER_YEAR = 8760 * 3600;

/** Two unreliabilities that differ by less than this factor count as equal, to allow for rounding. */
export const MIN_CHANGE_FACTOR = 1 + 1e-6;

/**
 * How each standing is shown, from worst to best as the daemon orders them. "unprotected" and "recovering" are the
 * console's own, for a target that the daemon calls "alerting".
 */
const STANDINGS = new Map([
  ["disconnected", { words: "Out", tone: "critical", shape: "cross" }],
  ["below-objective", { words: "Below objective", tone: "warning", shape: "triangle" }],
  ["unprotected", { words: "One failure from an outage", tone: "warning", shape: "triangle" }],
  ["alerting", { words: "Alerting", tone: "warning", shape: "triangle" }],
  ["refused", { words: "No figure", tone: "warning", shape: "ring" }],
  ["undecided", { words: "Objective undecided", tone: "warning", shape: "half" }],
  ["recovering", { words: "Recovering", tone: "neutral", shape: "up" }],
  ["pending", { words: "Computing", tone: "neutral", shape: "ring" }],
  ["weakened", { words: "Weakened", tone: "neutral", shape: "arrow" }],
  ["undefined", { words: "Undefined", tone: "warning", shape: "ring" }],
  ["ok", { words: "OK", tone: "good", shape: "tick" }],
]);
const ORDER = [...STANDINGS.keys()];

const SEVERITIES = new Map([
  ["critical", { words: "Critical", tone: "critical", shape: "cross" }],
  ["warning", { words: "Warning", tone: "warning", shape: "triangle" }],
  ["info", { words: "Info", tone: "neutral", shape: "info" }],
]);

export const severity = (incident) => SEVERITIES.get(incident.severity) ?? SEVERITIES.get("warning");
export const pages = (incident) => incident.severity !== "info";
export const standing = (item) => STANDINGS.get(item.standing) ?? STANDINGS.get("alerting");
export const rank = (item) => ORDER.indexOf(item.standing);
export const inTrouble = (item) => ["critical", "warning"].includes(standing(item).tone);
export const isUndefined = (summary) => summary.standing === "undefined";
export const hasFigure = (result) => result?.unreliability != null;
export const hasFallen = (result) => result.unreliability > result.baseline_unreliability * MIN_CHANGE_FACTOR;
export const worstFirst = (a, b) => rank(a) - rank(b) || (b.unreliability ?? 0) - (a.unreliability ?? 0);
export const badge = (item) => h("span.toned", icon(standing(item).shape), " ", standing(item).words);

/** In a large network, repairing almost anything helps a target a little. A repair counts if it gains this factor. */
const MIN_REPAIR_FACTOR = 1.01;

/** Returns the repairs of an explanation that bring its target back, or make it noticeably more reliable. */
export const usefulRepairs = (explanation) => (explanation?.repairs ?? []).filter(({ unreliability_after: after }) =>
  (explanation.disconnected ? after < 1 : after * MIN_REPAIR_FACTOR < explanation.unreliability));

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

/** Formats the expected downtime a year. A figure that is not exact is an upper bound. */
export const downtime = (unreliability, exact = true) => (exact ? "" : "≤ ") + duration(unreliability * SECONDS_PER_YEAR);

/** Formats an unreliability for a sentence, as in "3.4 nines (3.5 h down a year)". */
export const figure = (unreliability, exact = true) =>
  `${exact ? "" : "≥ "}${nines(unreliability)} nines (${downtime(unreliability, exact)} down a year)`;

export const figureNow = (result) => `${ninesNow(result)} nines (${downtime(result.unreliability, result.exact)} down a year)`;

/** Formats an unreliability for a column of nines, as in "3.4 · 3.5 h/yr". */
export const shortFigure = (unreliability, exact = true) =>
  (unreliability >= 1 && exact ? "out" : `${exact ? "" : "≥ "}${nines(unreliability)} · ${downtime(unreliability, exact)}/yr`);

export function age(seconds) {
  if (seconds < 60) return `${Math.max(0, Math.floor(seconds))} s`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min` : duration(seconds);
}

export const percent = (share) => (share > 0 && share < 0.005 ? "< 1%" : `${Math.round(share * 100)}%`);
export const countOf = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
export const sentences = (...parts) => parts.filter(Boolean).join(" ");

const CLOCK = new Intl.DateTimeFormat([], { timeStyle: "medium", hourCycle: "h23" });
const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });
const LIST = new Intl.ListFormat("en-GB");

/** Formats a time in the browser's zone, with its date unless that is today. */
export function clockTime(time) {
  const date = new Date(time);
  return `${date.toDateString() === new Date().toDateString() ? "" : `${DAY.format(date)} `}${CLOCK.format(date)}`;
}

/** Formats how long something has lasted and when it began, as in "for 12 min, since 03:04:05". */
export const lasting = (since, now) => `for ${age((now - Date.parse(since)) / 1000)}, since ${clockTime(since)}`;

/** Joins at most `max` words and counts the rest, as in "a, b and 3 more". */
export function shortList(words, max) {
  const shown = words.length > max ? [...words.slice(0, max), `${words.length - max} more`] : words;
  return LIST.format(shown);
}

/** Returns a sentence on why a result has no exact value, or null if it has one. */
export function caveat(result) {
  if (result.refused) return result.refused;
  if (!hasFigure(result)) return "Its first figure is being computed.";
  if (result.exact) return null;
  const [min, max] = result.unreliability_bounds ?? result.confidence_interval;
  const range = `between ${figure(max)} and ${figure(min)}`;
  return result.standing === "undecided"
    ? `Bounds put it ${range}, on both sides of its objective of ${figure(allowedUnreliability(result))}.`
    : `Not exact: bounds put it ${range}.`;
}
