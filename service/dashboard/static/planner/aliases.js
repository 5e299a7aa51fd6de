// The answers about places that a campaign keeps, so that no name is asked about twice.

/** @import { Desk } from "./desk.js" @import { Alias, Column } from "../types.js" */
import { call } from "../api.js";
import { listed } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { action, soft } from "../page.js";

/** The list is read again first, since someone else may have added to it.
 * @param {string} base the agent's path @param {Alias[]} added @param {string[]} removed */
export async function changeAliases(base, added, removed = []) {
  const gone = new Set([...removed, ...added.map(({ name }) => name)].map((name) => name.toLowerCase()));
  /** @type {{aliases: Alias[]}} */
  const { aliases } = await call(`${base}/aliases`);
  const kept = aliases.filter(({ name }) => !gone.has(name.toLowerCase()));
  await call(`${base}/aliases`, { method: "PUT", body: { aliases: [...kept, ...added] } });
}

/** @param {Desk} desk @param {Alias[]} aliases */
export function aliasesTable(desk, aliases) {
  const names = new Map(desk.districts.map(({ node, name }) => [node, name]));
  const placesOf = (/** @type {Alias} */ { nodes }) =>
    nodes.length
      ? listed(nodes.map((/** @type {string} */ node) => names.get(node) ?? node))
      : t("aliases-skipped");
  const forget = (/** @type {Alias} */ { name }) =>
    action(t("match-remove"), () => desk.load(() => changeAliases(desk.base, [], [name])));
  /** @type {(Column<Alias> | false)[]} */
  const columns = [
    [t("match-name"), (each) => each.name],
    [t("match-place"), placesOf],
    desk.may("planner") && ["", forget],
  ];
  const find = {
    label: t("match-find-name"),
    text: (/** @type {Alias} */ each) => `${each.name} ${placesOf(each)}`,
  };
  return [
    soft(t("aliases-about")),
    table(t("aliases-title"), columns, aliases, { first: 10, find, kind: "aliases" }),
  ];
}
