// One country in a simulated campaign: its allocation, its beliefs and its budget.

/** @import { Agent, Campaign, Country, Schemas } from "../types.js" */
import { call, downloadButton, link, path } from "../api.js";
import { key, ranked, titledChart, weekAxis } from "../base/chart.js";
import { percent, rounded } from "../base/formats.js";
import { t } from "../base/text.js";
import { warnings } from "../notes.js";
import { controls, h, labelled, panel, section, soft } from "../page.js";
import { allocationSection } from "./allocation.js";
import { countryName, nameOf, policyName } from "./names.js";
import { Progress } from "./state.js";
import { curves, placesSections, totals } from "./weekly.js";

const MOST_BELIEFS = 15;

/** @param {Country} country */
function beliefsSection({ agent, base }) {
  const search = h("input", { type: "search" });
  /** @type {Schemas["Belief"][] | undefined} */
  let beliefs;
  const content = panel(async () => {
    beliefs ??= /** @type {Schemas["Beliefs"]} */ (await call(`${base}/beliefs`)).beliefs;
    const fitting = beliefs
      .filter((row) => `${row.node} ${row.name ?? ""}`.toLowerCase().includes(search.value.toLowerCase()))
      .sort((a, b) => b.observations - a.observations);
    if (!fitting.length) return soft(t("world-no-such-place"));
    const rows = fitting
      .slice(0, MOST_BELIEFS)
      .map((row) => ({ ...row, label: row.name ?? row.node, value: row.mean }));
    rows.sort((a, b) => b.value - a.value);
    const title =
      fitting.length > MOST_BELIEFS
        ? t("world-most-observed", { most: MOST_BELIEFS, places: fitting.length })
        : t("world-by-place");
    return ranked(title, t("world-protecting"), rows, {
      dots: true,
      format: percent,
      ticks: percent,
      upTo: 1,
    });
  });
  search.addEventListener("input", content.reload);
  const download = downloadButton(
    t("world-download-beliefs"),
    t("world-beliefs-file", { agent: agent.agent }),
    `${base}/beliefs`,
  );
  const finder = agent.nodes > MOST_BELIEFS && labelled(t("world-find-belief"), search);
  return section(t("world-beliefs"), soft(t("world-beliefs-explained")), controls(finder, download), content);
}

/** @param {Progress} progress */
function budgetSection({ campaign, series, shares }) {
  if (!series.length) return section(t("world-budget"), soft(t("world-no-budget")));
  /** @param {string} name @param {"budget" | "base"} field */
  const line = (name, field) => ({ name, points: series.map((row) => ({ x: row.week, value: row[field] })) });
  const lines = shares
    ? [line(t("world-after-sharing"), "budget"), line(t("world-own-supply"), "base")]
    : [line(t("world-budget"), "budget")];
  const chart = titledChart(t("world-budget-over-time"), t("world-doses-a-week"), weekAxis(campaign), lines);
  return section(t("world-budget"), shares && key(lines), chart);
}

/** @param {string} id @param {string} agentId @param {boolean} seesAll */
async function modelled(id, agentId, seesAll) {
  const [progress, base] = [new Progress(id, agentId, seesAll), path("campaigns", id, "agents", agentId)];
  const [agent] = await Promise.all([call(base), progress.load()]);
  /** @type {Country} */
  const country = { campaign: progress.campaign, agent, base };
  const sections = [
    totals(progress),
    h("div", { class: "grid" }, beliefsSection(country), budgetSection(progress)),
    section(t("world-over-time"), curves(progress, [{ name: countryName(agent), weeks: progress.series }])),
    placesSections(progress),
  ];
  return { country, sections };
}

/** The model's own epidemic and beliefs, for a planner's page. @param {Campaign} campaign @param {Agent} agent */
export const modelSections = async (campaign, agent) =>
  (await modelled(campaign.id, agent.agent, false)).sections;

/** @param {string} id @param {string} agentId @param {boolean} seesAll */
export async function countryView(id, agentId, seesAll) {
  const { country, sections } = await modelled(id, agentId, seesAll);
  const { campaign, agent } = country;
  return [
    seesAll ? link(`← ${nameOf(campaign)}`, "campaigns", id) : soft(nameOf(campaign)),
    h("h1", {}, countryName(agent)),
    soft(
      t("world-about-country", {
        people: rounded(agent.population),
        places: agent.nodes,
        policy: policyName(agent.policy),
      }),
    ),
    warnings(agent.warnings),
    sections[0],
    allocationSection(country),
    sections.slice(1),
  ];
}
