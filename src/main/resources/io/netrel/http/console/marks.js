// Chooses the part of the network that the map draws, and how each link and node is marked.

import { keyOf, kindOf } from "./network.js";

/** Beyond this many links or nodes a map is too slow to draw and too dense to read. */
const MAX_DRAWN = 3000;

/**
 * Returns the whole network or, if it is too large, the neighbourhood of the terminals and of the elements that are
 * chosen, changed, down or important.
 */
export function drawnPart(view) {
  const { network, changes, chosenKeys, chosenExplanation } = view;
  if (Math.max(network.links.length, network.nodes.length) <= MAX_DRAWN) return network;
  const linksAt = new Map(network.nodes.map(({ id }) => [id, []]));
  network.links.forEach((link) => [link.from, link.to].forEach((id) => linksAt.get(id).push(link)));
  const focus = [...chosenKeys, ...terminals(view), ...changes.keys(), ...network.down, ...(chosenExplanation.answer?.importances ?? []).slice(0, 20).map(keyOf)];
  const nodes = new Set([...focus.slice(0, MAX_DRAWN / 20), `node:${network.nodes[0].id}`].flatMap((key) => {
    const element = network.elements.get(key);
    return (element && { link: [element.from, element.to], node: [element.id] }[kindOf(key)]) ?? [];
  }));
  const links = new Set();
  for (const id of nodes) {
    for (const link of linksAt.get(id)) {
      if (links.size < MAX_DRAWN / 3) {
        links.add(link);
        nodes.add(link.from).add(link.to);
      }
    }
  }
  return { nodes: network.nodes.filter(({ id }) => nodes.has(id)), links: network.links.filter((link) => links.has(link)) };
}

function terminals({ network, chosenId, chosenExplanation }) {
  const target = network.targets.get(chosenId);
  const pair = chosenExplanation.answer?.worst_pair;
  const ids = pair ? [pair.from, pair.to] : [target?.source, ...(target?.terminals ?? [])];
  return ids.filter((id) => id != null).map((id) => `node:${id}`);
}

/** Returns all that drawnPart and marks read of a view. While these stay identical, so does the map. */
export const markInputs = (view) => [
  view.network, view.coverage, view.chosenId, view.chosenExplanation.answer,
  JSON.stringify([[...view.changes], view.chosenKeys, [...view.degraded.keys()]]),
];

/**
 * Returns {state, weight, single, terminal, unwatched, chosen} for each drawn element's key. The weight, from 0 to 1,
 * is the square root of the element's share relative to the largest.
 */
export function marks(view, { nodes, links }) {
  const { network, changes, coverage, degraded, chosenExplanation: { answer } } = view;
  // Elements that are down are left out: they have their own mark, and their shares would dwarf the others.
  const working = (answer?.importances ?? []).filter((item) => !(changes.get(keyOf(item)) ?? network.isDown(keyOf(item))));
  const shares = new Map(working.map((item) => [keyOf(item), item.share]));
  const largest = Math.max(Number.MIN_VALUE, ...shares.values());
  const singlePoints = new Set((answer?.single_points_of_failure ?? []).map(keyOf));
  const ends = new Set(terminals(view));
  const chosen = new Set(view.chosenKeys);

  // A link is marked as down if it or one of its risk groups is down. If only one of its ends is, it is "idle".
  const mark = (key, dependencies) => {
    const ownAndGroups = dependencies.filter((dependency) => dependency === key || kindOf(dependency) === "risk_group");
    const down = (dependency) => changes.get(dependency) ?? network.isDown(dependency);
    const single = ownAndGroups.some((dependency) => singlePoints.has(dependency));
    let state = "up";
    if (ownAndGroups.some((dependency) => down(dependency) && !changes.has(dependency))) state = "down";
    else if (ownAndGroups.some((dependency) => changes.has(dependency))) state = ownAndGroups.some(down) ? "hypothetical-down" : "hypothetical-up";
    else if (dependencies.some(down)) state = "idle";
    else if (ownAndGroups.some((dependency) => degraded.has(dependency))) state = "degraded";
    else if (single) state = "single";
    const share = Math.max(...ownAndGroups.map((dependency) => shares.get(dependency) ?? 0));
    const unwatched = kindOf(key) === "link" && !coverage.reporters.has(key);
    const weight = Math.round(20 * Math.sqrt(share / largest)) / 20;
    return [key, { state, weight, single, terminal: ends.has(key), unwatched, chosen: chosen.has(key) }];
  };
  return new Map([
    ...nodes.map(({ id }) => mark(`node:${id}`, [`node:${id}`])),
    ...links.map((link) => mark(`link:${link.id}`, network.dependencies(link))),
  ]);
}
