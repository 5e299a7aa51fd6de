// @ts-nocheck
// One country in a campaign: its allocation, its beliefs and its budget.

import { explained, load, requestFor } from "./allocation.js";
import { call, downloadButton, link, path } from "./api.js";
import { key, lines, ranked } from "./charts.js";
import { deleteButton, tokenSection } from "./coordinator.js";
import { givenStep, sheetButtons } from "./dispatch.js";
import { routine, warnings } from "./notes.js";
import {
  choice,
  controls,
  counted,
  failure,
  redraw,
  h,
  labelled,
  number,
  panel,
  percent,
  rounded,
  section,
  soft,
  sum,
  tiles,
} from "./page.js";
import { rulesForm } from "./rules.js";
import { thisWeek } from "./week.js";
import {
  curves,
  datesOf,
  lastWeekOf,
  nameOf,
  openingWeek,
  placesSection,
  progressOf,
  seriesOf,
  totalsOf,
} from "./weekly.js";

const MOST_BELIEFS = 15;
const chosenWeeks = new Map();
const placeOf = (row) => row.name ?? row.node;

/** The allocations of the weeks up to `last`. */
function allocationSection(title, country, last, opening) {
  const week = choice(Array.from({ length: last }, (_, index) => [last - index, `${last - index}`]));
  // A correction draws the page anew, and must not leave another week in its place.
  const view = `${country.base} ${last}`;
  week.value = chosenWeeks.get(view) ?? opening;
  const content = panel(async () => {
    const shown = Number(week.value);
    const loaded = await load(country, shown).catch((error) =>
      error.status === 404 ? null : Promise.reject(error),
    );
    if (!loaded) return soft(`No doses were allocated in week ${shown}.`);
    const { preview, target, method } = requestFor(country, shown);
    const file = `allocation-${country.agent.agent}-week-${shown}${preview ? "-preview" : ""}.csv`;
    const correcting = h("summary", {}, "What was given");
    return [
      h("h3", {}, `Week ${shown}${datesOf(loaded.allocation)}`),
      warnings(loaded.allocation.warnings),
      explained(country, loaded, false),
      routine(loaded.allocation),
      controls(downloadButton("Download allocation (CSV)", file, target, { method })),
      !country.campaign.simulation && [
        sheetButtons(country, loaded),
        h("details", {}, correcting, givenStep(country, loaded)),
      ],
    ];
  });
  week.addEventListener("change", () => {
    chosenWeeks.set(view, week.value);
    content.reload();
  });
  return section(title, controls(labelled("Allocation of week", week)), content);
}

function beliefsSection(agent, base) {
  const search = h("input", { type: "search" });
  let beliefs;
  const content = panel(async () => {
    beliefs ??= (await call(`${base}/beliefs`)).beliefs.sort((a, b) => b.observations - a.observations);
    const fitting = beliefs.filter((row) =>
      `${row.node} ${row.name ?? ""}`.toLowerCase().includes(search.value.toLowerCase()),
    );
    if (!fitting.length) return soft("No place has that name.");
    const rows = fitting
      .slice(0, MOST_BELIEFS)
      .map((row) => ({ ...row, label: placeOf(row), value: row.mean }));
    const title =
      fitting.length > MOST_BELIEFS
        ? `The ${MOST_BELIEFS} most observed of ${counted(fitting.length, "place")}`
        : "By place";
    const scale = { dots: true, format: percent, range: [0, 1.02], tickformat: ".0%" };
    return ranked(
      title,
      "Doses that protect",
      rows.sort((a, b) => b.value - a.value),
      scale,
    );
  });
  search.addEventListener("input", content.reload);
  return section(
    "Beliefs about efficiency",
    soft("Each dot is the belief's mean, and its line the 95% interval, which narrows with every report."),
    controls(
      agent.nodes > MOST_BELIEFS && labelled("Find a belief", search),
      downloadButton("Download beliefs (CSV)", `beliefs-${agent.agent}.csv`, `${base}/beliefs`),
    ),
    content,
  );
}

function budgetSection(series, shares) {
  if (!series.length)
    return section("Budget", soft("The budget's curve appears once the first week has closed."));
  const x = series.map((row) => row.week);
  const budgets = [
    [shares ? "After sharing" : "Budget", "budget"],
    ...(shares ? [["Own supply", "base"]] : []),
  ].map(([name, field]) => ({ name, x, y: series.map((row) => row[field]) }));
  return section(
    "Budget",
    shares && key(budgets.map(({ name }) => name)),
    lines("Budget over time", "Week", "Doses a week", budgets),
  );
}

export async function countryView(id, agentId, asCoordinator) {
  const base = path("campaigns", id, "agents", agentId);
  const [campaign, agent, series] = await Promise.all([
    call(path("campaigns", id)),
    call(base),
    seriesOf(id, agentId),
  ]);
  const known = asCoordinator ? (await call(path("campaigns", id, "agents"))).agents : [agent];
  const country = { campaign, agent, base, coordinator: asCoordinator };
  const live = !campaign.simulation;
  const alone = asCoordinator && known.length === 1;
  const name = live && alone ? nameOf(campaign) : (agent.name ?? agent.agent);
  const back = live && alone ? link("← All campaigns") : link(`← ${nameOf(campaign)}`, "campaigns", id);
  const opening = openingWeek(campaign, series);
  const ifPolicyFails = (error) =>
    error.status === 409 ? [failure(error, redraw), rulesForm(country)] : Promise.reject(error);
  const shares = campaign.sharing.mechanism !== "none" && !alone;
  // Beside real counts and a register, the model's own epidemic would only mislead.
  const modelled = !live || !campaign.vaccine;
  const totals = modelled ? totalsOf(series) : [["Doses given", number(sum(series, "doses"))]];
  return [
    asCoordinator ? back : soft(nameOf(campaign)),
    h("h1", {}, name),
    soft(
      `${rounded(agent.population)} people in ${counted(agent.nodes, "place")}. Policy ${agent.policy}. `,
      !live && "The figures are a model's, not a forecast.",
    ),
    live && !campaign.finished && (await thisWeek(country, alone).catch(ifPolicyFails)),
    !live && warnings(agent.warnings),
    (!live || campaign.week > 1) && tiles([["Week", progressOf(campaign)], ...totals]),
    live
      ? campaign.week > 1 && allocationSection("Earlier weeks", country, campaign.week - 1, campaign.week - 1)
      : allocationSection(
          "Allocation",
          country,
          lastWeekOf(campaign),
          campaign.finished ? opening : campaign.week,
        ),
    modelled && [
      h("div", { class: "grid" }, beliefsSection(agent, base), budgetSection(series, shares)),
      section("Over time", ...curves([[name, series]])),
      placesSection(
        shares ? campaign : { ...campaign, sharing: { mechanism: "none" } },
        opening,
        new Map(known.map((each) => [each.agent, each.name])),
        agentId,
      ),
    ],
    live && asCoordinator && !campaign.finished && tokenSection(base),
    live && alone && deleteButton(campaign),
  ];
}
