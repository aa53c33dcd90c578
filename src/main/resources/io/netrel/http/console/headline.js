// Builds the three answers at the top of the page: which target is at risk, why, and what to repair first.

import { action, h, icon } from "./dom.js";
import { allowedUnreliability, atRisk, caveat, countOf, downtime, shortList, hasFigure, isUndefined, nines, ninesNow, percent, standing } from "./figures.js";
import { keyOf } from "./network.js";

const LONG_LEAD_CHARS = 28;

/** Two unreliabilities that differ by less than this factor count as equal, to allow for rounding. */
const MIN_CHANGE_FACTOR = 1 + 1e-6;

/**
 * Returns {tone, answers}. An answer is {label, shape, lead, detail, attributes}; attributes make its lead a button.
 */
export function headline(view) {
  if (view.changes.size) return whatIfHeadline(view);
  if (isUndefined(view.summary)) {
    return singleAnswer("Undefined network", view.network.name,
      "It has observations but no topology, so nothing is known of it. Correct the name at their producer, or publish its topology.", "warning");
  }
  if (!view.worst) return singleAnswer("No targets", "Nothing is being watched", "Add targets to this network’s topology.");
  const { tone } = standing(view.worst);
  if (atRisk(view.worst)) return { tone, answers: [riskAnswer(view), causeAnswer(view), repairAnswer(view)] };
  if (!hasFigure(view.worst)) return singleAnswer("Computing", view.worst.target, caveat(view.worst));
  return { tone: "good", answers: [allClearAnswer(view), outagesAnswer(view), repairAnswer(view)] };
}

export const singleAnswer = (label, lead, detail, tone = "neutral") => ({ tone, answers: [{ label, lead, detail }] });

export function answerBox({ label, shape, lead, detail, attributes }) {
  return h("div.answer",
    h("h2", shape && [icon(shape), " "], label),
    h(`${attributes ? "button" : "p"}.lead.name${lead.length > LONG_LEAD_CHARS ? ".long" : ""}`, { ...attributes, title: lead }, lead),
    h("p.more", { title: detail }, detail));
}

const sentences = (...parts) => parts.filter(Boolean).join(" ");

function describeReliability(result) {
  const objective = result.objective == null ? "" : ` against an objective of ${nines(allowedUnreliability(result))}`;
  return `${ninesNow(result)} nines${objective}: ${downtime(result)} of downtime a year.`;
}

function riskAnswer({ worst, results, total }) {
  const others = results.filter(atRisk).length - 1;
  const unlisted = total > results.length && atRisk(results.at(-1));
  const { words, shape } = standing(worst);
  let state = hasFigure(worst) ? describeReliability(worst) : "netrel has no figure for it.";
  if (worst.disconnected) state = "Nothing that still works connects it.";
  return {
    label: worst.disconnected ? words : `At risk · ${words}`,
    shape,
    lead: worst.target,
    detail: sentences(state, others > 0 && `${unlisted ? "At least " : ""}${countOf(others, "other target is", "other targets are")} at risk.`),
    attributes: action("choose", worst.target),
  };
}

/** Returns the worst target's repairs. Its explanation may lag, so elements that are no longer down are left out. */
const repairsOf = ({ worstExplanation, network }) => (worstExplanation.answer?.repairs ?? []).filter((repair) => network.isDown(keyOf(repair)));

const causesOf = ({ alerts }, target) => alerts.alerts.filter((alert) => alert.target === target).flatMap(({ causes }) => causes);

