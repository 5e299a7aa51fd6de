// The first screen: which districts, and why?

/** @import { Desk } from "./desk.js" */
import { memory } from "../api.js";
import { warnings } from "../notes.js";
import { choice, counted, h, labelled, percent, replace, soft, sum } from "../page.js";
import { eligible, ruleName, weekName, whole } from "../words.js";
import { curve } from "./curves.js";
import { evidence } from "./evidence.js";
import { districtMap } from "./map.js";
import { nextStep } from "./next.js";
import { withInterval } from "./reasons.js";
import { placesTable } from "./table.js";

export const RATE = "Cases per 100,000 a week";
/** What was left out of the counts, and a plan's warnings but for one that most outbreaks have.
 * @param {Desk["plan"]} plan @param {Desk["overview"]} overview */
export const telling = (plan, { findings: skipped }) => [
  ...skipped,
  ...(plan?.findings ?? []).filter(({ level, code }) => level === "warning" && code !== "no-deaths-reported"),
];

/** A plan without counts has these warnings, which the page puts in one sentence of its own. */
const OF_NO_COUNTS = ["no-counts-for-attack-rate", "no-counts-for-forecast", "no-deaths-averted"];

/** @param {Desk} desk */
function headlines({ plan, chosen, districts, counted: latest, overview, campaign, agent }) {
  const before = overview.totals.find(({ week }) => week + 1 === latest?.week)?.cases;
  const change = latest?.cases != null && before && !latest.partial ? latest.cases / before - 1 : null;
  const averted = plan?.cases_averted && withInterval(plan.cases_averted, plan);
  const second = sum(chosen, "second");
  const figures = [
    [
      "Doses in stock",
      whole(plan?.budget ?? agent.budget ?? 0),
      plan && `${whole(plan.unspent)} left after this plan`,
    ],
    [
      "Places in the plan",
      `${chosen.length} of ${districts.length}`,
      `${whole(sum(chosen, "doses"))} people to reach${second ? `, ${whole(second)} with a second dose` : ""}`,
    ],
    [
      "Cases in the latest week",
      latest?.cases == null ? "–" : whole(latest.cases),
      latest
        ? `${weekName(campaign, latest.week)}${latest.partial ? ", only partly reported" : ""}${change ? `, ${change > 0 ? "up" : "down"} ${percent(Math.abs(change))}` : ""}`
        : "no counts yet",
    ],
    [
      "Cases the plan may avert",
      averted ? `about ${averted.figure}` : "–",
      averted && `80% interval ${averted.interval}`,
    ],
  ];
  return figures.map(([name, value, remark]) =>
    h("div", { class: "tile" }, h("dt", {}, name), h("dd", {}, value, h("small", {}, remark || ""))),
  );
}

/** @param {Desk} desk */
function countryCurve(desk) {
  const span = choice(
    [
      ["26", "Half a year"],
      ["104", "Two years"],
      ["9999", "All"],
    ],
    { onchange: draw },
  );
  const [holder, shown] = [h("div"), labelled("Show", span)];
  function draw() {
    const { totals, forecast } = desk.overview;
    shown.hidden = totals.length <= 26;
    replace(
      holder,
      totals.length
        ? [
            curve(desk.campaign, totals.slice(-Number(span.value)), forecast),
            forecast.length > 0 &&
              soft(
                "Bars are reported cases. The line is the forecast for the places that report, without these doses, in its 80% interval, which may run off the top.",
              ),
          ]
        : soft("The curve appears once there are counts."),
    );
  }
  desk.when(() => [desk.overview], draw);
  return h("section", {}, h("div", { class: "controls spread" }, h("h2", {}, "Weekly cases"), shown), holder);
}

/** @param {Desk} desk */
function remarks({ plan, campaign, week, approved, counted: latest, agent, overview }) {
  const started = week === 1 ? (memory(campaign.id, "started").get() ?? []) : [];
  const blind =
    latest || !campaign.vaccine
      ? []
      : ["There are no counts yet, so this list rests on the table of places alone."];
  const said = telling(plan, overview)
    .filter(({ code }) => !blind.length || !OF_NO_COUNTS.includes(code))
    .map(({ message }) => message);
  return warnings(
    [...blind, ...started, ...agent.warnings, ...said],
    approved ? "Noted with the decision" : "Before you approve",
  );
}

/** @param {Desk} desk */
export function planTab(desk) {
  const [tiles, mapped, noted, round] = [h("dl", { class: "tiles" }), h("div"), h("div"), soft()];
  const [{ bar, moving }, places] = [nextStep(desk), placesTable(desk)];
  const map = h("section", {}, h("h2", {}, "Where the doses go"), mapped);
  desk.when(
    () => [desk.districts],
    () => {
      const { campaign, week, agent, plan } = desk;
      const { coverage } = plan?.settings ?? agent.settings;
      const lead = campaign.vaccine?.lead_weeks ?? 0;
      replace(tiles, headlines(desk));
      replace(mapped, districtMap(desk.districts, desk.outlines, RATE, places.reveal));
      map.hidden = !mapped.firstChild;
      replace(noted, remarks(desk));
      round.textContent =
        `${ruleName(plan?.policy ?? agent.policy)}. The round is in ${campaign.start_date ? "the week of " : ""}${weekName(campaign, week + lead)}` +
        `${lead ? `, ${counted(lead, "week")} after the decision,` : ""} for ${coverage ? `${percent(coverage)} of ` : ""}${eligible(campaign.vaccine)}.`;
    },
  );
  return [
    bar,
    tiles,
    h("div", { class: "pair" }, map, countryCurve(desk)),
    noted,
    h(
      "div",
      { class: "decision" },
      h("section", {}, h("h2", {}, "Which places, and why"), round, places.element),
      evidence(desk),
    ),
    moving,
  ];
}
