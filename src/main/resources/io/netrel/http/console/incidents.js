// Renders incidents: their list, and the headline and the details of the chosen one.

import { action, h, icon, list, locating, name, opening, PHONE } from "./dom.js";
import { age, clockTime, countOf, downtime, hasFallen, inTrouble, isUndefined, lasting, nines, pages, sentences, severity, shortList, standing, timeSpan } from "./figures.js";
import { keyOf } from "./network.js";
import { whyUnsure } from "./subject.js";
import { incidentWorkNote, incidentWorkPart } from "./work-details.js";
import { choosing } from "./work-panel.js";
import { overlap, workOf } from "./work.js";

const FIRST_INCIDENTS = 8;
/** On a phone the list stands above the chosen incident's details. */
const FIRST_INCIDENTS_ON_PHONE = 3;
const FIRST_CAUSES = 4;
const FIRST_SERVICES = 6;

export function incidentList(view) {
  const { incidents: { incidents, total }, listing, subject, changes, time } = view;
  const unsure = whyUnsure(view);
  const row = (incident) => {
    const { words, tone, shape } = severity(incident);
    const chosen = incident.id === subject.incident?.id && incident.network === subject.incident.network;
    const facts = [
      listing.networks.length > 1 && incident.network,
      age((time - Date.parse(incident.starts_at)) / 1000),
      incident.recovering && "recovering",
      incident.stale && "may be out of date",
      incident.acknowledged ? `acknowledged by ${incident.acknowledged.by}` : pages(incident) && "not acknowledged",
    ];
    return h(`button.incident.${tone}`, { ...opening(incident), "aria-current": chosen },
      h("span.head", titleOf(incident)),
      h("span.small.muted", h("span.toned", icon(shape), " ", words), facts.filter(Boolean).map((fact) => [" · ", h("bdi", fact)])));
  };
  return [
    h("h2", changes.size ? "Live incidents" : "Incidents", total > 0 && h("small", `${total.toLocaleString("en")} open, worst first`)),
    total ? list(incidents, row, view.limit("incidents", PHONE.matches ? FIRST_INCIDENTS_ON_PHONE : FIRST_INCIDENTS)) : noIncidents(view, unsure),
    total > incidents.length && h("p.remark", `${countOf(total - incidents.length, "more incident")}, none of them worse.`),
    total > 0 && !view.incidents.complete && h("p.remark.toned.warning", "There may be more: this list is not complete."),
  ];
}

function noIncidents({ listing }, unsure) {
  if (unsure) return h("p.remark", h("span.toned.warning", icon("half"), " Not known. "), unsure);
  const defined = listing.networks.filter((summary) => !isUndefined(summary));
  const troubled = defined.find(inTrouble);
  if (troubled) return h("p.remark", `None has opened, but network ${troubled.network} has a service in trouble: ${standing(troubled).words.toLowerCase()}.`);
  return defined.some(({ targets }) => targets) ? h("p.remark.toned.good", icon("tick"), " No incidents") : h("p.remark", "No service is being watched.");
}

/** A recovering incident keeps its title, which is no longer true. */
export const titleOf = ({ title, recovering }) => (recovering ? `Was: ${title}` : title);

export function incidentHeadline(view) {
  const { subject: { incident, id }, time } = view;
  const { words, tone, shape } = severity(incident);
  const mayBeOld = incident.stale || !view.ownIncidents.complete || view.error;
  const what = {
    label: [incident.recovering && "Recovering", `${words} incident`, mayBeOld && "may be out of date"].filter(Boolean).join(" · "),
    shape: incident.recovering ? "up" : shape,
    lead: titleOf(incident),
    detail: sentences(
      `Open ${lasting(incident.starts_at, time)}.`,
      id && id !== incident.id && `${id} has become part of it.`,
      incidentWorkNote(incident),
      incident.recovering && "That has cleared, and netrel is waiting to see that it stays clear.",
      mayBeOld && "It may not show the latest events.",
      !pages(incident) && "It pages no one."),
  };
  return { tone, answers: [what, workAnswer(incident) ?? repairAnswer(incident, view), acknowledgementAnswer(incident)] };
}

const isBackUp = (cause, network) => cause.state === "down" && !network.isDown(keyOf(cause));

/** Returns what to do about an incident's planned work, or nothing if it has none or a repair comes first. */
function workAnswer(incident) {
  const { best_repair: repair, recovering, maintenance } = incident;
  if (!maintenance?.length || (repair && (recovering || incident.severity === "critical"))) return null;
  if (recovering) return { label: "What to do", lead: "Wait and watch", detail: "It ends once it has stayed clear." };
  const [[late], [unsafe, ...others], [explaining]] = [["overrun"], ["put-off", "conflicts"], ["explains"]].map((roles) => workOf(incident, ...roles));
  const repairing = repair && `Repairing ${repair.name} ${repair.effect}.`;
  if (late) return { label: "What to do", lead: `Ask about ${late.id}`, detail: sentences(`Its window: ${timeSpan(late)}.`, unsafe && `Also put off ${unsafe.id}.`, repairing) };
  if (unsafe) {
    const rivals = others.filter((other) => overlap(other, unsafe)).map(({ id }) => id);
    const detail = sentences(`${timeSpan(unsafe)}.`, rivals.length > 0 && `Or else move ${shortList(rivals, 2)}.`, repairing);
    return { label: "Put off", lead: unsafe.id, detail, attributes: choosing(unsafe) };
  }
  if (repair || !explaining) return null;
  return { label: "What to do", lead: "Wait for the work to end", detail: "What is still down after its window will page.", attributes: choosing(explaining) };
}

