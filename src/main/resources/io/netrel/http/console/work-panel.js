// Renders the coming planned work: its windows and their risk on a time axis, and a list of its intervals.

import { action, h, icon, list, name, PHONE } from "./dom.js";
import { countOf, timeSpan, weekTime } from "./figures.js";
import { DAY_MS, HOUR_MS, placing, timeTicks } from "./time-axis.js";
import { effectOf, elementNames, isUnsafe, noticeName, overlap, riskLook, riskRank, urgentFirst } from "./work.js";

const FIRST_NOTICES = 3;
const FIRST_INTERVALS = 4;
const FIRST_UNMATCHED = 6;
const MAX_BARS = 100;
const RANGES_MS = [3 * HOUR_MS, 12 * HOUR_MS, DAY_MS, 2 * DAY_MS, 7 * DAY_MS];

/** The axis starts this share of its range before now, so that the mark for now stands clear of its edge. */
const LEAD_IN = 0.04;

/** Returns the attributes of a button that opens an interval, or a window, which has an id. */
export const choosing = ({ id, start }) => action("work", JSON.stringify({ work: id, at: new Date(start).toISOString().replace(".000", "") }));

export function riskBadge({ risk, conflict }) {
  const { words, tone, shape } = riskLook(risk);
  return h(`span.toned.${tone}`, icon(shape), " ", conflict && [h("b.conflict-tag", "Conflict"), " "], words);
}

export function workPanel(view) {
  const { plan, error } = view.work;
  if (error) return [h("h2", "Planned work"), h("p.remark.toned.warning", icon("half"), ` Not known: ${error.message}.`)];
  if (!plan || !(plan.windows.length || plan.unmatched.length || plan.faults.length)) return null;
  const { ranges, range } = rangesOf(view);
  const conflicts = plan.intervals.filter(({ conflict }) => conflict).length;
  const counts = [
    countOf(plan.windows.length, "window"),
    conflicts > 0 && countOf(conflicts, "conflict"),
    plan.unmatched.length > 0 && `${plan.unmatched.length} unmatched`,
    plan.faults.length > 0 && countOf(plan.faults.length, "fault"),
  ];
  const rangeButton = (each) => h("button.pill", { ...action("range", each), "aria-pressed": each === range },
    each === Infinity ? "All" : each > DAY_MS ? `${each / DAY_MS} d` : `${each / HOUR_MS} h`);
  return [
    h("div.work-head",
      h("h2", view.changes.size ? "Planned work, live" : "Planned work"),
      h("span.small.muted", counts.filter(Boolean).join(" · ")),
      plan.stale && h("span.small.toned.warning", icon("half"), " May be out of date"),
      plan.windows.length > 0 && h("span.ranges", { role: "group", "aria-label": "How far ahead the axis shows" }, ranges.map(rangeButton))),
    plan.windows.length > 0 && chart(range, view),
    h("div.rows", list(plan.listed, (item) => intervalRow(item, view), view.limit("intervals", FIRST_INTERVALS))),
    unmatchedPart(view),
  ];
}

/** Unless the user has chosen a range, it is the shortest that shows the chosen work, or else the most urgent. */
function rangesOf({ work: { plan, range }, subject, time }) {
  const ranges = [...RANGES_MS.filter((each) => each < plan.until - plan.from), Infinity];
  const focus = subject.work ?? plan.listed[0];
  const needed = focus ? Math.min(focus.end, Math.max(focus.start, time) + DAY_MS / 4) - time : 0;
  return { ranges, range: ranges.includes(range) ? range : ranges.find((each) => each >= needed) };
}

