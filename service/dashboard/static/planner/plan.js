// The first screen: which districts, and why?

/** @import { Desk } from "./desk.js" */
import { memory } from "../api.js";
import { known, theWeek, weekName, whole } from "../base/formats.js";
import { language, t, word } from "../base/text.js";
import { warnings } from "../notes.js";
import { choice, h, labelled, replace, section, soft, sum } from "../page.js";
import { eligible } from "./assumptions.js";
import { curve } from "./curves.js";
import { evidence } from "./evidence.js";
import { lateness } from "./lateness.js";
import { districtMap } from "./map.js";
import { nextStep } from "./next.js";
import { withInterval } from "./reasons.js";
import { placesTable } from "./table.js";

/** What was left out of the counts, and a plan's warnings. @param {Desk["plan"]} plan @param {Desk["overview"]} overview */
export const telling = (plan, { findings: skipped }) => [
  ...skipped,
  ...(plan?.findings ?? []).filter(({ level }) => level === "warning"),
];

/** A plan without counts has these warnings, which the page puts in one sentence of its own. */
const OF_NO_COUNTS = ["no-counts-for-attack-rate", "no-counts-for-forecast", "no-deaths-averted"];

/** @param {Desk} desk */
function latestWeek({ counted: latest, overview, campaign }) {
  if (!latest) return t("plan-latest-none");
  const week = weekName(campaign, latest.week);
  if (latest.partial) return t("plan-latest-partial", { week });
  const { change, nowcast, nodes } = latest;
  const places = (overview.totals.find((each) => each.week + 1 === latest.week)?.nodes ?? 0) - nodes;
  return [
    change ? t("plan-latest-change", { week, rising: change > 0, change: Math.abs(change) }) : week,
    places > 0 && t("late-missing", { places }),
    nowcast !== null && t("late-expected", { cases: nowcast }),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Desk} desk */
function headlines(desk) {
  const { plan, chosen, districts, agent } = desk;
  const averted = plan?.cases_averted && withInterval(plan.cases_averted, plan);
  const figures = [
    [
      t("plan-stock"),
      whole(plan?.budget ?? agent.budget ?? 0),
      plan && t("plan-stock-left", { doses: plan.unspent }),
    ],
    [
      t("plan-places"),
      t("plan-some-of", { some: chosen.length, all: districts.length }),
      t("plan-to-reach", { people: sum(chosen, "doses"), second: sum(chosen, "second") }),
    ],
    [t("plan-latest"), known(desk.counted?.cases), latestWeek(desk)],
    [t("plan-averted"), averted ? t("plan-about", averted) : "–", averted && t("plan-interval", averted)],
  ];
  return figures.map(([name, value, remark]) =>
    h("div", { class: "tile" }, h("dt", {}, name), h("dd", {}, value, h("small", {}, remark || ""))),
  );
}

/** @param {Desk} desk */
function countryCurve(desk) {
  const span = choice(
    [
      ["26", t("plan-span-half-year")],
      ["104", t("plan-span-two-years")],
      ["9999", t("plan-span-all")],
    ],
    { onchange: draw },
  );
  const [holder, shown] = [h("div"), labelled(t("plan-span"), span)];
  function draw() {
    const { totals, forecast } = desk.overview;
    shown.hidden = totals.length <= 26;
    replace(
      holder,
      totals.length
        ? [
            curve(desk.campaign, totals.slice(-Number(span.value)), forecast),
            forecast.length > 0 && soft(t("plan-curve-legend")),
          ]
        : soft(t("plan-no-curve")),
    );
  }
  desk.when(() => [desk.overview], draw);
  return h(
    "section",
    {},
    h("div", { class: "controls spread" }, h("h2", {}, t("plan-curve")), shown),
    holder,
  );
}

/** @param {Desk} desk */
function remarks({ plan, campaign, week, approved, counted: latest, agent, overview }) {
  const started = week === 1 ? (memory(campaign.id, "started", language).get() ?? []) : [];
  const blind = latest || !campaign.vaccine ? [] : [t("plan-no-counts")];
  const said = telling(plan, overview)
    .filter(({ code }) => code !== "no-deaths-reported") // Most outbreaks have it. The paper says it.
    .filter(({ code }) => !blind.length || !OF_NO_COUNTS.includes(code))
    .map(({ message }) => message);
  return warnings(
    [...blind, ...started, ...agent.warnings, ...said],
    approved ? t("plan-noted") : t("plan-to-note"),
  );
}

/** @param {Desk} desk */
export function planTab(desk) {
  const [tiles, mapped, noted, round] = [h("dl", { class: "tiles" }), h("div"), h("div"), soft()];
  const [{ bar, moving }, places] = [nextStep(desk), placesTable(desk)];
  const map = section(t("plan-map"), mapped);
  desk.when(
    () => [desk.districts],
    () => {
      const { campaign, week, agent, plan } = desk;
      const { coverage } = plan?.settings ?? agent.settings;
      const lead = campaign.vaccine?.lead_weeks ?? 0;
      replace(tiles, headlines(desk));
      replace(mapped, districtMap(desk.districts, desk.outlines, t("plan-rate"), places.reveal));
      map.hidden = !mapped.firstChild;
      replace(noted, remarks(desk), lateness(desk));
      const [rule, when] = [word("policy", plan?.policy ?? agent.policy), theWeek(campaign, week + lead)];
      round.textContent = t("plan-round", {
        rule,
        week: when,
        lead,
        coverage,
        eligible: eligible(campaign.vaccine),
      });
    },
  );
  return [
    bar,
    tiles,
    h("div", { class: "pair" }, map, countryCurve(desk)),
    noted,
    h("div", { class: "decision" }, section(t("plan-which"), round, places.element), evidence(desk)),
    moving,
  ];
}
