// Chooses the ticks of a time axis.

export const HOUR_MS = 3600 * 1000;
export const DAY_MS = 24 * HOUR_MS;

const HOUR_STEPS = [1, 2, 3, 6, 12];
const DAY_STEPS = [1, 2, 4, 7, 14, 30, 61, 91, 183, 365];

const LABELS = { hour: { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }, day: { day: "numeric", month: "short" }, weekday: { weekday: "short", day: "numeric" } };
const FORMATS = new Map();

function label(time, kind, utc) {
  const key = `${kind} ${utc}`;
  if (!FORMATS.has(key)) FORMATS.set(key, new Intl.DateTimeFormat("en-GB", { ...LABELS[kind], timeZone: utc ? "UTC" : undefined }));
  return FORMATS.get(key).format(time);
}

/** Returns at most about `max` ticks {time, text, isDay}, on whole hours or days of UTC or of the browser's zone. */
export function timeTicks(from, to, max, utc) {
  const fits = (unit) => (step) => (to - from) / (step * unit) <= max;
  const hours = HOUR_STEPS.find(fits(HOUR_MS)) ?? 24 * (DAY_STEPS.find(fits(DAY_MS)) ?? Math.ceil((to - from) / DAY_MS / max));
  const ticks = [];
  for (let hour = 0; ; hour += hours) {
    // Counting in the calendar keeps the ticks on whole hours when the clocks change.
    const time = new Date(from)[utc ? "setUTCHours" : "setHours"](hour, 0, 0, 0);
    if (!(time <= to)) return ticks;
    const isDay = hour % 24 === 0;
    if (time >= from) ticks.push({ time, isDay, text: label(time, isDay ? (utc ? "day" : "weekday") : "hour", utc) });
  }
}

/** Returns a function that gives a time's place on an axis, from 0 to 100. */
export const placing = (from, to) => (time) => Math.max(0, Math.min(100, (100 * (time - from)) / (to - from)));
