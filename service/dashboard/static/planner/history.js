// Who changed what, and when.

/** @import { Desk } from "./desk.js" @import { Column, Happening } from "../types.js" */
import { downloadButton, listAll } from "../api.js";
import { moment, weekName } from "../base/formats.js";
import { table } from "../base/table.js";
import { t, word } from "../base/text.js";
import { controls, h, panel, replace, section, soft } from "../page.js";
import { nameOf } from "./next.js";

/** @param {Desk} desk */
export function historyTab(desk) {
  const target = `${desk.me.agent ? desk.base : desk.root}/history`;
  async function load() {
    /** @type {Happening[]} */
    const events = await listAll("history", target);
    /** @type {Column<Happening>[]} */
    const columns = [
      [t("log-when"), (event) => moment(event.at)],
      [t("log-who"), (event) => nameOf(event.user)],
      [t("log-week"), (event) => (event.week === null ? "" : weekName(desk.campaign, event.week))],
      [t("log-what"), (event) => event.summary, "prose"],
    ];
    return table(
      word("tab", "history"),
      columns,
      events.filter(({ agent }) => agent === null || agent === desk.agent.agent).reverse(),
      { first: 25 },
    );
  }
  const shown = h("div");
  desk.when(
    () => [desk.districts],
    () => replace(shown, panel(load)),
  );
  return section(
    word("tab", "history"),
    soft(t("log-hint")),
    shown,
    controls(downloadButton(t("log-download"), t("log-download-file"), target)),
  );
}