function causeAnswer(view) {
  const { worst, network, worstExplanation } = view;
  if (!hasFigure(worst)) return { label: "Why", lead: "It cannot be computed", detail: caveat(worst) };
  const causes = causesOf(view, worst.target);
  const down = [...new Set([...repairsOf(view), ...causes].map(keyOf))].filter((key) => network.isDown(key));
  const degraded = [...new Set(causes.filter(({ state }) => state !== "down").map(keyOf))];
  const singlePoints = (worstExplanation.answer?.single_points_of_failure ?? []).map((singlePoint) => network.title(keyOf(singlePoint)));
  const fell = worst.baseline_unreliability != null && worst.unreliability > worst.baseline_unreliability * MIN_CHANGE_FACTOR;
  const detail = sentences(
    down.length > 1 && `Also down: ${shortList(down.slice(1).map((key) => network.title(key)), 2)}.`,
    caveat(worst),
    fell && `It normally has ${nines(worst.baseline_unreliability)} nines.`,
    singlePoints.length > 0 && `One more failure disconnects it: ${shortList(singlePoints, 2)}.`);
  let lead = "Reported conditions";
  if (down.length) lead = `${network.title(down[0])} is down`;
  else if (fell && degraded.length) lead = `${network.title(degraded[0])} is degraded`;
  else if (worst.standing === "undecided") lead = "Its figure is not exact";
  else if (!fell && worst.standing === "alerting") return { label: "Why", lead: "It has recovered", detail: "Its alert resolves once it has stayed clear." };
  else if (!fell) lead = worst.disconnected ? "The topology has no path" : "The design falls short";
  return { label: "Why", lead, detail };
}

function repairAnswer(view) {
  const { worst, network, worstExplanation: { answer, error, refreshing } } = view;
  if (!hasFigure(worst)) return { label: "What to do", lead: "Simplify the target", detail: "Or give the daemon a larger budget." };
  const [best] = repairsOf(view);
  const about = answer?.importances_exact === false ? "about " : "";
  if (best) {
    const key = keyOf(best);
    const helped = new Set(view.alerts.alerts.filter(({ causes }) => causes.some((cause) => keyOf(cause) === key)).map(({ target }) => target));
    helped.delete(worst.target);
    const objectiveNote = worst.objective != null && worst.unreliability > allowedUnreliability(worst)
      ? (best.unreliability_after <= allowedUnreliability(worst) ? ", which meets its objective" : ", still short of its objective") : "";
    const gain = `${worst.disconnected ? "Reconnects" : "Brings"} ${worst.target} ${worst.disconnected ? "at" : "to"} ${about}${nines(best.unreliability_after)} nines${objectiveNote}.`;
    return {
      label: "Repair first",
      lead: network.title(key),
      detail: sentences(gain, helped.size > 0 && `It is also behind alerts of ${countOf(helped.size, "other target")}.`),
      attributes: { ...action("toggle", key), "data-element": key },
    };
  }
  if (!answer || (refreshing && answer.unreliability !== worst.unreliability)) {
    return { label: "Repair first", lead: error ? "Not known" : "Working it out…", detail: error?.message };
  }
  if (worst.disconnected) {
    return network.down.length
      ? { label: "Repair first", lead: "No single repair is enough", detail: "Click what is down on the map to try several together." }
      : { label: "What to do", lead: "Check the topology", detail: "Nothing is down, so a link may be missing from it." };
  }
  const [top] = answer.importances;
  if (!top?.share) return { label: "Repair first", lead: "Nothing to repair", detail: "" };
  return {
    label: "Nothing to repair · protect first",
    lead: network.title(keyOf(top)),
    detail: `It accounts for ${about}${percent(top.share)} of the unreliability of ${worst.target}.`,
    attributes: { ...action("toggle", keyOf(top)), "data-element": keyOf(top) },
  };
}

function allClearAnswer({ worst, total }) {
  return {
    label: "All clear",
    shape: "tick",
    lead: total === 1 ? "The target is not at risk" : `None of ${total.toLocaleString("en")} targets is at risk`,
    detail: `${worst.standing === "weakened" ? "Weakened" : "Weakest"}: ${worst.target}, at ${describeReliability(worst)}`,
  };
}

