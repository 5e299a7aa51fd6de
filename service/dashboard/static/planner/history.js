// Who changed what, and when.

/** @import { Desk } from "./desk.js" @import { Column, Happening } from "../types.js" */
import { call, downloadButton } from "../api.js";
import { controls, h, panel, replace, section, soft, table } from "../page.js";
import { moment, weekName } from "../words.js";

/** @param {Desk} desk */
export function historyTab(desk) {
  const target = `${desk.me.agent ? desk.base : desk.root}/history`;
  async function load() {
    /** @type {Happening[]} */
    const events = [];
    for (let query = ""; query !== null;) {
      const page = await call(target + query);
      events.push(...page.history);
      query = page.next_cursor && `?cursor=${page.next_cursor}`;
    }
    /** @type {Column<Happening>[]} */
    const columns = [
      ["When", (event) => moment(event.at)],
      ["Who", (event) => event.user],
      ["For the week", (event) => (event.week === null ? "" : weekName(desk.campaign, event.week))],
      ["What", (event) => event.summary, "prose"],
    ];
    return table(
      "History",
      columns,
      events.filter(({ agent }) => agent === null || agent === desk.agent.agent).reverse(),
      25,
    );
  }
  const shown = h("div");
  desk.when(
    () => [desk.districts],
    () => replace(shown, panel(load)),
  );
  return section(
    "History",
    soft("Every change, newest first. Nothing here can be altered."),
    shown,
    controls(downloadButton("Download the history", "history.xlsx", target)),
  );
}
