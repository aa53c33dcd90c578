// The three answers at the top: which target is at risk, why, and what to repair first.

import { action, h, icon } from "./dom.js";
import { allowed, atRisk, caveat, counted, downtime, few, hasFigure, nines, ninesNow, percent, standing } from "./figures.js";
import { keyOf } from "./network.js";

const LONG_LEAD = 28;

/** Less than this is rounding. */
const CHANGE = 1 + 1e-6;

/** Gives {tone, answers}, where an answer is {label, shape, lead, more, does}. */
export function headline(scene) {
  if (scene.changes.size) return supposed(scene);
  if (!scene.worst) return alone("No targets", "Nothing is being watched", "Add targets to this network’s topology.");
  const { tone } = standing(scene.worst);
  if (atRisk(scene.worst)) return { tone, answers: [risk(scene), why(scene), remedy(scene)] };
  if (!hasFigure(scene.worst)) return alone("Computing", scene.worst.target, caveat(scene.worst));
  return { tone: "good", answers: [calm(scene), outages(scene), remedy(scene)] };
}

export const alone = (label, lead, more, tone = "neutral") => ({ tone, answers: [{ label, lead, more }] });

export function answerBox({ label, shape, lead, more, does }) {
  return h("div.answer",
    h("h2", shape && [icon(shape), " "], label),
    h(`${does ? "button" : "p"}.lead.name${lead.length > LONG_LEAD ? ".long" : ""}`, { ...does, title: lead }, lead),
    h("p.more", { title: more }, more));
}

const sentences = (...parts) => parts.filter(Boolean).join(" ");

function figures(result) {
  const objective = result.objective == null ? "" : ` against an objective of ${nines(allowed(result))}`;
  return `${ninesNow(result)} nines${objective}: ${downtime(result)} of downtime a year.`;
}

function risk({ worst, results, total }) {
  const others = results.filter(atRisk).length - 1;
  const unlisted = total > results.length && atRisk(results.at(-1));
  const { words, shape } = standing(worst);
  let state = hasFigure(worst) ? figures(worst) : "netrel has no figure for it.";
  if (worst.disconnected) state = "Nothing that still works connects it.";
  return {
    label: worst.disconnected ? words : `At risk · ${words}`,
    shape,
    lead: worst.target,
    more: sentences(state, others > 0 && `${unlisted ? "At least " : ""}${counted(others, "other target is", "other targets are")} at risk.`),
    does: action("choose", worst.target),
  };
}

/** An explanation can be a moment old, so what has been repaired since is passed over. */
const repairsOf = ({ ofWorst, network }) => (ofWorst.answer?.repairs ?? []).filter((repair) => network.isDown(keyOf(repair)));

const causesOf = ({ alerts }, target) => alerts.alerts.filter((alert) => alert.target === target).flatMap(({ causes }) => causes);

function why(scene) {
  const { worst, network, ofWorst } = scene;
  if (!hasFigure(worst)) return { label: "Why", lead: "It cannot be computed", more: caveat(worst) };
  const causes = causesOf(scene, worst.target);
  const down = [...new Set([...repairsOf(scene), ...causes].map(keyOf))].filter((key) => network.isDown(key));
  const degraded = [...new Set(causes.filter(({ state }) => state !== "down").map(keyOf))];
  const singles = (ofWorst.answer?.single_points_of_failure ?? []).map((single) => network.title(keyOf(single)));
  const fell = worst.baseline_unreliability != null && worst.unreliability > worst.baseline_unreliability * CHANGE;
  const more = sentences(
    down.length > 1 && `Also down: ${few(down.slice(1).map((key) => network.title(key)), 2)}.`,
    caveat(worst),
    fell && `It normally has ${nines(worst.baseline_unreliability)} nines.`,
    singles.length > 0 && `One more failure disconnects it: ${few(singles, 2)}.`);
  let lead = "Reported conditions";
  if (down.length) lead = `${network.title(down[0])} is down`;
  else if (fell && degraded.length) lead = `${network.title(degraded[0])} is degraded`;
  else if (worst.standing === "undecided") lead = "Its figure is not exact";
  else if (!fell && worst.standing === "alerting") return { label: "Why", lead: "It has recovered", more: "Its alert resolves once it has stayed clear." };
  else if (!fell) lead = worst.disconnected ? "The topology has no path" : "The design falls short";
  return { label: "Why", lead, more };
}

