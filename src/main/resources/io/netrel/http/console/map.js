// Draws the network with Cytoscape, and handles panning and zooming.

import cytoscape from "./cytoscape.js";
import { bounds, layOut } from "./layout.js";
import { placeLabels, unlabelled } from "./map-labels.js";
import { mapStyle } from "./map-style.js";
import { drawnPart, markInputs, marks } from "./marks.js";

const LAYOUT_SIZE = 1000;
const MARGIN = { x: 70, y: 34 };
const PAN_STEP = 80;
const RESTYLE_DELAY_MS = 80;
const MAX_FRAMES_TO_DRAW = 10;

/** The style is made for the nearest power of this, so that a banner's small change of the zoom needs no new one. */
const STYLE_ZOOM_STEP = 1.1;

/** A close-up is at least this many typical links across, so that it shows the surroundings too. */
const MIN_CLOSE_UP_LINKS = 3.5;

export class NetworkMap {
  /** The links and nodes that are drawn. */
  part = { nodes: [], links: [] };

  #cy;
  #inputs = [];
  #drawnShape;
  #networkName;
  #typicalLength = 0;
  /** The keys of the elements that the map is zoomed to. With none it shows the whole network. */
  #closeUp = [];
  #movedByUser = false;
  #framedSize;
  #styleKey;
  #restyleTimer;
  #closed = new AbortController();

