// A week's allocation in a simulated campaign.

/** @import { Allocation, Column, Country, Place, Schemas } from "../types.js" */
import { call, downloadButton } from "../api.js";
import { known, number, percent } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { routine, warnings } from "../notes.js";
import { choice, controls, h, labelled, panel, section, soft, sum } from "../page.js";
import { dated, policyName } from "./names.js";
import { reasons } from "./reasons.js";

const RIVALS = ["priority", "pro-rata"];

/** @param {Allocation} allocation @param {Schemas["Registered"][]} register @returns {Place[]} */
function placesOf({ allocations }, register) {
  const cell = (/** @type {{node: string, group?: string | null}} */ row) =>
    JSON.stringify([row.node, row.group]);
  const members = new Map(register.map((row) => [cell(row), row.population]));
  const places = [...Map.groupBy(allocations, (row) => row.node)].map(([node, rows]) => {
    const groups = rows.map((row) => ({ people: members.get(cell(row)) ?? 0, share: row.coverage ?? 0 }));
    const people = sum(groups, "people");
    const coverage = people && groups.reduce((all, each) => all + each.people * each.share, 0) / people;
    const reported = rows.filter((row) => row.delivered != null);
    const delivered = reported.length ? sum(reported, "delivered") : null;
    return {
      node,
      name: rows[0].name ?? node,
      people,
      doses: sum(rows, "whole_doses"),
      coverage,
      delivered,
      rows,
    };
  });
  return places.sort((a, b) => b.doses - a.doses);
}

/** @param {Allocation} allocation @param {Place[]} places */
function placesTable(allocation, places) {
  const [doses, people] = [sum(places, "doses"), sum(places, "people")];
  const byGroup = (/** @type {Place} */ { rows }) =>
    rows
      .filter((row) => row.whole_doses > 0)
      .map((row) => h("div", {}, t("chart-value", { name: row.group, value: row.whole_doses })));
  return table(
    t("world-allocation"),
    [
      [t("world-place"), (place) => place.name],
      [t("world-doses"), (place) => h("strong", {}, number(place.doses)), "number"],
      doses > 0 && [t("world-of-doses"), (place) => percent(place.doses / doses), "number"],
      [t("world-of-people"), (place) => percent(place.people / people), "number"],
      places.some((place) => place.delivered !== null) && [
        t("world-given"),
        (place) => known(place.delivered, number),
        "number",
      ],
      !!places[0]?.rows[0].group && [t("world-by-group"), byGroup, "number"],
      [t("world-dosed"), (place) => percent(place.coverage), "number"],
      [t("world-why"), reasons(allocation), "prose"],
    ],
    places,
    {
      first: places.length <= 25 ? 25 : 10,
      find: { label: t("world-find-place"), text: ({ node, name }) => `${node} ${name}` },
    },
  );
}

/** The same doses under the simple rules, by the same forecast. @param {Country} country @param {Allocation} ours */
async function comparison({ base }, ours) {
  const under = (/** @type {string} */ policy) =>
    call(`${base}/weeks/${ours.week}/allocation?dry_run=true&policy=${encodeURIComponent(policy)}`, {
      method: "PUT",
    });
  const rivals = RIVALS.filter((policy) => policy !== ours.policy).map(under);
  /** @type {Allocation[]} */
  const tried = await Promise.all([ours.deaths_averted === null ? under(ours.policy) : ours, ...rivals]);
  if (!tried.some((each) => (each.deaths_averted ?? 0) >= 0.005)) return [];
  /** @type {Column<Allocation>[]} */
  const columns = [
    [
      t("world-rule"),
      ({ policy }) =>
        policy === ours.policy ? h("strong", {}, t("world-this-allocation", { policy })) : policyName(policy),
    ],
    [t("world-expected-averted"), (each) => number(each.deaths_averted ?? 0), "number"],
  ];
  const caution = soft(t("world-trust-order", { weeks: ours.settings.horizon }));
  return h("div", { class: "beside" }, table(t("world-simple-rules"), columns, tried), caution);
}

/** The open week's preview while it is not allocated, and otherwise the stored decision.
 * @param {Country} country @param {number} week */
async function allocationOf(country, week) {
  const { campaign, agent, base } = country;
  const preview = agent.status === "waiting" && week === campaign.week;
  const [target, method] = [
    `${base}/weeks/${week}/allocation?${preview ? "dry_run=true" : ""}`,
    preview ? "PUT" : "GET",
  ];
  /** @type {[Allocation | null, Schemas["Register"]]} */
  const [allocation, { register }] = await Promise.all([
    call(`${target}&full=true`, { method }).catch((error) =>
      error.status === 404 ? null : Promise.reject(error),
    ),
    call(`${base}/register`),
  ]);
  if (!allocation) return soft(t("world-not-allocated", { week }));
  const [places, { spent, budget }] = [placesOf(allocation, register), allocation];
  const second = sum(allocation.allocations, "whole_second_doses");
  const summary = [
    t("world-spent", {
      spent,
      budget,
      dosed: places.filter((place) => place.doses > 0).length,
      places: places.length,
    }),
    second >= 0.5 && t("world-second-doses", { second }),
    places.some((place) => place.delivered !== null) &&
      t("world-were-given", { given: sum(places, "delivered") }),
  ];
  const file = t("world-allocation-file", { agent: agent.agent, week, preview });
  return [
    h("h3", {}, dated(t("world-week", { week }), campaign, week)),
    warnings(allocation.warnings),
    h("p", {}, preview && h("strong", {}, t("world-preview"), " "), summary.filter(Boolean).join(" ")),
    week === campaign.week && !campaign.finished && panel(() => comparison(country, allocation)),
    placesTable(allocation, places),
    routine(allocation),
    controls(downloadButton(t("world-download-allocation"), file, target, { method })),
  ];
}

/** @param {Country} country */
export function allocationSection(country) {
  const last = Math.min(country.campaign.week, country.campaign.weeks);
  const week = choice(Array.from({ length: last }, (_, at) => [last - at, `${last - at}`]));
  const content = panel(() => allocationOf(country, Number(week.value)));
  week.addEventListener("change", content.reload);
  return section(t("world-allocation"), controls(labelled(t("world-allocation-of"), week)), content);
}
