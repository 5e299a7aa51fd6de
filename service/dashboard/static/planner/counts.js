// Sending cases and deaths, after seeing how they were understood.

/** @import { Desk } from "./desk.js" @import { Account, Campaign, Column, Count, Noted, Picker, Remedy, Total } from "../types.js" */
import { call, path } from "../api.js";
import { firstDay, known, theWeek, weekName } from "../base/formats.js";
import { table } from "../base/table.js";
import { rich, t } from "../base/text.js";
import { EXAMPLE_COUNTRY, exampleFile } from "../files.js";
import { routine, warnings } from "../notes.js";
import { action, controls, h, panel, replace, section, soft, sum } from "../page.js";
import { accountTable } from "./account.js";
import { aliasesTable } from "./aliases.js";
import { curve } from "./curves.js";
import { toTab } from "./next.js";
import { upload } from "./upload.js";
import { standing, uploadsTable } from "./uploads.js";

/** @typedef {Omit<Total, "nowcast" | "change">} Summed */

/** @param {Count[]} rows @returns {Summed[]} */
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

/** @param {string} name @param {Campaign} campaign @param {Summed[]} totals @param {number} places */
function weekly(name, campaign, totals, places) {
  /** @type {Column<Summed>[]} */
  const columns = [
    [t("tally-week"), (row) => weekName(campaign, row.week), "short"],
    [t("tally-cases"), (row) => known(row.cases), "number"],
    [t("tally-deaths"), (row) => known(row.deaths), "number"],
    [
      t("tally-places"),
      (row) => t("tally-reporting", { reporting: row.nodes, places, partial: row.partial }),
      "number",
    ],
  ];
  const [cases, deaths] = ["cases", "deaths"].map((measure) => Math.round(sum(totals, measure)));
  const counts = h(
    "strong",
    {},
    totals.some((row) => row.deaths !== null)
      ? t("tally-cases-and-deaths", { cases, deaths })
      : t("tally-case-count", { cases }),
  );
  return [
    h("p", {}, rich("tally-in-weeks", { counts, weeks: totals.length })),
    h(
      "div",
      { class: "grid" },
      curve(campaign, totals, [], 220),
      table(name, columns, totals.toReversed(), { first: 5 }),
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
    h("p", {}, t("tally-end-early", { week: theWeek(campaign, last) })),
    unused &&
      !(await call(`${root}/users`)).users.length &&
      controls(
        action(t("tally-plan-instead", { week: theWeek(campaign, last + 1) }), move),
        t("tally-choose-again"),
      ),
  );
}

/** A wrong guess at one of these moves or multiplies every count, so the file waits for the answer. */
const MUST_ANSWER = ["calendar", "dated", "period", "where"];

/** The outcomes that the service did not count as deaths, which the planner may add. @param {Noted} reply */
function otherOutcomes({ findings }) {
  const { outcomes } = findings.find(({ code }) => code === "outcomes-not-deaths")?.values ?? {};
  const choices = /** @type {{first: string[]} | undefined} */ (outcomes)?.first.filter(
    (text) => text !== "…",
  );
  return choices?.length ? [{ option: "died_if", choices }] : [];
}

/** @param {Desk} desk @param {URLSearchParams} options @param {Picker} picker */
async function tried(desk, options, picker) {
  /** @type {Noted & {questions: Remedy[], surveillance: Count[], account?: Account}} */
  const reply = await call(`${desk.base}/surveillance?${options}&dry_run=true`, {
    method: "POST",
    body: picker.file,
  });
  picker.took(reply.findings);
  const pressing = reply.questions
    .filter(({ option }) => MUST_ANSWER.includes(option))
    .map(({ code }) => code);
  const doubts = reply.questions.filter(({ code }) => !pressing.includes(code));
  if (!doubts.some(({ option }) => option === "died_if")) doubts.push(...otherOutcomes(reply));
  const questions = reply.questions
    .filter(({ code }) => pressing.includes(code))
    .map((remedy) => ({
      message: reply.findings.find(({ code }) => code === remedy.code)?.message ?? "",
      remedies: [remedy],
    }));
  const [{ campaign, districts }, totals] = [desk, totalsOf(reply.surveillance)];
  const absent = districts.length - new Set(reply.surveillance.map((row) => row.node)).size;
  // Otherwise they would be taken to have as many cases as the places that report.
  if (absent > districts.length / 10 && !options.has("missing"))
    questions.push({
      message: t("tally-places-absent", { absent, places: districts.length }),
      remedies: [{ option: "missing", choices: ["zero", "unknown"] }],
    });
  const deadly = sum(totals, "deaths") > sum(totals, "cases") && totals.some((row) => row.cases !== null);
  const ahead = totals.filter(({ week }) => week >= campaign.week).length;
  const unused = ahead
    ? [t("tally-weeks-ahead", { weeks: ahead, planned: theWeek(campaign, campaign.week) })]
    : [];
  const shown = [
    h("h3", {}, t("tally-understood")),
    totals.length
      ? weekly(t("tally-file-weeks"), campaign, totals, districts.length)
      : soft(t("tally-file-empty")),
    reply.account && accountTable(reply.account),
    warnings([...(deadly ? [t("tally-more-deaths")] : []), ...unused, ...reply.warnings]),
    picker.ask(doubts.filter(({ choices }) => choices.length)),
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
    label: t("tally-file"),
    button: t("tally-store"),
    method: "POST",
    target: () => "/surveillance",
    tried: (options, chosen) => tried(desk, options, chosen),
    about: async (name, changed) => standing((await call(`${desk.base}/uploads`)).uploads, name, changed),
  });
  const back = controls(toTab(t("tally-back"), "tab=plan"));
  back.hidden = true;
  element.addEventListener("stored", () => (back.hidden = false));
  picker.element.addEventListener("taken", () => (back.hidden = true));
  const example = async () =>
    picker.take(await exampleFile(desk.week > 1 && desk.counted ? "later.csv" : "counts.csv"));
  return section(
    t("tally-send"),
    soft(t("tally-send-about")),
    desk.campaign.name.includes(EXAMPLE_COUNTRY) && controls(action(t("tally-example"), example)),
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
      if (!latest) return replace(stored, soft(t("tally-none")));
      replace(
        stored,
        weekly(
          t("tally-stored-weeks"),
          campaign,
          overview.totals.filter((row) => row.nodes),
          districts.length,
        ),
        desk.may("planner") &&
          controls(
            action(
              t("tally-withdraw-week"),
              withdraw(`week=${latest.week}`),
              t("tally-withdraw-week-question", { week: theWeek(campaign, latest.week) }),
            ),
            action(t("tally-withdraw-all"), withdraw(""), t("tally-withdraw-all-question")),
          ),
      );
    },
  );
  const kept = panel(async () => {
    const [{ uploads }, { aliases }] = await Promise.all(
      ["uploads", "aliases"].map((name) => call(`${desk.base}/${name}`)),
    );
    return [
      uploads.length > 0 && section(t("uploads-title"), uploadsTable(desk, uploads)),
      aliases.length > 0 && section(t("aliases-title"), aliasesTable(desk, aliases)),
    ];
  });
  let { overview: loaded } = desk;
  desk.watch(() => loaded !== desk.overview && ((loaded = desk.overview), kept.reload()));
  return [desk.may("planner") && sending(desk), section(t("tally-so-far"), stored), kept];
}
