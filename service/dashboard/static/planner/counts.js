// Sending cases and deaths, after seeing how they were understood.

/** @import { Desk } from "./desk.js" @import { Campaign, Column, Count, Noted, Remedy, Total } from "../types.js" */
import { call, path } from "../api.js";
import { EXAMPLE, exampleFile } from "../files.js";
import { routine, warnings } from "../notes.js";
import { action, controls, counted, h, replace, section, soft, sum, table } from "../page.js";
import { firstDay, weekName, whole } from "../words.js";
import { curve } from "./curves.js";
import { toTab } from "./next.js";
import { upload } from "./upload.js";

/** @param {Count[]} rows @returns {Total[]} */
function totalsOf(rows) {
  const total = (/** @type {Count[]} */ some, /** @type {"cases" | "deaths"} */ measure) =>
    some.some((row) => row[measure] !== null) ? sum(some, measure) : null;
  return [...Map.groupBy(rows, (row) => row.week)]
    .map(([week, some]) => ({
      week,
      cases: total(some, "cases"),
      deaths: total(some, "deaths"),
      nodes: some.length,
      partial: some.filter((row) => row.days_reported < 7).length,
    }))
    .sort((a, b) => a.week - b.week);
}

/** @param {string} name @param {Campaign} campaign @param {Total[]} totals @param {number} places */
function weekly(name, campaign, totals, places) {
  const known = (/** @type {number | null} */ count) => (count === null ? "–" : whole(count));
  /** @type {Column<Total>[]} */
  const columns = [
    ["Week", (row) => weekName(campaign, row.week), "short"],
    ["Cases", (row) => known(row.cases), "number"],
    ["Deaths", (row) => known(row.deaths), "number"],
    [
      "Places",
      (row) => `${row.nodes} of ${places}${row.partial ? `, ${row.partial} in part` : ""}`,
      "number",
    ],
  ];
  const deaths = totals.some((row) => row.deaths !== null)
    ? ` and ${counted(Math.round(sum(totals, "deaths")), "death")}`
    : "";
  return [
    h(
      "p",
      {},
      h("strong", {}, `${counted(Math.round(sum(totals, "cases")), "case")}${deaths}`),
      ` in ${counted(totals.length, "week")}.`,
    ),
    h(
      "div",
      { class: "grid" },
      curve(campaign, totals, [], 220),
      table(name, columns, totals.toReversed(), 5),
    ),
  ];
}

/** For a campaign that has only just been set up, long after its counts end.
 * @param {Desk} desk @param {number} [last] the counts' last week */
async function startAgain(desk, last = 0) {
  const { campaign, root, base, overview, agent } = desk;
  const first = firstDay(campaign, last + 1);
  if (last > -3 || first === null) return null;
  const unused =
    desk.may("coordinator") &&
    desk.alone &&
    campaign.week === 1 &&
    !overview.approvals.length &&
    !desk.counted;
  async function move() {
    const { world, name, weeks, vaccine } = campaign;
    const body = {
      world,
      name,
      weeks,
      vaccine,
      policy: agent.policy,
      settings: agent.settings,
      start_date: new Date(first ?? 0).toISOString().slice(0, 10),
    };
    const { id } = await call("campaigns", { method: "POST", body });
    const { supply } = await call(`${base}/supply`);
    if (supply.length)
      await call(path("campaigns", id, "agents", agent.agent, "supply"), { method: "PUT", body: { supply } });
    await call(root, { method: "DELETE" });
    location.hash = `#/${path("campaigns", id)}?tab=counts`;
  }
  return h(
    "div",
    { class: "warning" },
    h("p", {}, `These counts end in ${weekName(campaign, last)}, long before the week being planned.`),
    unused &&
      !(await call(`${root}/users`)).users.length &&
      controls(action(`Plan ${weekName(campaign, last + 1)} instead`, move), "Then choose the file again."),
  );
}

