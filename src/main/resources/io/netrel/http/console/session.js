// Holds the daemon's latest responses and the user's choices. It polls the daemon, and calls back when either changes.

import * as daemon from "./daemon.js";
import { hasFigure, isUndefined, worstFirst } from "./figures.js";
import { keyOf, Network, refOf } from "./network.js";

const POLL_INTERVAL_MS = 1000;
const RETRY_BACKOFF_MS = 2000;
const COVERAGE_MAX_AGE_MS = 30000;
const MAX_TARGETS = 200;
const MAX_ALERTS = 200;
const MAX_IMPORTANCES = 3000;

/** A what-if ends after this long without input, so that an unattended display returns to the live state. */
const WHAT_IF_IDLE_TIMEOUT_MS = 5 * 60 * 1000;

/**
 * Caches the response to an expensive request. One request runs at a time, and it is repeated only when its subject or
 * the network's revision has changed, or after an error.
 */
class CachedRequest {
  #onSettled;
  #busy = false;
  #latest = {};

  constructor(onSettled) {
    this.#onSettled = onSettled;
  }

  /**
   * Returns {answer, error, refreshing} at once. While refreshing, any answer is for an earlier revision of the
   * subject.
   */
  get(subject, revision, call) {
    const latest = this.#latest;
    const current = latest.subject === subject && latest.revision === revision;
    if (!this.#busy && (!current || (latest.error && Date.now() > latest.retryAt))) {
      this.#busy = true;
      call()
        .then((answer) => ({ answer }), (error) => ({ error, retryAt: Date.now() + RETRY_BACKOFF_MS }))
        .then((outcome) => {
          this.#latest = { subject, revision, ...outcome };
          this.#busy = false;
          this.#onSettled();
        });
    }
    return latest.subject === subject ? { answer: latest.answer, error: latest.error, refreshing: !current } : { refreshing: true };
  }
}

export class Session {
  /** The network and target that the user picked. Without a pick, the console follows the worst. */
  picked = { network: null, target: null };
  /** The what-if: for each changed element's key, whether it is down. */
  changes = new Map();
  /** The last complete poll: {time, listing, summary, network, targets, alerts, held, ports, coverage}. */
  live = null;
  /** Why the latest poll failed, if it did. */
  error = null;

  #onChange;
  #pollNumber = 0;
  #timer;
  #lastActivity = 0;
  #worstRequest;
  #chosenRequest;
  #whatIfRequest;

