// Renders the details of what the page is about: an incident, planned work, or a target and its explanation.

import { action, h, icon, list, locating, name, opening } from "./dom.js";
import { caveat, frequency, percent, severity, shortFigure, shortList, usefulRepairs } from "./figures.js";
import { incidentDetails, titleOf } from "./incidents.js";
import { keyOf } from "./network.js";
import { workDetails } from "./work-details.js";

const MAX_ROWS = 5;

const ALERT_WORDS = new Map([
  ["TargetDisconnected", "out"],
  ["ReliabilityBelowObjective", "below objective"],
  ["ReliabilityDrop", "reliability drop"],
  ["RedundancyLost", "redundancy lost"],
]);

export function details(view) {
  const { subject, chosenId, changes, chosenExplanation: { answer } } = view;
  const title = (text) => h("div.title", name(text), subject.pinned && h("button.pill", action("follow"), "Follow the worst"));
  if (subject.incident && !changes.size) {
    return [
      title(`Incident ${subject.incident.id}`),
      incidentDetails(view),
      answer?.single_points_of_failure.length > 0 && !answer.disconnected && !subject.incident.recovering && subject.incident.target_count > 0
        && singlePointSection(["One more failure takes ", h("bdi", chosenId), " out"], view),
    ];
  }
  if (subject.work && !changes.size) return [title("Planned work"), workDetails(view)];
  return chosenId != null && [title(subject.target || changes.size ? chosenId : `Weakest: ${chosenId}`), explanation(view)];
}

function explanation(view) {
  const { chosenId, chosen, network, changes, ownIncidents, chosenExplanation: { answer, error, refreshing } } = view;
  const note = chosen && caveat(chosen);
  const incident = !changes.size && ownIncidents.incidentOf(chosenId);
  return h(refreshing ? "div.refreshing" : "div",
    h("p.remark", describeTarget(network.targets.get(chosenId), answer, network), note && ` ${note}`,
      chosen?.alerts?.length > 0 && ` Alerts: ${chosen.alerts.map((alert) => ALERT_WORDS.get(alert) ?? alert).join(", ")}.`,
      answer?.importances_exact === false && " The figures below are estimates."),
    h("div.part", { id: "frequency" },
      h("h3", "How often", !changes.size && h("button.link", action("reportOn", chosenId), "Report of its outages")),
      answer && h("p.remark", frequency(answer), answer.outages_per_year != null && network.down.length > 0 && " That is if what is down stays down.")),
    incident && h("div.part", h("h3", "Its incident"),
      h(`button.row.change.${severity(incident).tone}`, opening(incident), icon(severity(incident).shape), h("span", titleOf(incident)))),
    answer ? explanationSections(view) : (error || refreshing) && h("p.remark", error?.message ?? "Working it out…"));
}

export function describeTarget(target, answer, network) {
  if (!target) return "";
  const node = (id) => network.label(`node:${id}`);
  const [first, ...others] = (target.terminals ?? []).map(node);
  const worst = answer?.worst_pair ? ` The worst pair is ${node(answer.worst_pair.from)} to ${node(answer.worst_pair.to)}.` : "";
  switch (target.kind) {
    case "all-terminal": return target.source ? `${node(target.source)} to every node.` : "Every node to every other.";
    case "one-to-all": return `${node(target.source)} to each other node.${worst}`;
    case "all-pairs": return `Each pair of ${first ? shortList([first, ...others], 4) : "nodes"}.${worst}`;
    default: return `${first} to ${shortList(others, 4)}${target.demand ? ` with a flow of ${target.demand}` : ""}.`;
  }
}

const section = (title, unit, rows) => h("div.part", h("h3", h("span", title), h("small", unit)), rows);
const elementRow = (item, network, ...rest) => h("button.row", locating(keyOf(item)), name(network.title(keyOf(item))), rest);

function singlePointSection(title, view) {
  const singlePoints = view.chosenExplanation.answer.single_points_of_failure;
  return section(title, singlePoints.length || "none",
    list(singlePoints, (item) => elementRow(item, view.network, h("span.warning", icon("triangle"))), view.limit("single points", MAX_ROWS)));
}

function explanationSections(view) {
  const { network, changes, chosenExplanation: { answer } } = view;
  const { importances, cuts, disconnected } = answer;
  const repairs = usefulRepairs(answer);
  // An element that is down is among the repairs, and its share would dwarf the others.
  const important = importances.filter((item) => item.share > 0 && !(changes.get(keyOf(item)) ?? network.isDown(keyOf(item)))).slice(0, MAX_ROWS);
  const singlePoints = new Set(answer.single_points_of_failure.map(keyOf));
  return [
    repairs.length > 0 && section("Best repairs", "nines · downtime after it",
      list(repairs.slice(0, MAX_ROWS), (repair) => elementRow(repair, network, h("strong.number", shortFigure(repair.unreliability_after))))),
    !disconnected && singlePointSection("Single points of failure", view),
    important.length > 0 && !disconnected && section("What matters most", "share; nines · downtime if it fails", list(important, (item) =>
      elementRow(item, network, h("span.number", percent(item.share)),
        h("span.number.figures.muted", singlePoints.has(keyOf(item)) ? "out" : shortFigure(item.unreliability_if_down))))),
    cuts.length > 0 && !disconnected && section("Likeliest cuts", "probability", list(cuts.slice(0, MAX_ROWS), ({ elements, probability }) =>
      h("p.row.change", h("span.cut", elements.map((element) => network.title(keyOf(element))).join(" + ")), h("span.number.muted", probability.toExponential(1))))),
  ];
}
