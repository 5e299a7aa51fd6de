// The rounds that were approved, and the doses really given in them.

/** @import { Desk } from "./desk.js" @import { Allocation, Column, District, Noted } from "../types.js" */
import { call } from "../api.js";
import { moment, theWeek, whole } from "../base/formats.js";
import { numberField } from "../base/numbers.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { warnings } from "../notes.js";
import { action, controls, form, h, panel, replace, section, soft, sum } from "../page.js";
import { districtsOf } from "./desk.js";
import { documents, nameOf } from "./next.js";
import { upload } from "./upload.js";

const MOST_TYPED = 200;

/** @param {Desk} desk @param {number} week @param {District[]} places @param {(reply?: Noted) => void} done */
function recording(desk, week, places, done) {
  const target = `/weeks/${week}/deliveries`;
  const rows = places.map((place) => ({
    ...place,
    input: numberField({ value: place.doses, label: t("rounds-given-in", { place: place.name }) }),
  }));
  const save = async () =>
    done(
      await desk.send("PUT", target, {
        deliveries: rows.map(({ node, input }) => ({ node, doses: input.number })),
      }),
    );
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    [t("ranked-place"), (row) => row.name],
    [t("rounds-planned"), (row) => whole(row.doses), "number"],
    [t("rounds-given"), (row) => row.input, "number"],
  ];
  const sheet = upload(desk, {
    table: "deliveries",
    label: t("rounds-sheet"),
    button: t("rounds-store-sheet"),
    method: "PUT",
    target: () => target,
  });
  sheet.element.addEventListener("stored", () => done());
  return [
    soft(t("rounds-hint")),
    rows.length <= MOST_TYPED &&
      form(
        [h("div", { class: "beside" }, table(t("rounds-doses-given"), columns, rows, { first: 25 }))],
        t("rounds-record"),
        save,
      ),
    h(
      "details",
      { open: rows.length > MOST_TYPED },
      h("summary", {}, t("rounds-or-sheet")),
      soft(t("rounds-sheet-hint")),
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
    const planned = { planned: sum(places, "doses"), places: places.length };
    if (all.every((place) => place.delivered === null))
      return [
        h("p", {}, t("rounds-plan", planned)),
        desk.may("planner") && recording(desk, week, places, done),
      ];
    const withdraw = async () => (await desk.send("DELETE", `/weeks/${week}/deliveries`), done());
    return [
      h("p", {}, t("rounds-recorded", { doses: sum(all, "delivered"), ...planned })),
      desk.may("planner") && controls(action(t("rounds-withdraw"), withdraw, t("rounds-withdraw-question"))),
    ];
  });
  return [content, remarks];
}

/** @param {Desk} desk @param {Desk["overview"]["approvals"][number]} approval @param {boolean} unfolded */
function round(desk, { week, approved_by: by, decided_at: at }, unfolded) {
  const details = h("details", { open: unfolded }, h("summary", {}, t("rounds-doses-given")));
  details.addEventListener("toggle", () => details.append(...given(desk, week)), { once: true });
  return section(
    t("rounds-title", { week: theWeek(desk.campaign, week + (desk.campaign.vaccine?.lead_weeks ?? 0)) }),
    soft(t("rounds-approved", { who: nameOf(by), when: moment(at), week: theWeek(desk.campaign, week) })),
    controls(documents(desk, week, "button")),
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
      replace(list, rounds.length ? rounds : h("section", {}, soft(t("rounds-none"))));
    },
  );
  return list;
}
