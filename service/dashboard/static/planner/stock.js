// Shipments, and the stock card.

/** @import { Desk } from "./desk.js" @import { Column, Noted, StockWeek } from "../types.js" */
import { call, downloadButton } from "../api.js";
import { listed, theWeek, weekName, whole } from "../base/formats.js";
import { numberField } from "../base/numbers.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { warnings } from "../notes.js";
import { choice, controls, form, h, labelled, panel, replace, section, soft } from "../page.js";
import { toTab, weeksFrom } from "./next.js";
import { upload } from "./upload.js";

/** @param {Desk} desk @returns {Promise<{week: number, doses: number}[]>} */
const schedule = async ({ base }) => (await call(`${base}/supply`)).supply;

/** @param {Desk} desk */
function shipment(desk) {
  const [doses, week] = [numberField({ whole: true }), choice([])];
  const outcome = h("div", { role: "status" });
  desk.when(
    () => [desk.campaign.week + Number(desk.approved)],
    () => {
      const weeks = weeksFrom(desk.campaign.week + Number(desk.approved), desk.campaign.weeks);
      replace(
        week,
        weeks.map((value) => h("option", { value }, weekName(desk.campaign, value))),
      );
    },
  );
  async function save() {
    const row = { week: Number(week.value), doses: doses.number };
    const supply = [...(await schedule(desk)).filter((each) => each.week !== row.week), row];
    /** @type {Noted} */
    const reply = await desk.send("PUT", "/supply", { supply });
    replace(
      outcome,
      h(
        "p",
        { class: "tick" },
        t("stock-saved", { doses: row.doses, week: theWeek(desk.campaign, row.week) }),
      ),
      warnings(reply.warnings),
      controls(toTab(t("desk-back"), "tab=plan")),
    );
  }
  const file = upload(desk, {
    table: "supply",
    noun: "shipments",
    label: t("stock-file"),
    button: t("stock-store-file"),
    method: "PUT",
    target: () => "/supply",
  });
  return section(
    t("stock-enter"),
    soft(t("stock-replaces", { doses: desk.agent.base_budget })),
    form([labelled(t("stock-doses"), doses), labelled(t("stock-from"), week)], t("stock-save"), save),
    outcome,
    h("details", {}, h("summary", {}, t("stock-or-file")), file.element),
  );
}

/** @param {Desk} desk */
async function card(desk) {
  /** @type {[Noted & {stock: StockWeek[]}, Awaited<ReturnType<typeof schedule>>]} */
  const [{ stock, warnings: found }, supply] = await Promise.all([
    call(`${desk.base}/stock`),
    schedule(desk),
  ]);
  /** @type {[keyof StockWeek, string][]} */
  const all = [
    ["opening", t("stock-opening")],
    ["supplied", t("stock-supplied")],
    ["transferred", t("stock-transferred")],
    ["spent", t("stock-spent")],
    ["lapsed", t("stock-lapsed")],
    ["shortfall", t("stock-shortfall")],
    ["closing", t("stock-closing")],
  ];
  const rare = ["transferred", "lapsed", "shortfall"];
  /** @type {Column<StockWeek>[]} */
  const columns = all
    .filter(([field]) => !rare.includes(field) || stock.some((row) => Math.abs(row[field]) >= 0.5))
    .map(([field, title]) => [title, (row) => whole(row[field]), "number"]);
  const coming = supply
    .filter(({ week }) => week > desk.campaign.week)
    .map(({ week, doses }) => t("stock-shipment", { doses, week: theWeek(desk.campaign, week) }));
  return [
    warnings(found),
    table(
      t("stock-card"),
      [
        [t("stock-week"), (/** @type {StockWeek} */ row) => weekName(desk.campaign, row.week), "short"],
        ...columns,
      ],
      stock.toReversed(),
    ),
    soft(t("stock-legend")),
    coming.length > 0 && h("p", {}, t("stock-coming", { shipments: listed(coming) })),
  ];
}

/** @param {Desk} desk */
export function stockTab(desk) {
  const { campaign, me } = desk;
  const shown = h("div");
  desk.when(
    () => [desk.districts],
    () =>
      replace(
        shown,
        panel(() => card(desk)),
      ),
  );
  const others = me.agent && campaign.sharing.mechanism !== "none";
  return [
    desk.may("planner") && !campaign.finished && (others ? soft(t("stock-shared")) : shipment(desk)),
    section(
      t("stock-card"),
      shown,
      controls(downloadButton(t("stock-download"), t("stock-download-file"), `${desk.base}/stock`)),
    ),
  ];
}
