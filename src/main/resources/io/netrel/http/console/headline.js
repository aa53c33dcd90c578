// Builds the answers at the top of the page, about the incident or target that it shows: what is wrong, why, and what
// to repair first.

import { unwatchedLinks } from "./activity.js";
import { describeTarget } from "./details.js";
import { action, h, icon, locating, opening } from "./dom.js";
import {
  allowedUnreliability, caveat, countOf, figure, figureNow, hasFallen, hasFigure, inTrouble, isUndefined, percent, sentences, severity, shortList, standing,
  usefulRepairs,
} from "./figures.js";
import { incidentHeadline, missingIncidentAnswer, titleOf } from "./incidents.js";
import { keyOf } from "./network.js";
import { whyUnsure } from "./subject.js";
import { whatIfAnswers } from "./what-if.js";
import { missingWorkAnswer, unsafeWorkNote, workHeadline } from "./work-details.js";

const LONG_LEAD_CHARS = 28;

/**
 * Returns {tone, answers}. An answer is {label, shape, lead, detail, attributes}; attributes make its lead a button.
 */
export function headline(view) {
  const { subject, summary, network, total } = view;
  if (view.changes.size) return { tone: "hypothetical", answers: [...whatIfAnswers(view), liveAnswer("Live, meanwhile", view)] };
  if (subject.kind === "incident") return incidentHeadline(view);
  if (subject.kind === "ended" || subject.kind === "unconfirmed") {
    return { tone: subject.kind === "ended" ? "neutral" : "warning", answers: [missingIncidentAnswer(view), liveAnswer("This network now", view), outagesAnswer(view)] };
  }
  if (isUndefined(summary)) {
    return singleAnswer("Undefined network", network.name,
      "It has observations but no topology, so nothing is known of it. Correct the name at their producer, or publish its topology.", "warning");
  }
  if (subject.kind === "work") {
    const { tone, answers } = workHeadline(view);
    return { tone, answers: [...answers, liveAnswer("This network now", view)] };
  }
  if (subject.kind === "no-work") return { tone: "neutral", answers: [missingWorkAnswer(view), liveAnswer("This network now", view), outagesAnswer(view)] };
  if (subject.kind === "no-target") {
    const missing = { label: "No such target", shape: "ring", lead: subject.id, detail: `Network ${network.name} does not have it now.` };
    return { tone: "warning", answers: [missing, liveAnswer("This network now", view), outagesAnswer(view)] };
  }
  if (!total) return singleAnswer("No targets", "Nothing is being watched", "Add targets to this network’s topology.");
  return subject.kind === "target" ? targetHeadline(view) : calmHeadline(view);
}

export const singleAnswer = (label, lead, detail, tone = "neutral") => ({ tone, answers: [{ label, lead, detail }] });

export function answerBox({ label, shape, lead, detail, attributes }) {
  return h("div.answer",
    h("h2", shape && [icon(shape), " "], label),
    lead && h(`${attributes ? "button" : "p"}.lead${lead.length > LONG_LEAD_CHARS ? ".long" : ""}`, { ...attributes }, lead),
    h("p.more", detail));
}

/** Returns the network's live state in one answer, for a page that is about something else. */
function liveAnswer(label, view) {
  const { ownIncidents: { incidents }, liveResults, total } = view;
  const [incident, troubled] = [incidents[0], liveResults.find(inTrouble)];
  if (incident && (incident.severity === "critical" || !troubled?.disconnected)) {
    const detail = `${severity(incident).words}. ${countOf(incidents.length, "incident is", "incidents are")} open.`;
    return { label, lead: titleOf(incident), detail, attributes: opening(incident) };
  }
  if (troubled) return { label, lead: troubled.target, detail: `${standing(troubled).words}.`, attributes: action("choose", troubled.target) };
  const unsure = whyUnsure(view) ?? (total ? null : "No service is being watched.");
  return unsure ? { label, lead: "Not known", detail: unsure } : { label, lead: "All clear", detail: "It has no open incident." };
}

