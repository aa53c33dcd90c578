// The panels on the right: alerts, the chosen target's explanation, and reports that match nothing.

import { action, h, icon, name } from "./dom.js";
import { age, caveat, counted, few, nines, percent } from "./figures.js";
import { keyOf } from "./network.js";

const MOST_ROWS = 5;
const MOST_SINGLES = 12;
const MOST_STRAYS = 100;

const ALERT_WORDS = new Map([
  ["TargetDisconnected", "Disconnected"],
  ["ReliabilityBelowObjective", "Below objective"],
  ["ReliabilityDrop", "Reliability drop"],
  ["RedundancyLost", "Redundancy lost"],
]);

/** One entry for each target, since its alerts have the same causes. */
export function alertList({ alerts: { alerts, total }, network, changes, time }) {
  const byTarget = new Map();
  alerts.forEach((alert) => byTarget.set(alert.target, [...(byTarget.get(alert.target) ?? []), alert]));
  return [
    h("h2", changes.size ? "Live alerts" : "Alerts", h("small", total ? `${total.toLocaleString("en")} firing` : "none firing")),
    h("ul", [...byTarget].map(([target, its]) => {
      const critical = its.some(({ severity }) => severity === "critical");
      const since = Math.min(...its.map((alert) => Date.parse(alert.starts_at)));
      const causes = new Set(its.flatMap(({ causes }) => causes).map((cause) =>
        `${network.title(keyOf(cause))} ${cause.state === "down" ? (network.isDown(keyOf(cause)) ? "is down" : "was down") : "is degraded"}`));
      return h("li", h(`button.alert.${critical ? "critical" : "warning"}`, { ...action("choose", target), title: its.map(({ summary }) => summary).join("\n") },
        h("span.head", icon(critical ? "cross" : "triangle"), name(target)),
        h("span.small.quiet", `for ${age((time - since) / 1000)}`),
        h("span.small.wide.toned", its.map(({ alert }) => ALERT_WORDS.get(alert) ?? alert).join(" · ")),
        h("span.small.wide.quiet", causes.size ? few([...causes], 2) : its[0].summary)));
    })),
    total > alerts.length && h("p.remark", `${counted(total - alerts.length, "more alert")}, none of them worse.`),
  ];
}

export function explanation(scene) {
  const { chosenId, chosen, network, pinned, ofChosen: { answer, fault, behind } } = scene;
  if (chosenId == null) return null;
  const note = chosen && caveat(chosen);
  return h(behind ? "div.behind" : "div",
    h("div.title", name(chosenId), pinned && h("button.pill", action("follow"), "Follow the worst")),
    h("p.remark", question(network.targets.get(chosenId), answer, network), note && ` ${note}`,
      answer?.importances_exact === false && " The figures below are estimates."),
    answer ? parts(answer, network) : (fault || behind) && h("p.remark", fault?.message ?? "Working it out…"));
}

function question(target, answer, network) {
  if (!target) return "";
  const node = (id) => network.label(`node:${id}`);
  const [first, ...others] = (target.terminals ?? []).map(node);
  const worst = answer?.worst_pair ? ` The worst pair is ${node(answer.worst_pair.from)} to ${node(answer.worst_pair.to)}.` : "";
  switch (target.kind) {
    case "all-terminal": return target.source ? `${node(target.source)} reaches every node.` : "Every node reaches every other.";
    case "one-to-all": return `${node(target.source)} to each other node.${worst}`;
    case "all-pairs": return `Each pair of ${first ? few([first, ...others], 4) : "nodes"}.${worst}`;
    default: return `${first} reaches ${few(others, 4)}${target.demand ? ` with a flow of ${target.demand}` : ""}.`;
  }
}

function parts({ repairs, single_points_of_failure: singles, importances, cuts, disconnected }, network) {
  const row = (item, ...rest) => {
    const key = keyOf(item);
    return h("li", h("button.row", { ...action("toggle", key), "data-element": key, title: `Try ${network.formal(key)} in a what-if` },
      h("span.name", network.title(key)), rest));
  };
  const part = (title, unit, rows, remark) => h("div.part", h("h3", title, h("small", unit)), h("ol", rows), remark && h("p.remark", remark));
  const important = importances.filter(({ share }) => share > 0).slice(0, MOST_ROWS);
  const lone = new Set(singles.map(keyOf));
  return [
    repairs.length > 0 && part("Best repairs", "nines after it",
      repairs.slice(0, MOST_ROWS).map((repair) => row(repair, h("strong.number", nines(repair.unreliability_after))))),
    !disconnected && part("Single points of failure", singles.length || "none",
      singles.slice(0, MOST_SINGLES).map((single) => row(single, h("span.warning", icon("triangle")))),
      singles.length > MOST_SINGLES && `And ${singles.length - MOST_SINGLES} more, marked on the map.`),
    important.length > 0 && part("What matters most", "share · nines if it fails", important.map((item) =>
      row(item, h("i.bar", { "--at": `${(100 * item.share).toFixed(1)}%` }), h("span.number", percent(item.share)),
        h("span.number.quiet", lone.has(keyOf(item)) ? "0" : nines(item.unreliability_if_down))))),
    cuts.length > 0 && !disconnected && part("Likeliest cuts", "probability", cuts.slice(0, MOST_ROWS).map(({ elements, probability }) =>
      h("li.row", name(elements.map((element) => network.title(keyOf(element))).join(" + ")), h("span.number.quiet", probability.toExponential(1))))),
  ];
}

export function strays({ held, ports, network }) {
  if (!held.length && !ports.length) return null;
  const list = (title, words) => words.length > 0 && h("div.part", h("h3", title),
    h("ul", words.slice(0, MOST_STRAYS).map((text) => h("li.row", name(text)))),
    words.length > MOST_STRAYS && h("p.remark", `And ${words.length - MOST_STRAYS} more, which the API lists.`));
  const counts = [held.length && counted(held.length, "held observation"), ports.length && counted(ports.length, "unmatched port")];
  return h("details.warning",
    h("summary", icon("half"), " ", counts.filter(Boolean).join(", ")),
    h("p.remark", "These reports match nothing in the topology, so no figure reflects them."),
    list("Held observations", held.map((element) => network.formal(keyOf(element)))),
    list("Unmatched ports", ports.map((port) => `${port.device} ${port.interface}`)));
}