function chart(range, view) {
  const { work: { plan }, network, subject, time } = view;
  const length = range === Infinity ? plan.until - plan.from : range;
  const axis = { start: time - LEAD_IN * length, end: time + length };
  const place = placing(axis.start, axis.end);
  const at = (when) => ({ "--at": `${place(when).toFixed(2)}%` });
  const bar = (item, kind, content) => h(`span.bar.${kind}${item.conflict ? ".conflict" : ""}${item === subject.work ? ".chosen" : ""}`, {
    ...choosing(item),
    ...at(item.start),
    "--length": `${(place(item.end) - place(item.start)).toFixed(2)}%`,
    title: `${timeSpan(item)}: ${item.conflict ? "conflict. " : ""}${effectOf(item, network)}`,
  }, content);
  // Of bars that would cover each other only the last is drawn, which bounds their number.
  const apart = (items) => items.length <= MAX_BARS ? items
    : [...Map.groupBy(items.toReversed(), ({ start, end }) => `${Math.round(place(start))} ${Math.round(place(end))}`).values()].map(([top]) => top).reverse();
  const riskBar = (item) => bar(item, `risk.${riskLook(item.risk).tone}.is-${riskLook(item.risk).shape}`, icon(riskLook(item.risk).shape));
  const shown = plan.windows.filter((window) => overlap(window, axis));
  const notices = [...Map.groupBy(shown.toSorted(urgentFirst), ({ id }) => id).values()];
  const noticeRow = (windows) => h("button.lane", { ...choosing(windows[0]), "aria-label": `${noticeName(windows[0])}, ${timeSpan(windows[0])}` },
    name(noticeName(windows[0])), h("span.track", apart(windows).map((window) => bar(window, "window"))));
  const ticks = timeTicks(axis.start, axis.end, PHONE.matches ? 4 : 8, false);
  // Where short intervals crowd, the worst is drawn last, and so on top.
  const risks = plan.listed.filter((item) => overlap(item, axis)).sort((a, b) => a.conflict - b.conflict || riskRank(b) - riskRank(a));
  const later = plan.windows.filter(({ start }) => start >= axis.end);
  // A label must stand clear of “now” and of the right edge.
  const hasRoom = (tick) => place(tick.time) > (PHONE.matches ? 22 : 11) && place(tick.time) < (PHONE.matches ? 93 : 97);
  return h("div.gantt",
    h("div.grid", { "aria-hidden": true },
      ticks.map((tick) => h(tick.isDay ? "i.day" : "i", at(tick.time), hasRoom(tick) && h("span", tick.text))),
      h("i.now", at(time), h("span", "now"))),
    h("div.lane", { "aria-hidden": true }, h("strong", "Risk"), h("span.track", apart(risks).map(riskBar))),
    list(notices, noticeRow, view.limit("notices", FIRST_NOTICES)),
    later.length > 0 && h("button.later.small", action("range", Infinity),
      `${countOf(later.length, "later window")}, from ${weekTime(later[0].start)}${later.some(isUnsafe) ? ", not all safe" : ""} →`));
}

function intervalRow(item, { network, subject, time }) {
  const what = item.keys.length ? elementNames(item, network, 3) : noticeName(item);
  return h("button.row.interval", { ...choosing(item), "aria-current": item === subject.work },
    riskBadge(item),
    h("span", timeSpan(item, time)),
    h("span.what", h("bdi", what), item.risk !== "safe" && h("span.muted", ": ", h("bdi", effectOf(item, network)))));
}

function unmatchedPart(view) {
  const { unmatched, faults } = view.work.plan;
  const part = (items, summary, remark, describe) => items.length > 0 && h("details.warning",
    h("summary", icon("half"), " ", summary),
    h("p.remark", remark),
    h("div.rows", list(items, (item) => h("p.row.change", describe(item)), view.limit(remark, FIRST_UNMATCHED))));
  return [
    part(unmatched, `${countOf(unmatched.length, "name in a notice matches", "names in notices match")} nothing`,
      "No risk counts these. If a circuit is yours, add its id to its link’s circuits.",
      (item) => h("span", `${item.kind.replace(/[_-]/, " ")} `, h("strong", h("bdi", item.name)), " in ", h("bdi", item.maintenance))),
    part(faults, `${countOf(faults.length, "fault")} in the notices`, "Work may be missing from the above.", (fault) => h("bdi", fault)),
  ];
}