  /** Calls onTap(key, byTouch), onHover(key, point), with no key when the pointer leaves, and onDrawn() once. */
  constructor(container, { onTap, onHover, onDrawn }) {
    const cy = cytoscape({
      container, autoungrabify: true, autounselectify: true, boxSelectionEnabled: false, minZoom: 0.05, maxZoom: 200, style: [],
    });
    this.#cy = cy;
    const { signal } = this.#closed;
    cy.one("render", onDrawn);
    cy.on("tap", "node, edge", ({ target, originalEvent }) => onTap(target.id(), originalEvent?.type.startsWith("touch")));
    cy.on("mouseover", "node, edge", ({ target, renderedPosition }) => onHover(target.id(), renderedPosition));
    cy.on("mouseout", "node, edge", () => onHover());
    container.addEventListener("pointerleave", () => onHover(), { signal });
    cy.on("dragpan scrollzoom pinchzoom", () => (this.#movedByUser = true));
    cy.on("viewport", () => {
      clearTimeout(this.#restyleTimer);
      this.#restyleTimer = setTimeout(() => this.restyle(), RESTYLE_DELAY_MS);
    });
    cy.on("resize", () => this.#movedByUser || this.#framedSize === `${cy.width()} ${cy.height()}` || this.#frame());
    container.addEventListener("keydown", (event) => this.#handleKey(event), { signal });
    // Cytoscape caches its container's position, which changes when a banner appears.
    const observer = new ResizeObserver(() => cy.resize());
    observer.observe(container);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  close() {
    clearTimeout(this.#restyleTimer);
    this.#closed.abort();
    this.#cy.destroy();
  }

  /** Asks for a frame, and tells whether it is drawn. After one error in a frame, Cytoscape never draws another. */
  async stillDraws() {
    let drawn = false;
    this.#cy.one("render", () => (drawn = true)).forceRender();
    for (let frames = 0; frames < MAX_FRAMES_TO_DRAW && !drawn; frames++) await new Promise(requestAnimationFrame);
    return drawn;
  }

  /** Draws a view, and zooms to its closeUp. The map follows that until the user moves it or makes another choice. */
  show(view) {
    const inputs = [...markInputs(view), view.choiceNumber, JSON.stringify(view.closeUp)];
    if (inputs.every((input, i) => input === this.#inputs[i])) return;
    const [isNewChoice, isNewCloseUp] = [-2, -1].map((i) => inputs.at(i) !== this.#inputs.at(i));
    if (isNewChoice && (view.closeUp.length || isNewCloseUp)) this.#movedByUser = false;
    [this.#inputs, this.#closeUp] = [inputs, view.closeUp];
    const part = drawnPart(view);
    const marked = marks(view, part);
    const drawn = part !== this.part && this.#draw(part, view.network, marked);
    this.part = part;
    let changed = drawn;
    this.#cy.batch(() => marked.forEach((mark, key) => {
      const element = this.#cy.getElementById(key);
      if (Object.keys(mark).some((field) => element.data(field) !== mark[field])) {
        element.data(mark);
        changed = true;
      }
    }));
    if ((drawn || isNewChoice || isNewCloseUp) && !this.#movedByUser) this.#frame();
    else if (changed) this.restyle();
  }

  /** Lays out and draws the nodes and links, and returns true. If only their states have changed, returns false. */
  #draw({ nodes, links }, network, marked) {
    const shape = JSON.stringify([
      nodes.map((node) => [node.id, node.name, node.latitude, node.longitude]),
      links.map((link) => [link.id, link.from, link.to, link.directed]),
    ]);
    if (shape === this.#drawnShape) return false;
    this.#movedByUser &&= network.name === this.#networkName && links === network.links;
    [this.#drawnShape, this.#networkName] = [shape, network.name];
    const points = nodes.length ? layOut(nodes, links) : [];
    const box = bounds(points);
    const scale = LAYOUT_SIZE / (Math.max(box.width, box.height) || 1);
    const positions = new Map(nodes.map(({ id }, i) => [id, { x: (points[i].x - box.left) * scale, y: (points[i].y - box.top) * scale }]));
    const lengths = links.map(({ from, to }) => [from, to].map((id) => positions.get(id))).map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
    this.#typicalLength = lengths.sort((a, b) => a - b)[lengths.length >> 1] || LAYOUT_SIZE / 10;
    const ends = (link) => JSON.stringify([link.from, link.to].sort());
    const linkCounts = new Map();
    links.forEach((link) => linkCounts.set(ends(link), (linkCounts.get(ends(link)) ?? 0) + 1));
    const data = (id, fields) => ({ ...marked.get(id), id, ...fields });
    this.#cy.elements().remove();
    this.#cy.add([
      ...nodes.map((node) => ({ data: data(`node:${node.id}`, unlabelled(node.name ?? node.id)), position: positions.get(node.id) })),
      ...links.map((link) => ({
        data: data(`link:${link.id}`, {
          source: `node:${link.from}`,
          target: `node:${link.to}`,
          directed: link.directed,
          parallel: linkCounts.get(ends(link)) > 1,
        }),
      })),
    ]);
    return true;
  }

  /** Shows the whole network, until the next choice. */
  fit() {
    this.#movedByUser = this.#closeUp.length > 0;
    this.#frame([]);
  }

  /** Zooms to these elements, or to the whole network if there are none or that is no smaller. */
  #frame(keys = this.#closeUp) {
    const cy = this.#cy;
    if (cy.nodes().empty() || !cy.width() || !cy.height()) return;
    this.#framedSize = `${cy.width()} ${cy.height()}`;
    const fitting = (space, margin, extent) => Math.max(space / 2, space - 2 * margin * fontScale()) / extent;
    const framing = (nodes, grow, minExtent) => {
      const { left, top, width, height } = bounds(nodes.map((node) => node.position()));
      const [across, down] = [width, height].map((extent) => Math.max(grow * extent, minExtent));
      const zoom = Math.min(cy.maxZoom(), fitting(cy.width(), MARGIN.x, across), fitting(cy.height(), MARGIN.y, down));
      return { zoom, pan: { x: cy.width() / 2 - (left + width / 2) * zoom, y: cy.height() / 2 - (top + height / 2) * zoom } };
    };
    const whole = framing(cy.nodes(), 1, LAYOUT_SIZE / 10);
    const nodes = keys.map((key) => cy.getElementById(key)).flatMap((element) => (element.isEdge() ? element.connectedNodes() : element).toArray());
    const near = nodes.length ? framing(nodes, 1.2, MIN_CLOSE_UP_LINKS * this.#typicalLength) : whole;
    cy.viewport(near.zoom > whole.zoom ? near : whole);
    this.restyle();
  }

  zoom(factor) {
    const cy = this.#cy;
    this.#movedByUser = true;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  /** Highlights the elements with these keys, and no others. */
  highlight(keys) {
    this.#cy.$(".highlighted").removeClass("highlighted");
    keys.forEach((key) => this.#cy.getElementById(key).addClass("highlighted"));
  }

  /** Places the labels, and applies the style for the present zoom and theme. That is slow, so only if it has changed. */
  restyle() {
    clearTimeout(this.#restyleTimer);
    const cy = this.#cy;
    const zoom = STYLE_ZOOM_STEP ** Math.round(Math.log(cy.zoom()) / Math.log(STYLE_ZOOM_STEP));
    const spacing = (LAYOUT_SIZE * zoom) / Math.sqrt(cy.nodes().length || 1) / fontScale();
    const style = mapStyle(fontScale() / zoom, Math.max(0.35, Math.min(1, spacing / 100)));
    placeLabels(cy, fontScale());
    if (JSON.stringify(style) !== this.#styleKey) cy.style(style);
    this.#styleKey = JSON.stringify(style);
  }

  #handleKey(event) {
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan || factor || event.key === "0")) return;
    event.preventDefault();
    this.#movedByUser = true;
    if (pan) this.#cy.panBy({ x: pan[0] * PAN_STEP, y: pan[1] * PAN_STEP });
    else if (factor) this.zoom(factor);
    else this.fit();
  }
}

/** Returns the page's font size relative to 14 px. It grows with the screen, and the map's text follows it. */
const fontScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
