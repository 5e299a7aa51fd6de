// A replay's report.

import {
  chart,
  key,
  ranked,
  titled,
  titledChart,
  weekAxis,
} from "../../../service/dashboard/static/base/chart.js";
import { VIRIDIS, blend } from "../../../service/dashboard/static/base/colours.js";
import { day, number } from "../../../service/dashboard/static/base/formats.js";
import { results, showReport } from "../../../service/dashboard/static/base/report.js";
import { table } from "../../../service/dashboard/static/base/table.js";
import { formatted, t } from "../../../service/dashboard/static/base/text.js";
import {
  choice,
  controls,
  h,
  labelled,
  replace,
  section,
  soft,
  sum,
} from "../../../service/dashboard/static/page.js";

/**
 * @typedef {{policy: string, start: string, spread: number, left: number, averted: number | null,
 *   real: number[], weekly: number[], byGroup: number[][], coverage: number[]}} Outcome
 * @type {{name: string, measure: string, lead: number, efficacy: number, groups: string[], places: string[], outcomes: Outcome[]}}
 */
const { name, measure, lead, efficacy, groups, places, outcomes } = results;

/** @template T @param {(outcome: Outcome) => T} field */
const distinct = (field) => [...new Set(outcomes.map(field))];
const spreadName = (/** @type {number} */ spread) => t("replay-spread", { spread });
const byWeek = (/** @type {number[]} */ values) => values.map((value, at) => ({ x: at + 1, value }));
const percentage = (/** @type {number} */ value) =>
  formatted(value / 100, { style: "percent", minimumFractionDigits: 1 });

/** @param {string} policy @param {number} spread */
function meanAverted(policy, spread) {
  const found = outcomes.filter((o) => o.policy === policy && o.spread === spread && o.averted !== null);
  return found.length ? percentage(sum(found, "averted") / found.length) : "";
}

/** The older a group, the darker. @param {Outcome} outcome */
function dosesByGroup({ policy, byGroup }) {
  const series = byGroup.map((doses, at) => ({
    name: groups[at] || t("world-doses"),
    kind: /** @type {const} */ ("bars"),
    colour: blend(VIRIDIS, groups.length > 1 ? at / (groups.length - 1) : 0.5),
    points: byWeek(doses),
  }));
  const bars = chart(t("replay-by-group-label", { policy }), weekAxis(), series, { unit: t("world-doses") });
  return titled(t("replay-by-group"), bars, key(series));
}

/** @param {Outcome} outcome */
function dosesByPlace({ coverage }) {
  const rows = coverage.map((share, node) => ({ label: places[node], value: 100 * share }));
  rows.sort((a, b) => b.value - a.value);
  const many = rows.length > 12;
  return ranked(
    t("replay-by-place", { many }),
    t("replay-per-100"),
    many ? [...rows.slice(0, 5), ...rows.slice(-5)] : rows,
  );
}

/** @param {Outcome} outcome */
function policySection(outcome) {
  const { policy, left, averted, weekly, real } = outcome;
  const series = [
    { name: policy, points: byWeek(weekly) },
    { name: t("replay-real"), points: byWeek(real) },
  ];
  const curves = titledChart(
    t("replay-by-week", { measure }),
    t("replay-measure", { measure }),
    weekAxis(),
    series,
  );
  return section(
    t("replay-outcome", {
      policy,
      measure,
      left: number(left),
      share: averted !== null && percentage(averted),
    }),
    h(
      "div",
      { class: "grid thirds" },
      h("div", {}, curves, key(series)),
      dosesByGroup(outcome),
      dosesByPlace(outcome),
    ),
  );
}

const [details, starts, spreads] = [h("div"), distinct((o) => o.start), distinct((o) => o.spread)];
const startName = (/** @type {string} */ start) => (/^\d{4}-\d\d-\d\d$/.test(start) ? day(start) : start);
const start = choice(
  starts.map((each) => [each, startName(each)]),
  { onchange: showChosen },
);
const spread = choice(
  spreads.map((value) => [value, spreadName(value)]),
  { onchange: showChosen },
);

function showChosen() {
  const chosen = outcomes.filter((o) => o.start === start.value && o.spread === Number(spread.value));
  replace(details, chosen.map(policySection));
}

/** @type {(value: number) => import("../../../service/dashboard/static/types.js").Column<string>} */
const column = (value) => [spreadName(value), (policy) => meanAverted(policy, value), "number"];
const averted = t("replay-averted", { measure });
showReport(
  t("replay-title", { name }),
  soft(t("replay-about", { efficacy, lead, measure })),
  section(
    averted,
    soft(
      t("replay-span", {
        starts: starts.length,
        start: startName(starts[0]),
        weeks: outcomes[0].real.length,
      }),
    ),
    table(
      averted,
      [[t("world-policy"), (policy) => h("code", {}, policy)], ...spreads.map(column)],
      distinct((o) => o.policy),
    ),
  ),
  controls(labelled(t("replay-start"), start), labelled(t("replay-counting"), spread)),
  details,
);
showChosen();
