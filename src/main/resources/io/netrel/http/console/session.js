// Holds the daemon's latest responses and the user's choices. It polls the daemon, and calls back when either changes.

import { CachedRequest } from "./cached-request.js";
import * as daemon from "./daemon.js";
import { hasFigure, isUndefined, worstFirst } from "./figures.js";
import { keyOf, Network, refOf } from "./network.js";
import { hasTarget, networkToShow, readIncidents, subjectOf } from "./subject.js";
import { readWork, unsafeWorkOf } from "./work.js";

const POLL_INTERVAL_MS = 1000;
const RETRY_BACKOFF_MS = 2000;
const MAX_INCIDENTS = 100;
const MAX_SERVICES = 1000;
const MAX_TARGETS = 200;
const MAX_IMPORTANCES = 3000;
const MORE_ROWS = 100;

/** A long list is read again when something shows that it has changed, and at this age in any case. */
const LIST_MAX_AGE_MS = 10000;

/** Figures of this age are not live, even if no request has failed yet. A phone that wakes up has such figures. */
const OVERDUE_AFTER_MS = 10000;

/** A what-if ends after this long without input, so that an unattended display returns to the live state. */
const WHAT_IF_IDLE_TIMEOUT_MS = 5 * 60 * 1000;

/** Planned work is read at this age, and at once when the network changes. */
const WORK_MAX_AGE_MS = 10000;

const isUnsettled = ({ answer, error }) => error || answer.stale || answer.pending.length > 0;

export class Session {
  /**
   * The network, and the incident, target, planned work or report, that the address names. Without a pick, the console
   * follows the worst.
   */
  picked = { network: null, incident: null, target: null, work: null, at: null, report: null };
  /** How far ahead the user wants the axis of planned work to show, in milliseconds. */
  workRange = null;
  /** The key of the element that the user has asked to see on the map. */
  located = null;
  /** The what-if: for each changed element's key, whether it is down. */
  changes = new Map();
  /**
   * The last complete poll: {time, picked, listing, incidents}, and for the network that is shown {summary, network,
   * targets, ownIncidents, down, timeline, held, ports, coverage}.
   */
  live = null;

  #pollError = null;
  #onChange;
  #pollNumber = 0;
  #choiceNumber = 0;
  #timer;
  #lastActivity = 0;
  #lists = new Map();
  #extraRows = new Map();
  #explanationRequest;
  #whatIfRequest;
  #workRequest;
  #work = {};
  #wakings = 0;