  constructor(onChange) {
    this.#onChange = onChange;
    [this.#worstRequest, this.#chosenRequest, this.#whatIfRequest] = [1, 2, 3].map(() => new CachedRequest(onChange));
  }

  /** Polls the daemon now, and schedules the next poll. */
  async poll() {
    clearTimeout(this.#timer);
    const pollNumber = ++this.#pollNumber;
    const start = Date.now();
    const outcome = await this.#read().then((live) => ({ live, error: null }), (error) => ({ error }));
    if (pollNumber !== this.#pollNumber) return;
    const before = this.live?.network?.name;
    Object.assign(this, outcome);
    const network = this.live?.network;
    if (network?.name !== before || Date.now() - this.#lastActivity > WHAT_IF_IDLE_TIMEOUT_MS) this.changes.clear();
    for (const key of this.changes.keys()) if (!network.elements.has(key)) this.changes.delete(key);
    // A network that is slow to read is read less often.
    this.#timer = setTimeout(() => this.poll(), this.error ? RETRY_BACKOFF_MS : Math.max(POLL_INTERVAL_MS, Date.now() - start));
    this.#onChange();
  }

  async #read() {
    const listing = await daemon.networks();
    const wanted = this.picked.network ?? (this.changes.size ? this.live.network.name : null);
    const summary = wanted === null ? this.#worstNetwork(listing) : listing.networks.find(({ network }) => network === wanted);
    if (!summary) return { time: Date.now(), listing };
    const name = summary.network;
    const known = this.live?.network?.name === name ? this.live.network : null;
    const [topology, targets, alerts, held, ports] = await Promise.all([
      daemon.topology(name, known?.version),
      daemon.targets(name, MAX_TARGETS),
      daemon.alerts(name, MAX_ALERTS),
      summary.held ? daemon.held(name) : { held: [] },
      summary.unmatched_ports ? daemon.unmatchedPorts(name) : { unmatched_ports: [] },
    ]);
    const network = topology ? new Network(topology.body, topology.version) : known;
    const coverage = await this.#readCoverage(summary, network);
    return { time: Date.now(), listing, summary, network, targets, alerts, held: held.held, ports: ports.unmatched_ports, coverage };
  }

  /**
   * Returns {reporters}, which has the sources of reports for each watched link's key. The list is as long as the
   * network, so it is not read at every poll.
   */
  async #readCoverage({ links, unwatched_links: unwatched }, network) {
    const known = this.live?.coverage;
    if (known?.network === network && known.unwatched === unwatched && Date.now() - known.time < COVERAGE_MAX_AGE_MS) return known;
    const watched = unwatched < links ? (await daemon.coverage(network.name)).watched : [];
    return { network, unwatched, time: Date.now(), reporters: new Map(watched.map((item) => [keyOf(item), item.reported_by])) };
  }

  /**
   * Returns the worst network. In a tie it keeps the one that is shown, so that the page does not flip between them.
   * An undefined network has nothing to show, so it is followed only if there is no other.
   */
  #worstNetwork(listing) {
    const defined = listing.networks.filter((summary) => !isUndefined(summary));
    const networks = defined.length ? defined : listing.networks;
    const shown = networks.find(({ network }) => network === this.live?.network?.name);
    return shown && shown.standing === networks[0].standing ? shown : networks[0];
  }

  /** Reverses an element's live state in the what-if, or undoes that change. */
  toggle(key) {
    if (!this.changes.delete(key)) this.changes.set(key, !this.live.network.isDown(key));
    this.noteActivity();
    this.#onChange();
  }

  noteActivity() {
    this.#lastActivity = Date.now();
  }

  /** Returns what the panels show of one network, or null if there is none. It requests any missing explanation. */
  view() {
    if (!this.live?.network) return null;
    const { network, targets: { targets: results, total } } = this.live;
    const worst = results[0];
    const chosenId = network.targets.has(this.picked.target) ? this.picked.target : worst?.target;
    const worstExplanation = worst ? this.#requestExplanation(this.#worstRequest, worst.target) : {};
    const view = { ...this.live, changes: this.changes, worst, worstExplanation, total, chosenId, results };
    view.pinned = chosenId === this.picked.target;
    if (this.changes.size) {
      view.whatIf = this.#requestWhatIf(chosenId);
      const { answer, error, refreshing } = view.whatIf;
      view.whatIfResults = answer?.results.toSorted(worstFirst);
      view.results = view.whatIfResults?.slice(0, MAX_TARGETS) ?? results;
      view.chosenExplanation = { answer: answer?.explanation?.target === chosenId ? answer.explanation : null, error, refreshing };
    } else {
      view.chosenExplanation = chosenId === worst?.target ? worstExplanation : this.#requestExplanation(this.#chosenRequest, chosenId);
    }
    view.chosen = (view.whatIfResults ?? results).find(({ target }) => target === chosenId) ?? view.chosenExplanation.answer;
    return view;
  }

  #requestExplanation(request, target) {
    const { network, targets } = this.live;
    const result = targets.targets.find((listed) => listed.target === target);
    if (result && !hasFigure(result)) return {};
    const revision = JSON.stringify([network.version, result?.unreliability, result?.stale]);
    return request.get(JSON.stringify([network.name, target]), revision, () => daemon.explanation(network.name, target, MAX_IMPORTANCES));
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
