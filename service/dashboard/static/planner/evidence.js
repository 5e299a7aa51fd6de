// Beside the plan: what the planner's changes and a delay cost, and how the rules did in the past.

/** @import { Desk } from "./desk.js" @import { Backtest, Column } from "../types.js" */
import { call } from "../api.js";
import { whole } from "../base/formats.js";
import { table } from "../base/table.js";
import { rich, t, word } from "../base/text.js";
import { action, h, panel, replace, section, soft } from "../page.js";
import { changeOf } from "./reasons.js";

/** @param {number} more cases averted, or fewer if it is negative @param {number} all */
const difference = (more, all) =>
  h(
    "strong",
    {},
    t("evidence-difference", { cases: Math.abs(more), fewer: more < 0, share: Math.abs(more / all) }),
  );

/** @param {Desk} desk */
function cost({ plan, proposal }) {
  if (!plan || !proposal?.cases_averted) return null;
  const [ours, theirs] = [plan.cases_averted ?? 0, proposal.cases_averted];
  if (Math.abs(ours / theirs - 1) < 0.005) return h("p", {}, t("evidence-no-cost"));
  return h("p", {}, rich("evidence-cost", { difference: difference(ours - theirs, theirs) }));
}

/** Its address carries the changes, for whoever approves in another browser. @param {Desk} desk */
function handOver(desk) {
  const query = new URLSearchParams({ week: String(desk.week), changes: JSON.stringify(desk.changes) });
  const field = h("input", {
    readonly: true,
    value: `${location.href.split("#")[0]}${location.hash.split("?")[0] || "#/"}?${query}`,
    onfocus: () => field.select(),
  });
  return h("label", {}, t("evidence-link"), field);
}

/** @param {Desk} desk */
function changes(desk) {
  const listed = desk.open ? desk.changes : (desk.plan?.fixed ?? []);
  const items = listed.map(({ node, doses, reason }) => {
    const place = desk.districts.find((each) => each.node === node)?.name ?? node;
    const undo = desk.open && action(t("evidence-undo"), () => desk.change(node, null));
    if (undo) Object.assign(undo[0], { className: "plain", ariaLabel: t("evidence-undo-named", { place }) });
    return h("li", {}, changeOf({ name: place, doses, reason }), " ", undo);
  });
  if (!items.length) return soft(desk.open ? t("evidence-none-yet") : t("evidence-none"));
  return [h("ul", { class: "chosen" }, items), cost(desk), desk.open && handOver(desk)];
}

/** @param {Desk} desk */
function delay({ plan }) {
  const { cases_lost_by_delay: lost, cases_averted: all } = plan ?? {};
  if (!lost || !all) return soft(t("evidence-needs"));
  return h("p", {}, rich("evidence-delay-cost", { difference: difference(-lost, all) }));
}

/** @param {Desk} desk */
async function backtest({ base, week, agent, counted: latest, plan }) {
  if (!latest || !plan?.budget) return soft(t("evidence-needs"));
  const policies = [...new Set([agent.policy, "lookahead", "attack-rate", "pro-rata"])];
  const query = new URLSearchParams({ policies: policies.join(), budget: String(plan.budget) });
  /** @type {Backtest} */
  const { backtest: rows, warnings } = await call(`${base}/weeks/${week}/backtest?${query}`);
  if (!rows.length) return soft(warnings[0]);
  /** @type {Column<Backtest["backtest"][number]>[]} */
  const columns = [
    [
      t("evidence-rule"),
      ({ policy }) =>
        policy === agent.policy
          ? h("strong", {}, t("evidence-in-use", { rule: word("policy", policy) }))
          : word("policy", policy),
    ],
    [t("evidence-averted"), (row) => whole(row.cases_averted), "number"],
    [
      t("evidence-ahead"),
      (row) => (row.policy === "pro-rata" ? "–" : t("plan-some-of", { some: row.ahead, all: row.starts })),
      "number",
    ],
  ];
  return [
    table(t("evidence-backtest"), columns, rows),
    soft(t("evidence-legend", { weeks: rows[0].starts })),
  ];
}

/** @param {Desk} desk */
export function evidence(desk) {
  const [changed, late] = [h("div"), h("div")];
  desk.when(
    () => [desk.districts],
    () => (replace(changed, changes(desk)), replace(late, delay(desk))),
  );
  const past = h("div");
  desk.when(
    () => [JSON.stringify([desk.overview.totals, desk.agent.policy, desk.agent.settings, desk.plan?.budget])],
    () =>
      replace(
        past,
        panel(() => backtest(desk)),
      ),
  );
  return h(
    "div",
    { class: "evidence" },
    section(t("evidence-changes"), changed),
    section(t("evidence-delay"), late),
    section(t("evidence-past"), past),
  );
}
