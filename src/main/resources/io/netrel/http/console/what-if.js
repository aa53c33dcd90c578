// Renders a what-if's banner, and builds its answers for the headline.

import { action, h, name } from "./dom.js";
import { countOf, figure, figureNow, hasFigure, inTrouble, MIN_CHANGE_FACTOR, sentences } from "./figures.js";

export function whatIfBar({ changes, network }) {
  return changes.size > 0 && [
    h("strong", "WHAT-IF · NOT LIVE"),
    [...changes].map(([key, down]) => h("button.pill", { ...action("toggle", key), "data-element": key, title: "Undo this change" },
      name(network.title(key)), h("b", down ? "down" : "up"), h("span.muted", { "aria-hidden": true }, "×"))),
    h("button.primary", action("live"), "Back to live (Esc)"),
  ];
}

export function whatIfAnswers({ whatIf: { error }, whatIfResults: results }) {
  return results ? [whatIfAnswer(results), mostAffectedAnswer(results)] : [
    { label: "What-if", lead: error ? "No answer" : "Working it out…", detail: error?.message },
    { label: "Most affected", lead: "…", detail: "" },
  ];
}

const isWorse = (result) => result.unreliability > result.live_unreliability * MIN_CHANGE_FACTOR;
const isBetter = (result) => result.unreliability * MIN_CHANGE_FACTOR < result.live_unreliability;

function whatIfAnswer(results) {
  const worsened = results.filter(isWorse);
  const countWorsened = (word) => worsened.filter((result) => result.standing === word).length;
  const unknown = results.filter((result) => !hasFigure(result)).length;
  const helped = results.filter(isBetter).length;
  let [shape, lead] = ["tick", helped && !worsened.length ? `${countOf(helped, "target")} would gain` : "No target would change"];
  if (countWorsened("disconnected")) [shape, lead] = ["cross", `${countOf(countWorsened("disconnected"), "target")} would be out`];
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
  const result = mostChanged(worsened.filter(inTrouble)) ?? mostChanged(worsened) ?? mostChanged(results.filter(isBetter));
  if (!result) return { label: "Most affected", lead: "None", detail: "" };
  const from = result.live_unreliability === 1 ? "Out now." : `Now ${figure(result.live_unreliability, result.exact)}.`;
  return {
    label: "Most affected",
    lead: result.target,
    detail: `${from} It would ${result.disconnected ? "be out." : `have ${figureNow(result)}.`}`,
    attributes: action("choose", result.target),
  };
}