function describeReliability(result) {
  return `${figureNow(result)}${result.objective == null ? "" : `, against an objective of ${figure(allowedUnreliability(result))}`}.`;
}

function calmHeadline(view) {
  const { chosen: weakest, total } = view;
  if (!hasFigure(weakest)) return singleAnswer("Computing", weakest.target, caveat(weakest));
  const unsure = whyUnsure(view);
  const ahead = unsafeWorkNote(view);
  const detail = sentences(ahead, `${weakest.standing === "weakened" ? "Weakened" : "Weakest"}: ${weakest.target}, at ${describeReliability(weakest)}`);
  const first = unsure
    ? { label: "Not known", shape: "half", lead: "No trouble was seen so far", detail: sentences(unsure, detail) }
    : { label: ahead ? "Clear for now" : "All clear", shape: "tick", lead: total === 1 ? "The target is not at risk" : `None of ${total.toLocaleString("en")} targets is at risk`, detail };
  return { tone: unsure || ahead ? "neutral" : "good", answers: [first, outagesAnswer(view), repairAnswer(view)] };
}

function targetHeadline(view) {
  const { chosen, chosenId, chosenExplanation: { error } } = view;
  if (!chosen) return error ? singleAnswer("No figure", chosenId, `${error.message}.`, "warning") : singleAnswer("Target", chosenId, "Working it out…");
  if (chosen.standing === "pending") return singleAnswer("Computing", chosenId, caveat(chosen));
  const { words, tone, shape } = standing(chosen);
  const mayBeOld = chosen.stale || !view.listing.complete || view.error;
  let state = hasFigure(chosen) ? describeReliability(chosen) : "netrel has no figure for it.";
  if (chosen.disconnected) state = "Nothing that still works connects it.";
  const purpose = describeTarget(view.network.targets.get(chosenId), view.chosenExplanation.answer, view.network);
  const what = {
    label: [tone === "warning" && "At risk", words, mayBeOld && "may be out of date"].filter(Boolean).join(" · "),
    shape,
    lead: chosenId,
    detail: sentences(purpose, state, describeOthers(view)),
  };
  return { tone: mayBeOld && tone === "good" ? "neutral" : tone, answers: [what, chosen.standing === "ok" ? outagesAnswer(view) : causeAnswer(view), repairAnswer(view)] };
}

function describeOthers({ chosenId, results, total }) {
  const others = results.filter((result) => result.target !== chosenId && inTrouble(result));
  const out = others.filter(({ disconnected }) => disconnected).length;
  const last = total > results.length && results.at(-1);
  const count = (number, mayBeMore, words) => number > 0 && `${mayBeMore ? "At least " : ""}${countOf(number, "other target is", "other targets are")} ${words}.`;
  return sentences(count(out, last?.disconnected, "out"), count(others.length - out, last && last.standing !== "ok", "at risk"));
}

/** Returns the chosen target's repairs. Its explanation may lag, so elements that are no longer down are left out. */
const repairsOf = ({ chosenExplanation, network }) => usefulRepairs(chosenExplanation.answer).filter((repair) => network.isDown(keyOf(repair)));

