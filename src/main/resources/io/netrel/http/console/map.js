// The live map.

import cytoscape from "./cytoscape.js";
import { bounds, place } from "./layout.js";
import { FONT, LABEL_SIZE, mapStyle } from "./map-style.js";
import { drawnPart, marks } from "./marks.js";

const SIZE = 1000;
const MARGIN = { x: 70, y: 34 };
const PAN_STEP = 80;
const LONGEST_LABEL = 24;
const MOST_LABELS = 60;

export class NetworkMap {
  /** The links and nodes that are drawn. */
  part = { nodes: [], links: [] };

  #cy;
  #shape;
  #network;
  #moved = false;
  #restyling;
  #ruler = document.createElement("canvas").getContext("2d");

  /** Calls onClick(key), and onHover(key, point), with no key when the pointer leaves. */
  constructor(container, onClick, onHover) {
    const cy = cytoscape({ container, autoungrabify: true, autounselectify: true, boxSelectionEnabled: false, minZoom: 0.05, maxZoom: 200 });
    this.#cy = cy;
    cy.on("tap", "node, edge", ({ target }) => onClick(target.id()));
    cy.on("mouseover", "node, edge", ({ target, renderedPosition }) => onHover(target.id(), renderedPosition));
    cy.on("mouseout", "node, edge", () => onHover());
    container.addEventListener("pointerleave", () => onHover());
    cy.on("dragpan scrollzoom pinchzoom", () => (this.#moved = true));
    cy.on("viewport", () => {
      clearTimeout(this.#restyling);
      this.#restyling = setTimeout(() => this.restyle(), 80);
    });
    cy.on("resize", () => this.#moved || this.fit());
    container.addEventListener("keydown", (event) => this.#steer(event));
    // Cytoscape remembers where its container is, and banners move it.
    new ResizeObserver(() => cy.resize()).observe(container);
  }

  show(scene) {
    const part = drawnPart(scene);
    const drawn = part !== this.part && this.#draw(part, scene.network);
    this.part = part;
    let changed = drawn;
    this.#cy.batch(() => marks(scene, part).forEach((mark, key) => {
      const element = this.#cy.getElementById(key);
      if (Object.keys(mark).some((field) => element.data(field) !== mark[field])) {
        element.data(mark);
        changed = true;
      }
    }));
    if (drawn && !this.#moved) this.fit();
    else if (changed) this.#label();
  }

  /** Lays the network out, unless only states have changed. */
  #draw({ nodes, links }, network) {
    const shape = JSON.stringify([
      nodes.map((node) => [node.id, node.name, node.latitude, node.longitude]),
      links.map((link) => [link.id, link.from, link.to, link.directed]),
    ]);
    if (shape === this.#shape) return false;
    this.#moved &&= network.name === this.#network && links === network.links;
    [this.#shape, this.#network] = [shape, network.name];
    const points = nodes.length ? place(nodes, links) : [];
    const box = bounds(points);
    const scale = SIZE / (Math.max(box.width, box.height) || 1);
    const ends = (link) => JSON.stringify([link.from, link.to].sort());
    const between = new Map();
    links.forEach((link) => between.set(ends(link), (between.get(ends(link)) ?? 0) + 1));
    const plain = { state: "up", weight: 0 };
    this.#cy.elements().remove();
    this.#cy.add([
      ...nodes.map((node, i) => ({
        data: { ...plain, id: `node:${node.id}`, label: shortened(node.name ?? node.id) },
        position: { x: (points[i].x - box.left) * scale, y: (points[i].y - box.top) * scale },
      })),
      ...links.map((link) => ({
        data: {
          ...plain,
          id: `link:${link.id}`,
          source: `node:${link.from}`,
          target: `node:${link.to}`,
          directed: link.directed,
          parallel: between.get(ends(link)) > 1 || link.from === link.to,
        },
      })),
    ]);
    return true;
  }

  fit() {
    const cy = this.#cy;
    this.#moved = false;
    if (cy.nodes().empty()) return;
    const { width, height } = bounds(cy.nodes().map((node) => node.position()));
    const fitting = (space, margin, extent) => Math.max(space / 2, space - 2 * margin * this.#unit()) / Math.max(extent, SIZE / 10);
    const zoom = Math.min(fitting(cy.width(), MARGIN.x, width), fitting(cy.height(), MARGIN.y, height));
    cy.viewport({ zoom, pan: { x: (cy.width() - width * zoom) / 2, y: (cy.height() - height * zoom) / 2 } });
    this.restyle();
  }

  zoom(factor) {
    const cy = this.#cy;
    this.#moved = true;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  /** Highlights the elements with these keys, and no others. */
  light(keys) {
    this.#cy.$(".lit").removeClass("lit");
    keys.forEach((key) => this.#cy.getElementById(key).addClass("lit"));
  }

  restyle() {
    clearTimeout(this.#restyling);
    const cy = this.#cy;
    const spacing = (SIZE * cy.zoom()) / Math.sqrt(cy.nodes().length || 1) / this.#unit();
    cy.style(mapStyle(this.#unit() / cy.zoom(), Math.max(0.35, Math.min(1, spacing / 100))));
    this.#label();
  }

  /** The page's text grows with the screen, and the map's with it. */
  #unit() {
    return parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
  }

  /** Places the flags and the names that fit without overlapping, the most needed first. */
  #label() {
    const cy = this.#cy;
    const unit = this.#unit();
    const taken = [];
    const claim = (x, y, width, height, always) => {
      const free = x > width / 2 && y > height / 2 && x < cy.width() - width / 2 && y < cy.height() - height / 2
        && taken.every((box) => Math.abs(box.x - x) * 2 > box.width + width || Math.abs(box.y - y) * 2 > box.height + height);
      if (free || always) taken.push({ x, y, width, height });
      return free;
    };
    const set = (element, field, value) => element.data(field) !== value && element.data(field, value);
    const alarming = (element) => /down|supposed/.test(element.data("state"));
    const middle = (edge) => edge.connectedNodes().map((end) => end.renderedPosition()).reduce((a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }));
    const nodes = cy.nodes().map((node) => {
      const edges = node.connectedEdges();
      const notable = Boolean(node.data("terminal")) || alarming(node) || edges.some(alarming);
      const need = 8 * Boolean(node.data("terminal")) + 4 * notable + Math.max(node.data("weight"), ...edges.map((edge) => edge.data("weight")));
      return { node, notable, need: need + edges.length / 100, at: node.renderedPosition() };
    }).sort((a, b) => b.need - a.need);
    const sparse = nodes.length <= MOST_LABELS;
    this.#ruler.font = `600 ${LABEL_SIZE * unit}px ${FONT}`;
    cy.batch(() => {
      cy.edges().filter(alarming).map(middle).forEach(({ x, y }) => claim(x, y, 20 * unit, 22 * unit, true));
      nodes.filter(({ notable }) => notable || sparse).forEach(({ at }) => claim(at.x, at.y, 8 * unit, 8 * unit, true));
      cy.edges("[state = 'single']").forEach((edge) => {
        const { x, y } = middle(edge);
        set(edge, "flagged", claim(x, y, 16 * unit, 18 * unit) || sparse);
      });
      let labels = 0;
      for (const { node, notable, at } of nodes) {
        let side = "none";
        if (labels < MOST_LABELS) {
          const gap = (sparse || notable ? 2 : 26) * unit;
          const [width, height] = [this.#ruler.measureText(node.data("label")).width, 14 * unit];
          const [dx, dy] = [width / 2 + 10 * unit, 15 * unit];
          side = sidesOf(node).find(([, x, y]) => claim(at.x + x * dx, at.y + y * dy, width + gap, height + gap))?.[0] ?? (node.data("terminal") ? "top" : side);
          labels += side !== "none";
        }
        set(node, "side", side);
        set(node, "notable", notable);
      }
    });
  }

  #steer(event) {
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan || factor || event.key === "0")) return;
    event.preventDefault();
    this.#moved = true;
    if (pan) this.#cy.panBy({ x: pan[0] * PAN_STEP, y: pan[1] * PAN_STEP });
    else if (factor) this.zoom(factor);
    else this.fit();
  }
}

/** The sides of a node, those that its links leave most clear first. */
function sidesOf(node) {
  const at = node.position();
  const others = node.neighborhood("node").map((other) => other.position());
  const crowding = ([, x, y]) => Math.max(-1, ...others.map((to) => (x * (to.x - at.x) + y * (to.y - at.y)) / (Math.hypot(to.x - at.x, to.y - at.y) || 1)));
  return [["top", 0, -1], ["right", 1, 0], ["bottom", 0, 1], ["left", -1, 0]].sort((a, b) => crowding(a) - crowding(b));
}

function shortened(text) {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : letters.join("");
}
