// Reads the period of a report from the address. Its days and months are those of UTC, as the daemon's are.

import { DAY_MS } from "./time-axis.js";

const format = (options) => new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
const MONTH = format({ month: "long", year: "numeric" });
const DATE = format({ day: "numeric", month: "short", year: "numeric" });
const TIME = format({ day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" });

export const isoDay = (time) => new Date(time).toISOString().slice(0, 10);

/** Formats the span between two times in UTC, without repeating a date. */
export const utcSpan = (from, to) => TIME.formatRange(new Date(from), new Date(to));

function monthStart(time, monthsLater) {
  const date = new Date(time);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + monthsLater);
}

/** Returns a month as the address has it, as in "2026-03". */
export const monthFromNow = (monthsLater) => isoDay(monthStart(Date.now(), monthsLater)).slice(0, 7);

/** Returns the start of a day, or NaN. Date.parse alone would take 30 February for a day in March. */
function startOf(day) {
  const time = /^[12]\d{3}-\d\d-\d\d$/.test(day) ? Date.parse(day) : NaN;
  return !Number.isNaN(time) && isoDay(time) === day ? time : NaN;
}

/** Returns {from, to, title}, and `month` if it is one, or else {fault}. The address's `to` is the last whole day. */
export function periodOf({ month, from, to }) {
  if (from === null && to === null) {
    month ??= monthFromNow(0);
    const start = startOf(`${month}-01`);
    if (Number.isNaN(start)) return { fault: `“${month}” is not a month. Write it as 2026-03, or choose a period above.` };
    return { from: start, to: monthStart(start, 1), title: MONTH.format(start), month };
  }
  const [first, last] = [from, to ?? isoDay(Date.now())].map(startOf);
  if (Number.isNaN(first + last)) return { fault: "The period needs a first and a last day, as in 2026-03-01. Choose them above." };
  if (last < first) return { fault: "The period’s last day is before its first. Choose them above." };
  return { from: first, to: last + DAY_MS, title: DATE.formatRange(first, last) };
}
