// Reads a network's planned work: the risk of each interval and window, and the words for it.

import { countOf, shortList } from "./figures.js";
import { kindOf, KINDS } from "./network.js";

/** How each risk is shown, from worst to best. "pending", "stale" and "unmatched" are the console's own. */
const RISKS = new Map([
  ["out", { words: "Out", tone: "critical", shape: "cross", effect: "would be out" }],
  ["below-objective", { words: "Below objective", tone: "warning", shape: "triangle", effect: "would be below objective" }],
  ["unknown", { words: "Not known", tone: "neutral", shape: "half", effect: "cannot be judged" }],
  ["pending", { words: "Not known", tone: "neutral", shape: "half", why: "Its risk has not been worked out" }],
  ["unprotected", { words: "One failure from an outage", tone: "warning", shape: "arrow", effect: "would be one failure from an outage" }],
  ["stale", { words: "Not known", tone: "neutral", shape: "half", why: "Its risk may not show the latest events" }],
  ["unmatched", { words: "Not known", tone: "neutral", shape: "half", why: "A notice names something that is not in the topology" }],
  ["safe", { words: "Safe", tone: "good", shape: "tick", why: "No service would be at risk" }],
]);
const ORDER = [...RISKS.keys()];

const known = (risk) => (RISKS.has(risk) ? risk : "unknown");
export const riskLook = (risk) => RISKS.get(known(risk));
export const riskRank = ({ risk }) => ORDER.indexOf(known(risk));
export const isUnsafe = ({ risk }) => risk === "out" || risk === "below-objective";
export const overlap = (a, b) => a.start < b.end && b.start < a.end;

const wasFoundSafe = ({ risk }) => risk === "safe" || risk === "stale";

/** Orders conflicts first, then other unsafe work, with safe work last, and each kind by time. */
export const urgentFirst = (a, b) => b.conflict - a.conflict || isUnsafe(b) - isUnsafe(a) || wasFoundSafe(a) - wasFoundSafe(b) || a.start - b.start;

const spanOf = (item) => ({
  ...item,
  start: Date.parse(item.start),
  end: Date.parse(item.end),
  keys: KINDS.flatMap((kind) => (item[`${kind}s`] ?? []).map((id) => `${kind}:${id}`)),
});

/**
 * Indexes the route's answer as {from, until, stale, intervals, windows, listed, unmatched, faults}. An interval and a
 * window both have {start, end, keys, risk, conflict, affected, isolated, windows}, with times in milliseconds.
 */
export function readWork(answer, stale) {
  const unmatched = answer.unmatched_details;
  const unsure = new Set(unmatched.map(({ maintenance }) => maintenance));
  const windows = answer.windows.map(spanOf).sort((a, b) => a.start - b.start);
  const pending = answer.pending.map((interval) => ({ ...interval, risk: "pending", conflict: false, affected: [], isolated: [] }));
  const intervals = [...answer.intervals, ...pending].map(spanOf).sort((a, b) => a.start - b.start);
  const during = new Map(windows.map((window) => [window, overlapping(window, intervals)]));
  intervals.forEach((interval) => (interval.windows = []));
  during.forEach((own, window) => own.forEach((interval) => interval.windows.push(window)));
  // Bad news stands even if it is old or partial, and good news does not.
  for (const interval of intervals.filter(({ risk }) => risk === "safe")) {
    if (stale) interval.risk = "stale";
    else if (interval.windows.some(({ id }) => unsure.has(id))) interval.risk = "unmatched";
  }
  for (const window of windows) {
    const own = window.keys.length ? during.get(window) : [];
    const [worst] = own.toSorted((a, b) => riskRank(a) - riskRank(b) || urgentFirst(a, b));
    const risk = worst?.risk ?? (window.keys.length ? "pending" : "unmatched");
    const conflict = own.some(({ conflicting }) => conflicting?.includes(window.id));
    Object.assign(window, { risk, worst, conflict, affected: worst?.affected ?? [], isolated: worst?.isolated ?? [], windows: [window] });
  }
  // A window of which nothing matches has no interval, and is listed itself.
  const listed = [...intervals, ...windows.filter(({ keys }) => !keys.length)].sort(urgentFirst);
  return { from: Date.parse(answer.from), until: Date.parse(answer.until), stale, intervals, windows, listed, unmatched, faults: answer.faults };
}

/** Returns the intervals that overlap a window. They are in order and apart, so a binary search finds the first. */
function overlapping({ start, end }, intervals) {
  let [first, last] = [0, intervals.length];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (intervals[middle].end <= start) first = middle + 1;
    else last = middle;
  }
  while (intervals[last]?.start < end) last++;
  return intervals.slice(first, last);
}

/** Returns the window of the notice `work`, or without one the interval, that an address names with the time `at`. */
export function findWork({ from, windows, intervals }, { work, at }) {
  // An interval that has begun is cut to start at `from`, which moves on.
  const time = Math.max(from, Date.parse(at) || from);
  if (work === null) return intervals.find(({ start, end }) => start <= time && time < end);
  return windows.find(({ id, end }) => id === work && time < end);
}

/** Returns an incident's notices that have one of these roles, with times in milliseconds. */
export const workOf = (incident, ...roles) => (incident.maintenance ?? []).filter(({ role }) => roles.includes(role))
  .map((notice) => ({ ...notice, start: Date.parse(notice.start), end: Date.parse(notice.end) }));

/** Returns the worst interval of the first work that an incident says to put off. */
export function unsafeWorkOf(incident, plan) {
  const [notice] = incident ? workOf(incident, "put-off", "conflicts") : [];
  return notice && plan?.windows.find((window) => window.id === notice.id && overlap(window, notice))?.worst;
}

/** Returns the windows that take an element out, also through its ends or its risk groups, and have not ended. */
export function windowsOn(key, { work, network, time }) {
  const link = kindOf(key) === "link" && network.elements.get(key);
  const keys = link ? network.dependencies(link) : [key];
  return work.plan?.windows.filter((window) => window.end > time && keys.some((each) => window.keys.includes(each))) ?? [];
}

/** Says what an interval or a window does, as in "2 services would be out". */
export function effectOf({ risk, affected, isolated }, network) {
  const { effect, why } = riskLook(risk);
  const worst = affected.filter((service) => service.risk === risk);
  const sites = isolated.length === 1 ? network.label(`node:${isolated[0]}`) : countOf(isolated.length, "site");
  if (!worst.length) return isolated.length ? `${sites} would be cut off` : (why ?? "Its risk is not known");
  const anyway = worst.filter((service) => service.without_work === risk).length;
  const note = anyway === worst.length ? ", even without the work" : `, ${anyway} of them even without the work`;
  const services = worst.length === 1 ? worst[0].target : countOf(worst.length, "service");
  return `${services} ${effect}${anyway ? note : ""}${isolated.length ? `, and ${sites} cut off` : ""}`;
}

export const noticeName = ({ id, provider }) => (provider && !id.toLowerCase().includes(provider.toLowerCase()) ? `${provider} ${id}` : id);

export const elementNames = ({ keys }, network, max) => shortList(keys.map((key) => network.title(key)), max);
