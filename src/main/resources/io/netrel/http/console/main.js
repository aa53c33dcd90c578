// The entry point: renders the session's state, and handles the user's input.

import { downList, timeline, unmatchedReports, unwatchedList } from "./activity.js";
import { elsewhere, liveStatus, notices, pageFaultNotice } from "./banners.js";
import { hasToken, storeToken } from "./daemon.js";
import { details } from "./details.js";
import { byId, h, icon, show } from "./dom.js";
import { inTrouble, isUndefined, standing } from "./figures.js";
import { searchResults } from "./finder.js";
import { answerBox, headline, singleAnswer } from "./headline.js";
import { incidentList } from "./incidents.js";
import { isMapError, MapPanel } from "./map-panel.js";
import { ReportPage } from "./report-page.js";
import { Session } from "./session.js";
import { targetList } from "./targets.js";
import { whatIfBar } from "./what-if.js";
import { workPanel } from "./work-panel.js";

const MAX_UNDEFINED_CHOICES = 20;
const OVERDUE_CHECK_INTERVAL_MS = 1000;
const COPIED_MS = 3000;
const ARROW_STOPS = "li > button, th > button, #find";
const THEME_KEY = "netrel.theme";
const THEMES = ["auto", "light", "dark"];

const PANELS = {
  incidents: incidentList, details, work: workPanel, down: downList, timeline, targets: targetList, unwatched: unwatchedList, unmatched: unmatchedReports,
};

const session = new Session(render);
const mapPanel = new MapPanel({ onTap: (key, byTouch) => (byTouch ? ACTIONS.locate(key) : session.toggle(key)), onChange: render });
const reportPage = new ReportPage(render);
let view = null;

/** Renders the page. An error leaves it half updated, so it says that it has failed until the next success. */
function render() {
  try {
    renderPanels();
  } catch (error) {
    showPageFault(error);
    console.error(error);
  }
}

function renderPanels() {
  const { live, error } = session;
  view = session.view();
  const report = view && session.picked.report;
  document.querySelector("main").hidden = !view || Boolean(report);
  byId("report").hidden = !report;
  document.body.classList.toggle("reporting", Boolean(report));
  showOtherPage(report);
  document.body.classList.toggle("what-if-active", session.changes.size > 0);
  show(byId("what-if"), view && whatIfBar(view));
  if (error?.status === 401) askForToken(error);
  const top = view ? headline(view) : live && emptyHeadline(live);
  if (live) {
    showNetworks(live);
    showHeadline(top);
    // A report hides the headline, so the banners must name all trouble, and not only that of elsewhere.
    show(byId("elsewhere"), elsewhere(live, report ? null : view, top.tone));
  }
  if (report) reportPage.show(report, view);
  else if (view) Object.entries(PANELS).forEach(([id, panel]) => show(byId(id), panel(view)));
  if (view) show(byId("found"), searchResults(byId("find").value, view));
  document.body.classList.toggle("outdated", Boolean(error));
  show(byId("live-status"), liveStatus(session, mapPanel.failed));
  show(byId("notices"), notices(session, mapPanel.failed));
  const first = top && top.tone !== "good" && `${top.answers[0].label}: ${top.answers[0].lead}`;
  document.title = [error ? "Not live" : first, report && "Report", view?.network.name, "netrel"].filter(Boolean).join(" · ");
  if (view && !report) mapPanel.show(view);
}

function showOtherPage(report) {
  const link = byId("other-page");
  link.hidden = !view || isUndefined(view.summary);
  link.href = addressOf({ network: view?.network.name, view: !report && "report" });
  show(link, report ? "Live view" : "Report");
}

function showPageFault(error) {
  document.body.classList.add("outdated");
  document.title = "Not live · netrel";
  show(byId("live-status"), h("span.toned.critical", icon("cross"), " Not live"));
  show(byId("notices"), pageFaultNotice(error));
}

function emptyHeadline(live) {
  const { network, incident, target } = session.picked;
  if (live.picked !== session.picked) return singleAnswer("Opening", incident ?? target ?? network ?? "The worst network", "");
  if (!live.listing.complete) {
    return singleAnswer("Not known", network ?? "No network is listed", "netrel is not ready, or a replica does not answer.", "warning");
  }
  return network === null
    ? singleAnswer("No networks", "Nothing is being watched yet", "Start netrel serve with --topology FILE, or run netrel publish topology FILE.")
    : singleAnswer("No such network", network, "It is not among those that netrel knows now. Choose another above.", "warning");
}

function showHeadline({ tone, answers }) {
  byId("headline").className = tone;
  show(byId("headline"), answers.map(answerBox));
  show(byId("announcement"), answers.map(({ label, lead }) => `${label}${lead ? `: ${lead}` : ""}. `));
}

function showNetworks({ listing, summary }) {
  const unlisted = new Set(listing.networks.filter((each) => isUndefined(each) && each !== summary).slice(MAX_UNDEFINED_CHOICES));
  const networks = listing.networks.filter((each) => !unlisted.has(each)).sort((a, b) => a.network.localeCompare(b.network));
  const choice = networks.length > 1 || (networks.length > 0 && !summary);
  const following = session.picked.network === null && summary ? `${summary.network} (following the worst)` : "Follow the worst network";
  show(byId("network"),
    choice && h("option", { value: "" }, following),
    networks.map((each) => h("option", { value: each.network }, each.network, choice && inTrouble(each) && ` (${standing(each).words.toLowerCase()})`)));
  const value = choice ? (session.picked.network ?? "") : summary?.network;
  if (byId("network").value !== value) byId("network").value = value;
}

/** Highlights on the map the element of the hovered or focused row. */
function highlightRowElement({ target }) {
  if (!view || byId("map").contains(target)) return;
  const key = target.closest?.("[data-element]")?.dataset.element;
  mapPanel.use((map) => map.highlight(key ? view.network.drawnAs(key) : []));
}

