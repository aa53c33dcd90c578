// Holds the report page: its form, and the requests for its figures. A report is costly, so it is never polled.

import { CachedRequest } from "./cached-request.js";
import * as daemon from "./daemon.js";
import { action, byId, h, show } from "./dom.js";
import { isoDay, monthFromNow, periodOf } from "./report-period.js";
import { ranked, reportBody } from "./report.js";
import { DAY_MS } from "./time-axis.js";

/** The report of all targets lists this many outages of each. A chosen target that has more is read by itself. */
const OUTAGES_OF_EACH = 50;
const OUTAGES_OF_ONE = 1000;

export class ReportPage {
  #allRequest;
  #oneRequest;
  #readings = 0;
  #formPeriod;
  #report;

  constructor(onChange) {
    [this.#allRequest, this.#oneRequest] = [1, 2].map(() => new CachedRequest(onChange, () => Infinity));
  }

  /** Shows the report that the address names: {month, from, to, target}. */
  show(picked, view) {
    const period = periodOf(picked);
    const monthButton = (words, month) => h("button.pill", { ...action("month", month), "aria-pressed": period.month === month }, words);
    show(byId("report-title"), "Report", period.title && `: ${period.title}`);
    show(byId("months"), monthButton("This month", monthFromNow(0)), monthButton("Last month", monthFromNow(-1)));
    // The fields are set only for a new period, so that typing in them is not undone.
    if (!period.fault && period.title !== this.#formPeriod) {
      [byId("first-day").value, byId("last-day").value] = [period.from, period.to - DAY_MS].map(isoDay);
    }
    this.#formPeriod = period.title;
    show(byId("report-body"), reportBody({ period, ...(!period.fault && this.#read(view.network.name, period, picked.target)) }, view));
  }

  #read(network, period, target) {
    const query = { network, from: `${isoDay(period.from)}T00:00:00Z`, to: `${isoDay(period.to)}T00:00:00Z` };
    const get = (request, more) => request.get(JSON.stringify([query, more]), this.#readings, () => daemon.report({ ...query, ...more }));
    const all = get(this.#allRequest, { limit: OUTAGES_OF_EACH });
    this.#report = all.answer;
    if (!all.answer || all.refreshing) return all;
    const results = ranked(all.answer);
    const chosenId = target ?? results[0]?.target;
    const find = (report) => report.results.find((result) => result.target === chosenId);
    const one = find(all.answer)?.outages_omitted ? get(this.#oneRequest, { target: chosenId, limit: OUTAGES_OF_ONE }) : {};
    const chosenReport = (!one.refreshing && one.answer) || all.answer;
    return { ...all, results, chosenId, pinned: target !== null, chosen: find(chosenReport), chosenReport, outagesError: one.error };
  }

  /** Makes the next showing read the report again. */
  forget() {
    this.#readings++;
  }

  /** Saves the report as it was read. A link to the route would make it again, and could not send the token. */
  save() {
    const { network, from } = this.#report;
    const href = URL.createObjectURL(new Blob([JSON.stringify(this.#report, null, 2)], { type: "application/json" }));
    h("a", { href, download: `netrel-${network.replace(/[^\w-]+/g, "_")}-${from.slice(0, 10)}.json` }).click();
    URL.revokeObjectURL(href);
  }
}
