// What the map draws, and how each link and node is marked.

import { keyOf, kindOf } from "./network.js";

/** Beyond this many links or nodes a map is too slow to draw and too dense to read. */
const MOST_DRAWN = 3000;

/** The whole network, or for a very large one, the surroundings of what is down and what matters. */
export function drawnPart(scene) {
  const { network, changes, ofChosen } = scene;
  if (Math.max(network.links.length, network.nodes.length) <= MOST_DRAWN) return network;
  const linksAt = new Map(network.nodes.map(({ id }) => [id, []]));
  network.links.forEach((link) => [link.from, link.to].forEach((id) => linksAt.get(id).push(link)));
  const focus = [...terminals(scene), ...changes.keys(), ...network.down, ...(ofChosen.answer?.importances ?? []).slice(0, 20).map(keyOf)];
  const nodes = new Set([...focus.slice(0, MOST_DRAWN / 20), `node:${network.nodes[0].id}`].flatMap((key) => {
    const element = network.elements.get(key);
    return (element && { link: [element.from, element.to], node: [element.id] }[kindOf(key)]) ?? [];
  }));
  const links = new Set();
  for (const id of nodes) {
    for (const link of linksAt.get(id)) {
      if (links.size < MOST_DRAWN / 3) {
        links.add(link);
        nodes.add(link.from).add(link.to);
      }
    }
  }
  return { nodes: network.nodes.filter(({ id }) => nodes.has(id)), links: network.links.filter((link) => links.has(link)) };
}

function terminals({ network, chosenId, ofChosen }) {
  const target = network.targets.get(chosenId);
  const pair = ofChosen.answer?.worst_pair;
  const ids = pair ? [pair.from, pair.to] : [target?.source, ...(target?.terminals ?? [])];
  return ids.filter((id) => id != null).map((id) => `node:${id}`);
}

/** For each drawn element's key: {state, weight, terminal}, where the weight is its share beside the largest, from 0 to 1. */
export function marks(scene, { nodes, links }) {
  const { network, changes, ofChosen: { answer } } = scene;
  // What is down has a mark of its own, and its share would dwarf the others.
  const working = (answer?.importances ?? []).filter((item) => !(changes.get(keyOf(item)) ?? network.isDown(keyOf(item))));
  const shares = new Map(working.map((item) => [keyOf(item), item.share]));
  const largest = Math.max(Number.MIN_VALUE, ...shares.values());
  const singles = new Set((answer?.single_points_of_failure ?? []).map(keyOf));
  const ends = new Set(terminals(scene));

  // A link goes out with its ends and its risk groups, but only what has itself failed is flagged.
  const mark = (key, needs) => {
    const shared = needs.filter((need) => need === key || kindOf(need) === "risk_group");
    const down = (need) => changes.get(need) ?? network.isDown(need);
    let state = "up";
    if (shared.some((need) => down(need) && !changes.has(need))) state = "down";
    else if (shared.some((need) => changes.has(need))) state = shared.some(down) ? "supposed-down" : "supposed-up";
    else if (needs.some(down)) state = "idle";
    else if (shared.some((need) => singles.has(need))) state = "single";
    const share = Math.max(...shared.map((need) => shares.get(need) ?? 0));
    return [key, { state, weight: Math.round(20 * Math.sqrt(share / largest)) / 20, terminal: ends.has(key) }];
  };
  return new Map([
    ...nodes.map(({ id }) => mark(`node:${id}`, [`node:${id}`])),
    ...links.map((link) => mark(`link:${link.id}`, network.needs(link))),
  ]);
}
