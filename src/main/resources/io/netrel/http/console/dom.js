// Builds and updates the DOM. Text only ever becomes text nodes and attribute values, so no name is read as markup.

export const byId = (id) => document.getElementById(id);

/** At this width the page has one column. */
export const PHONE = matchMedia("(max-width: 700px)");

/** Creates an element, as in h("p.muted", {title: "..."}, "text"). A child that is null or false is left out. */
export const h = (selector, ...children) => build("http://www.w3.org/1999/xhtml", selector, children);

/** Creates an SVG element in the same way. */
export const svg = (selector, ...children) => build("http://www.w3.org/2000/svg", selector, children);

function build(namespace, selector, children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElementNS(namespace, tag);
  if (classes.length) element.setAttribute("class", classes.join(" "));
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (name.startsWith("--")) element.style.setProperty(name, value);
      else if (value != null) element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

/** Returns the attributes of a button that runs one of the ACTIONS in main.js. */
export const action = (name, value) => ({ "data-action": name, "data-value": value });

/** Renders a user's text, truncated to fit, with the whole of it as a tooltip. */
export const name = (text) => h("span.name", { title: text }, text);

/**
 * Renders a list as one stop of the Tab key; the arrow keys move through its rows. A list that is cut at
 * `limit.count` items ends in a button that shows more, unless that would take the place of the only item left.
 */
export function list(items, rowOf, limit = { count: Infinity }) {
  const rows = items.slice(0, items.length === limit.count + 1 ? undefined : limit.count).map(rowOf);
  const left = items.length - rows.length;
  if (left) rows.push(h("button.row.more-rows", action("more", limit.name), `Show more (${left.toLocaleString("en")} left)`));
  rows.filter((row) => row.matches("button")).slice(1).forEach((row) => (row.tabIndex = -1));
  return h("ol", rows.map((row) => h("li", row)));
}

/** Returns the attributes of a button that shows an element on the map. */
export const locating = (key) => ({ ...action("locate", key), "data-element": key });

/** Returns the attributes of a button that opens an incident, in whichever network it is. */
export const opening = ({ network, id }) => action("incident", JSON.stringify([network, id]));

const DISC = "M8 0a8 8 0 1 0 0 16A8 8 0 0 0 8 0z";
const SHAPES = {
  cross: "M4.7 0h6.6L16 4.7v6.6L11.3 16H4.7L0 11.3V4.7zM5.3 3.9 3.9 5.3 6.6 8l-2.7 2.7 1.4 1.4L8 9.4l2.7 2.7 1.4-1.4L9.4 8l2.7-2.7-1.4-1.4L8 6.6z",
  triangle: "M8 0l8 15H0zM7 5.5v4.5h2V5.5zM7 11.3v2h2v-2z",
  tick: DISC + "M11.3 4.6 7 8.9 4.9 6.8 3.5 8.2 7 11.7l5.7-5.7z",
  half: DISC + "M8 2v12A6 6 0 0 0 8 2z",
  ring: DISC + "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2z",
  arrow: "M5.5 1h5v7H15l-7 7.5L1 8h4.5z",
  info: DISC + "M7 3.3v2h2v-2zM7 6.7v6h2v-6z",
  up: "M5.5 15h5V8H15L8 .5 1 8h4.5z",
  clock: DISC + "M7 3v5.6l3.6 2.6 1.2-1.6L9 7.6V3z",
  dot: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3z",
};

export const icon = (shape) => svg("svg.icon", { viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: SHAPES[shape] }));

/**
 * Sets a container's content. Only what differs is changed, which preserves focus, scrolling and a click in progress.
 */
export function show(container, ...children) {
  const focused = container.contains(document.activeElement) && { ...document.activeElement.dataset };
  patchChildren(container, h("div", ...children));
  const hasFocusedAction = ({ dataset }) => dataset.action === focused.action && dataset.value === focused.value;
  // After "Show more" the focus stays in place, which is now the first of the new rows.
  if (focused?.action && focused.action !== "more" && !hasFocusedAction(document.activeElement)) {
    // Rows are reordered as results change, so the focus moves to the button that now has the same action and value.
    [...container.querySelectorAll("button[data-action]")].find(hasFocusedAction)?.focus({ preventScroll: true });
  }
}

function patchChildren(shown, wanted) {
  const children = [...wanted.childNodes];
  while (shown.childNodes.length > children.length) shown.lastChild.remove();
  children.forEach((child, index) => {
    const old = shown.childNodes[index];
    if (!old) shown.append(child);
    else if (old.nodeName !== child.nodeName) old.replaceWith(child);
    else if (old.isEqualNode(child)) return;
    else if (child.nodeType === Node.TEXT_NODE) old.data = child.data;
    else {
      copyAttributes(old, child);
      patchChildren(old, child);
    }
  });
}

function copyAttributes(old, wanted) {
  // Whether a <details> is open is the user's choice.
  for (const name of old.getAttributeNames()) if (name !== "open" && !wanted.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of wanted.attributes) {
    if (name === "style") old.style.cssText = value;
    else old.setAttribute(name, value);
  }
}
