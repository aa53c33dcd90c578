// What the console knows and what its user has chosen. It polls the daemon, and calls back whenever either changes.

import * as daemon from "./daemon.js";
import { hasFigure, worstFirst } from "./figures.js";
import { Network, refOf } from "./network.js";

const POLL_MS = 1000;
const RETRY_MS = 2000;
const MOST_TARGETS = 200;
const MOST_ALERTS = 200;
const MOST_IMPORTANCES = 3000;

/** A wall display that someone walks away from must not go on showing a what-if. */
const WHAT_IF_LIFE_MS = 5 * 60 * 1000;

/** A costly answer. It is asked for one at a time, and again only when its subject or the network has changed. */
class Inquiry {
  #settled;
  #busy = false;
  #got = {};

  constructor(settled) {
    this.#settled = settled;
  }

  /** Gives {answer, fault, behind}, where an answer that is behind describes an earlier moment of the same subject. */
  ask(subject, moment, call) {
    const got = this.#got;
    const current = got.subject === subject && got.moment === moment;
    if (!this.#busy && (!current || (got.fault && Date.now() > got.retryAt))) {
      this.#busy = true;
      call()
        .then((answer) => ({ answer }), (fault) => ({ fault, retryAt: Date.now() + RETRY_MS }))
        .then((outcome) => {
          this.#got = { subject, moment, ...outcome };
          this.#busy = false;
          this.#settled();
        });
    }
    return got.subject === subject ? { answer: got.answer, fault: got.fault, behind: !current } : { behind: true };
  }
}

export class Session {
  /** The network and target that the user picked. Without a pick, the console follows the worst. */
  picked = { network: null, target: null };
  /** The what-if: for each changed element's key, whether it is down. */
  changes = new Map();
  /** The last whole reading: {time, listing, network, targets, alerts, held, ports}. */
  live = null;
  /** Why the latest poll failed, if it did. */
  fault = null;

  #changed;
  #round = 0;
  #timer;
  #lastTouch = 0;
  #worst;
  #chosen;
  #whatIf;

  constructor(changed) {
    this.#changed = changed;
    [this.#worst, this.#chosen, this.#whatIf] = [1, 2, 3].map(() => new Inquiry(changed));
  }

  /** Reads the daemon now, and from then on. */
  async poll() {
    clearTimeout(this.#timer);
    const round = ++this.#round;
    const start = Date.now();
    const outcome = await this.#read().then((live) => ({ live, fault: null }), (fault) => ({ fault }));
    if (round !== this.#round) return;
    const before = this.live?.network?.name;
    Object.assign(this, outcome);
    const network = this.live?.network;
    if (network?.name !== before || Date.now() - this.#lastTouch > WHAT_IF_LIFE_MS) this.changes.clear();
    for (const key of this.changes.keys()) if (!network.elements.has(key)) this.changes.delete(key);
    // A network that is slow to read is read less often.
    this.#timer = setTimeout(() => this.poll(), this.fault ? RETRY_MS : Math.max(POLL_MS, Date.now() - start));
    this.#changed();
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
      daemon.targets(name, MOST_TARGETS),
      daemon.alerts(name, MOST_ALERTS),
      summary.held ? daemon.held(name) : { held: [] },
      summary.unmatched_ports ? daemon.unmatchedPorts(name) : { unmatched_ports: [] },
    ]);
    const network = topology ? new Network(topology.body, topology.version) : known;
    return { time: Date.now(), listing, summary, network, targets, alerts, held: held.held, ports: ports.unmatched_ports };
  }

  /** Among equals, the one on show stays. */
  #worstNetwork({ networks }) {
    const shown = networks.find(({ network }) => network === this.live?.network?.name);
    return shown && shown.standing === networks[0].standing ? shown : networks[0];
  }

  /** Takes an element out, or puts it back, in the what-if. */
  toggle(key) {
    if (!this.changes.delete(key)) this.changes.set(key, !this.live.network.isDown(key));
    this.touch();
    this.#changed();
  }

  touch() {
    this.#lastTouch = Date.now();
  }

  /** All that the panels show of one network; null without one. Asks for the explanations that it lacks. */
  scene() {
    if (!this.live?.network) return null;
    const { network, targets: { targets: results, total } } = this.live;
    const worst = results[0];
    const chosenId = network.targets.has(this.picked.target) ? this.picked.target : worst?.target;
    const ofWorst = worst ? this.#explain(this.#worst, worst.target) : {};
    const scene = { ...this.live, changes: this.changes, worst, ofWorst, total, chosenId, results };
    scene.pinned = chosenId === this.picked.target;
    if (this.changes.size) {
      scene.whatIf = this.#suppose(chosenId);
      const { answer, fault, behind } = scene.whatIf;
      scene.supposed = answer?.results.toSorted(worstFirst);
      scene.results = scene.supposed?.slice(0, MOST_TARGETS) ?? results;
      scene.ofChosen = { answer: answer?.explanation?.target === chosenId ? answer.explanation : null, fault, behind };
    } else {
      scene.ofChosen = chosenId === worst?.target ? ofWorst : this.#explain(this.#chosen, chosenId);
    }
    scene.chosen = (scene.supposed ?? results).find(({ target }) => target === chosenId) ?? scene.ofChosen.answer;
    return scene;
  }

  #explain(inquiry, target) {
    const { network, targets } = this.live;
    const result = targets.targets.find((listed) => listed.target === target);
    if (result && !hasFigure(result)) return {};
    const moment = JSON.stringify([network.version, result?.unreliability, result?.stale]);
    return inquiry.ask(JSON.stringify([network.name, target]), moment, () => daemon.explanation(network.name, target, MOST_IMPORTANCES));
  }

  #suppose(explain) {
    const { network, targets } = this.live;
    const those = (down) => [...this.changes].filter((change) => change[1] === down).map(([key]) => refOf(key));
    const question = { down: those(true), up: those(false) };
    const moment = JSON.stringify([network.version, explain, targets.targets.some(({ stale }) => stale)]);
    return this.#whatIf.ask(JSON.stringify([network.name, question]), moment, () =>
      daemon.whatIf(network.name, { ...question, explain }, MOST_IMPORTANCES));
  }
}
