// Decides what the page is about: which network, and in it which incident or target.

import { hasFallen, inTrouble, isUndefined, pages } from "./figures.js";
import { keyOf } from "./network.js";
import { findWork } from "./work.js";

const isCalled = (id) => (incident) => incident.id === id || incident.joined?.includes(id);

/**
 * Returns the name of the network to show when the address names none: that of the worst incident, else the worst. In
 * a tie it keeps the one that is shown, so that the page does not flip between them. An undefined network has nothing
 * to show, so it is followed only if there is no other.
 */
export function networkToShow(listing, { incidents }, picked, shownName) {
  const named = incidents.find(isCalled(picked.incident));
  if (named) return named.network;
  const defined = listing.networks.filter((summary) => !isUndefined(summary));
  const networks = defined.length ? defined : listing.networks;
  if (incidents.length && outranks(incidents[0], networks[0])) return incidents[0].network;
  const shown = networks.find(({ network }) => network === shownName);
  return (shown && shown.standing === networks[0].standing ? shown : networks[0])?.network;
}

/** Tells whether an incident matters more than a target's or network's standing, which may have raised no alert yet. */
export function outranks(incident, item) {
  if (item?.standing === "disconnected") return incident.severity === "critical";
  return pages(incident);
}

/** A target whose terminal is not defined has a result, but is not in the topology. */
export const hasTarget = ({ network, targets }, id) => network.targets.has(id) || targets.targets.some(({ target }) => target === id);

/**
 * Returns {kind, pinned}, with `incident`, `target` or `work` for those kinds. It is pinned if the address names it.
 *
 * The other kinds: "ended" and "unconfirmed" for an incident `id` that is not open, or cannot be seen to be;
 * "no-target" for a target `id` that the network lacks; "no-work" for planned work that is not listed; and "calm" if
 * nothing is in trouble.
 */
export function subjectOf(live, results, picked, plan) {
  const { incidents, complete } = live.ownIncidents;
  if (picked.incident !== null) {
    const incident = incidents.find(isCalled(picked.incident));
    if (incident) return { kind: "incident", incident, id: picked.incident, pinned: true };
    // A list that was read before the link was opened may be older than the incident.
    return { kind: complete && live.picked === picked ? "ended" : "unconfirmed", id: picked.incident, pinned: true };
  }
  if (picked.target !== null) {
    return hasTarget(live, picked.target) ? { kind: "target", target: picked.target, pinned: true } : { kind: "no-target", id: picked.target, pinned: true };
  }
  if (picked.work !== null || picked.at !== null) {
    const work = plan && findWork(plan, picked);
    return work ? { kind: "work", work, pinned: true } : { kind: "no-work", id: picked.work, pinned: true };
  }
  const troubled = results.find(inTrouble);
  if (incidents.length && (!troubled || outranks(incidents[0], troubled))) return { kind: "incident", incident: incidents[0] };
  return troubled ? { kind: "target", target: troubled.target } : { kind: "calm" };
}

/**
 * Indexes one network's incidents. It adds `degraded`, the causes that are not down, by key; incidentOf(target); and
 * refine(result), which replaces the standing "alerting" with one that says what the alert means.
 */
export function readIncidents(response) {
  const { incidents } = response;
  const byTarget = new Map(incidents.toReversed().flatMap((incident) => incident.targets.map((service) => [service.target, { incident, service }])));
  const degraded = incidents.filter(({ recovering }) => !recovering).flatMap(({ causes }) => causes).filter(({ state }) => state === "degraded");
  return {
    ...response,
    degraded: new Map(degraded.map((cause) => [keyOf(cause), cause])),
    incidentOf: (target) => byTarget.get(target)?.incident,
    refine(result) {
      const impact = byTarget.get(result.target)?.service.impact;
      if (result.standing !== "alerting" || !impact) return result;
      if (result.exact && !hasFallen(result)) return { ...result, standing: "recovering" };
      return ["unprotected", "undecided", "weakened"].includes(impact) ? { ...result, standing: impact } : result;
    },
  };
}

/** Returns why an empty list of incidents would not prove that there is no trouble, or null if it would. */
export function whyUnsure({ error, listing, incidents, ownIncidents, targets }) {
  if (error) return "The console is not live.";
  if ([listing, incidents, ownIncidents].some((answer) => answer && !answer.complete)) return "netrel is not ready, or a replica does not answer.";
  if (listing.networks.some(({ standing }) => standing === "pending")) return "The first figures are being computed.";
  return targets?.targets.some(({ stale }) => stale) ? "The figures may not show the latest events yet." : null;
}
