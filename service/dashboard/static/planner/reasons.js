// Why a place gets what it gets: first the facts that anybody can check, and then the model.

/** @import { Allocation, District } from "../types.js" */
import { number, ordinal, percent, whole } from "../base/formats.js";
import { rich, t } from "../base/text.js";
import { h } from "../page.js";

const TELLING = 10; // cases in four weeks, below which a change is mostly chance

/** @param {District} place */
export function trendOf({ trend }) {
  if (trend === null || trend === Infinity) return trend ? t("place-trend-new") : "";
  return Math.abs(trend) < 0.1
    ? t("place-trend-level")
    : `${trend > 0 ? "▲" : "▼"} ${percent(Math.abs(trend))}`;
}

/** The cases of the two weeks before last, and of the last two, where they tell a trend.
 * @param {Pick<District, "weekly" | "incomplete">} place */
export function fortnights({ weekly = [], incomplete }) {
  const [a, b, c, d] = weekly.slice(-4).map((count) => count ?? NaN);
  return !incomplete && a + b + c + d >= TELLING && a + b >= 0 && c + d >= 0 ? [a + b, c + d] : null;
}

/** With a star if it rests on only some of its days. @param {District} place */
export const rateOf = ({ rate, incomplete }) =>
  rate === null ? "–" : `${number(rate)}${rate && incomplete ? "*" : ""}`;
/** @param {District[]} places */
export const starred = (places) =>
  places.some(({ rate, incomplete }) => rate && incomplete) ? t("ranked-legend-star") : "";

export const isPart = (/** @type {District} */ { doses, round }) => doses > 0 && doses < 0.97 * round;

/** With the interval of its plan. @param {number} cases @param {Allocation} plan */
export function withInterval(
  cases,
  { cases_averted: all, cases_averted_low: low, cases_averted_high: high },
) {
  const scaled = (/** @type {number | null} */ end) => (all ? (cases * (end ?? 0)) / all : 0);
  return { cases, low: scaled(low), high: scaled(high) };
}

/** A planner's change, as an item of a list. @param {Pick<District, "name" | "doses" | "reason">} change */
export function changeOf({ name, doses, reason }) {
  return rich("evidence-change", { place: h("strong", {}, name), people: doses, reason });
}

/** What sets a place apart from the ranking, if anything. @param {District} place @param {Allocation} plan */
export function standing({ reason, doses, vaccinated, round, rows, rate }, plan) {
  if (reason) return doses ? t("place-is-set", { reason }) : t("place-is-out", { reason });
  if (!doses && round < 0.03 * vaccinated) return t("place-is-done");
  if (!doses && rows.some((row) => row.limit === "threshold")) return t("place-is-below");
  if (doses && plan.settings.coverage && vaccinated > 0) return t("place-is-begun");
  return rate === null && plan.cases_averted !== null ? t("place-is-silent") : "";
}

/** @param {District} place @param {Allocation} plan @param {number} places */
function facts({ cases, rate, rank, weekly, yearly, population, incomplete }, { settings }, places) {
  const [last, ...earlier] = yearly
    .toReversed()
    .map((count) => (count === null ? t("place-unknown") : whole(count)));
  const compared = fortnights({ weekly, incomplete });
  return [
    cases === null
      ? t("place-no-counts", { people: population })
      : t("place-cases", { cases, people: population }),
    rate &&
      t("place-rate", {
        incomplete,
        weeks: settings.window,
        rate: number(rate),
        rank: ordinal(rank),
        places,
      }),
    compared && t("place-fortnights", { last: compared[1], before: compared[0] }),
    last && t("place-years", { last, earlier: earlier.join(t("assumed-separator")) }),
  ];
}

/** @param {District} place @param {Allocation} plan */
function whyNone({ rows, round, vaccinated }, { settings: { coverage, threshold }, unspent, vaccine }) {
  if (round < 1 && !vaccinated) return t("place-nobody-eligible");
  if (round < 0.03 * vaccinated + 1)
    return coverage ? t("place-target-reached", { coverage }) : t("place-covered");
  if (rows.some((row) => row.limit === "threshold")) return t("place-below", { threshold });
  const enough = unspent * (1 - (vaccine?.wastage ?? 0)) >= round;
  return enough ? t("place-passed-over", { people: round }) : t("place-no-stock", { people: round });
}

/** @param {District} place @param {Allocation} plan */
function amount(place, plan) {
  const [{ doses, second, rows, reason, round }, { settings }] = [place, plan];
  if (reason) return [doses ? t("place-set", { doses, reason }) : t("place-out", { reason })];
  if (!doses) return [whyNone(place, plan)];
  const due = second && t("place-second", { doses: second });
  if (!isPart(place)) return [t("place-whole", { people: doses }), due];
  const limited = (/** @type {string} */ limit) => rows.some((row) => row.limit === limit && row.doses > 0);
  const why = limited("max_fraction")
    ? t("place-cap", { share: settings.max_fraction })
    : limited("floor")
      ? t("place-floor", { share: settings.floor })
      : settings.coverage && t("place-stock-ends");
  return [t("place-part", { doses, people: round }), due, why];
}

/** Neighbouring groups are named as one run. @param {District} place @param {string[]} groups */
export function forWhom({ rows }, groups) {
  const dosed = groups.map((group) => rows.some((row) => row.group === group && row.whole_doses > 0));
  const runs = groups.flatMap((group, at) => {
    if (!dosed[at] || dosed[at - 1]) return [];
    const end = dosed.indexOf(false, at) < 0 ? groups.length : dosed.indexOf(false, at);
    return end - at > 2
      ? [t("place-group-run", { first: group, last: groups[end - 1] })]
      : groups.slice(at, end);
  });
  return runs.join(", ");
}

/** Paragraphs. @param {District} place @param {Allocation} plan @param {number} places @param {string[]} groups */
export function inFull(place, plan, places, groups) {
  const whom = forWhom(place, groups);
  return [
    facts(place, plan, places),
    [...amount(place, plan), whom && t("place-groups", { groups: whom })],
    [place.averted && t("place-averted", withInterval(place.averted, plan))],
  ]
    .map((sentences) => sentences.filter(Boolean).join(" "))
    .filter(Boolean);
}
