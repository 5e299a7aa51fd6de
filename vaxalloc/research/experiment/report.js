// @ts-nocheck
// The study report.

import {
  key,
  numberAxis,
  ranked,
  titledChart,
  weekAxis,
} from "../../../service/dashboard/static/base/chart.js";
import { DIVERGING, continuous } from "../../../service/dashboard/static/base/colours.js";
import { known, number, percent, rounded } from "../../../service/dashboard/static/base/formats.js";
import { worldMap } from "../../../service/dashboard/static/base/map.js";
import { results as study, showReport } from "../../../service/dashboard/static/base/report.js";
import { table } from "../../../service/dashboard/static/base/table.js";
import { formatted, language, t } from "../../../service/dashboard/static/base/text.js";
import { choice, controls, h, labelled, section, soft, sum } from "../../../service/dashboard/static/page.js";

const { record, central } = study;

const armName = ({ policy, sharing }) => (sharing === "none" ? policy : `${policy} + ${sharing}`);
const isCentral = (row) =>
  row.uncertainty === central.uncertainty && row.budget_scale === central.budget_scale;
const sameArm = (a, b) =>
  ["policy", "sharing", "uncertainty", "budget_scale"].every((field) => a[field] === b[field]);
const estimate = (row, field) => ({
  value: row[field],
  low: row[`${field}_low`],
  high: row[`${field}_high`],
});
const tenths = (value) =>
  known(value, (figure) => formatted(figure, { minimumFractionDigits: 1, maximumFractionDigits: 1 }));
const grid = (...charts) => h("div", { class: "grid" }, ...charts);
const arms = study.summary.filter(isCentral);
const gainOf = (arm, kind) => study.gains.find((row) => row.comparison === kind && sameArm(row, arm));

function withMargin(row, field, format = number) {
  if (row?.[field] == null) return "–";
  const margin = row[`${field}_high`] - row[field];
  return format(row[field]) + (row[`${field}_high`] == null || margin < 1e-6 ? "" : ` ± ${format(margin)}`);
}

/** A section's content for each choice of some menus, which are left out where there is no choice. */
function chosen(menus, content) {
  const holder = h("div");
  const inputs = Object.values(menus).map((options) => choice(options, { onchange: redraw }));
  function redraw() {
    const parts = [content(...inputs.map((input) => input.value))].flat().filter(Boolean);
    if (parts[0] !== holder.firstChild) holder.replaceChildren(...parts);
  }
  redraw();
  const shown = Object.keys(menus).map((label, n) => inputs[n].length > 1 && labelled(label, inputs[n]));
  return [controls(shown), holder];
}
const fewestDeathsFirst = (rows) =>
  arms.toSorted((a, b) => a.deaths - b.deaths).filter((arm) => rows.some((row) => sameArm(row, arm)));
const armMenu = (rows) => fewestDeathsFirst(rows).map((arm) => [armName(arm), armName(arm)]);

function policiesPart() {
  const order = fewestDeathsFirst(arms);
  const gains = order
    .map((arm) => gainOf(arm, "population"))
    .filter((row) => row?.deaths_gain != null && row.policy !== "none");
  const bars = (title, unit, rows, field, format) =>
    ranked(
      title,
      unit,
      rows.map((row) => ({ label: armName(row), ...estimate(row, field) })),
      { format },
    );
  const gain = (field) => (arm) => withMargin(gainOf(arm, "population"), `${field}_gain`, tenths);
  const columns = [
    [t("world-policy"), armName],
    [t("world-run-deaths"), (arm) => withMargin(arm, "deaths"), "number"],
  ];
  if (gains.length) {
    columns.push(
      [t("study-fewer-deaths"), gain("deaths"), "number"],
      [t("study-fewer-cumulative"), gain("cumulative_susceptible"), "number"],
      [t("study-fewer-last"), gain("susceptible"), "number"],
    );
  }
  if (order.some((arm) => arm.deaths_averted != null)) {
    columns.push([
      t("study-per-million"),
      (arm) => withMargin(arm, "deaths_averted_per_million_doses", tenths),
      "number",
    ]);
  }
  columns.push([t("study-instances"), (arm) => number(arm.instances), "number"]);
  return section(
    t("study-compared"),
    soft(t("study-means", { uncertainty: central.uncertainty, budget: central.budget_scale })),
    grid(
      bars(t("world-run-deaths"), t("world-people"), order, "deaths"),
      gains.length > 0 && bars(t("study-gain"), t("study-reduction"), gains, "deaths_gain", tenths),
    ),
    table(t("world-policies"), columns, order, { first: 50 }),
  );
}

