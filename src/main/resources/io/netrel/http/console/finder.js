// Renders the results of the search box, which makes every incident, target and element reachable by keyboard.

import { action, h, locating, opening } from "./dom.js";
import { severity } from "./figures.js";
import { titleOf } from "./incidents.js";
import { kindOf } from "./network.js";

const MAX_RESULTS = 10;

/** Leaves out case, accents and the dashes and arrows between names, so that "baghdad-karbala" finds "Baghdad–Karbalā". */
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[\s\p{Pd}→]+/gu, " ").trim();

const entry = (label, id, otherWords, rest) => ({ label, id, name: plain(label), text: plain([label, id, ...otherWords].join(" ")), ...rest });

const indexes = new WeakMap();

/** Returns the entries of a network's elements and targets. A target is also found by its ends' names and its labels. */
function indexOf(network) {
  if (!indexes.has(network)) {
    const ends = ({ source, terminals = [] }) => [source, ...terminals].filter(Boolean).map((id) => network.label(`node:${id}`));
    indexes.set(network, [
      ...[...network.elements].map(([key, element]) => entry(network.label(key), element.id, [kindOf(key).replace("_", " "), ...(element.aliases ?? [])], { key })),
      ...[...network.targets].map(([id, target]) =>
        entry(id, id, [ends(target).join(" to "), ...Object.values(target.labels ?? {})], { note: "target", attributes: action("choose", id) })),
    ]);
  }
  return indexes.get(network);
}

/** Lists what contains every typed word: an exact id or name first, then incidents, then the shortest names. */
export function searchResults(text, { network, incidents, ownIncidents }) {
  const wanted = plain(text);
  if (!wanted) return null;
  const open = [...ownIncidents.incidents, ...incidents.incidents.filter((incident) => incident.network !== network.name)].map((incident) =>
    entry(titleOf(incident), incident.id, ["incident", incident.network, ...(incident.joined ?? []), ...incident.causes.map(({ name }) => name)],
      { note: `${severity(incident).words.toLowerCase()} incident`, attributes: opening(incident), isIncident: true }));
  const words = wanted.split(" ");
  const rank = ({ id, name, isIncident }) => {
    if (id === text.trim() || name === wanted) return 0;
    return isIncident ? 1 : 2 + name.length + (words.every((word) => name.includes(word)) ? 0 : 1000);
  };
  const matches = [...indexOf(network), ...open].filter((each) => words.every((word) => each.text.includes(word))).sort((a, b) => rank(a) - rank(b));
  return [
    matches.slice(0, MAX_RESULTS).map(({ label, key, note, attributes }) => h("li",
      h("button.row", key ? locating(key) : attributes,
        h("span.name", label),
        h("span.muted", key ? `${kindOf(key).replace("_", " ")}${network.isDown(key) ? ", down" : ""}` : note)))),
    matches.length > MAX_RESULTS && h("li.row.muted", `${matches.length - MAX_RESULTS} more; type further to narrow them`),
    !matches.length && h("li.row.muted", "Nothing matches"),
  ];
}
