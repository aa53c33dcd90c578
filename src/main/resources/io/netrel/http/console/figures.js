// Formats reliabilities, standings, durations and counts.

import { h, icon } from "./dom.js";

const SECONDS_PER_YEAR = 8760 * 3600;
const MAX_NIGHT_MS = 12 * 3600 * 1000;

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

const roughly = (amount) => Number(amount.toPrecision(amount < 100 ? 2 : 3)).toLocaleString("en");

/** Returns a sentence on how often and how long a result is expected to be out, or on why that is not known. */
export function frequency({ outages_per_year: rate, mean_outage_hours: hours, no_frequency: reason }) {
  if (rate == null) return reason && `Not known: ${reason.replace(/\.$/, "")}.`;
  if (rate === 0) return "No outage is expected.";
  let often = rate > 1 ? `about ${roughly(rate)} times a year` : `about once in ${roughly(1 / rate)} years`;
  if (roughly(rate) === "1" || roughly(1 / rate) === "1") often = "about once a year";
  if (rate < 1e-6) often = "less than once in a million years";
  return `Out ${often}${hours == null ? "" : `, for ${duration(hours * 3600).replace(".0 ", " ")} each time on average`}.`;
}

export function age(seconds) {
  if (seconds < 60) return `${Math.max(0, Math.floor(seconds))} s`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min` : duration(seconds);
}

export const percent = (share) => (share > 0 && share < 0.005 ? "< 1%" : `${Math.round(share * 100)}%`);
export const countOf = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
export const sentences = (...parts) => parts.filter(Boolean).join(" ");

const CLOCK = new Intl.DateTimeFormat([], { timeStyle: "medium", hourCycle: "h23" });
const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });
const WEEKDAY = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short" });
const MINUTE = new Intl.DateTimeFormat("en-GB", { timeStyle: "short", hourCycle: "h23" });
const LIST = new Intl.ListFormat("en-GB");

/** Formats a time in the browser's zone, with its date unless that is today. */
export function clockTime(time) {
  const date = new Date(time);
  return `${isSameDay(date, Date.now()) ? "" : `${DAY.format(date)} `}${CLOCK.format(date)}`;
}

const isSameDay = (a, b) => new Date(a).toDateString() === new Date(b).toDateString();

/** Formats a time of planned work to the minute, with its day unless that is the day of `beside`. */
export const weekTime = (time, beside = Date.now()) => `${isSameDay(time, beside) ? "" : `${WEEKDAY.format(time)} `}${MINUTE.format(time)}`;

/** Formats a span of planned work, as in "Sat 7 Mar 01:00–04:00". Given `now`, one that has begun is "Now until 04:00". */
export function timeSpan({ start, end }, now) {
  if (start <= now && now < end) return `Now until ${weekTime(end)}`;
  const first = `${isSameDay(start, Date.now()) ? "Today " : ""}${weekTime(start)}`;
  // A night's work needs no second date.
  return end - start < MAX_NIGHT_MS || isSameDay(start, end) ? `${first}–${MINUTE.format(end)}` : `${first} to ${weekTime(end, start)}`;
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
