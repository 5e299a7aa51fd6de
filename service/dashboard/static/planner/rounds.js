// The rounds that were approved, and the doses really given in them.

/** @import { Desk } from "./desk.js" @import { Allocation, Column, District, Noted } from "../types.js" */
import { call, downloadButton } from "../api.js";
import { warnings } from "../notes.js";
import { action, controls, counted, form, h, panel, replace, soft, sum, table } from "../page.js";
import { moment, weekName, whole } from "../words.js";
import { districtsOf } from "./desk.js";
import { toTab } from "./next.js";
import { upload } from "./upload.js";

const MOST_TYPED = 200;

/** @param {Desk} desk @param {number} week @param {District[]} places @param {(reply?: Noted) => void} done */
function recording(desk, week, places, done) {
  const target = `/weeks/${week}/deliveries`;
  const rows = places.map((place) => ({
    ...place,
    input: h("input", {
      type: "number",
      min: 0,
      step: "any",
      required: true,
      value: place.doses,
      "aria-label": `Given in ${place.name}`,
    }),
  }));
  const save = async () =>
    done(
      await desk.send("PUT", target, {
        deliveries: rows.map(({ node, input }) => ({ node, doses: input.valueAsNumber })),
      }),
    );
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    ["Place", (row) => row.name],
    ["Planned", (row) => whole(row.doses), "number"],
    ["Given", (row) => row.input, "number"],
  ];
  const sheet = upload(desk, {
    table: "deliveries",
    label: "The dispatch sheet, filled in",
    button: "Store the sheet",
    method: "PUT",
    target: () => target,
  });
  sheet.element.addEventListener("stored", () => done());
  return [
    soft("Once the round is over, record the doses given. Until then the plan counts as given."),
    rows.length <= MOST_TYPED &&
      form(
        [h("div", { class: "beside" }, table("Doses given", columns, rows, 25))],
        "Record these doses",
        save,
      ),
    h(
      "details",
      { open: rows.length > MOST_TYPED },
      h("summary", {}, "Or send the dispatch sheet"),
      soft("Fill in every row: one that is left out got nothing."),
      sheet.element,
    ),
  ];
}

/** @param {Desk} desk @param {number} week */
function given(desk, week) {
  const remarks = h("div");
  /** @param {Noted} [reply] */
  function done(reply) {
    replace(remarks, warnings(reply?.warnings ?? []));
    content.reload();
  }
  const content = panel(async () => {
    /** @type {Allocation} */
    const plan = await call(`${desk.base}/weeks/${week}/allocation?full=true`);
    const all = districtsOf(desk.overview, plan);
    const places = all.filter((place) => place.doses > 0);
    const planned = `${whole(sum(places, "doses"))} planned for ${counted(places.length, "place")}`;
    if (all.every((place) => place.delivered === null))
      return [h("p", {}, `${planned}.`), desk.may("planner") && recording(desk, week, places, done)];
    const withdraw = async () => (await desk.send("DELETE", `/weeks/${week}/deliveries`), done());
    return [
      h("p", {}, `${whole(sum(all, "delivered"))} doses were given, of ${planned}.`),
      desk.may("planner") &&
        controls(action("Withdraw this record", withdraw, "Let the plan count as given again?")),
    ];
  });
  return [content, remarks];
}

/** @param {Desk} desk @param {Desk["overview"]["approvals"][number]} approval @param {boolean} unfolded */
function round(desk, { week, approved_by: by, decided_at: at }, unfolded) {
  const details = h("details", { open: unfolded }, h("summary", {}, "Doses given"));
  details.addEventListener("toggle", () => details.append(...given(desk, week)), { once: true });
  return h(
    "section",
    {},
    h("h2", {}, `The round of ${weekName(desk.campaign, week + (desk.campaign.vaccine?.lead_weeks ?? 0))}`),
    soft(`Approved by ${by} on ${moment(at)}, for the week of ${weekName(desk.campaign, week)}.`),
    controls(
      toTab("Decision paper", `tab=paper&week=${week}`, "button"),
      downloadButton("Dispatch sheet", `dispatch-week-${week}.xlsx`, `${desk.base}/weeks/${week}/allocation`),
    ),
    details,
  );
}

/** @param {Desk} desk */
export function roundsTab(desk) {
  /** @type {Map<string, HTMLElement>} */
  const made = new Map();
  const list = h("div");
  desk.when(
    () => [JSON.stringify(desk.overview.approvals)],
    () => {
      const rounds = desk.overview.approvals.toReversed().map((approval, at) => {
        const key = JSON.stringify(approval);
        if (!made.has(key)) made.set(key, round(desk, approval, !at));
        return made.get(key);
      });
      replace(list, rounds.length ? rounds : h("section", {}, soft("No plan has been approved yet.")));
    },
  );
  return list;
}