  constructor(onChange) {
    this.#onChange = onChange;
    [this.#explanationRequest, this.#whatIfRequest] = [1, 2].map(() => new CachedRequest(onChange, ({ error }) => (error ? RETRY_BACKOFF_MS : Infinity)));
    this.#workRequest = new CachedRequest(onChange, (outcome) => (isUnsettled(outcome) ? RETRY_BACKOFF_MS : WORK_MAX_AGE_MS));
  }

  /** Why the figures are not live, or null. */
  get error() {
    const overdue = this.live && Date.now() - this.live.time > OVERDUE_AFTER_MS;
    return this.#pollError ?? (overdue ? { overdue, message: "it has not answered yet" } : null);
  }

  /** Polls the daemon now, and schedules the next poll. */
  async poll() {
    clearTimeout(this.#timer);
    const pollNumber = ++this.#pollNumber;
    const start = Date.now();
    const { live = this.live, error = null } = await this.#read().then((live) => ({ live }), (error) => ({ error }));
    if (error && !(error instanceof daemon.ApiError)) reportError(error);
    if (pollNumber !== this.#pollNumber) return;
    const network = live?.network;
    if (network?.name !== this.live?.network?.name) this.reset();
    [this.live, this.#pollError] = [live, error];
    if (Date.now() - this.#lastActivity > WHAT_IF_IDLE_TIMEOUT_MS) this.reset();
    for (const key of this.changes.keys()) if (!network.elements.has(key)) this.changes.delete(key);
    if (!network?.elements.has(this.located)) this.located = null;
    // A network that is slow to read is read less often.
    this.#timer = setTimeout(() => this.poll(), error ? RETRY_BACKOFF_MS : Math.max(POLL_INTERVAL_MS, Date.now() - start));
    this.#onChange();
  }

  /** Reads all that is live again, after a time in which the page may not have run. */
  wake() {
    this.#wakings++;
    this.poll();
  }

  async #read() {
    const { picked } = this;
    const [listing, incidents] = await Promise.all([daemon.networks(), daemon.incidents(MAX_INCIDENTS)]);
    const shown = this.live?.network;
    const inUse = this.changes.size || this.located;
    const name = picked.network ?? (inUse ? shown.name : networkToShow(listing, incidents, picked, shown?.name));
    const summary = listing.networks.find(({ network }) => network === name);
    if (!summary) return { time: Date.now(), picked, listing, incidents };
    const known = shown?.name === name ? shown : null;
    const [topology, targets, held, ports] = await Promise.all([
      daemon.topology(name, known?.version),
      daemon.targets(name, MAX_TARGETS),
      summary.held ? daemon.held(name) : { held: [] },
      summary.unmatched_ports ? daemon.unmatchedPorts(name) : { unmatched_ports: [] },
    ]);
    const network = topology ? new Network(topology.body, topology.version) : known;
    const revision = [name, network.version, summary.incidents, listing.replicas, incidents.incidents.filter((each) => each.network === name)];
    // The page can do without what is down and the timeline. Their panels say why they are missing.
    const optional = (request) => request.then((answer) => ({ answer }), (error) => ({ error }));
    const [ownIncidents, coverage, down, timeline] = await Promise.all([
      this.#readList("incidents", [revision, picked.incident, targets.targets], () => daemon.incidentsWithServices(name, MAX_SERVICES).then(readIncidents)),
      this.#readList("coverage", [name, summary.links, summary.unwatched_links], () => readCoverage(summary)),
      optional(this.#readList("down", revision, () => daemon.down(name))),
      optional(this.#readList("timeline", revision, () => daemon.changes(name))),
    ]);
    return {
      time: Date.now(), picked, listing, incidents, summary, network, targets, ownIncidents, coverage, down, timeline,
      held: held.held, ports: ports.unmatched_ports,
    };
  }

  async #readList(name, revisionParts, call) {
    const revision = JSON.stringify(revisionParts);
    const known = this.#lists.get(name);
    if (known?.revision === revision && Date.now() - known.time < LIST_MAX_AGE_MS) return known.answer;
    const fresh = { revision, time: Date.now(), answer: await call() };
    this.#lists.set(name, fresh);
    return fresh.answer;
  }

  /** Shows another network, incident or target. */
  pick(picked) {
    this.picked = picked;
    this.#extraRows.delete("services");
    this.locate(null);
    this.poll();
  }

  locate(key) {
    this.located = key ?? null;
    this.#choiceNumber++;
    this.#onChange();
  }

  /** Reverses an element's live state in the what-if, or undoes that change. */
  toggle(key) {
    if (!this.changes.delete(key)) this.changes.set(key, !this.live.network.isDown(key));
    this.noteActivity();
    this.#onChange();
  }

  /** Starts a what-if in which these elements are down. */
  tryDown(keys) {
    const { network } = this.live;
    this.changes = new Map(keys.filter((key) => network.elements.has(key) && !network.isDown(key)).map((key) => [key, true]));
    this.noteActivity();
    this.#onChange();
  }

  /** Ends the what-if, and the showing of one element. */
  reset() {
    this.changes.clear();
    this.located = null;
  }

  showMore(list) {
    this.#extraRows.set(list, (this.#extraRows.get(list) ?? 0) + MORE_ROWS);
    this.#onChange();
  }

  noteActivity() {
    this.#lastActivity = Date.now();
  }

  /** Returns what the panels show of one network, or null if there is none. It requests any missing explanation. */
  view() {
    const { live, picked, changes, located } = this;
    if (!live?.network || (picked.network ?? live.network.name) !== live.network.name) return null;
    const { network, ownIncidents, targets: { targets, total } } = live;
    const results = targets.map(ownIncidents.refine);
    const work = this.#requestWork();
    const subject = subjectOf(live, results, picked, work.plan);
    const shownWork = subject.work ?? unsafeWorkOf(subject.incident, work.plan);
    const worstService = subject.incident?.targets[0] ?? shownWork?.affected[0];
    const chosenId = [subject.target, worstService?.target, results[0]?.target].find((id) => hasTarget(live, id));
    const view = { ...live, error: this.error, work, changes, located, subject, chosenId, total, results, liveResults: results };
    view.degraded = ownIncidents.degraded;
    view.limit = (name, count) => ({ name, count: count + (this.#extraRows.get(name) ?? 0) });
    view.choiceNumber = this.#choiceNumber;
    view.chosenKeys = (located ? [located] : [...(subject.incident?.causes.map(keyOf) ?? []), ...(shownWork?.keys ?? [])]).flatMap((key) => network.drawnAs(key));
    view.closeUp = located || subject.pinned ? view.chosenKeys : [];
    if (changes.size) {
      view.whatIf = this.#requestWhatIf(chosenId);
      const { answer, error, refreshing } = view.whatIf;
      view.whatIfResults = answer?.results.toSorted(worstFirst);
      view.results = view.whatIfResults?.slice(0, MAX_TARGETS) ?? results;
      view.chosenExplanation = { answer: answer?.explanation?.target === chosenId ? answer.explanation : null, error, refreshing };
    } else {
      view.chosenExplanation = this.#requestExplanation(chosenId);
    }
    const explained = view.chosenExplanation.answer;
    view.chosen = (view.whatIfResults ?? results).find(({ target }) => target === chosenId)
      ?? (explained && { ...ownIncidents.refine(explained), stale: explained.stale || view.chosenExplanation.refreshing });
    return view;
  }

  /** Returns {plan, error, range}. It is apart from the poll, so that its delay or failure affects nothing else. */
  #requestWork() {
    const { network, summary, listing } = this.live;
    if (isUndefined(summary)) return {};
    const revision = JSON.stringify([network.version, summary.incidents, listing.complete, this.#wakings]);
    const { answer, error, time, refreshing } = this.#workRequest.get(network.name, revision, () => daemon.maintenance(network.name));
    if (!answer) return { error };
    const stale = Boolean(answer.stale || refreshing || this.error) || Date.now() - time > WORK_MAX_AGE_MS + OVERDUE_AFTER_MS;
    if (answer !== this.#work.answer || stale !== this.#work.plan.stale) this.#work = { answer, plan: readWork(answer, stale) };
    return { plan: this.#work.plan, range: this.workRange };
  }

  #requestExplanation(target) {
    const { network, summary, targets: { targets } } = this.live;
    const result = targets.find((listed) => listed.target === target);
    if (target === undefined || (result && !hasFigure(result))) return {};
    // A target that is not listed has its standing from the explanation alone, and that changes with the alerts too.
    const revision = JSON.stringify([network.version, result ? [result.unreliability, result.stale] : [summary.alerts, targets.some(({ stale }) => stale)]]);
    return this.#explanationRequest.get(JSON.stringify([network.name, target]), revision, () => daemon.explanation(network.name, target, MAX_IMPORTANCES));
  }

  #requestWhatIf(explain) {
    const { network, targets } = this.live;
    const elementsSetTo = (down) => [...this.changes].filter((change) => change[1] === down).map(([key]) => refOf(key));
    const body = { down: elementsSetTo(true), up: elementsSetTo(false) };
    const revision = JSON.stringify([network.version, explain, targets.targets.some(({ stale }) => stale)]);
    return this.#whatIfRequest.get(JSON.stringify([network.name, body]), revision, () =>
      daemon.whatIf(network.name, { ...body, explain }, MAX_IMPORTANCES));
  }
}

/** Returns {reporters}, which has the sources of reports for each watched link's key. */
async function readCoverage({ network, links, unwatched_links: unwatched }) {
  const watched = unwatched < links ? (await daemon.coverage(network)).watched : [];
  return { reporters: new Map(watched.map((item) => [keyOf(item), item.reported_by])) };
}
