// Chooses which names and flags fit on the map, and on which side of its node each name stands.

import { FONT, LABEL_SIZE } from "./map-style.js";

const MAX_LABEL_CHARS = 24;
const MAX_LABELS = 60;

/** The largest nodes overlap at this distance on the screen. */
const MIN_LINK_PIXELS = 26;

/** The sign before a node's name, so that its state does not depend on its colour. A link's flag has the same sign. */
const SIGNS = { down: "× ", degraded: "~ ", single: "! ", "hypothetical-down": "? ", "hypothetical-up": "? " };

const textMeasurer = document.createElement("canvas").getContext("2d");

const isAffected = (element) => /down|degraded|hypothetical/.test(element.data("state"));
const set = (element, field, value) => element.data(field) !== value && element.data(field, value);

/**
 * Places the links' flags and the nodes' names in order of priority, and leaves out those that would overlap. A
 * terminal, and a node that is chosen, down, degraded or changed, is always named. It also marks the links
 * that are too short for a curve or an arrow.
 */
export function placeLabels(cy, fontScale) {
  const [mapWidth, mapHeight] = [cy.width(), cy.height()];
  const taken = [];
  const reserve = (x, y, width, height, always) => {
    const free = x > width / 2 && y > height / 2 && x < mapWidth - width / 2 && y < mapHeight - height / 2
      && taken.every((box) => Math.abs(box.x - x) * 2 > box.width + width || Math.abs(box.y - y) * 2 > box.height + height);
    if (free || always) taken.push({ x, y, width, height });
    return free;
  };
  const ends = (edge) => [edge.source(), edge.target()].map((end) => end.renderedPosition());
  const middle = (edge) => ends(edge).reduce((a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }));
  const nodes = cy.nodes().map(ranked).sort((a, b) => b.priority - a.priority);
  const isInView = ({ x, y }) => x > 0 && y > 0 && x < mapWidth && y < mapHeight;
  const sparse = nodes.filter(({ at }) => isInView(at)).length <= MAX_LABELS;
  textMeasurer.font = `600 ${LABEL_SIZE * fontScale}px ${FONT}`;
  cy.batch(() => {
    cy.edges("[?directed], [?parallel]").forEach((edge) => {
      const [a, b] = ends(edge);
      set(edge, "short", Math.hypot(a.x - b.x, a.y - b.y) < MIN_LINK_PIXELS * fontScale);
    });
    cy.edges().filter(isAffected).map(middle).forEach(({ x, y }) => reserve(x, y, 20 * fontScale, 22 * fontScale, true));
    nodes.filter(({ notable }) => notable || sparse).forEach(({ at }) => reserve(at.x, at.y, 8 * fontScale, 8 * fontScale, true));
    cy.edges("[state = 'single']").forEach((edge) => {
      const { x, y } = middle(edge);
      set(edge, "flagged", reserve(x, y, 16 * fontScale, 18 * fontScale) || sparse);
    });
    let labels = 0;
    for (const { node, required, notable, at } of nodes) {
      const caption = (SIGNS[node.data("state")] ?? "") + node.data("label");
      let side = "none";
      if (labels < MAX_LABELS && isInView(at)) {
        const gap = (sparse || notable ? 2 : 26) * fontScale;
        const [width, height] = [textMeasurer.measureText(caption).width, 14 * fontScale];
        const [dx, dy] = [width / 2 + 10 * fontScale, 15 * fontScale];
        side = around(node).sides.find(([, x, y]) => reserve(at.x + x * dx, at.y + y * dy, width + gap, height + gap))?.[0] ?? side;
        labels += side !== "none";
      }
      set(node, "caption", caption);
      set(node, "side", side === "none" && required ? around(node).sides[0][0] : side);
      set(node, "notable", notable);
    }
  });
}

const surroundings = new WeakMap();

/**
 * Returns a node's {edges, sides}: its links, and its four sides from the one farthest from them to the nearest. They
 * are kept, since a node is made anew when the network's shape changes.
 */
function around(node) {
  if (!surroundings.has(node)) {
    const [at, edges] = [node.position(), node.connectedEdges().toArray()];
    const others = edges.map((edge) => (edge.source() === node ? edge.target() : edge.source()).position());
    const crowding = ([, x, y]) => Math.max(-1, ...others.map((to) => (x * (to.x - at.x) + y * (to.y - at.y)) / (Math.hypot(to.x - at.x, to.y - at.y) || 1)));
    const sides = [["top", 0, -1], ["right", 1, 0], ["bottom", 0, 1], ["left", -1, 0]].sort((a, b) => crowding(a) - crowding(b));
    surroundings.set(node, { edges, sides });
  }
  return surroundings.get(node);
}

function ranked(node) {
  const { edges } = around(node);
  const required = Boolean(node.data("terminal") || node.data("chosen")) || isAffected(node);
  const notable = required || edges.some((edge) => isAffected(edge) || edge.data("chosen"));
  const weight = Math.max(node.data("weight"), ...edges.map((edge) => edge.data("weight")));
  return { node, required, notable, priority: 8 * required + 4 * notable + weight + edges.length / 100, at: node.renderedPosition() };
}

/** Returns the data with which a node starts, so that placeLabels need change only the few that get a name. */
export function unlabelled(name) {
  const label = shortened(name);
  return { label, caption: label, side: "none", notable: false };
}

function shortened(text) {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > MAX_LABEL_CHARS ? `${letters.slice(0, MAX_LABEL_CHARS - 1).join("")}…` : letters.join("");
}
