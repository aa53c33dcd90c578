// Renders what has been reported of a network: what is down, the timeline, and what no report or no element covers.

import { h, icon, list, locating, name, opening } from "./dom.js";
import { clockTime, countOf, isUndefined, lasting, severity, shortList } from "./figures.js";
import { keyOf } from "./network.js";
import { workOn } from "./work-details.js";

const FIRST_ROWS = 6;
const FIRST_CHANGES = 8;

/** The summary of these changes is the incident's title, which does not say what happened to the incident. */
const INCIDENT_WORDS = new Map([["opened", "Opened: "], ["escalated", "Escalated: "], ["eased", "Eased: "]]);

const unknown = (error) => h("p.remark.toned.warning", `Not known: ${error.message}.`);

export const unwatchedLinks = ({ network, coverage }) =>
  network.links.map(({ id }) => `link:${id}`).filter((key) => !coverage.reporters.has(key) && !network.isDown(key));

export function downList(view) {
  const { down: { answer, error }, network, summary, held, changes, time } = view;
  const title = changes.size ? "Down now, live" : "Down now";
  if (error) return [h("h2", title), unknown(error)];
  // A link that is down only with its node or risk group is counted in that element's row.
  const isElement = (report) => "node" in report || "risk_group" in report;
  const own = answer.down.filter((item) => !item.reported_by.every(isElement));
  const linksWith = Map.groupBy(answer.down.flatMap((item) => item.reported_by.filter(isElement)), keyOf);
  const row = (item) => {
    const key = keyOf(item);
    const reports = shortList(item.reported_by.map((report) => report.summary), 3);
    return h("button.row.two-lines.critical", { ...locating(key), title: `Reported by ${reports}` },
      h("span.name", icon("cross"), " ", network.title(key)),
      h("span.small.muted.wide", lasting(item.since, time), linksWith.has(key) && `, with ${countOf(linksWith.get(key).length, "link")}`),
      h("span.small.wide", workOn(key, view)));
  };
  const isSure = !answer.stale && !view.error && !isUndefined(summary) && !held.length && !summary.unwatched_links;
  return [
    h("h2", title, own.length > 0 && h("small", `${own.length.toLocaleString("en")}, latest first`)),
    answer.stale && h("p.remark.toned.warning", "This may be out of date."),
    own.length ? h("div.rows", list(own, row, view.limit("down", FIRST_ROWS))) : h("p.remark", isSure ? "Nothing is down." : "Nothing is known to be down."),
  ];
}

export function timeline(view) {
  const { timeline: { answer, error }, network } = view;
  if (error) return [h("h2", "Timeline"), unknown(error)];
  const row = (change) => {
    const { tone, shape } = lookOf(change);
    const time = h("time.muted", { datetime: change.time, title: change.time }, clockTime(change.time));
    const content = [time, icon(shape), h("span", h("strong", INCIDENT_WORDS.get(change.change)), change.summary)];
    if (change.incident) return h(`button.row.change.${tone}`, opening({ network: network.name, id: change.incident }), content);
    const key = ["down", "up"].includes(change.change) && keyOf(change);
    return network.elements.has(key) ? h(`button.row.change.${tone}`, locating(key), content) : h(`p.row.change.${tone}`, content);
  };
  return [
    h("h2", "Timeline", h("small", `latest first, kept since ${clockTime(answer.since)}`)),
    answer.changes.length ? h("div.rows", list(answer.changes, row, view.limit("timeline", FIRST_CHANGES))) : h("p.remark", "No change has been seen."),
  ];
}

function lookOf(change) {
  switch (change.change) {
    case "down": return { tone: "critical", shape: "arrow" };
    case "up": return { tone: "good", shape: "up" };
    case "resolved": return { tone: "good", shape: "tick" };
    case "opened": case "escalated": case "eased": return severity(change);
    default: return { tone: "neutral", shape: "dot" };
  }
}

export function unwatchedList(view) {
  const { network } = view;
  const keys = unwatchedLinks(view);
  return keys.length > 0 && h("details.warning",
    h("summary", icon("ring"), ` ${countOf(keys.length, "link")} that no feed watches`),
    h("p.remark", "Nothing has reported on these, so netrel assumes that they are up, and would not see them fail."),
    h("div.rows", list(keys, (key) => h("button.row", locating(key), name(network.title(key))), view.limit("unwatched", FIRST_ROWS))));
}

export function unmatchedReports(view) {
  const { held, ports, network } = view;
  if (!held.length && !ports.length) return null;
  const part = (title, items, describe) => items.length > 0 && h("div.part", h("h3", title),
    list(items, (item) => h("div", h("p.row", name(describe(item))), item.reason && h("p.remark", item.reason)), view.limit(title, FIRST_ROWS)));
  const counts = [held.length && countOf(held.length, "held observation"), ports.length && countOf(ports.length, "unmatched port")];
  return h("details.warning",
    h("summary", icon("half"), " ", counts.filter(Boolean).join(", ")),
    h("p.remark", "These reports match nothing in the topology, so no figure reflects them."),
    part("Held observations", held, (element) => network.kindAndId(keyOf(element))),
    part("Unmatched ports", ports, (port) => `${port.device} ${port.interface}`));
}
