// Beside the plan: what the planner's changes and a delay cost, and how the rules did in the past.

/** @import { Desk } from "./desk.js" @import { Backtest, Column } from "../types.js" */
import { call } from "../api.js";
import { action, counted, h, panel, percent, replace, soft, table } from "../page.js";
import { roughly, ruleName, whole } from "../words.js";

/** @param {Desk} desk */
function cost({ plan, proposal }) {
  if (!plan || !proposal?.cases_averted) return null;
  const [ours, theirs] = [plan.cases_averted ?? 0, proposal.cases_averted];
  if (Math.abs(ours / theirs - 1) < 0.005) return h("p", {}, "They hardly change the cases averted.");
  const difference = `${roughly(Math.abs(ours - theirs))} ${ours < theirs ? "fewer" : "more"} cases`;
  return h(
    "p",
    {},
    "With them the plan averts about ",
    h("strong", {}, `${difference} (${percent(Math.abs(ours / theirs - 1))})`),
    ", by the model.",
  );
}

/** Its address carries the changes, for whoever approves in another browser. @param {Desk} desk */
function handOver(desk) {
  const query = new URLSearchParams({ week: String(desk.week), changes: JSON.stringify(desk.changes) });
  const field = h("input", {
    readonly: true,
    value: `${location.href.split("#")[0]}${location.hash.split("?")[0] || "#/"}?${query}`,
    onfocus: () => field.select(),
  });
  return h(
    "label",
    {},
    "Until they are approved, only this browser has them. Send this link to the approver",
    field,
  );
}

/** @param {Desk} desk */
function changes(desk) {
  const listed = desk.open ? desk.changes : (desk.plan?.fixed ?? []);
  const nameOf = (/** @type {string} */ node) =>
    desk.districts.find((each) => each.node === node)?.name ?? node;
  const items = listed.map(({ node, doses, reason }) => {
    const undo = desk.open && action("Undo", () => desk.change(node, null));
    if (undo) Object.assign(undo[0], { className: "plain", ariaLabel: `Undo the change to ${nameOf(node)}` });
    return h(
      "li",
      {},
      h("strong", {}, nameOf(node)),
      `: ${doses ? `${whole(doses)} people` : "left out"}. ${reason} `,
      undo,
    );
  });
  if (!items.length) return soft(desk.open ? "None. Choose a place in the table to change it." : "None.");
  return [h("ul", { class: "chosen" }, items), cost(desk), desk.open && handOver(desk)];
}

/** @param {Desk} desk */
function delay({ plan }) {
  const { cases_lost_by_delay: lost, cases_averted: all } = plan ?? {};
  if (!lost || !all) return soft("This needs counts, and doses to plan.");
  return h(
    "p",
    {},
    "If the round is one week later, it averts about ",
    h("strong", {}, `${roughly(lost)} fewer cases (${percent(lost / all)})`),
    ".",
  );
}

/** @param {Desk} desk */
async function backtest({ base, week, agent, counted: latest, plan }) {
  if (!latest || !plan?.budget) return soft("This needs counts, and doses to plan.");
  const policies = [...new Set([agent.policy, "lookahead", "attack-rate", "pro-rata"])];
  const query = new URLSearchParams({ policies: policies.join(), budget: String(plan.budget) });
  /** @type {Backtest} */
  const { backtest: rows, warnings } = await call(`${base}/weeks/${week}/backtest?${query}`);
  if (!rows.length) return soft(warnings[0]);
  /** @type {Column<Backtest["backtest"][number]>[]} */
  const columns = [
    [
      "Rule",
      ({ policy }) =>
        policy === agent.policy ? h("strong", {}, `${ruleName(policy)} (in use)`) : ruleName(policy),
    ],
    ["Cases averted", (row) => whole(row.cases_averted), "number"],
    ["Ahead of even", (row) => (row.policy === "pro-rata" ? "–" : `${row.ahead} of ${row.starts}`), "number"],
  ];
  return [
    table("Backtest", columns, rows),
    soft(
      `The same doses, placed at ${counted(rows[0].starts, "earlier week")} of your own counts and scored on the cases that followed. A small lead can be chance.`,
    ),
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
  const part = (/** @type {string} */ title, /** @type {HTMLElement} */ content) =>
    h("section", {}, h("h2", {}, title), content);
  return h(
    "div",
    { class: "evidence" },
    part("Your changes", changed),
    part("A week's delay", late),
    part("How the rules did in the past", past),
  );
}
