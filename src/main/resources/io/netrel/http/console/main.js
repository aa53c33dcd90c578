// Ties the session to the page.

import { caption, notices, pulse, tip, whatIfBar } from "./banners.js";
import { hasToken, keepToken } from "./daemon.js";
import { alertList, explanation, strays } from "./details.js";
import { byId, h, show } from "./dom.js";
import { atRisk, standing } from "./figures.js";
import { found } from "./finder.js";
import { alone, answerBox, headline } from "./headline.js";
import { NetworkMap } from "./map.js";
import { kindOf } from "./network.js";
import { Session } from "./session.js";
import { targetList } from "./targets.js";

const THEME = "netrel.theme";
const THEMES = ["auto", "light", "dark"];

const session = new Session(render);
const map = new NetworkMap(byId("map"), (key) => session.toggle(key), hover);
let scene = null;
let hovered = null;

function render() {
  const { live, fault } = session;
  scene = session.scene();
  document.body.classList.toggle("outdated", Boolean(fault));
  document.body.classList.toggle("supposing", session.changes.size > 0);
  document.querySelector("main").hidden = !scene;
  show(byId("pulse"), pulse(session));
  show(byId("notices"), notices(session));
  show(byId("what-if"), scene && whatIfBar(scene));
  if (fault?.status === 401) askForToken(fault);
  if (live) {
    showNetworks(live);
    showHeadline(scene ? headline(scene) : nothingToShow());
  }
  const risk = scene?.worst && atRisk(scene.worst) && `${standing(scene.worst).words}: ${scene.worst.target}`;
  document.title = [fault ? "Not live" : risk, scene?.network.name, "netrel"].filter(Boolean).join(" · ");
  if (!scene) return;
  show(byId("targets"), targetList(scene));
  show(byId("alerts"), alertList(scene));
  show(byId("details"), explanation(scene));
  show(byId("inventory"), strays(scene));
  show(byId("found"), found(byId("find").value, scene));
  map.show(scene);
  show(byId("caption"), caption(scene, map.part));
  if (hovered) show(byId("tip"), tip(hovered, scene));
}

function nothingToShow() {
  const { network } = session.picked;
  return network === null
    ? alone("No networks", "Nothing is being watched yet", "Start netrel serve with --topology FILE, or run netrel publish topology FILE.")
    : alone("No such network", network, "It is not among those that netrel knows now. Choose another above.", "warning");
}

function showHeadline({ tone, answers }) {
  byId("headline").className = tone;
  show(byId("headline"), answers.map(answerBox));
  show(byId("spoken"), answers.map(({ label, lead }) => `${label}: ${lead}. `));
}

function showNetworks({ listing, summary }) {
  const networks = listing.networks.toSorted((a, b) => a.network.localeCompare(b.network));
  const choice = networks.length > 1 || (networks.length > 0 && !summary);
  const following = session.picked.network === null && summary ? `${summary.network} (following the worst)` : "Follow the worst network";
  show(byId("network"),
    choice && h("option", { value: "" }, following),
    networks.map((each) => h("option", { value: each.network }, each.network, choice && atRisk(each) && ` (${standing(each).words.toLowerCase()})`)));
  const value = choice ? (session.picked.network ?? "") : summary?.network;
  if (byId("network").value !== value) byId("network").value = value;
}

function hover(key, point) {
  const box = byId("tip");
  hovered = key;
  box.hidden = !key;
  byId("map").classList.toggle("pointing", Boolean(key));
  map.light(key ? [key] : []);
  if (!key) return;
  show(box, tip(key, scene));
  const frame = byId("map");
  const beside = (at, size, space) => Math.max(0, at + size + 16 > space ? at - size - 16 : at + 16);
  box.style.left = "0";
  box.style.top = `${frame.offsetTop + beside(point.y, box.offsetHeight, frame.offsetHeight)}px`;
  box.style.left = `${beside(point.x, box.offsetWidth, frame.offsetWidth)}px`;
}