function remedy(scene) {
  const { worst, network, ofWorst: { answer, fault, behind } } = scene;
  if (!hasFigure(worst)) return { label: "What to do", lead: "Simplify the target", more: "Or give the daemon a larger budget." };
  const [best] = repairsOf(scene);
  const about = answer?.importances_exact === false ? "about " : "";
  if (best) {
    const key = keyOf(best);
    const helped = new Set(scene.alerts.alerts.filter(({ causes }) => causes.some((cause) => keyOf(cause) === key)).map(({ target }) => target));
    helped.delete(worst.target);
    const reaches = worst.objective != null && worst.unreliability > allowed(worst)
      ? (best.unreliability_after <= allowed(worst) ? ", which meets its objective" : ", still short of its objective") : "";
    const gain = `${worst.disconnected ? "Reconnects" : "Brings"} ${worst.target} ${worst.disconnected ? "at" : "to"} ${about}${nines(best.unreliability_after)} nines${reaches}.`;
    return {
      label: "Repair first",
      lead: network.title(key),
      more: sentences(gain, helped.size > 0 && `It is also behind alerts of ${counted(helped.size, "other target")}.`),
      does: { ...action("toggle", key), "data-element": key },
    };
  }
  if (!answer || (behind && answer.unreliability !== worst.unreliability)) {
    return { label: "Repair first", lead: fault ? "Not known" : "Working it out…", more: fault?.message };
  }
  if (worst.disconnected) {
    return network.down.length
      ? { label: "Repair first", lead: "No single repair is enough", more: "Click what is down on the map to try several together." }
      : { label: "What to do", lead: "Check the topology", more: "Nothing is down, so a link may be missing from it." };
  }
  const [top] = answer.importances;
  if (!top?.share) return { label: "Repair first", lead: "Nothing to repair", more: "" };
  return {
    label: "Nothing to repair · protect first",
    lead: network.title(keyOf(top)),
    more: `It accounts for ${about}${percent(top.share)} of the unreliability of ${worst.target}.`,
    does: { ...action("toggle", keyOf(top)), "data-element": keyOf(top) },
  };
}

function calm({ worst, total }) {
  return {
    label: "All clear",
    shape: "tick",
    lead: total === 1 ? "The target is not at risk" : `None of ${total.toLocaleString("en")} targets is at risk`,
    more: `${worst.standing === "weakened" ? "Weakened" : "Weakest"}: ${worst.target}, at ${figures(worst)}`,
  };
}

function outages({ network }) {
  const down = network.down.map((key) => network.title(key));
  return {
    label: "Down now",
    lead: down.length > 1 ? counted(down.length, "element") : (down[0] ?? "Nothing"),
    more: down.length > 1 ? `${few(down, 3)}.` : `${counted(network.links.length - network.down.filter((key) => key.startsWith("link:")).length, "link is", "links are")} up.`,
  };
}

function supposed(scene) {
  const { fault } = scene.whatIf;
  const results = scene.supposed;
  const live = scene.worst && {
    label: "Live, meanwhile",
    lead: atRisk(scene.worst) ? scene.worst.target : "All clear",
    more: sentences(atRisk(scene.worst) && `${standing(scene.worst).words}.`, `${counted(scene.alerts.total, "alert is", "alerts are")} firing.`),
  };
  const answers = results ? [verdict(results), affected(results)] : [
    { label: "What-if", lead: fault ? "No answer" : "Working it out…", more: fault?.message },
    { label: "Most affected", lead: "…", more: "" },
  ];
  return { tone: "supposed", answers: live ? [...answers, live] : answers };
}

const worse = (result) => result.unreliability > result.live_unreliability * CHANGE;
const better = (result) => result.unreliability * CHANGE < result.live_unreliability;

function verdict(results) {
  const hurt = results.filter(worse);
  const having = (word) => hurt.filter((result) => result.standing === word).length;
  const unknown = results.filter((result) => !hasFigure(result)).length;
  const helped = results.filter(better).length;
  let [shape, lead] = ["tick", helped && !hurt.length ? `${counted(helped, "target")} would gain` : "No target would change"];
  if (having("disconnected")) [shape, lead] = ["cross", `${counted(having("disconnected"), "target")} would be cut off`];
  else if (having("below-objective")) [shape, lead] = ["triangle", `${counted(having("below-objective"), "objective")} would be missed`];
  else if (having("undecided")) [shape, lead] = ["half", `${counted(having("undecided"), "objective")} would be in doubt`];
  else if (hurt.length) [shape, lead] = ["arrow", `${counted(hurt.length, "target")} would weaken`];
  const more = sentences(
    `Of ${counted(results.length, "target")}, ${hurt.length} would be less reliable and ${helped} more.`,
    unknown > 0 && `${counted(unknown, "has", "have")} no figure.`);
  return { label: "What-if · not live", shape, lead, more };
}

function affected(results) {
  const factor = (result) => Math.abs(Math.log(result.unreliability / result.live_unreliability));
  const most = (those) => those.toSorted((a, b) => b.disconnected - a.disconnected || factor(b) - factor(a))[0];
  const hurt = results.filter(worse);
  const result = most(hurt.filter(atRisk)) ?? most(hurt) ?? most(results.filter(better));
  if (!result) return { label: "Most affected", lead: "None", more: "" };
  const from = result.live_unreliability === 1 ? "Disconnected now." : `${nines(result.live_unreliability)} nines now.`;
  return {
    label: "Most affected",
    lead: result.target,
    more: `${from} It would ${result.disconnected ? "be disconnected." : `have ${figures(result)}`}`,
    does: action("choose", result.target),
  };
}