/** @param {Desk} desk @param {URLSearchParams} options @param {Blob} file */
async function tried(desk, options, file) {
  /** @type {Noted & {questions: Remedy[], surveillance: Count[]}} */
  const reply = await call(`${desk.base}/surveillance?${options}&dry_run=true`, {
    method: "POST",
    body: file,
  });
  const questions = reply.questions
    .filter(({ option }) => ["calendar", "dated"].includes(option))
    .map((remedy) => ({
      message: reply.findings.find(({ code }) => code === remedy.code)?.message ?? "",
      remedies: [remedy],
    }));
  const [{ campaign, districts }, totals] = [desk, totalsOf(reply.surveillance)];
  const absent = districts.length - new Set(reply.surveillance.map((row) => row.node)).size;
  // Otherwise they would be taken to have as many cases as the places that report.
  if (absent > districts.length / 10 && !options.has("missing"))
    questions.push({
      message: `${absent} of ${districts.length} places have no row. If their cases are unknown, they are estimated from those of the others.`,
      remedies: [{ option: "missing", choices: ["zero", "unknown"] }],
    });
  const deadly = sum(totals, "deaths") > sum(totals, "cases") && totals.some((row) => row.cases !== null);
  const ahead = totals.filter(({ week }) => week >= campaign.week).length;
  const unused = ahead
    ? [
        `${counted(ahead, "week")} of this file ${ahead > 1 ? "are" : "is"} not before ${weekName(campaign, campaign.week)}, the week being planned. They count once you move on past them.`,
      ]
    : [];
  const shown = [
    h("h3", {}, "As it was understood. Nothing is stored yet"),
    totals.length
      ? weekly("Weeks of the file", campaign, totals, districts.length)
      : soft("It has no counts."),
    warnings(
      [
        ...(deadly ? ["There are more deaths than cases. Are the columns right?"] : []),
        ...unused,
        ...reply.warnings,
      ],
    ),
    await startAgain(desk, totals.at(-1)?.week),
    routine(reply),
  ];
  return { questions, shown };
}

/** @param {Desk} desk */
function sending(desk) {
  const { picker, element } = upload(desk, {
    table: "surveillance",
    noun: "counts",
    label: "File of cases and deaths",
    button: "Store these counts",
    method: "POST",
    target: () => "/surveillance",
    tried: (options, file) => tried(desk, options, file),
  });
  const back = controls(toTab("Back to the plan", "tab=plan"));
  back.hidden = true;
  element.addEventListener("stored", () => (back.hidden = false));
  picker.element.addEventListener("taken", () => (back.hidden = true));
  const example = async () =>
    picker.take(await exampleFile(desk.week > 1 && desk.counted ? "later.csv" : "counts.csv"));
  return section(
    "Send the counts",
    soft(
      "Reported cases, and deaths if you have them, by place: daily or weekly, new or as running totals, or a line list with a row for each case. Send the file as you got it. A later figure replaces an earlier one.",
    ),
    desk.campaign.name === EXAMPLE && controls(action("Use the example's counts", example)),
    element,
    back,
  );
}

/** @param {Desk} desk */
export function countsTab(desk) {
  const stored = h("div");
  const withdraw = (/** @type {string} */ query) => () => desk.send("DELETE", `/surveillance?${query}`);
  desk.when(
    () => [desk.overview],
    () => {
      const { campaign, overview, counted: latest, districts } = desk;
      if (!latest) return replace(stored, soft("There are none from before the week being planned."));
      replace(
        stored,
        weekly(
          "Weeks that are stored",
          campaign,
          overview.totals.filter((row) => row.nodes),
          districts.length,
        ),
        desk.may("planner") &&
          controls(
            action(
              "Withdraw the latest week",
              withdraw(`week=${latest.week}`),
              `Withdraw the counts of ${weekName(campaign, latest.week)}?`,
            ),
            action("Withdraw all counts", withdraw(""), "Withdraw the counts of every week?"),
          ),
      );
    },
  );
  return [desk.may("planner") && sending(desk), section("The counts so far", stored)];
}
