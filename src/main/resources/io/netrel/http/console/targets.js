// Renders the list of targets, worst first.

import { action, h, list, name } from "./dom.js";
import { allowedUnreliability, badge, countOf, downtime, hasFigure, ninesNow, ninesOf, shortFigure, standing } from "./figures.js";

const FIRST_TARGETS = 12;
const MIN_SCALE_NINES = 5;
const MAX_SCALE_NINES = 12;

export function targetList({ results, total, subject, whatIfResults, limit }) {
  const marks = results.flatMap((result) => [result.unreliability, result.baseline_unreliability, allowedUnreliability(result)]);
  const scale = Math.min(MAX_SCALE_NINES, Math.max(MIN_SCALE_NINES, ...marks.filter((mark) => mark > 0).map(ninesOf)) + 0.5);
  const shown = limit("targets", FIRST_TARGETS);
  return [
    h("h2", whatIfResults ? "Targets in the what-if" : "Targets", h("small", `${total.toLocaleString("en")}, worst first`)),
    list(results, (result) => row(result, result.target === subject.target, scale), shown),
    total > results.length && h("p.remark", `Search finds ${countOf(total - results.length, "more target")}, none of them worse.`),
  ];
}

function row(result, chosen, scale) {
  const known = hasFigure(result);
  const mark = (kind, unreliability) =>
    unreliability != null && h(`i.${kind}`, { "--at": `${(100 * Math.min(1, ninesOf(unreliability) / scale)).toFixed(1)}%` });
  const legend = (kind, unreliability, exact) => unreliability != null && h("span", h(`i.${kind}`), `${kind} ${shortFigure(unreliability, exact)}`);
  return h(`button.target.${standing(result).tone}`, { ...action("choose", result.target), "aria-current": chosen },
    name(result.target),
    h("span.figure", known && !result.disconnected ? [ninesNow(result), h("small", " nines")] : "–"),
    h("span.small", badge(result), result.stale && known && h("span.muted", " · updating")),
    h("span.small.end.muted", known && !result.disconnected && `${downtime(result.unreliability, result.exact)} down a year`),
    h("span.gauge.wide", { "aria-hidden": true },
      mark("now", result.unreliability), mark("baseline", result.baseline_unreliability), mark("objective", allowedUnreliability(result))),
    h("span.marks.wide",
      legend("baseline", result.baseline_unreliability, result.exact),
      legend("objective", allowedUnreliability(result)),
      result.live_unreliability != null && h("span.toned.hypothetical", `live ${shortFigure(result.live_unreliability, result.exact)}`)));
}