function curvesPart() {
  const vaccinating = arms.filter((arm) => arm.policy !== "none");
  const sets =
    vaccinating.length && vaccinating.length < arms.length
      ? [
          ["some", t("study-vaccinating")],
          ["all", t("study-all")],
        ]
      : [["all", t("study-all")]];
  return section(
    t("study-by-week"),
    soft(t("study-lines")),
    chosen(
      {
        [t("world-policies")]: sets,
        [t("study-weeks")]: [
          [0, t("study-all")],
          [record.weeks - 4, t("study-last-four")],
        ],
      },
      (set, after) => {
        const shown = set === "all" ? arms : vaccinating;
        const series = (field) =>
          shown.map((arm) => ({
            name: armName(arm),
            points: study.byWeek
              .filter((row) => sameArm(row, arm) && row.week > after)
              .map((row) => ({ x: row.week, ...estimate(row, field) })),
          }));
        const chart = (title, field) =>
          titledChart(title, t("world-people"), weekAxis(), series(field), after <= 0);
        return [
          key(series("deaths")),
          grid(
            chart(t("study-susceptible"), "susceptible"),
            chart(t("study-infected"), "infected"),
            chart(t("study-weekly-deaths"), "deaths"),
          ),
        ];
      },
    ),
  );
}

function effectPart(setting, title, axisTitle) {
  const other = setting === "uncertainty" ? "budget_scale" : "uncertainty";
  const rows = study.gains.filter(
    (row) => row.comparison === setting && row[other] === central[other] && row.deaths_gain != null,
  );
  const names = [...new Set(rows.map(armName))];
  if (!names.length) return null;
  const series = (field) =>
    names.map((name) => {
      const points = rows
        .filter((row) => armName(row) === name)
        .map((row) => ({ x: row[setting], ...estimate(row, field) }));
      return { name, points: [...points, { x: central[setting], value: 0 }].sort((a, b) => a.x - b.x) };
    });
  const chart = (heading, field) =>
    titledChart(heading, t("study-reduction"), numberAxis(axisTitle), series(field));
  return section(
    title,
    soft(t("study-against-central", { central: central[setting] })),
    key(series("deaths_gain")),
    grid(
      chart(t("world-fewer-deaths"), "deaths_gain"),
      chart(t("study-fewer-susceptible"), "susceptible_gain"),
    ),
  );
}

const reductionScale = (title, most) =>
  continuous({
    title,
    none: t("study-nothing-to-reduce"),
    format: (value) => formatted(value / 100, { style: "percent", minimumFractionDigits: 1 }),
    colours: DIVERGING,
    place: (value) => 0.5 + value / (2 * most),
    ticks: [-1, -0.5, 0, 0.5, 1].map((part) => (part === -1 ? "≤" : "") + percent((part * most) / 100)),
  });

function mapsPart() {
  if (!study.byNode.length) return null;
  const map = worldMap(study.places);
  const measures = [
    ["deaths", t("world-run-deaths")],
    ["infected", t("study-infected-last")],
    ["susceptible", t("study-susceptible-last")],
  ];
  const scale = reductionScale(t("study-reduction-against", { policy: study.byNode[0].against }), 100);
  return section(
    t("study-by-place"),
    soft(t("study-first-ten")),
    chosen({ [t("world-policy")]: armMenu(study.byNode), [t("world-show")]: measures }, (name, measure) => {
      map.show(scale, study.byNode.find((row) => armName(row) === name)[measure]);
      return map;
    }),
  );
}

