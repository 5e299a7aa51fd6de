// All that a plan assumes, for the settings and the decision paper.

/** @import { Campaign, Overview, Settings, Vaccine } from "../types.js" */
import { t, word } from "../base/text.js";
import { h, sum } from "../page.js";

/** A list of terms and what is said of them. A false row is left out. @param {(unknown[] | false | 0 | null)[]} rows */
export const facts = (rows) =>
  h(
    "dl",
    { class: "facts" },
    rows.map((row) => (row ? [h("dt", {}, row[0]), h("dd", {}, row[1])] : null)),
  );

/** @param {number} years */
const age = (years) =>
  years < 2 && years % 1 ? t("eligible-months", { months: 12 * years }) : t("eligible-years", { years });

/** @param {Vaccine | null} vaccine */
export function eligible(vaccine) {
  const [from, below] = [vaccine?.min_age, vaccine?.max_age].map((years) => years && age(years));
  if (from) return below ? t("eligible-between", { from, below }) : t("eligible-from", { from });
  return below ? t("eligible-below", { below }) : t("eligible-all");
}

/** The assumed share, beside what the counts say. @param {Overview} overview */
function fatality({ assumptions: disease, groups, totals }) {
  const both = totals.filter(({ cases, deaths }) => cases !== null && deaths !== null);
  const assumed = { share: disease.case_fatality, grouped: groups.length > 1 };
  if (!both.length) return t("assumed-fatality", assumed);
  return t("assumed-fatality-counted", {
    ...assumed,
    deaths: sum(both, "deaths"),
    cases: sum(both, "cases"),
  });
}

/** @param {Campaign} campaign @param {Overview} overview @param {{policy: string, settings: Settings}} rules */
export function assumptions({ vaccine }, overview, { policy, settings }) {
  const {
    disease,
    reported_share: reported,
    infectious_days: days,
    days_to_death: toDeath,
  } = overview.assumptions;
  const { coverage, floor, max_fraction: cap, threshold, pack_size: vial, objective } = settings;
  const rule = word("policy", policy);
  const ofDisease = [
    disease && word("disease", disease),
    fatality(overview),
    t("assumed-reported", { share: reported }),
    days && t("assumed-generation", { days }),
    t("assumed-to-death", { days: toDeath }),
  ];
  const ofVaccine = vaccine && [
    t("assumed-efficacy", { share: vaccine.efficacy }),
    vaccine.doses > 1 ? t("assumed-two-doses", { weeks: vaccine.interval_weeks }) : t("assumed-one-dose"),
    t("assumed-wastage", { share: vaccine.wastage }),
    vial && t("assumed-vial", { doses: vial }),
    disease === "ebola" && t("assumed-no-rings"),
    t("assumed-keeps", { keeps: vaccine.keeps }),
  ];
  const ofRound = [
    t("assumed-lead", { weeks: vaccine?.lead_weeks ?? 0 }),
    t("assumed-open-to", { eligible: eligible(vaccine) }),
    t("assumed-protection"),
  ];
  const ofRule = [
    {
      lookahead: t("assumed-lookahead", { rule, objective, weeks: settings.horizon }),
      "attack-rate": t("assumed-attack-rate", { rule, weeks: settings.window }),
    }[policy] ?? rule,
    coverage ? t("assumed-whole-places", { share: coverage }) : t("assumed-parts"),
    floor && t("assumed-floor", { share: floor }),
    cap < 1 && t("assumed-cap", { share: cap }),
    threshold && t("assumed-threshold", { threshold }),
  ];
  const joined = (/** @type {unknown[]} */ parts) => parts.filter(Boolean).join(t("assumed-separator"));
  return facts([
    [t("assumed-disease"), joined(ofDisease)],
    [t("assumed-vaccine"), joined(ofVaccine ?? [t("assumed-no-register")])],
    [t("paper-round"), joined(ofRound)],
    [t("evidence-rule"), joined(ofRule)],
  ]);
}
