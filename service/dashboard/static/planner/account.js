// The account of a file: what was used of it, and what was set aside and why.

/** @import { Account, Column } from "../types.js" */
import { known, whole } from "../base/formats.js";
import { table } from "../base/table.js";
import { t, word } from "../base/text.js";

/** @typedef {{label: string, rows: number, cases?: number | null, deaths?: number | null}} Line */

/** @param {Account} account @param {string} name */
export function accountTable({ rows, used, cases, deaths, set_aside: aside }, name = t("account-title")) {
  /** @type {Line[]} */
  const lines = [
    { label: t("account-used"), rows: used, cases, deaths },
    ...aside.map((/** @type {Account["set_aside"][number]} */ part) => ({
      ...part,
      label: t("account-set-aside", { reason: word("aside", part.code, t("account-other-reason")) }),
    })),
    { label: t("account-all"), rows },
  ];
  /** @type {Column<Line>[]} */
  const columns = [
    [name, (line) => line.label],
    [t("account-rows"), (line) => whole(line.rows), "number"],
    [t("tally-cases"), (line) => known(line.cases), "number"],
    [t("tally-deaths"), (line) => known(line.deaths), "number"],
  ];
  return table(name, columns, lines, { kind: "account", first: lines.length });
}