function askForToken(error) {
  show(byId("sign-in-fault"), hasToken() ? `netrel says: ${error.message}.` : "It is kept only until this tab closes.");
  if (!byId("sign-in").open) byId("sign-in").showModal();
}

function applyTheme() {
  const theme = localStorage.getItem(THEME_KEY) ?? "auto";
  document.documentElement.dataset.theme = theme;
  show(byId("theme"), `Theme: ${theme}`);
  mapPanel.use((map) => map.restyle());
}

const addressOf = (picks) => `#${new URLSearchParams(Object.entries(picks).filter(([, value]) => value))}`;

/** Stores a choice in the URL's fragment, so that a view can be bookmarked and shared. */
function pick(picks) {
  history.pushState(null, "", addressOf(picks));
  showPicks();
}

/** Opens the report, or changes some of its choices. */
function pickReport(picks) {
  session.reset();
  pick({ network: view?.network.name, view: "report", ...session.picked.report, ...picks });
}

/** Shows what the address names, at the top of the screen. */
function showPicks() {
  const picks = new URLSearchParams(location.hash.slice(1));
  const read = (...fields) => Object.fromEntries(fields.map((field) => [field, picks.get(field) || null]));
  const report = picks.get("view") === "report" ? read("month", "from", "to", "target") : null;
  if (report) picks.delete("target");
  else reportPage.forget();
  session.pick({ ...read("network", "incident", "target", "work", "at"), report });
  byId("details").scrollTop = 0;
  scrollToHeadline();
}

function scrollToHeadline() {
  if (window.scrollY > 0) byId(session.picked.report ? "report-title" : "headline").focus({ preventScroll: true });
  window.scrollTo(0, 0);
}

/** A link that is opened in this tab means the live state, whatever the tab was showing. */
function followLink() {
  session.reset();
  byId("find").value = "";
  showPicks();
}

const ACTIONS = {
  choose: (target) => pick({ network: view.network.name, target }),
  incident(networkAndId) {
    const [network, incident] = JSON.parse(networkAndId);
    session.reset();
    pick({ network, incident });
  },
  follow: () => pick({}),
  open: (network) => pick({ network }),
  work(workAndTime) {
    session.reset();
    pick({ network: view.network.name, ...JSON.parse(workAndTime) });
  },
  range(milliseconds) {
    session.workRange = Number(milliseconds);
    render();
  },
  tryWork() {
    session.tryDown(view.subject.work.keys);
    scrollToHeadline();
  },
  reportOn: (target) => pickReport({ target }),
  month: (month) => pickReport({ month, from: null, to: null }),
  reloadReport() {
    reportPage.forget();
    render();
  },
  saveReport: () => reportPage.save(),
  locate(key) {
    if (session.picked.report) pick({ network: view.network.name });
    session.locate(key);
    (byId("card").querySelector("button") ?? byId("map")).focus({ preventScroll: true });
    byId("chart").scrollIntoView({ block: "nearest" });
  },
  toggle(key) {
    session.toggle(key);
    scrollToHeadline();
  },
  more: (list) => session.showMore(list),
  zoom: (factor) => mapPanel.use((map) => map.zoom(Number(factor))),
  fit: () => mapPanel.use((map) => map.fit()),
  redraw: () => mapPanel.start(),
  copy(id) {
    // The clipboard API needs HTTPS, and this does not.
    getSelection().selectAllChildren(byId(id));
    document.body.classList.toggle("copied", document.execCommand("copy"));
    setTimeout(() => document.body.classList.remove("copied"), COPIED_MS);
  },
  live() {
    session.reset();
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
  else if ((key === "ArrowDown" || key === "ArrowUp") && target.matches(ARROW_STOPS)) {
    const stops = [...target.closest("#finder, .panel").querySelectorAll(ARROW_STOPS)];
    stops[stops.indexOf(target) + (key === "ArrowDown" ? 1 : -1)]?.focus();
  } else return;
  event.preventDefault();
}

// Errors from elsewhere, such as a browser's extensions, say nothing about this page.
const isOwn = (place) => String(place).includes(new URL(".", import.meta.url).href);
window.addEventListener("error", (event) => isOwn(`${event.filename} ${event.error?.stack}`) && !isMapError(event) && showPageFault(event.message));
window.addEventListener("unhandledrejection", ({ reason }) => isOwn(reason?.stack) && showPageFault(reason));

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
// Browsers slow or stop a hidden tab's timers, so its figures may be old when it is seen again.
document.addEventListener("visibilitychange", () => {
  if (document.hidden) return;
  session.wake();
  if (session.error) render();
});
setInterval(() => !document.hidden && session.error?.overdue && render(), OVERDUE_CHECK_INTERVAL_MS);
byId("find").addEventListener("input", () => view && show(byId("found"), searchResults(byId("find").value, view)));
// Safari gives a clicked button no focus, which would close the list before the click ends.
byId("found").addEventListener("mousedown", (event) => event.preventDefault());
byId("network").addEventListener("change", ({ target: { value: network } }) =>
  (network && session.picked.report ? pickReport({ network, target: null }) : ACTIONS.open(network)));
byId("days").addEventListener("submit", (event) => {
  event.preventDefault();
  pickReport({ month: null, from: byId("first-day").value, to: byId("last-day").value });
});
byId("sign-in").addEventListener("submit", () => {
  storeToken(byId("token").value.trim());
  byId("token").value = "";
  session.poll();
});
// Unlike hashchange, popstate also comes when the link is the one that the tab already shows.
window.addEventListener("popstate", followLink);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);

history.scrollRestoration = "manual";
applyTheme();
showPicks();
