// Figures and standings in words.

import { h, icon } from "./dom.js";

const SECONDS_PER_YEAR = 8760 * 3600;

/** From worst to best, as the daemon orders them. */
const STANDINGS = new Map([
  ["disconnected", { words: "Disconnected", tone: "critical", shape: "cross" }],
  ["below-objective", { words: "Below objective", tone: "warning", shape: "triangle" }],
  ["alerting", { words: "Alerting", tone: "warning", shape: "triangle" }],
  ["refused", { words: "No figure", tone: "warning", shape: "ring" }],
  ["undecided", { words: "Objective undecided", tone: "warning", shape: "half" }],
  ["pending", { words: "Computing", tone: "neutral", shape: "ring" }],
  ["weakened", { words: "Weakened", tone: "neutral", shape: "arrow" }],
  ["ok", { words: "OK", tone: "good", shape: "tick" }],
]);
const ORDER = [...STANDINGS.keys()];

export const standing = (item) => STANDINGS.get(item.standing) ?? STANDINGS.get("alerting");
export const rank = (item) => ORDER.indexOf(item.standing);
export const atRisk = (item) => ["critical", "warning"].includes(standing(item).tone);
export const hasFigure = (result) => result?.unreliability != null;
export const worstFirst = (a, b) => rank(a) - rank(b) || (b.unreliability ?? 0) - (a.unreliability ?? 0);
export const badge = (item) => h("span.toned", icon(standing(item).shape), " ", standing(item).words);

export const ninesOf = (unreliability) => Math.abs(Math.log10(unreliability));
export const nines = (unreliability) => (unreliability > 0 ? ninesOf(unreliability).toFixed(1) : "∞");

/** The unreliability that a result's objective allows, if it has one. */
export const allowed = (result) => (result.objective == null ? null : 1 - result.objective);

/** A result's nines. A bound is marked, and a miss is never rounded up to its objective. */
export function ninesNow(result) {
  let text = nines(result.unreliability);
  if (result.standing === "below-objective" && text === nines(allowed(result))) {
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
export const counted = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
export const clock = (time) => new Date(time).toLocaleTimeString([], { hourCycle: "h23" });

/** "a, b and 3 more". */
export function few(words, most) {
  const shown = words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** Why a result has no plain figure, if it has none. */
export function caveat(result) {
  if (result.refused) return result.refused;
  if (!hasFigure(result)) return "Its first figure is being computed.";
  if (result.exact) return null;
  const [least, most] = result.unreliability_bounds ?? result.confidence_interval;
  const range = `between ${nines(most)} and ${nines(least)} nines`;
  return result.standing === "undecided"
    ? `Bounds put it ${range}, on both sides of its objective of ${nines(allowed(result))}.`
    : `Not exact: bounds put it ${range}.`;
}