function sharingPart() {
  const rows = study.byCountry.filter((row) => row.comparison === "sharing");
  if (!rows.length) return null;
  const map = worldMap(study.places);
  const columns = [
    [t("world-policy"), armName],
    [t("study-averted-by-sharing"), (row) => withMargin(row, "deaths_averted"), "number"],
    [t("study-better-off"), (row) => `${row.agents_better_off}`, "number"],
    [t("study-worse-off"), (row) => `${row.agents_worse_off}`, "number"],
    [t("study-equivalent"), (row) => withMargin(row, "equivalent_budget_rise", tenths), "number"],
  ];
  return section(
    t("study-who-gains"),
    soft(t("study-without-sharing")),
    table(t("world-sharing"), columns, study.sharing.filter(isCentral)),
    chosen({ [t("world-policy")]: armMenu(rows) }, (name) => {
      const countries = rows
        .filter((row) => armName(row) === name)
        .map((row) => ({ label: row.name || row.agent, ...estimate(row, "deaths_averted") }));
      const side = (title, sign) => {
        const most = countries
          .filter((row) => sign * row.value > 0)
          .sort((a, b) => sign * (b.value - a.value))
          .slice(0, 12);
        return most.length > 0 && ranked(title, t("study-averted"), most);
      };
      const gains = new Map(
        rows.filter((row) => armName(row) === name).map((row) => [row.agent, row.deaths_gain]),
      );
      map.show(
        reductionScale(t("study-by-sharing"), 50),
        study.places.agent.map((agent) => gains.get(agent) ?? null),
      );
      return [grid(side(t("study-gain-most"), 1), side(t("study-lose-most"), -1)), map];
    }),
  );
}

function countriesPart() {
  const rows = study.byCountry.filter((row) => row.comparison === "population");
  if (!rows.length) return null;
  const order = fewestDeathsFirst(rows).filter((arm) => arm.policy !== "none");
  const measures = [
    ["deaths_gain", t("world-run-deaths")],
    ["cumulative_susceptible_gain", t("study-cumulative")],
    ["susceptible_gain", t("study-susceptible-last")],
  ];
  const byArm = order.map(
    (arm) => new Map(rows.filter((row) => sameArm(row, arm)).map((row) => [row.agent, row])),
  );
  const agents = Object.keys(study.people).sort((a, b) => study.people[b] - study.people[a]);
  return (
    order.length > 0 &&
    section(
      t("study-by-country"),
      soft(t("study-largest-first")),
      chosen({ [t("study-reduction-in")]: measures }, (field) =>
        table(
          t("study-by-country"),
          [
            [
              t("world-country"),
              (agent) =>
                agent === null ? h("strong", {}, t("study-world")) : byArm[0].get(agent).name || agent,
            ],
            ...order.map((arm, n) => [
              armName(arm),
              (agent) => tenths((agent === null ? gainOf(arm, "population") : byArm[n].get(agent))[field]),
              "number",
            ]),
          ],
          [null, ...agents],
        ),
      ),
    )
  );
}

function settingsPart() {
  const settings = Object.entries({ ...record.settings, ...record.sharing_settings }).map(
    ([name, value]) => `${name} ${value ?? t("study-off")}`,
  );
  return section(
    t("study-how"),
    h("pre", {}, record.commands.join("\n")),
    h(
      "p",
      {},
      t("study-runs", { runs: sum(record.arms, "instances"), weeks: record.weeks, seed: record.seed }),
      " ",
      h("code", {}, settings.join(", ")),
    ),
    soft(
      `vaxalloc ${record.version}, Python ${record.python}, NumPy ${record.numpy}, SciPy ${record.scipy}.`,
    ),
    study.notes[language].map((note) => soft(note)),
  );
}

const { world } = record;
showReport(
  t("study-title", { name: world.name }),
  soft(
    t("study-about", {
      people: rounded(world.population),
      places: world.nodes,
      countries: world.agents,
      weeks: record.weeks,
    }),
  ),
  policiesPart(),
  curvesPart(),
  effectPart("uncertainty", t("study-uncertainty"), t("study-spread")),
  effectPart("budget_scale", t("study-budget"), t("study-multiple")),
  mapsPart(),
  sharingPart(),
  countriesPart(),
  settingsPart(),
);
