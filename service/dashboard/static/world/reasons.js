// Why a place gets what it gets in a simulated campaign.

/** @import { Allocation, Place, Row } from "../types.js" */
import { listed, number, rounded } from "../base/formats.js";
import { t } from "../base/text.js";
import { sum } from "../page.js";

const NEGLIGIBLE = 1e-7; // deaths that a dose averts

const worthOf = (/** @type {Row} */ row) => row.deaths_averted_per_dose ?? 0;
const dosesPerDeath = (/** @type {number} */ worth) => rounded(Number((1 / worth).toPrecision(2)));

/** What a policy without a forecast went by. @param {string} policy @param {Row} row */
function chosenBy(policy, { efficiency, score, group }) {
  if (["thompson", "greedy", "moving-average"].includes(policy))
    return [
      t("world-why-efficiency", { policy, efficiency }),
      score > 0 && t("world-why-point", { doses: number(0.01 / score) }),
    ];
  if (policy === "incidence") return [t("world-why-incidence", { rate: number(1e5 * score) })];
  if (policy === "population") return [t("world-why-population", { people: number(score) })];
  if (policy === "pro-rata" || policy === "priority")
    return [t("world-why-even", { group: policy === "priority" && group })];
  return [t("world-why-score", { score: number(score) })];
}

/** What first doses avert, group by group. @param {Row[]} rows @param {number} weeks */
const averting = (rows, weeks) =>
  rows
    .filter((row) => worthOf(row) > NEGLIGIBLE)
    .sort((a, b) => worthOf(b) - worthOf(a))
    .map((row, at) => {
      const [doses, group] = [dosesPerDeath(worthOf(row)), row.group];
      return at
        ? t("world-why-averts-too", { doses, group })
        : t("world-why-averts", { doses, group, weeks });
    });

/** @param {Allocation} allocation @returns {(place: Place) => string} */
export function reasons({ policy, settings, spent, allocations: all }) {
  /** Rows of first doses, each with what those alone avert. One that only tops a vial up tells little.
   * @param {Row[]} rows */
  const firstDoses = (rows, least = settings.pack_size ?? 1e-6) =>
    rows
      .map((row) => ({ row, first: row.doses - (row.second_doses ?? 0) }))
      .filter(({ first }) => first >= least)
      .map(({ row, first }) => ({ ...row, deaths_averted_per_dose: (worthOf(row) * row.doses) / first }));
  const last = firstDoses(all.filter((row) => !row.limit)).reduce(
    (least, row) => Math.min(least, worthOf(row)),
    Infinity,
  );
  const forecasts = policy === "lookahead";
  const doses = last > NEGLIGIBLE && last < Infinity && dosesPerDeath(last);
  const elsewhere = forecasts ? t("world-why-more-elsewhere", { doses }) : t("world-why-others-higher");

  /** The sentences about a place, among which some are false. @param {Place} place */
  function account({ rows, doses }) {
    const dosed = rows.filter((row) => row.doses > 0).sort((a, b) => b.doses - a.doses);
    const has = (/** @type {Row["limit"]} */ limit) => dosed.some((row) => row.limit === limit);
    if (!dosed.length) {
      if (rows.every((row) => row.limit === "eligible")) return [t("world-why-nobody-due")];
      if (!spent) return [t("world-why-no-doses")];
      return [
        t("world-why-nothing", { elsewhere }),
        settings.floor && settings.pack_size && t("world-why-floor-small"),
      ];
    }
    const second = sum(dosed, "second_doses") || 0;
    const due = second >= 0.5 && t("world-why-second", { second });
    if (doses - second < 0.5) return [due, t("world-why-no-first", { elsewhere })];
    const first = dosed.filter((row) => row.limit !== "second_doses");
    const telling = firstDoses(first);
    const own = averting(telling.length ? telling : firstDoses(first, 1e-6), settings.horizon);
    const full = first.filter((row) => row.limit === "eligible");
    const covered =
      full.length && t("world-why-covers", { groups: listed(full.flatMap((row) => row.group ?? [])) });
    if (has("floor")) {
      // A mean over its doses may be better than the last one given elsewhere, though the next is not.
      const asGood = (/** @type {Row} */ row) =>
        worthOf(row) >= last || dosesPerDeath(worthOf(row)) === dosesPerDeath(last);
      const beyond =
        own.length && telling.some(asGood) ? t("world-why-further") : t("world-why-beyond", { elsewhere });
      return [due, t("world-why-floor", { floor: settings.floor }), ...own, covered, beyond];
    }
    const why = !forecasts
      ? chosenBy(policy, first[0] ?? dosed[0])
      : own.length
        ? own
        : [t("world-why-spare")];
    if (has("max_fraction"))
      return [due, ...why, covered, t("world-why-cap", { cap: settings.max_fraction })];
    const complete = ["pro-rata", "priority"].includes(policy) || (covered && !full[0].group);
    return [due, ...why, covered, !complete && t(forecasts ? "world-why-further" : "world-why-run-out")];
  }
  return (place) => account(place).filter(Boolean).join(" ");
}
