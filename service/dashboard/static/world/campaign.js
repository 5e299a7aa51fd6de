// A campaign of many countries, as its coordinator sees it.

/** @import { Agent, Campaign, Me } from "../types.js" */
import { call, downloadButton, link, listAll, path } from "../api.js";
import { number } from "../base/formats.js";
import { numberField } from "../base/numbers.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { bullets, choice, controls, form, h, labelled, section, soft, sum } from "../page.js";
import { comparisonSection, difference, sharingSection } from "./comparison.js";
import { closing, deleteButton } from "./coordinator.js";
import { countryName, dated, nameOf, policyName, progressOf, sharingName } from "./names.js";
import { Progress, seriesOf } from "./state.js";
import { curves, placesSections, totals } from "./weekly.js";

const MOST_NAMED = 24;

/** @param {Progress} progress */
function advanceSection(progress) {
  const { weeks } = progress.campaign;
  const count = numberField({ min: 1, whole: true, value: Math.min(13, weeks) });
  const [bar, status] = [h("progress", { "aria-label": t("world-advanced") }), h("span", { role: "status" })];
  let stopped = false;
  const running = controls(
    bar,
    status,
    h("button", { type: "button", onclick: () => (stopped = true) }, t("world-stop")),
  );
  running.hidden = true;
  async function play() {
    const { week: first } = await call(progress.base);
    const last = Math.min(first + count.number - 1, weeks);
    [stopped, running.hidden, bar.max] = [false, false, Math.max(1, last - first + 1)];
    for (let week = first; week <= last && !stopped && bar.isConnected; week++) {
      [bar.value, status.textContent] = [week - first, t("world-playing", { week, weeks })];
      await call(`${progress.base}/weeks/${week}/close`, { method: "POST", body: { absent: "decide" } });
    }
  }
  // The weeks that were played before a failure are shown too.
  const advance = () => play().finally(() => ((running.hidden = true), progress.load()));
  const fields = form([labelled(t("world-weeks-to-advance"), count)], t("world-advance"), advance);
  const element = section(t("world-advance-title"), fields, running);
  progress.watch(() => (element.hidden = progress.campaign.finished));
  return element;
}

/** @param {Progress} progress */
function countries({ campaign: { id, week, finished }, agents }) {
  const open = (/** @type {Agent} */ each) => link(countryName(each), "campaigns", id, "agents", each.agent);
  const statusOf = (/** @type {Agent} */ { status }) => t("world-status", { status });
  const waiting = agents.filter((each) => each.status === "waiting");
  const many = waiting.length > MOST_NAMED;
  const wait = t("world-waiting", { week, waiting: waiting.length, countries: agents.length });
  return [
    !finished && h("p", {}, wait, many && ` ${t("world-search-waiting")}`),
    !many && bullets(waiting.map(open), "chips"),
    table(
      t("world-countries"),
      [
        [t("world-country"), open],
        [t("world-people"), (each) => number(each.population), "number"],
        [t("world-budget-doses"), (each) => number(each.budget ?? each.base_budget), "number"],
        [t("world-places"), (each) => number(each.nodes), "number"],
        [t("world-policy"), (each) => h("code", {}, each.policy)],
        [t("world-this-week"), statusOf],
      ],
      agents.toSorted((a, b) => b.population - a.population),
      {
        first: 10,
        find: {
          label: t("world-find-country"),
          text: (each) => `${each.agent} ${countryName(each)} ${statusOf(each)}`,
        },
      },
    ),
  ];
}

/** @param {Progress} progress @param {Campaign[]} others */
function overTime(progress, others) {
  const against = choice([["", t("world-nothing")], ...others.map((each) => [each.id, nameOf(each)])]);
  const content = progress.panel(async () => {
    const ours = { name: nameOf(progress.campaign), weeks: progress.series };
    const other = others.find(({ id }) => id === against.value);
    if (!other) return curves(progress, [ours]);
    const theirs = { name: nameOf(other), weeks: await seriesOf(other.id) };
    return [difference(ours.weeks, theirs.weeks, theirs.name), curves(progress, [ours, theirs])];
  });
  against.addEventListener("change", content.reload);
  const download = downloadButton(
    t("world-download-weeks"),
    t("world-weeks-file"),
    `${progress.base}/series`,
  );
  return section(
    t("world-over-time"),
    controls(others.length > 0 && labelled(t("world-compare"), against), download),
    content,
  );
}

/** @param {string} id @param {Me} me */
export async function campaignView(id, me) {
  const coordinates = me.role === "coordinator";
  const closes = coordinates || me.role === "approver";
  const progress = new Progress(id);
  /** @type {[Campaign[], unknown]} */
  const [all] = await Promise.all([coordinates ? listAll("campaigns") : [], progress.load()]);
  const { campaign, agents } = progress;
  const places = placesSections(progress);
  const world = coordinates && (await call(path("worlds", campaign.world)));
  const open = !campaign.simulation && !campaign.finished;
  const listed = progress.panel(async () => countries(progress));
  const about = [
    t("world-about", { simulated: !!campaign.simulation, world: world.name, places: sum(agents, "nodes") }),
    t("world-rules", {
      policy: policyName(campaign.policy),
      sharing: agents.length > 1 && sharingName(campaign.sharing.mechanism),
    }),
    t("world-modelled"),
  ];
  const thisWeek = dated(t("world-open-week", { progress: progressOf(campaign) }), campaign, campaign.week);
  return [
    coordinates && link(t("world-all-campaigns")),
    h("h1", {}, nameOf(campaign)),
    soft(about.join(" ")),
    open && section(thisWeek, listed, closes && closing(progress)),
    progress.panel(async () => totals(progress)),
    campaign.simulation && closes && advanceSection(progress),
    progress.panel(() => comparisonSection(progress)),
    overTime(progress, all.filter((each) => each.id !== id && each.world === campaign.world).reverse()),
    progress.panel(() => sharingSection(progress)),
    places,
    !open && section(t("world-countries"), listed),
    coordinates && deleteButton(campaign),
  ];
}