function causeAnswer(view) {
  const { chosen, network, degraded, ownIncidents, chosenExplanation: { answer, refreshing } } = view;
  if (!hasFigure(chosen)) return { label: "Why", lead: "It cannot be computed", detail: caveat(chosen) };
  const describe = (key) => `${network.title(key)} is ${network.isDown(key) ? "down" : "degraded"}`;
  const own = [...repairsOf(view).map(keyOf), ...(answer?.importances ?? []).filter(({ share }) => share > 0).map(keyOf).filter((key) => degraded.has(key))];
  const shared = (ownIncidents.incidentOf(chosen.target)?.causes ?? []).map(keyOf).filter((key) => network.isDown(key) || degraded.has(key));
  // Not each of an incident's causes need be this target's.
  const causes = own.length || shared.length > 1 ? own : shared;
  const singlePoints = chosen.disconnected ? [] : (answer?.single_points_of_failure ?? []).map((singlePoint) => network.title(keyOf(singlePoint)));
  const fell = hasFallen(chosen);
  const detail = sentences(
    causes.length > 1 && `Also, ${shortList(causes.slice(1).map(describe), 2)}.`,
    !causes.length && shared.length > 1 && `In its incident, ${shortList(shared.map(describe), 3)}.`,
    caveat(chosen),
    fell && `It normally has ${figure(chosen.baseline_unreliability, chosen.exact)}.`,
    singlePoints.length > 0 && `One more failure takes it out: ${shortList(singlePoints, 2)}.`);
  let lead = "Reported conditions";
  if (causes.length) lead = describe(causes[0]);
  else if (!answer && refreshing) lead = "Working it out…";
  else if (chosen.standing === "undecided") lead = "Its figure is not exact";
  else if (fell && shared.length > 1) lead = "Several failures together";
  else if (!fell && ["alerting", "recovering"].includes(chosen.standing)) return { label: "Why", lead: "It has recovered", detail: "Its alert resolves once it has stayed clear." };
  else if (!fell) lead = chosen.disconnected ? "The topology has no path" : "The design falls short";
  return { label: "Why", lead, detail };
}

function repairAnswer(view) {
  const { chosen, network, chosenExplanation: { answer, error, refreshing } } = view;
  if (!hasFigure(chosen)) return { label: "What to do", lead: "Check the target", detail: "If it is right, simplify it or give the daemon a larger budget." };
  const [best] = repairsOf(view);
  const about = answer?.importances_exact === false ? "about " : "";
  if (best) {
    const objectiveNote = chosen.objective != null && chosen.unreliability > allowedUnreliability(chosen)
      ? (best.unreliability_after <= allowedUnreliability(chosen) ? ", which meets its objective" : ", still short of its objective") : "";
    const gain = chosen.disconnected ? `Brings ${chosen.target} back, at` : `Brings ${chosen.target} to`;
    return {
      label: "Repair first",
      lead: network.title(keyOf(best)),
      detail: `${gain} ${about}${figure(best.unreliability_after)}${objectiveNote}.`,
      attributes: locating(keyOf(best)),
    };
  }
  if (!answer || (refreshing && answer.unreliability !== chosen.unreliability)) {
    return { label: "Repair first", lead: error ? "Not known" : "Working it out…", detail: error?.message };
  }
  if (chosen.disconnected) {
    return network.down.length
      ? { label: "Repair first", lead: "No single repair is enough", detail: "Try several together in a what-if." }
      : { label: "What to do", lead: "Check the topology", detail: "Nothing is down, so a link may be missing from it." };
  }
  const [top] = answer.importances;
  if (!top?.share) return { label: "Repair first", lead: "Nothing to repair", detail: "" };
  return {
    label: view.degraded.has(keyOf(top)) ? "Repair first" : "Nothing to repair · protect first",
    lead: network.title(keyOf(top)),
    detail: `It accounts for ${about}${percent(top.share)} of the unreliability of ${chosen.target}.`,
    attributes: locating(keyOf(top)),
  };
}

function outagesAnswer(view) {
  const { network, held, listing, error } = view;
  const down = network.down.map((key) => network.title(key));
  const unwatched = unwatchedLinks(view).length;
  const up = network.links.filter((link) => view.coverage.reporters.has(`link:${link.id}`) && !network.isDown(`link:${link.id}`)).length;
  return {
    label: "Down now",
    lead: down.length > 1 ? countOf(down.length, "element") : (down[0] ?? (unwatched || held.length || !listing.complete || error ? "None known" : "Nothing")),
    detail: sentences(
      held.length > 0 && `${countOf(held.length, "held observation is", "held observations are")} not counted.`,
      unwatched > 0 && `${countOf(unwatched, "link is", "links are")} unwatched.`,
      down.length > 1 ? `Down: ${shortList(down, 3)}.` : `${countOf(up, "link is", "links are")} reported up.`),
  };
}