function outagesAnswer({ network, coverage, held }) {
  const down = network.down.map((key) => network.title(key));
  const notDown = network.links.map(({ id }) => `link:${id}`).filter((key) => !network.isDown(key));
  const unwatched = notDown.filter((key) => !coverage.reporters.has(key)).length;
  return {
    label: "Down now",
    lead: down.length > 1 ? countOf(down.length, "element") : (down[0] ?? (unwatched || held.length ? "None known" : "Nothing")),
    detail: sentences(
      held.length > 0 && `${countOf(held.length, "held observation is", "held observations are")} not counted.`,
      unwatched > 0 && `${countOf(unwatched, "link is", "links are")} unwatched.`,
      down.length > 1 ? `Down: ${shortList(down, 3)}.` : `${countOf(notDown.length - unwatched, "link is", "links are")} reported up.`),
  };
}

function whatIfHeadline(view) {
  const { error } = view.whatIf;
  const results = view.whatIfResults;
  const live = view.worst && {
    label: "Live, meanwhile",
    lead: atRisk(view.worst) ? view.worst.target : "All clear",
    detail: sentences(atRisk(view.worst) && `${standing(view.worst).words}.`, `${countOf(view.alerts.total, "alert is", "alerts are")} firing.`),
  };
  const answers = results ? [whatIfAnswer(results), mostAffectedAnswer(results)] : [
    { label: "What-if", lead: error ? "No answer" : "Working it out…", detail: error?.message },
    { label: "Most affected", lead: "…", detail: "" },
  ];
  return { tone: "hypothetical", answers: live ? [...answers, live] : answers };
}

const isWorse = (result) => result.unreliability > result.live_unreliability * MIN_CHANGE_FACTOR;
const isBetter = (result) => result.unreliability * MIN_CHANGE_FACTOR < result.live_unreliability;

function whatIfAnswer(results) {
  const worsened = results.filter(isWorse);
  const countWorsened = (word) => worsened.filter((result) => result.standing === word).length;
  const unknown = results.filter((result) => !hasFigure(result)).length;
  const helped = results.filter(isBetter).length;
  let [shape, lead] = ["tick", helped && !worsened.length ? `${countOf(helped, "target")} would gain` : "No target would change"];
  if (countWorsened("disconnected")) [shape, lead] = ["cross", `${countOf(countWorsened("disconnected"), "target")} would be cut off`];
  else if (countWorsened("below-objective")) [shape, lead] = ["triangle", `${countOf(countWorsened("below-objective"), "objective")} would be missed`];
  else if (countWorsened("undecided")) [shape, lead] = ["half", `${countOf(countWorsened("undecided"), "objective")} would be in doubt`];
  else if (worsened.length) [shape, lead] = ["arrow", `${countOf(worsened.length, "target")} would weaken`];
  const detail = sentences(
    `Of ${countOf(results.length, "target")}, ${worsened.length} would be less reliable and ${helped} more.`,
    unknown > 0 && `${countOf(unknown, "has", "have")} no figure.`);
  return { label: "What-if · not live", shape, lead, detail };
}

function mostAffectedAnswer(results) {
  const factor = (result) => Math.abs(Math.log(result.unreliability / result.live_unreliability));
  const mostChanged = (candidates) => candidates.toSorted((a, b) => b.disconnected - a.disconnected || factor(b) - factor(a))[0];
  const worsened = results.filter(isWorse);
  const result = mostChanged(worsened.filter(atRisk)) ?? mostChanged(worsened) ?? mostChanged(results.filter(isBetter));
  if (!result) return { label: "Most affected", lead: "None", detail: "" };
  const from = result.live_unreliability === 1 ? "Disconnected now." : `${nines(result.live_unreliability)} nines now.`;
  return {
    label: "Most affected",
    lead: result.target,
    detail: `${from} It would ${result.disconnected ? "be disconnected." : `have ${describeReliability(result)}`}`,
    attributes: action("choose", result.target),
  };
}
