// The entry point: renders the session's state, and handles the user's input.

import { mapCaption, notices, liveStatus, tooltip, whatIfBar } from "./banners.js";
import { hasToken, storeToken } from "./daemon.js";
import { alertList, explanation, unmatchedReports } from "./details.js";
import { byId, h, show } from "./dom.js";
import { atRisk, isUndefined, standing } from "./figures.js";
import { searchResults } from "./finder.js";
import { singleAnswer, answerBox, headline } from "./headline.js";
import { NetworkMap } from "./map.js";
import { kindOf } from "./network.js";
import { Session } from "./session.js";
import { targetList } from "./targets.js";

const MAX_UNDEFINED_CHOICES = 20;
const THEME_KEY = "netrel.theme";
const THEMES = ["auto", "light", "dark"];

const session = new Session(render);
const map = new NetworkMap(byId("map"), (key) => session.toggle(key), hover);
let view = null;
let hovered = null;
let mapFault = null;

function render() {
  const { live, error } = session;
  view = session.view();
  document.body.classList.toggle("outdated", Boolean(error));
  document.body.classList.toggle("what-if-active", session.changes.size > 0);
  document.querySelector("main").hidden = !view;
  show(byId("live-status"), liveStatus(session));
  show(byId("notices"), notices(session));
  show(byId("what-if"), view && whatIfBar(view));
  if (error?.status === 401) askForToken(error);
  if (live) {
    showNetworks(live);
    showHeadline(view ? headline(view) : emptyHeadline());
  }
  const risk = view?.worst && atRisk(view.worst) && `${standing(view.worst).words}: ${view.worst.target}`;
  document.title = [error ? "Not live" : risk || (view && isUndefined(view.summary) && "Undefined"), view?.network.name, "netrel"].filter(Boolean).join(" · ");
  if (!view) return;
  show(byId("targets"), targetList(view));
  show(byId("alerts"), alertList(view));
  show(byId("details"), explanation(view));
  show(byId("unmatched"), unmatchedReports(view));
  show(byId("found"), searchResults(byId("find").value, view));
  showMap();
  if (hovered) show(byId("tip"), tooltip(hovered, view));
}

/** A map that failed to draw is hidden and says so, because a blank or old one would show no outage. */
function showMap() {
  try {
    if (!mapFault) map.show(view);
  } catch (error) {
    mapFault = error;
    reportError(error);
  }
  byId("map").classList.toggle("broken", Boolean(mapFault));
  show(byId("caption"), mapFault ? h("strong.toned.critical", "The map could not be drawn. Reload the page to try again.") : mapCaption(view, map.part));
}

function emptyHeadline() {
  const { network } = session.picked;
  return network === null
    ? singleAnswer("No networks", "Nothing is being watched yet", "Start netrel serve with --topology FILE, or run netrel publish topology FILE.")
    : singleAnswer("No such network", network, "It is not among those that netrel knows now. Choose another above.", "warning");
}

function showHeadline({ tone, answers }) {
  byId("headline").className = tone;
  show(byId("headline"), answers.map(answerBox));
  show(byId("announcement"), answers.map(({ label, lead }) => `${label}: ${lead}. `));
}

function showNetworks({ listing, summary }) {
  const unlisted = new Set(listing.networks.filter((each) => isUndefined(each) && each !== summary).slice(MAX_UNDEFINED_CHOICES));
  const networks = listing.networks.filter((each) => !unlisted.has(each)).sort((a, b) => a.network.localeCompare(b.network));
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
  map.highlight(key ? [key] : []);
  if (!key) return;
  show(box, tooltip(key, view));
  const frame = byId("map");
  const beside = (at, size, space) => Math.max(0, at + size + 16 > space ? at - size - 16 : at + 16);
  box.style.left = "0";
  box.style.top = `${frame.offsetTop + beside(point.y, box.offsetHeight, frame.offsetHeight)}px`;
  box.style.left = `${beside(point.x, box.offsetWidth, frame.offsetWidth)}px`;
}

/** Highlights on the map the element of the hovered or focused row. For a risk group, it highlights the links. */
function highlightRowElement({ target }) {
  if (!view || byId("map").contains(target)) return;
  const key = target.closest?.("[data-element]")?.dataset.element;
  const members = () => map.part.links.filter((link) => view.network.dependencies(link).includes(key)).map(({ id }) => `link:${id}`);
  map.highlight(!key ? [] : kindOf(key) === "risk_group" ? members() : [key]);
}

function askForToken(error) {
  show(byId("sign-in-fault"), hasToken() ? `netrel says: ${error.message}.` : "It is kept only until this tab closes.");
  if (!byId("sign-in").open) byId("sign-in").showModal();
}

function applyTheme() {
  const theme = localStorage.getItem(THEME_KEY) ?? "auto";
  document.documentElement.dataset.theme = theme;
  show(byId("theme"), `Theme: ${theme}`);
  map.restyle();
}

/** Stores the picked network and target in the URL's fragment, so that a view can be bookmarked and shared. */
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
  choose: (target) => pick({ network: view.network.name, target }),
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
    localStorage.setItem(THEME_KEY, THEMES[(THEMES.indexOf(document.documentElement.dataset.theme) + 1) % THEMES.length]);
    applyTheme();
  },
};

function closeFinder() {
  byId("find").value = "";
  byId("find").focus();
  show(byId("found"));
}

function handleKey(event) {
  session.noteActivity();
  const { key, target } = event;
  const inFinder = byId("finder").contains(target);
  if (event.ctrlKey || event.metaKey || event.altKey || byId("sign-in").open) return;
  if (key === "Escape" && inFinder && byId("find").value) closeFinder();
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
  session.noteActivity();
  const button = target.closest("[data-action]");
  if (!button) return;
  const { action, value } = button.dataset;
  if (byId("found").contains(button)) closeFinder();
  ACTIONS[action](value);
});
document.addEventListener("keydown", handleKey);
document.addEventListener("pointerover", highlightRowElement);
document.addEventListener("focusin", highlightRowElement);
// Browsers slow a hidden tab's timers to one a minute, so the console polls as soon as the tab is visible again.
document.addEventListener("visibilitychange", () => document.hidden || session.poll());
byId("find").addEventListener("input", () => view && show(byId("found"), searchResults(byId("find").value, view)));
// Safari gives a clicked button no focus, which would close the list before the click ends.
byId("found").addEventListener("mousedown", (event) => event.preventDefault());
byId("network").addEventListener("change", ({ target }) => ACTIONS.open(target.value));
byId("sign-in").addEventListener("submit", () => {
  storeToken(byId("token").value.trim());
  byId("token").value = "";
  session.poll();
});
window.addEventListener("hashchange", readPicks);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);

applyTheme();
readPicks();
