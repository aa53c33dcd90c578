// Builds the map's Cytoscape style sheet from the page's colours.

import { h } from "./dom.js";

export const FONT = "Inter, system-ui, sans-serif";
export const LABEL_SIZE = 12;

/** Resolves CSS colour variables. Their values are light-dark() expressions, which only a styled element resolves. */
function colours(...names) {
  const probe = document.body.appendChild(h("i"));
  const resolved = names.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(resolved);
}

/**
 * Returns the style sheet.
 *
 * @param pixel the size of one screen pixel in the map's units, so that lines and words keep their size at any zoom
 * @param sizeScale scales nodes and lines, from 1 where nodes are far apart, down to about a third where they crowd
 */
export function mapStyle(pixel, sizeScale) {
  const { panel, text, muted, accent, link, critical, single, hypothetical } =
    colours("panel", "text", "muted", "accent", "link", "critical", "single", "hypothetical");
  const weighted = (min, max) => `mapData(weight, 0, 1, ${min}, ${max})`;
  const sized = (size) => ({ width: size, height: size });
  const dashed = { "line-style": "dashed", "line-dash-pattern": [6 * pixel, 4 * pixel], "line-cap": "butt", width: 2.5 * pixel };
  const coloured = (colour) => ({ "line-color": colour, "target-arrow-color": colour });
  const flag = (label, colour, size) => ({
    ...coloured(colour),
    label,
    color: panel,
    "font-size": size * pixel,
    "font-weight": 700,
    "text-background-color": colour,
    "text-background-opacity": 1,
    "text-background-shape": "round-rectangle",
    "text-background-padding": 0.25 * size * pixel,
    "text-events": "yes",
  });
  const tag = (colour) => ({
    color: panel,
    "text-outline-width": 0,
    "text-background-color": colour,
    "text-background-opacity": 1,
    "text-background-shape": "round-rectangle",
    "text-background-padding": 2 * pixel,
  });
  // Every node has a built-in shape. Cytoscape 3.33 throws when it measures the border or outline of a custom polygon.
  const rules = {
    core: { "active-bg-opacity": 0 },
    "node, edge": { "font-family": FONT, "overlay-opacity": 0, "overlay-color": accent, "overlay-padding": 7 * pixel, "z-index-compare": "manual" },
    edge: {
      ...coloured(weighted(link, accent)),
      width: weighted(1.6 * Math.max(0.6, sizeScale) * pixel, (3 + 5 * sizeScale) * pixel),
      "curve-style": "haystack",
      "haystack-radius": 0,
      "line-cap": "round",
      "z-index": weighted(1, 20),
    },
    // Only a haystack edge runs from centre to centre. Cytoscape leaves out any other, and its flag, if its ends overlap.
    "edge[?directed][!short]": { "curve-style": "straight" },
    "edge[?parallel][!short]": { "curve-style": "bezier", "control-point-step-size": 22 * sizeScale * pixel },
    "edge:loop": { "curve-style": "bezier", "control-point-step-size": 22 * pixel, "loop-sweep": "60deg" },
    "edge[?directed]": { "target-arrow-shape": "triangle", "arrow-scale": Math.sqrt(pixel) * Math.max(0.6, sizeScale) },
    "edge[?unwatched]": { "line-style": "dashed", "line-dash-pattern": [2 * pixel, 3 * pixel], "line-cap": "butt" },
    "edge[state = 'idle']": { ...dashed, ...coloured(link), width: 1.5 * pixel },
    "edge[state = 'single']": { ...flag("!", single, 7), "z-index": 21 },
    "edge[state = 'single'][?flagged]": { ...flag(" ! ", single, 11), "z-index": 27 },
    "edge[state = 'degraded']": { ...flag("~", single, 15), "z-index": 39 },
    "edge[state = 'degraded'][?single]": { label: "~ !" },
    "edge[state = 'down']": { ...dashed, ...flag("×", critical, 15), "z-index": 40 },
    "edge[state = 'hypothetical-down']": { ...dashed, ...flag("?", hypothetical, 15), "z-index": 41 },
    "edge[state = 'hypothetical-up']": { ...flag("?", hypothetical, 15), width: 3 * pixel, "z-index": 41 },
    node: {
      ...sized(weighted(9 * sizeScale * pixel, 18 * pixel)),
      "background-color": weighted(muted, accent),
      "border-color": panel,
      "border-width": 1.5 * sizeScale * pixel,
      color: muted,
      "font-size": LABEL_SIZE * pixel,
      "text-outline-color": panel,
      "text-outline-width": 2.5 * pixel,
      "z-index": 25,
    },
    "node[side = 'top']": { label: "data(caption)", "text-valign": "top", "text-margin-y": -4 * pixel, "z-index": 26 },
    "node[side = 'bottom']": { label: "data(caption)", "text-valign": "bottom", "text-margin-y": 5 * pixel, "z-index": 26 },
    "node[side = 'left']": { label: "data(caption)", "text-valign": "center", "text-halign": "left", "text-margin-x": -5 * pixel, "z-index": 26 },
    "node[side = 'right']": { label: "data(caption)", "text-valign": "center", "text-halign": "right", "text-margin-x": 5 * pixel, "z-index": 26 },
    "node[?notable]": { color: text, "font-weight": 600 },
    "node[?terminal]": { ...sized(20 * pixel), shape: "diamond", "background-color": text, "z-index": 30 },
    "node[state = 'single']": { ...sized(17 * pixel), "background-color": single },
    "node[state = 'single'][!terminal]": { shape: "triangle" },
    "node[state = 'degraded']": { ...sized(17 * pixel), ...tag(single), "background-color": single, "z-index": 39 },
    "node[state $= 'down']": { ...sized(20 * pixel), ...tag(critical), shape: "octagon", "background-color": critical, "z-index": 42 },
    "node[state ^= 'hypothetical']": { ...sized(20 * pixel), ...tag(hypothetical), "background-color": hypothetical, "z-index": 42 },
    "[?chosen]": { "underlay-color": accent, "underlay-opacity": 0.3, "underlay-padding": 11 * pixel, "underlay-shape": "ellipse" },
    ".highlighted": { "overlay-opacity": 0.3 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
