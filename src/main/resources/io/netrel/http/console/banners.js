// Renders the status line and the banners.

import { action, h, icon, opening } from "./dom.js";
import { age, clockTime, countOf, inTrouble, isUndefined, pages, severity, shortList, standing } from "./figures.js";
import { titleOf } from "./incidents.js";
import { outranks } from "./subject.js";

const replicasWithProblems = (live) => live?.listing.replicas.filter(({ reason }) => reason) ?? [];

export function liveStatus({ live, error }, mapFailed) {
  if (error) return h("span.toned.critical", icon("cross"), " Not live");
  if (!live) return h("span.muted", "Connecting…");
  const event = live.summary?.last_event;
  const faults = [replicasWithProblems(live).length > 0 && "Behind", mapFailed && "No map"].filter(Boolean);
  return [
    h("span.muted.when-wide", event && `last event ${age((live.time - Date.parse(event)) / 1000)} ago · `),
    faults.length ? h("span.toned.warning", icon("half"), " ", faults.join(" · ")) : h("span.toned.good", icon("dot"), " Live"),
    ` ${clockTime(live.time)}`,
  ];
}

/** Returns the banners that say why the page cannot be trusted. They stand above everything else. */
export function notices({ live, error }, mapFailed) {
  if (error) {
    // An error with problem details comes from the daemon. A bare HTTP status comes from something else, such as a
    // proxy.
    let what = error.overdue ? "Waiting for netrel" : "Lost netrel";
    if (error.status && !/^HTTP/.test(error.message)) what = "netrel has no figures";
    if (error.status === 401) what = "netrel needs a token";
    return h("p.notice.critical.lost", icon("cross"), h("span", h("strong", `${what}: `), `${error.message}. `,
      live?.network && `The figures below are from ${clockTime(live.time)}. `, "Trying again."));
  }
  return [
    replicasWithProblems(live).map(({ replica, state, reason }) => h("p.notice.warning", icon("half"), h("span",
      h("strong", state === "missing" ? "Networks may be missing. " : "Figures may be out of date. "),
      `${replica === "self" ? "netrel" : `Replica ${replica}`} ${state === "missing" ? "does not answer" : "is not ready"}: ${reason}`))),
    mapFailed && h("p.notice.warning", icon("half"), h("span", h("strong", "The map could not be drawn. "), "The lists and figures are not affected.")),
  ];
}

export const pageFaultNotice = (error) => h("p.notice.critical.lost", icon("cross"), h("span",
  h("strong", "The console has failed: "), "what it shows may be wrong or old. Reload the page, or run netrel status. ", `(${error})`));

/** Returns the banners about trouble that the headline is not about. They stand below it. */
export function elsewhere({ listing, incidents: { incidents } }, view, headlineTone) {
  const shown = view?.subject.incident ?? view?.ownIncidents.incidentOf(view.subject.target);
  const isLoud = ["critical", "warning"].includes(headlineTone) && (view?.subject.incident || view?.subject.target);
  const others = incidents.filter((incident) => !(incident.id === shown?.id && incident.network === shown.network))
    .filter((incident) => (isLoud ? incident.severity === "critical" : pages(incident)));
  // A network can be in trouble before an incident opens, or with a target that has no figure.
  const explains = (incident, summary) => summary.standing === "alerting" || outranks(incident, summary);
  const hasIncident = (summary) => incidents.some((incident) => incident.network === summary.network && explains(incident, summary));
  const isShown = (summary) => summary === view?.summary && (summary.standing !== "disconnected" || headlineTone === "critical");
  const troubled = listing.networks.filter((summary) => inTrouble(summary) && !isShown(summary) && !hasIncident(summary));
  const networks = troubled.filter((summary) => !isUndefined(summary));
  const undefinedNames = troubled.filter(isUndefined).map(({ network }) => network);
  const banner = ({ tone, shape }, attributes, ...text) => h(`button.notice.${tone}`, attributes, icon(shape), h("span", text));
  return [
    others.length > 0 && banner(severity(others[0]), opening(others[0]),
      h("strong", `${isLoud ? "Also" : "Open now,"} ${severity(others[0]).words.toLowerCase()}`),
      listing.networks.length > 1 && ` in ${others[0].network}`, `: ${titleOf(others[0])}`, others.length > 1 && ` (and ${others.length - 1} more)`),
    networks.length > 0 && banner(standing(networks[0]), action("open", networks[0].network),
      `In trouble, with no incident: ${shortList(networks.map((other) => `network ${other.network} (${standing(other).words.toLowerCase()})`), 3)}`),
    undefinedNames.length > 0 && banner({ tone: "warning", shape: "ring" }, action("open", undefinedNames[0]),
      `${countOf(undefinedNames.length, "network has", "networks have")} observations but no topology: ${shortList(undefinedNames, 3)}`),
  ];
}
