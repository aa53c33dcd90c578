// Renders the panels on the right: alerts, the chosen target's explanation, and reports that match no element.

import { action, h, icon, name } from "./dom.js";
import { age, caveat, countOf, isUndefined, shortList, nines, percent } from "./figures.js";
import { keyOf } from "./network.js";

const MAX_ROWS = 5;
const MAX_SINGLE_POINTS = 12;
const MAX_UNMATCHED_ROWS = 100;

const ALERT_WORDS = new Map([
  ["TargetDisconnected", "Disconnected"],
  ["ReliabilityBelowObjective", "Below objective"],
  ["ReliabilityDrop", "Reliability drop"],
  ["RedundancyLost", "Redundancy lost"],
]);

/** Lists the alerts with one entry for each target, since a target's alerts have the same causes. */
export function alertList({ alerts: { alerts, total }, network, summary, changes, time }) {
  if (isUndefined(summary)) return null;
  const byTarget = new Map();
  alerts.forEach((alert) => byTarget.set(alert.target, [...(byTarget.get(alert.target) ?? []), alert]));
  return [
    h("h2", changes.size ? "Live alerts" : "Alerts", h("small", total ? `${total.toLocaleString("en")} firing` : "none firing")),
    h("ul", [...byTarget].map(([target, targetAlerts]) => {
      const critical = targetAlerts.some(({ severity }) => severity === "critical");
      const since = Math.min(...targetAlerts.map((alert) => Date.parse(alert.starts_at)));
      const causes = new Set(targetAlerts.flatMap(({ causes }) => causes).map((cause) =>
        `${network.title(keyOf(cause))} ${cause.state === "down" ? (network.isDown(keyOf(cause)) ? "is down" : "was down") : "is degraded"}`));
      return h("li", h(`button.alert.${critical ? "critical" : "warning"}`, { ...action("choose", target), title: targetAlerts.map((alert) => alert.summary).join("\n") },
        h("span.head", icon(critical ? "cross" : "triangle"), name(target)),
        h("span.small.muted", `for ${age((time - since) / 1000)}`),
        h("span.small.wide.toned", targetAlerts.map(({ alert }) => ALERT_WORDS.get(alert) ?? alert).join(" · ")),
        h("span.small.wide.muted", causes.size ? shortList([...causes], 2) : targetAlerts[0].summary)));
    })),
    total > alerts.length && h("p.remark", `${countOf(total - alerts.length, "more alert")}, none of them worse.`),
  ];
}

export function explanation(view) {
  const { chosenId, chosen, network, pinned, chosenExplanation: { answer, error, refreshing } } = view;
  if (chosenId == null) return null;
  const note = chosen && caveat(chosen);
  return h(refreshing ? "div.refreshing" : "div",
    h("div.title", name(chosenId), pinned && h("button.pill", action("follow"), "Follow the worst")),
    h("p.remark", describeTarget(network.targets.get(chosenId), answer, network), note && ` ${note}`,
      answer?.importances_exact === false && " The figures below are estimates."),
    answer ? explanationSections(answer, network) : (error || refreshing) && h("p.remark", error?.message ?? "Working it out…"));
}

function describeTarget(target, answer, network) {
  if (!target) return "";
  const node = (id) => network.label(`node:${id}`);
  const [first, ...others] = (target.terminals ?? []).map(node);
  const worst = answer?.worst_pair ? ` The worst pair is ${node(answer.worst_pair.from)} to ${node(answer.worst_pair.to)}.` : "";
  switch (target.kind) {
    case "all-terminal": return target.source ? `${node(target.source)} reaches every node.` : "Every node reaches every other.";
    case "one-to-all": return `${node(target.source)} to each other node.${worst}`;
    case "all-pairs": return `Each pair of ${first ? shortList([first, ...others], 4) : "nodes"}.${worst}`;
    default: return `${first} reaches ${shortList(others, 4)}${target.demand ? ` with a flow of ${target.demand}` : ""}.`;
  }
}

function explanationSections({ repairs, single_points_of_failure: singlePoints, importances, cuts, disconnected }, network) {
  const row = (item, ...rest) => {
    const key = keyOf(item);
    return h("li", h("button.row", { ...action("toggle", key), "data-element": key, title: `Try ${network.kindAndId(key)} in a what-if` },
      h("span.name", network.title(key)), rest));
  };
  const section = (title, unit, rows, remark) => h("div.part", h("h3", title, h("small", unit)), h("ol", rows), remark && h("p.remark", remark));
  const important = importances.filter(({ share }) => share > 0).slice(0, MAX_ROWS);
  const singlePointKeys = new Set(singlePoints.map(keyOf));
  return [
    repairs.length > 0 && section("Best repairs", "nines after it",
      repairs.slice(0, MAX_ROWS).map((repair) => row(repair, h("strong.number", nines(repair.unreliability_after))))),
    !disconnected && section("Single points of failure", singlePoints.length || "none",
      singlePoints.slice(0, MAX_SINGLE_POINTS).map((singlePoint) => row(singlePoint, h("span.warning", icon("triangle")))),
      singlePoints.length > MAX_SINGLE_POINTS && `And ${singlePoints.length - MAX_SINGLE_POINTS} more, marked on the map.`),
    important.length > 0 && section("What matters most", "share · nines if it fails", important.map((item) =>
      row(item, h("i.bar", { "--at": `${(100 * item.share).toFixed(1)}%` }), h("span.number", percent(item.share)),
        h("span.number.muted", singlePointKeys.has(keyOf(item)) ? "0" : nines(item.unreliability_if_down))))),
    cuts.length > 0 && !disconnected && section("Likeliest cuts", "probability", cuts.slice(0, MAX_ROWS).map(({ elements, probability }) =>
      h("li.row", name(elements.map((element) => network.title(keyOf(element))).join(" + ")), h("span.number.muted", probability.toExponential(1))))),
  ];
}

export function unmatchedReports({ held, ports, network }) {
  if (!held.length && !ports.length) return null;
  const list = (title, items, describe) => items.length > 0 && h("div.part", h("h3", title),
    h("ul", items.slice(0, MAX_UNMATCHED_ROWS).map((item) => h("li", h("p.row", name(describe(item))), item.reason && h("p.remark", item.reason)))),
    items.length > MAX_UNMATCHED_ROWS && h("p.remark", `And ${items.length - MAX_UNMATCHED_ROWS} more, which the API lists.`));
  const counts = [held.length && countOf(held.length, "held observation"), ports.length && countOf(ports.length, "unmatched port")];
  return h("details.warning",
    h("summary", icon("half"), " ", counts.filter(Boolean).join(", ")),
    h("p.remark", "These reports match nothing in the topology, so no figure reflects them."),
    list("Held observations", held, (element) => network.kindAndId(keyOf(element))),
    list("Unmatched ports", ports, (port) => `${port.device} ${port.interface}`));
}
