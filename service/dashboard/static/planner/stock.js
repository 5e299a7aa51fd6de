// Shipments, and the stock card.

/** @import { Desk } from "./desk.js" @import { Column, Noted, StockWeek } from "../types.js" */
import { call, downloadButton } from "../api.js";
import { warnings } from "../notes.js";
import { choice, controls, form, h, labelled, panel, replace, section, soft, table } from "../page.js";
import { weekName, whole } from "../words.js";
import { toTab } from "./next.js";
import { upload } from "./upload.js";

/** @param {Desk} desk @returns {Promise<{week: number, doses: number}[]>} */
const schedule = async ({ base }) => (await call(`${base}/supply`)).supply;

/** @param {Desk} desk */
function shipment(desk) {
  const [doses, week] = [h("input", { type: "number", min: 0, required: true }), choice([])];
  const outcome = h("div", { role: "status" });
  desk.when(
    () => [desk.campaign.week + Number(desk.approved)],
    () => {
      const first = desk.campaign.week + Number(desk.approved);
      const weeks = Array.from(
        { length: Math.min(52, desk.campaign.weeks + 1 - first) },
        (_, at) => first + at,
      );
      replace(
        week,
        weeks.map((value) => h("option", { value }, weekName(desk.campaign, value))),
      );
    },
  );
  async function save() {
    const row = { week: Number(week.value), doses: doses.valueAsNumber };
    const supply = [...(await schedule(desk)).filter((each) => each.week !== row.week), row];
    /** @type {Noted} */
    const reply = await desk.send("PUT", "/supply", { supply });
    replace(
      outcome,
      h(
        "p",
        { class: "tick" },
        `${whole(row.doses)} doses are entered for ${weekName(desk.campaign, row.week)}.`,
      ),
      warnings(reply.warnings),
      controls(toTab("Back to the plan", "tab=plan")),
    );
  }
  const file = upload(desk, {
    table: "supply",
    noun: "shipments",
    label: "File of shipments by date",
    button: "Store the shipments",
    method: "PUT",
    target: () => "/supply",
  });
  const usual = desk.agent.base_budget
    ? `A week without one gets the usual ${whole(desk.agent.base_budget)} doses.`
    : "It comes once.";
  return section(
    "Enter a shipment",
    soft(`A shipment replaces any other of its week. ${usual}`),
    form([labelled("Doses", doses), labelled("In stock from", week)], "Save the shipment", save),
    outcome,
    h("details", {}, h("summary", {}, "Or send a file"), file.element),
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
    ["opening", "Opening"],
    ["supplied", "Received"],
    ["transferred", "From other countries"],
    ["spent", "Issued"],
    ["lapsed", "Lost"],
    ["shortfall", "Beyond the stock"],
    ["closing", "Closing"],
  ];
  const rare = ["transferred", "lapsed", "shortfall"];
  /** @type {Column<StockWeek>[]} */
  const columns = all
    .filter(([field]) => !rare.includes(field) || stock.some((row) => Math.abs(row[field]) >= 0.5))
    .map(([field, title]) => [title, (row) => whole(row[field]), "number"]);
  const coming = supply
    .filter(({ week }) => week > desk.campaign.week)
    .map(({ week, doses }) => `${whole(doses)} doses in ${weekName(desk.campaign, week)}`);
  return [
    warnings(found),
    table(
      "Stock card",
      [["Week", (/** @type {StockWeek} */ row) => weekName(desk.campaign, row.week), "short"], ...columns],
      stock.toReversed(),
    ),
    soft(
      "Doses leave the stock when a plan is approved, wastage included, until those really given are recorded. The top row is as if its week closed now.",
    ),
    coming.length > 0 && h("p", {}, `Still to come: ${coming.join("; ")}.`),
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
    desk.may("planner") &&
      !campaign.finished &&
      (others
        ? soft("Since countries share their doses, the coordinator enters shipments.")
        : shipment(desk)),
    section(
      "Stock card",
      shown,
      controls(downloadButton("Download the stock card", "stock-card.xlsx", `${desk.base}/stock`)),
    ),
  ];
}
