// Numbers, dates and lists, as the reader's language writes them.

import { formatted, language, t, word } from "./text.js";

/** @typedef {{start_date: string | null}} Dated */

export const whole = (/** @type {number} */ value) => formatted(value, { maximumFractionDigits: 0 });
export const roughly = (/** @type {number} */ value) => formatted(value, { maximumSignificantDigits: 2 });
export const percent = (/** @type {number} */ share) =>
  formatted(share, { style: "percent", maximumSignificantDigits: 2 });

/** Three digits of a small number, and all of a large one. @param {number} value */
export const number = (value) =>
  Math.abs(value) >= 100 ? whole(value) : formatted(value, { maximumSignificantDigits: 3 });

/** As `number`, but millions are written in words. @param {number} value */
export const rounded = (value) =>
  Math.abs(value) >= 1e6
    ? formatted(value, { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3 })
    : number(value);

/** A dash stands for a figure that is unknown. @param {number | null | undefined} value */
export const known = (value, format = whole) => (value == null ? "–" : format(value));

export const ordinal = (/** @type {number} */ rank) => t("ordinal", { rank });
export const listed = (/** @type {string[]} */ items) => new Intl.ListFormat(language).format(items);
export const alphabetically = new Intl.Collator(language, { numeric: true }).compare;

/** @param {Intl.DateTimeFormatOptions} options */
export const dateFormat = (options) =>
  new Intl.DateTimeFormat(word("date", "locale").replace("_", "-"), { timeZone: "UTC", ...options });

const DAY = 86_400_000;
const days = dateFormat({ dateStyle: "medium" });
const moments = dateFormat({ dateStyle: "medium", timeStyle: "short" });

export const day = (/** @type {string | number} */ when) => days.format(new Date(when));
export const moment = (/** @type {string} */ when) => `${moments.format(new Date(when))} UTC`;

/** In milliseconds, or null in a campaign without dates. @param {Dated} campaign @param {number} week */
export const firstDay = ({ start_date: start }, week) =>
  start ? Date.parse(start) + 7 * DAY * (week - 1) : null;

/** A week as a label: its dates, or else its number. @param {Dated} campaign @param {number} week */
export function weekName(campaign, week) {
  const first = firstDay(campaign, week);
  if (first !== null) return days.formatRange(first, first + 6 * DAY);
  return week > 0 ? t("week-number", { week }) : t("week-before-start", { weeks: 1 - week });
}

/** A week inside a sentence: "the week of 4–10 Jan 2027", or "week 5". @param {Dated} campaign @param {number} week */
export function theWeek(campaign, week) {
  const spelt = weekName(campaign, week).replace(/\s*–\s*/, (dash) => word("date", "until") || dash);
  if (campaign.start_date) return t("the-week-of", { days: spelt });
  return week > 0 ? t("the-week-number", { week }) : t("the-week-before-start", { weeks: 1 - week });
}
