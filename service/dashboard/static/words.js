// Dates and figures, in a planner's words.

/** @import { Campaign, Vaccine } from "./types.js" */

const DAY = 86_400_000;
const days = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });
const moments = new Intl.DateTimeFormat("en-GB", {
  dateStyle: "medium",
  timeStyle: "short",
  timeZone: "UTC",
});

export const day = (/** @type {string | number} */ when) => days.format(new Date(when));
export const moment = (/** @type {string} */ when) => `${moments.format(new Date(when))} UTC`;
export const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }).format;
export const roughly = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 }).format;

/** In milliseconds, or null in a campaign without dates. @param {Campaign} campaign @param {number} week */
export const firstDay = ({ start_date: start }, week) =>
  start ? Date.parse(start) + 7 * DAY * (week - 1) : null;

/** @param {Campaign} campaign @param {number} week */
export function weekName(campaign, week) {
  const first = firstDay(campaign, week);
  if (first !== null) return days.formatRange(first, first + 6 * DAY);
  return week > 0
    ? `week ${week}`
    : week
      ? `${1 - week} weeks before the start`
      : "the week before the start";
}

/** @param {number} rank */
export const ordinal = (rank) =>
  `${rank}${{ one: "st", two: "nd", few: "rd" }[/** @type {"one"} */ (ORDINALS.select(rank))] ?? "th"}`;
const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });

/** @param {number} years */
const age = (years) =>
  years < 2 && years % 1 ? `${roughly(12 * years)} months` : `${years} year${years === 1 ? "" : "s"}`;

/** @param {Vaccine | null} vaccine */
export function eligible(vaccine) {
  const [from, below] = [vaccine?.min_age, vaccine?.max_age];
  const ends = [from && `from ${age(from)}`, below && `${from ? "to " : ""}under ${age(below)}`].filter(
    Boolean,
  );
  return ends.length ? `people ${ends.join(" ")}` : "people of all ages";
}

/** @type {Record<string, string>} */
export const RULES = {
  lookahead: "Where doses prevent most, by the forecast",
  "attack-rate": "Highest attack rate first",
  "pro-rata": "Evenly, by population",
  priority: "Most at risk first",
  thompson: "Thompson sampling (for research)",
};
export const ruleName = (/** @type {string} */ policy) => RULES[policy] ?? policy;