/** Shows on the map the element of the row that is pointed at or focused; for a risk group, its links. */
function lightRow({ target }) {
  if (!scene || byId("map").contains(target)) return;
  const key = target.closest?.("[data-element]")?.dataset.element;
  const members = () => map.part.links.filter((link) => scene.network.needs(link).includes(key)).map(({ id }) => `link:${id}`);
  map.light(!key ? [] : kindOf(key) === "risk_group" ? members() : [key]);
}

function askForToken(fault) {
  show(byId("sign-in-fault"), hasToken() ? `netrel says: ${fault.message}.` : "It is kept only until this tab closes.");
  if (!byId("sign-in").open) byId("sign-in").showModal();
}

function applyTheme() {
  const theme = localStorage.getItem(THEME) ?? "auto";
  document.documentElement.dataset.theme = theme;
  show(byId("theme"), `Theme: ${theme}`);
  map.restyle();
}

/** The picks live in the address, so that a view can be bookmarked and sent on. */
function pick(picks) {
  location.hash = new URLSearchParams(Object.entries(picks).filter(([, value]) => value));
}

function readPicks() {
  const picks = new URLSearchParams(location.hash.slice(1));
  const network = picks.get("network");
  const moved = network !== session.picked.network || !session.live;
  session.picked = { network, target: picks.get("target") };
  if (moved) session.poll();
  render();
}

const ACTIONS = {
  choose: (target) => pick({ network: scene.network.name, target }),
  follow: () => pick({ network: session.picked.network }),
  open: (network) => pick({ network }),
  toggle: (key) => session.toggle(key),
  zoom: (factor) => map.zoom(Number(factor)),
  fit: () => map.fit(),
  live() {
    session.changes.clear();
    render();
  },
  theme() {
    localStorage.setItem(THEME, THEMES[(THEMES.indexOf(document.documentElement.dataset.theme) + 1) % THEMES.length]);
    applyTheme();
  },
};

function closeFinder() {
  byId("find").value = "";
  byId("find").focus();
  show(byId("found"));
}

function press(event) {
  session.touch();
  const { key, target } = event;
  const finding = byId("finder").contains(target);
  if (event.ctrlKey || event.metaKey || event.altKey || byId("sign-in").open) return;
  if (key === "Escape" && finding && byId("find").value) closeFinder();
  else if (key === "Escape") ACTIONS.live();
  else if (key === "/" && target !== byId("find")) byId("find").focus();
  else if (key === "Enter" && target === byId("find")) byId("found").querySelector("button")?.click();
  else if ((key === "ArrowDown" || key === "ArrowUp") && target.matches("li > button, #find")) {
    const stops = [...target.closest("#finder, .panel").querySelectorAll("li > button, #find")];
    stops[stops.indexOf(target) + (key === "ArrowDown" ? 1 : -1)]?.focus();
  } else return;
  event.preventDefault();
}

document.addEventListener("click", ({ target }) => {
  session.touch();
  const button = target.closest("[data-action]");
  if (!button) return;
  const { action, value } = button.dataset;
  if (byId("found").contains(button)) closeFinder();
  ACTIONS[action](value);
});
document.addEventListener("keydown", press);
document.addEventListener("pointerover", lightRow);
document.addEventListener("focusin", lightRow);
// A hidden tab's timers are slowed to one a minute.
document.addEventListener("visibilitychange", () => document.hidden || session.poll());
byId("find").addEventListener("input", () => scene && show(byId("found"), found(byId("find").value, scene)));
// Safari gives a clicked button no focus, which would close the list before the click ends.
byId("found").addEventListener("mousedown", (event) => event.preventDefault());
byId("network").addEventListener("change", ({ target }) => ACTIONS.open(target.value));
byId("sign-in").addEventListener("submit", () => {
  keepToken(byId("token").value.trim());
  byId("token").value = "";
  session.poll();
});
window.addEventListener("hashchange", readPicks);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);

applyTheme();
readPicks();
