// The search box, through which the keyboard reaches every element and target.

import { action, h } from "./dom.js";

const MOST_FOUND = 10;

/** The targets and elements that hold every typed word, shortest first. */
export function found(text, { network, changes }) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  if (!words.length) return null;
  const matches = [];
  const consider = (label, id, match) => {
    const all = `${label} ${id}`.toLowerCase();
    if (words.every((word) => all.includes(word))) matches.push({ label, size: id === text.trim() ? 0 : label.length, ...match });
  };
  network.targets.forEach((target, id) => consider(id, id, { target: id }));
  network.elements.forEach((element, key) => consider(network.title(key), element.id, { key }));
  matches.sort((a, b) => a.size - b.size);
  return [
    matches.slice(0, MOST_FOUND).map(({ label, target, key }) => h("li",
      h("button.row", key ? { ...action("toggle", key), "data-element": key } : action("choose", target),
        h("span.name", label),
        h("span.quiet", key ? offer(key, network, changes).toLowerCase() : "show this target")))),
    matches.length > MOST_FOUND && h("li.row.quiet", `${matches.length - MOST_FOUND} more; type further to narrow them`),
    !matches.length && h("li.row.quiet", "Nothing matches"),
  ];
}

/** What toggling an element would do. */
export function offer(key, network, changes) {
  if (changes.has(key)) return "Undo the what-if";
  return network.isDown(key) ? "What if it were repaired?" : "What if it failed?";
}
