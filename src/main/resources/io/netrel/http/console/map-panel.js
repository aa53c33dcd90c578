// Holds the map, with its caption, tooltip and card. A map that has failed is taken away, because a blank or old one
// would show no outage.

import { action, byId, h, icon, show } from "./dom.js";
import { countOf, figure, lasting, percent, shortList, usefulRepairs } from "./figures.js";
import { keyOf, kindOf } from "./network.js";
import { workOn } from "./work-details.js";

const RETRY_INTERVAL_MS = 30000;

export class MapPanel {
  /** Whether the map has failed, and has not been drawn since. */
  failed = false;

  #callbacks;
  #map;
  #view;
  #onFirstView;
  #firstView = new Promise((resolve) => (this.#onFirstView = resolve));
  #hovered;
  #retryTimer;

  /** Calls onTap(key, byTouch), and onChange() when `failed` changes. */
  constructor(callbacks) {
    this.#callbacks = callbacks;
    // Cytoscape draws in animation frames and timers of its own, where no caller can catch its errors. A browser
    // does not always say where an error came from.
    window.addEventListener("error", async (event) => {
      const map = this.#map;
      if (map && (isMapError(event) || !(await map.stillDraws())) && map === this.#map) this.#fail();
    });
    // A canvas whose memory the system has taken back is blank, and throws nothing.
    byId("map").addEventListener("contextlost", () => this.#fail(), true);
    this.start();
  }

  /** Creates the map. Its library is most of the console's bytes and time, so the other panels are painted first. */
  async start() {
    clearTimeout(this.#retryTimer);
    this.#retryTimer = null;
    try {
      const [{ NetworkMap }] = await Promise.all([import("./map.js"), this.#firstView]);
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      this.#map ??= new NetworkMap(byId("map"), {
        onTap: this.#callbacks.onTap,
        onHover: (key, point) => this.#hover(key, point),
        onDrawn: () => this.#setFailed(false),
      });
      this.show(this.#view);
    } catch (error) {
      this.#fail(error);
    }
  }

  show(view) {
    this.#view = view;
    this.#onFirstView();
    show(byId("card"), view.located && card(view.located, view));
    this.use((map) => map.show(view));
    show(byId("caption"), caption(view, this.#map?.part ?? view.network));
    if (this.#hovered) show(byId("tip"), tooltip(this.#hovered, view));
  }

  /** Runs an operation on the map, if there is one. */
  use(operation) {
    try {
      if (this.#map) operation(this.#map);
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Takes the map away, and logs the error unless the browser has. */
  #fail(error) {
    if (error) console.error(error);
    const map = this.#map;
    this.#map = this.#hovered = null;
    byId("tip").hidden = true;
    this.#retryTimer ??= setTimeout(() => this.start(), RETRY_INTERVAL_MS);
    this.#setFailed(true);
    // Cytoscape may be in the middle of a frame or an event.
    queueMicrotask(() => map?.close());
  }

  #setFailed(failed) {
    byId("map").ariaBusy = "false";
    if (failed === this.failed) return;
    this.failed = failed;
    byId("chart").classList.toggle("broken", failed);
    queueMicrotask(this.#callbacks.onChange);
  }

  #hover(key, point) {
    const [box, frame] = [byId("tip"), byId("map")];
    this.#hovered = key;
    box.hidden = !key;
    frame.classList.toggle("pointing", Boolean(key));
    this.use((map) => map.highlight(key ? [key] : []));
    if (!key) return;
    show(box, tooltip(key, this.#view));
    const beside = (at, size, space) => Math.max(0, at + size + 16 > space ? at - size - 16 : at + 16);
    box.style.left = "0";
    box.style.top = `${frame.offsetTop + beside(point.y, box.offsetHeight, frame.offsetHeight)}px`;
    box.style.left = `${beside(point.x, box.offsetWidth, frame.offsetWidth)}px`;
  }
}

/** Tells whether an uncaught error passed through the map's code. */
export const isMapError = ({ filename, error }) => /\/console\/(cytoscape|map|map-labels|map-style)\.js/.test(`${filename} ${error?.stack}`);

function caption({ network, chosenId, changes }, drawn) {
  const size = drawn.links.length < network.links.length
    ? `Showing ${drawn.links.length.toLocaleString("en")} of ${countOf(network.links.length, "link")}, around what matters`
    : `${countOf(network.nodes.length, "node")} · ${countOf(network.links.length, "link")}`;
  return [
    h("h2", changes.size ? "What-if map" : "Map"),
    chosenId != null && h("span.name", "What matters to ", h("strong", chosenId)),
    h("span.muted", size),
  ];
}

const tooltip = (key, view) => [describe(key, view), h("p.muted", `Click: ${toggleLabel(key, view).toLowerCase()}`)];

const card = (key, view) => [
  h("div", describe(key, view)),
  h("div.buttons", h("button.pill", action("toggle", key), toggleLabel(key, view)), h("button.pill", action("locate"), "Close")),
];

function toggleLabel(key, { network, changes }) {
  if (changes.has(key)) return "Undo the what-if";
  return network.isDown(key) ? "What if it were repaired?" : "What if it failed?";
}

function describe(key, view) {
  const { network, changes, chosenId, chosenExplanation: { answer } } = view;
  const entryIn = (list) => list?.find((item) => keyOf(item) === key);
  const [importance, repair] = [entryIn(answer?.importances), entryIn(usefulRepairs(answer))];
  const about = answer?.importances_exact === false ? "about " : "";
  const groups = network.elements.get(key)?.risk_groups;
  const down = changes.get(key) ?? network.isDown(key);
  return [
    h("p", h("strong", network.title(key)), " ", h("span.muted", network.kindAndId(key), groups && `, in ${shortList(groups, 3)}`)),
    describeState(key, view),
    h("p", workOn(key, view, true)),
    kindOf(key) === "link" && describeCoverage(key, view),
    repair && h("p", `Repaired, it brings ${chosenId} to ${about}${figure(repair.unreliability_after)}`),
    entryIn(answer?.single_points_of_failure) ? h("p.toned.warning", `Its failure alone takes ${chosenId} out`)
      : importance && !down && !answer.disconnected
        && h("p", `${percent(importance.share)} of the unreliability of ${chosenId}. Its failure leaves ${about}${figure(importance.unreliability_if_down)}`),
  ];
}

function describeState(key, { network, changes, degraded, down, time }) {
  if (changes.has(key)) return h("p.toned.hypothetical", `${changes.get(key) ? "Down" : "Up"} in this what-if`);
  const outage = down.answer?.down.find((item) => keyOf(item) === key);
  if (outage || network.isDown(key)) return h("p.toned.critical", icon("cross"), " Down ", outage && lasting(outage.since, time));
  return degraded.has(key) && h("p.toned.warning", `Degraded: it works with probability ${degraded.get(key).probability}`);
}

function describeCoverage(key, { network, coverage: { reporters } }) {
  if (!reporters.has(key)) return h("p.toned.warning", "Unwatched: nothing has reported its state");
  const { from, to } = network.elements.get(key) ?? {};
  const words = { "from-port": `its port at ${network.label(`node:${from}`)}`, "to-port": `its port at ${network.label(`node:${to}`)}`, event: "events" };
  return h("p", `Watched through ${shortList(reporters.get(key).map((reporter) => words[reporter] ?? reporter), 3)}`);
}
