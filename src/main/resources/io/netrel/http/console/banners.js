// What is said around the panels: whether the figures can be trusted, and whether they are live.

import { action, h, icon, name } from "./dom.js";
import { age, atRisk, clock, counted, few, nines, percent, standing } from "./figures.js";
import { offer } from "./finder.js";
import { keyOf } from "./network.js";

const doubts = (live) => live?.listing.replicas.filter(({ reason }) => reason) ?? [];

export function pulse({ live, fault }) {
  if (fault) return h("span.toned.critical", icon("cross"), " Not live");
  if (!live) return h("span.quiet", "Connecting…");
  const event = live.summary?.last_event;
  return [
    h("span.quiet", event && `last event ${age((live.time - Date.parse(event)) / 1000)} ago · `),
    doubts(live).length ? h("span.toned.warning", icon("half"), " Behind") : h("span.toned.good", icon("dot"), " Live"),
    ` ${clock(live.time)}`,
  ];
}

export function notices({ live, fault }) {
  if (fault) {
    // Only the daemon itself says why it cannot answer.
    const what = fault.status === 401 ? "netrel needs a token" : fault.status && !/^HTTP/.test(fault.message) ? "netrel has no figures" : "Lost netrel";
    return h("p.notice.critical.lost", icon("cross"), h("span", h("strong", `${what}: `), `${fault.message}. `,
      live?.network && `The figures below are from ${clock(live.time)}. `, "Trying again."));
  }
  const others = live?.listing.networks.filter((summary) => summary !== live.summary && atRisk(summary)) ?? [];
  return [
    doubts(live).map(({ replica, state, reason }) => h("p.notice.warning", icon("half"), h("span",
      h("strong", state === "missing" ? "Networks may be missing. " : "Figures may be out of date. "),
      `${replica === "self" ? "netrel" : `Replica ${replica}`} ${state === "missing" ? "does not answer" : "is not ready"}: ${reason}`))),
    others.length > 0 && h(`button.notice.${standing(others[0]).tone}`, action("open", others[0].network), icon(standing(others[0]).shape),
      `Also at risk: ${few(others.map((other) => `network ${other.network} (${standing(other).words.toLowerCase()})`), 3)}`),
  ];
}

export function whatIfBar({ changes, network }) {
  return changes.size > 0 && [
    h("strong", "WHAT-IF · NOT LIVE"),
    [...changes].map(([key, down]) => h("button.pill", { ...action("toggle", key), "data-element": key, title: "Undo this change" },
      name(network.title(key)), h("b", down ? "down" : "up"), h("span.quiet", { "aria-hidden": true }, "×"))),
    h("button.primary", action("live"), "Back to live (Esc)"),
  ];
}

export function caption({ network, chosenId, changes }, drawn) {
  const size = drawn.links.length < network.links.length
    ? `Showing ${drawn.links.length.toLocaleString("en")} of ${counted(network.links.length, "link")}, around what matters`
    : `${counted(network.nodes.length, "node")} · ${counted(network.links.length, "link")}`;
  return [
    h("h2", changes.size ? "What-if map" : "Map"),
    chosenId != null && h("span.name", "What matters to ", h("strong", chosenId)),
    h("span.quiet", `${size} · click a link for a what-if`),
  ];
}

export function tip(key, { network, changes, ofChosen: { answer } }) {
  const its = (list) => list?.find((item) => keyOf(item) === key);
  const [importance, repair] = [its(answer?.importances), its(answer?.repairs)];
  const about = answer?.importances_exact === false ? "about " : "";
  const groups = network.elements.get(key)?.risk_groups;
  const down = changes.get(key) ?? network.isDown(key);
  return [
    h("p", h("strong", network.title(key))),
    h("p.quiet", network.formal(key), groups && `, in ${few(groups, 3)}`),
    down && h(`p.toned.${changes.has(key) ? "supposed" : "critical"}`, changes.has(key) ? "Down in this what-if" : "Down"),
    repair && h("p", `Repaired, it gives ${about}${nines(repair.unreliability_after)} nines`),
    its(answer?.single_points_of_failure) ? h("p.toned.warning", "Its failure alone disconnects the target")
      : importance && !down && h("p", `Its failure leaves ${about}${nines(importance.unreliability_if_down)} nines`),
    importance && !down && h("p", `${percent(importance.share)} of the target’s unreliability`),
    h("p.quiet", `Click: ${offer(key, network, changes).toLowerCase()}`),
  ];
}
