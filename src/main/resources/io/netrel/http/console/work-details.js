// Renders one interval or window of planned work, and the work that bears on an element or an incident.

import { action, h, icon, list, locating, name } from "./dom.js";
import { age, countOf, duration, sentences, shortFigure, shortList, timeSpan, weekTime } from "./figures.js";
import { choosing, riskBadge } from "./work-panel.js";
import { effectOf, elementNames, isUnsafe, noticeName, riskLook, windowsOn, workOf } from "./work.js";

const FIRST_ROWS = 6;

/** What a notice has to do with an incident. */
const ROLES = new Map([
  ["put-off", { words: "Put it off", tone: "warning", shape: "triangle" }],
  ["conflicts", { words: "Conflicts", tone: "warning", shape: "triangle" }],
  ["overrun", { words: "Overrun", tone: "warning", shape: "triangle" }],
  ["explains", { words: "Explains this", tone: "neutral", shape: "clock" }],
]);

/** Returns the headline's tone and first two answers. Work is not an outage, so the tone is at most a warning. */
export function workHeadline({ subject: { work }, work: { plan }, network, time }) {
  const { words, tone, shape } = riskLook(work.risk);
  const what = {
    label: ["Planned work", work.conflict ? "Conflict" : words, plan.stale && "may be out of date"].filter(Boolean).join(" · "),
    shape,
    lead: effectOf(work, network),
    detail: sentences(
      `${timeSpan(work, time)}${work.start > time ? `, in ${age((work.start - time) / 1000)}` : ""}.`,
      work.worst && work.risk !== "safe" && (work.worst.start > Math.max(work.start, plan.from) || work.worst.end < work.end) && `At its worst: ${timeSpan(work.worst, time)}.`,
      work.conflict && "Windows that overlap do together what none does alone."),
  };
  const out = {
    label: "Takes out",
    lead: work.keys.length > 2 ? countOf(work.keys.length, "element") : elementNames(work, network, 2) || "Not known",
    detail: `${shortList(work.windows.map(noticeName), 3)}.`,
  };
  return { tone: tone === "critical" ? "warning" : tone, answers: [what, out] };
}

/** Returns the first answer for a link to work that is not listed. */
export function missingWorkAnswer({ work: { plan, error }, subject }) {
  const lead = subject.id ?? "Planned work";
  if (!plan) return error ? { label: "Not known", shape: "half", lead, detail: `${error.message}.` } : { label: "Opening", lead, detail: "" };
  return { label: "No such work", shape: "ring", lead, detail: `It has ended, was moved or cancelled, or starts after ${weekTime(plan.until)}.` };
}

export function workDetails(view) {
  const { subject: { work }, work: { plan }, network, time } = view;
  const part = (title, note, items, row) => items.length > 0
    && h("div.part", h("h3", title, h("small", note)), list(items, row, view.limit(`work ${title}`, FIRST_ROWS)));
  const windowRow = (window) => h("button.row.two-lines", choosing(window),
    h("span.name.wide", noticeName(window)),
    h("span.small.muted.wide", `${timeSpan(window, time)} · ${duration((window.end - window.start) / 1000)}`),
    window.description && h("bdi.small.wide.description", window.description));
  const serviceRow = (service) => h("button.row.two-lines", action("choose", service.target),
    name(service.target),
    h("span.small.muted.number", service.unreliability != null && service.risk !== "out" && shortFigure(service.unreliability, service.exact)),
    h("span.small.wide", riskBadge(service), h("span.muted", ` · without the work: ${riskLook(service.without_work).words.toLowerCase()}`)));
  const elementRow = (key) => h("button.row", locating(key), name(network.title(key)),
    network.isDown(key) && h("span.small.toned.critical", icon("cross"), " Down now"));
  const ids = new Set(work.windows.map(({ id }) => id));
  return [
    part("Windows", "", work.windows, windowRow),
    part("At the same time", "", work.worst?.windows.filter((window) => window !== work) ?? [], windowRow),
    part("Sites cut off", "", work.isolated.map((id) => `node:${id}`), elementRow),
    part("Services at risk", "worst first", work.affected, serviceRow),
    part("Takes out", "", work.keys, elementRow),
    part("Matches nothing", "not counted", plan.unmatched.filter(({ maintenance }) => ids.has(maintenance)), (item) => h("p.row", name(item.name))),
    work.keys.some((key) => !network.isDown(key)) && h("p.part", h("button.pill", action("tryWork"), "What if these were down now?")),
  ];
}

/** Returns a sentence on the most urgent work if it is unsafe, for a headline that is otherwise calm. */
export function unsafeWorkNote({ work: { plan }, network, time }) {
  const first = plan?.listed.find(isUnsafe);
  return first && `Planned work is not safe, ${timeSpan(first, time)}: ${effectOf(first, network)}.`;
}

/** Returns a line on the window that an element is in now, or with `orNext` on its next one if it is in none. */
export function workOn(key, view, orNext) {
  const [window] = windowsOn(key, view);
  const isOpen = window?.start <= view.time;
  return window && (isOpen || orNext) && h("span.planned.neutral", icon("clock"), " ",
    h("strong", isOpen ? `In planned work until ${weekTime(window.end)}` : `Planned work ${timeSpan(window)}`), ": ", h("bdi", noticeName(window)));
}

/** An incident's title names the work that explains it, but not how long that lasts. */
export function incidentWorkNote(incident) {
  const [first] = workOf(incident, "explains").sort((a, b) => a.end - b.end);
  return first && `The window of ${first.id} lasts until ${weekTime(first.end)}.`;
}

export function incidentWorkPart(view) {
  const notices = workOf(view.subject.incident, ...ROLES.keys());
  const row = (notice) => {
    const { words, tone, shape } = ROLES.get(notice.role);
    const isListed = notice.role !== "overrun" && notice.end > view.time;
    return h(`${isListed ? "button" : "p"}.row.two-lines.${tone}`, isListed ? choosing(notice) : {},
      h("span.name.wide", notice.id),
      h("span.small.muted.wide", h("span.toned", icon(shape), " ", words), ` · ${timeSpan(notice)}`),
      notice.description && h("bdi.small.wide.description", notice.description));
  };
  return notices.length > 0 && h("div.part", h("h3", "Planned work"), list(notices, row, view.limit("incident's work", FIRST_ROWS)));
}
