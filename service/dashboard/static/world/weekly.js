// What a campaign's page and a country's have in common: totals, curves, the map and transfers.

/** @import { Schemas, Transfer } from "../types.js" */
/** @import { Progress, Weeks } from "./state.js" */
import { call, forAgent } from "../api.js";
import { key, ranked, titledChart, weekAxis } from "../base/chart.js";
import { VIRIDIS, continuous } from "../base/colours.js";
import { number, percent, rounded } from "../base/formats.js";
import { worldMap } from "../base/map.js";
import { t } from "../base/text.js";
import { choice, controls, h, labelled, section, soft, sum, tiles } from "../page.js";
import { progressOf } from "./names.js";

/** @param {Progress} progress */
export function totals({ campaign, series }) {
  const figures = [
    [t("world-deaths"), rounded(Math.round(sum(series, "deaths")))],
    [t("world-infected-now"), rounded(Math.round(series.at(-1)?.infected ?? 0))],
    [t("world-doses-given"), rounded(sum(series, "doses"))],
  ];
  return tiles([[t("chart-week"), progressOf(campaign)], ...(series.length ? figures : [])]);
}

/** @typedef {{name: string, weeks: Weeks}} Run @param {Progress} progress @param {Run[]} runs */
export function curves({ campaign }, runs) {
  if (!runs[0].weeks.length) return soft(t("world-no-curves"));
  /** @param {string} title @param {string} unit @param {(row: Weeks[0], soFar: Weeks) => number} value */
  function lines(title, unit, value) {
    const points = (/** @type {Weeks} */ weeks) =>
      weeks.map((row, at) => ({ x: row.week, value: value(row, weeks.slice(0, at + 1)) }));
    return titledChart(
      title,
      unit,
      weekAxis(campaign),
      runs.map(({ name, weeks }) => ({ name, points: points(weeks) })),
    );
  }
  const charts = [
    lines(t("world-susceptible"), t("world-people"), (row) => row.susceptible),
    lines(t("world-infected"), t("world-people"), (row) => row.infected),
    lines(t("world-deaths-so-far"), t("world-people"), (_, soFar) => sum(soFar, "deaths")),
    lines(t("world-doses-given"), t("world-doses-a-week"), (row) => row.doses),
  ];
  return [runs.length > 1 && key(runs), h("div", { class: "grid" }, charts)];
}

/** A scale from a tenth up to a power of ten. It is fixed, so that colours mean the same in every week.
 * @param {string} title @param {number} powers */
function logarithmic(title, powers) {
  const ticks = Array.from(
    { length: powers + 1 },
    (_, at) => `${at ? (at === powers ? "≥" : "") : "≤"}${number(10 ** (at - 1))}`,
  );
  const place = (/** @type {number} */ rate) => (rate > 0 ? (Math.log10(rate) + 1) / powers : null);
  return continuous({ title, none: t("world-none"), colours: VIRIDIS, format: number, ticks, place });
}

/** `per` is how many people a rate is for. */
const measures = () => ({
  infected: { name: t("world-show-infected"), per: 1e5, scale: logarithmic(t("world-infected-rate"), 5) },
  doses: { name: t("world-doses"), per: 100, scale: logarithmic(t("world-dose-rate"), 3) },
  efficiency: {
    name: t("world-show-efficiency"),
    per: 0,
    scale: continuous({
      title: t("world-efficiency"),
      none: t("world-nobody"),
      colours: VIRIDIS,
      format: percent,
      ticks: [0, 0.25, 0.5, 0.75, 1].map(percent),
      place: (share) => share,
    }),
  },
});

/** @param {Progress} progress @param {number} week */
async function transfersOf(progress, week) {
  /** @type {{transfers: Transfer[]}} */
  const { transfers: all } = await call(`${progress.base}/weeks/${week}/transfers`);
  const transfers = all.filter(({ from, to }) => [undefined, from, to].includes(progress.agent));
  if (!transfers.length) return soft(t("world-no-transfers", { week }));
  const rows = transfers
    .slice(0, 10)
    .map(({ from, to, doses }) => ({ label: [progress.nameOf(from), progress.nameOf(to)], value: doses }));
  return [
    soft(t("world-transferred", { week, doses: sum(transfers, "doses"), transfers: transfers.length })),
    ranked(t("world-largest-transfers"), t("world-doses"), rows),
  ];
}

/** The map and the transfers, under one slider of weeks. @param {Progress} progress */
export function placesSections(progress) {
  const [{ base, agent }, offered] = [progress, measures()];
  const [slider, weekText] = [h("input", { type: "range", min: 1, oninput: refresh }), h("span")];
  const measure = choice(
    Object.entries(offered).map(([id, { name }]) => [id, name]),
    { onchange: refresh },
  );
  const nameWeek = () => (weekText.textContent = t("world-week", { week: slider.valueAsNumber }));
  progress.when(
    () => [progress.campaign],
    () => {
      // The slider stands at the latest week that has doses. A simulation's open week has none yet.
      const { simulation, week } = progress.campaign;
      [slider.max, slider.value] = [
        progress.lastWeek,
        simulation ? Math.max(1, week - 1) : progress.lastWeek,
      ];
      nameWeek();
    },
  );

  /** @type {[Schemas["Map"], import("../base/map.js").PlaceMap] | undefined} */
  let made;
  const mapPanel = progress.panel(async () => {
    const [week, shown] = [slider.value, /** @type {keyof typeof offered} */ (measure.value)];
    const get = (/** @type {string} */ part) => call(`${base}/${part}?${forAgent(agent)}`);
    const [values, places, outlines] = await Promise.all(
      [`weeks/${week}/map`, ...(made ? [] : ["map", "outlines"])].map(get),
    );
    made ??= [places, worldMap(places, outlines.features)];
    const [{ population }, map] = made;
    const { per, scale } = offered[shown];
    if (week !== slider.value || shown !== measure.value) return map;
    map.show(
      scale,
      population.map((people, at) => (people ? values[shown][at] * (per ? per / people : 1) : null)),
    );
    map.dataset.shows = `${shown} ${week}`;
    return map;
  });
  const shares = progress.shares && (progress.agents.length > 1 || agent !== undefined);
  const transfers = shares && progress.panel(() => transfersOf(progress, slider.valueAsNumber));

  // While the slider is dragged, only the week where it now stands is worth loading.
  let [loading, stale] = [false, false];
  async function refresh() {
    nameWeek();
    stale = true;
    if (loading) return;
    for (loading = true; stale;) {
      stale = false;
      await Promise.all([mapPanel.reload(), transfers && transfers.reload()]);
    }
    loading = false;
  }
  return [
    section(
      t("world-map"),
      controls(labelled(t("world-show"), measure), labelled(weekText, slider, true)),
      mapPanel,
    ),
    shares && section(t("world-who-gives"), transfers),
  ];
}
