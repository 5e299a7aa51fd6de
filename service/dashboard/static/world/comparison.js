// A world's campaign beside other policies, and what its sharing comes to.

/** @import { Agent, Run, Transfer } from "../types.js" */
/** @import { Progress, Weeks } from "./state.js" */
import { call } from "../api.js";
import { number, percent, whole } from "../base/formats.js";
import { table } from "../base/table.js";
import { formatted, rich, t } from "../base/text.js";
import { h, section, soft, sum } from "../page.js";
import { countryName } from "./names.js";

const FEW = 5;

/** @param {Weeks} ours @param {Weeks} theirs @param {string} name */
export function difference(ours, theirs, name) {
  const weeks = Math.min(ours.length, theirs.length);
  const [own, other] = [ours, theirs].map((series) => sum(series.slice(0, weeks), "deaths"));
  const figures = { deaths: number(Math.abs(own - other)), share: Math.abs(own / other - 1) };
  const bold = h("strong", {}, t(own <= other ? "world-fewer" : "world-more", figures));
  return other > 0 && h("p", {}, rich("world-difference", { weeks, difference: bold, name }));
}

/** @param {Progress} progress */
export async function comparisonSection({ base }) {
  /** @type {{comparison: Run[]}} */
  const { comparison: runs } = await call(`${base}/comparison`);
  if (!runs.length) return [];
  const [first] = runs;
  const fewer = (/** @type {Run} */ run) =>
    first.deaths
      ? formatted(1 - run.deaths / first.deaths, { style: "percent", minimumFractionDigits: 1 })
      : "–";
  const compared = table(
    t("world-policies"),
    [
      [t("world-policy"), (run) => run.name],
      [t("world-run-deaths"), (run) => whole(run.deaths), "number"],
      [t("world-infections"), (run) => whole(run.infections), "number"],
      [t("world-fewer-deaths"), (run) => (run === first ? t("world-baseline") : fewer(run)), "number"],
    ],
    runs,
  );
  return section(t("world-beside", { weeks: first.weeks }), compared, soft(t("world-illustration")));
}

/** Who gives and gets most, in the latest week that has transfers. @param {Progress} progress */
export async function sharingSection({ base, agents, shares, lastWeek: week }) {
  if (!shares || week < 2) return [];
  /** @type {{transfers: Transfer[]}} */
  const { transfers } = await call(`${base}/weeks/${week}/transfers`);
  const net = new Map();
  for (const { from, to, doses } of transfers)
    net.set(from, (net.get(from) ?? 0) - doses).set(to, (net.get(to) ?? 0) + doses);
  const rows = agents
    .map((each) => ({ ...each, net: net.get(each.agent) ?? 0 }))
    .sort((a, b) => b.net - a.net);
  /** @param {string} title @param {(Agent & {net: number})[]} some */
  const most = (title, some) =>
    table(
      title,
      [
        [title, countryName],
        [t("world-doses"), (row) => whole(Math.abs(row.net)), "number"],
        [
          t("world-of-own-supply"),
          (row) => (row.base_budget ? percent(Math.abs(row.net) / row.base_budget) : "–"),
          "number",
        ],
      ],
      some.slice(0, FEW),
    );
  const [gain, lose] = [rows.filter((row) => row.net > 0), rows.filter((row) => row.net < 0).reverse()];
  return section(
    t("world-sharing"),
    h(
      "p",
      {},
      t("world-balance", { week, getting: gain.length, doses: sum(gain, "net"), giving: lose.length }),
    ),
    gain.length > 0 &&
      h("div", { class: "grid" }, most(t("world-get-most"), gain), most(t("world-give-most"), lose)),
  );
}
