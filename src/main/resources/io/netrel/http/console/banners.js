// Renders the status line, the notices, the what-if bar, and the map's caption and tooltip.

import { action, h, icon, name } from "./dom.js";
import { age, atRisk, clockTime, countOf, isUndefined, shortList, nines, percent, standing } from "./figures.js";
import { toggleLabel } from "./finder.js";
import { keyOf, kindOf } from "./network.js";

const replicasWithProblems = (live) => live?.listing.replicas.filter(({ reason }) => reason) ?? [];

export function liveStatus({ live, error }) {
  if (error) return h("span.toned.critical", icon("cross"), " Not live");
  if (!live) return h("span.muted", "Connecting…");
  const event = live.summary?.last_event;
  return [
    h("span.muted", event && `last event ${age((live.time - Date.parse(event)) / 1000)} ago · `),
    replicasWithProblems(live).length ? h("span.toned.warning", icon("half"), " Behind") : h("span.toned.good", icon("dot"), " Live"),
    ` ${clockTime(live.time)}`,
  ];
}

export function notices({ live, error }) {
  if (error) {
    // An error with problem details comes from the daemon. A bare HTTP status comes from something else, such as a
    // proxy.
    const what = error.status === 401 ? "netrel needs a token" : error.status && !/^HTTP/.test(error.message) ? "netrel has no figures" : "Lost netrel";
    return h("p.notice.critical.lost", icon("cross"), h("span", h("strong", `${what}: `), `${error.message}. `,
      live?.network && `The figures below are from ${clockTime(live.time)}. `, "Trying again."));
  }
  const troubled = live?.listing.networks.filter((summary) => summary !== live.summary && atRisk(summary)) ?? [];
  const others = troubled.filter((summary) => !isUndefined(summary));
  const undefinedNames = troubled.filter(isUndefined).map(({ network }) => network);
  return [
    replicasWithProblems(live).map(({ replica, state, reason }) => h("p.notice.warning", icon("half"), h("span",
      h("strong", state === "missing" ? "Networks may be missing. " : "Figures may be out of date. "),
      `${replica === "self" ? "netrel" : `Replica ${replica}`} ${state === "missing" ? "does not answer" : "is not ready"}: ${reason}`))),
    others.length > 0 && h(`button.notice.${standing(others[0]).tone}`, action("open", others[0].network), icon(standing(others[0]).shape),
      `Also at risk: ${shortList(others.map((other) => `network ${other.network} (${standing(other).words.toLowerCase()})`), 3)}`),
    undefinedNames.length > 0 && h("button.notice.warning", action("open", undefinedNames[0]), icon("ring"),
      `${countOf(undefinedNames.length, "network has", "networks have")} observations but no topology: ${shortList(undefinedNames, 3)}`),
  ];
}

export function whatIfBar({ changes, network }) {
  return changes.size > 0 && [
    h("strong", "WHAT-IF · NOT LIVE"),
    [...changes].map(([key, down]) => h("button.pill", { ...action("toggle", key), "data-element": key, title: "Undo this change" },
      name(network.title(key)), h("b", down ? "down" : "up"), h("span.muted", { "aria-hidden": true }, "×"))),
    h("button.primary", action("live"), "Back to live (Esc)"),
  ];
}

export function mapCaption({ network, summary, chosenId, changes }, drawn) {
  const size = drawn.links.length < network.links.length
    ? `Showing ${drawn.links.length.toLocaleString("en")} of ${countOf(network.links.length, "link")}, around what matters`
    : `${countOf(network.nodes.length, "node")} · ${countOf(network.links.length, "link")}`;
  return [
    h("h2", changes.size ? "What-if map" : "Map"),
    chosenId != null && h("span.name", "What matters to ", h("strong", chosenId)),
    h("span.muted", size, summary.unwatched_links > 0 && `, ${summary.unwatched_links.toLocaleString("en")} unwatched`, " · click a link for a what-if"),
  ];
}

function describeCoverage(key, network, { reporters }) {
  if (!reporters.has(key)) return h("p.toned.warning", "Unwatched: nothing has reported its state");
  const { from, to } = network.elements.get(key) ?? {};
  const words = { "from-port": `its port at ${network.label(`node:${from}`)}`, "to-port": `its port at ${network.label(`node:${to}`)}`, event: "events" };
  return h("p", `Watched through ${shortList(reporters.get(key).map((reporter) => words[reporter] ?? reporter), 3)}`);
}

export function tooltip(key, { network, changes, coverage, chosenExplanation: { answer } }) {
  const entryIn = (list) => list?.find((item) => keyOf(item) === key);
  const [importance, repair] = [entryIn(answer?.importances), entryIn(answer?.repairs)];
  const about = answer?.importances_exact === false ? "about " : "";
  const groups = network.elements.get(key)?.risk_groups;
  const down = changes.get(key) ?? network.isDown(key);
  return [
    h("p", h("strong", network.title(key))),
    h("p.muted", network.kindAndId(key), groups && `, in ${shortList(groups, 3)}`),
    down && h(`p.toned.${changes.has(key) ? "hypothetical" : "critical"}`, changes.has(key) ? "Down in this what-if" : "Down"),
    kindOf(key) === "link" && describeCoverage(key, network, coverage),
    repair && h("p", `Repaired, it gives ${about}${nines(repair.unreliability_after)} nines`),
    entryIn(answer?.single_points_of_failure) ? h("p.toned.warning", "Its failure alone disconnects the target")
      : importance && !down && h("p", `Its failure leaves ${about}${nines(importance.unreliability_if_down)} nines`),
    importance && !down && h("p", `${percent(importance.share)} of the target’s unreliability`),
    h("p.muted", `Click: ${toggleLabel(key, network, changes).toLowerCase()}`),
  ];
}