function repairAnswer({ best_repair: repair, causes, recovering }, { network }) {
  if (recovering && causes.every((cause) => !network.isDown(keyOf(cause)))) {
    return { label: "What to do", lead: "Wait and watch", detail: "None of its causes is down now." };
  }
  if (repair) return { label: "Repair first", lead: repair.name, detail: `Repairing it ${repair.effect}.`, attributes: locating(keyOf(repair)) };
  return { label: "What to do", lead: "Check the topology", detail: "No failure explains this: the network falls short as it is defined." };
}

function acknowledgementAnswer(incident) {
  if (incident.acknowledged) {
    const { by, note, time } = incident.acknowledged;
    return { label: "Acknowledged by", shape: "tick", lead: by, detail: [`At ${clockTime(time)}`, note ? [": ", h("bdi", note)] : "."] };
  }
  const command = ["netrel publish ack", option("network", incident.network), option("incident", incident.id), '--by "$(whoami)"'];
  return {
    label: "Not acknowledged",
    detail: [
      h("code", { id: "command" }, command.map((part, i) => [i > 0 && " ", h("span", part)])),
      h("button.pill", action("copy", "command"), "Copy"),
      h("span.small.muted", " Run it to say that you are on it."),
    ],
  };
}

/** Returns an option for a shell. After a space, netrel would read "-x" as an option and "@x" as a file of options. */
const option = (flag, value) => `--${flag}${/^[-@]/.test(value) ? "=" : " "}${shellWord(value)}`;

/** Quotes text as one word for a shell. Characters that cannot be seen or safely pasted become the escapes of $'…'. */
function shellWord(text) {
  if (/^[\w.:/-]+$/.test(text)) return text;
  if (!/\p{C}|[^\S ]/u.test(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  const escaped = (letter) => [...new TextEncoder().encode(letter)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `$'${text.replace(/[\p{C}\\'!]|[^\S ]/gu, escaped)}'`;
}

/** Returns the first answer for a link to an incident that is not open. */
export function missingIncidentAnswer({ subject: { kind, id }, timeline, ownIncidents }) {
  if (kind === "unconfirmed") {
    return ownIncidents.complete ? { label: "Opening", lead: id, detail: "" } : {
      label: "Not known", shape: "half", lead: `${id} may still be open`,
      detail: "It is not listed, but the list is not complete: netrel is not ready, or a replica does not answer.",
    };
  }
  const last = timeline.answer?.changes.find(({ incident }) => incident === id);
  return {
    label: "Ended",
    shape: "ring",
    lead: "This incident has ended",
    detail: last ? `${id}, at ${clockTime(last.time)}: ${last.summary}` : `No open incident of this network has the id ${id}, and the timeline does not have it.`,
  };
}

export function incidentDetails(view) {
  const { subject: { incident }, network, time } = view;
  const { causes, targets, target_count: count } = incident;
  const causeRow = (cause) => {
    const [tone, shape, words] = isBackUp(cause, network) ? ["good", "tick", "Back up"]
      : cause.state === "down" ? ["critical", "cross", "Down"] : ["warning", "triangle", `Degraded to ${cause.probability}`];
    return h(`button.row.two-lines.${tone}`, locating(keyOf(cause)), name(cause.name),
      h("span.small.muted.wide", h("span.toned", icon(shape), " ", words), !isBackUp(cause, network) && ` ${lasting(cause.since, time)}`));
  };
  return [
    causes.length > 0 && h("div.part", h("h3", "Causes"), list(causes, causeRow, view.limit("causes", FIRST_CAUSES))),
    incidentWorkPart(view),
    count > 0 && h("div.part", { id: "services" }, h("h3", countOf(count, "service"), h("small", "worst first")),
      list(targets, (service) => serviceRow(service, incident), view.limit("services", FIRST_SERVICES)),
      count > targets.length && h("p.remark", `${countOf(count - targets.length, "more service")}, none of them worse.`)),
  ];
}

function serviceRow(service, { causes, recovering }) {
  const isOut = service.unreliability >= 1 && service.exact;
  // A service keeps its impact until its alerts resolve. With no cause, its baseline is itself the trouble.
  const isAsDefined = causes.length ? service.exact && !hasFallen(service) : recovering;
  const hasRecovered = !isOut && (service.impact === "out" || isAsDefined);
  const { words, tone, shape } = standing({ standing: hasRecovered ? "recovering" : service.impact === "out" ? "disconnected" : service.impact });
  return h(`button.row.two-lines.${tone}`, action("choose", service.target),
    h("span.name", h("bdi", service.name), " ", h("bdi.small.muted", service.target)),
    h("span.number", !isOut && [h("strong", `${service.exact ? "" : "≥ "}${nines(service.unreliability)}`), h("span.small.muted", " nines")]),
    h("span.small.toned", icon(shape), " ", words),
    h("span.small.muted.number", !isOut && `${downtime(service.unreliability, service.exact)} down a year`));
}
