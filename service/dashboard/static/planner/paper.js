// The decision paper: an approved plan as it was decided, on one or two pages.

/** @import { Desk } from "./desk.js" @import { Allocation, Column, District, Overview } from "../types.js" */
import { call } from "../api.js";
import { alphabetically, known, moment, ordinal, theWeek, weekName, whole } from "../base/formats.js";
import { table } from "../base/table.js";
import { language, languages, rich, t } from "../base/text.js";
import { bullets, controls, h, soft, sum } from "../page.js";
import { countryName } from "../world/names.js";
import { assumptions, eligible, facts } from "./assumptions.js";
import { curve } from "./curves.js";
import { districtsOf } from "./desk.js";
import { districtMap } from "./map.js";
import { nameOf } from "./next.js";
import { telling } from "./plan.js";
import { changeOf, forWhom, isPart, rateOf, starred, trendOf, withInterval } from "./reasons.js";

const MOST_IN_FULL = 36;
const CURVE_WEEKS = 52;

/** @param {District[]} places */
function denseList(places) {
  const items = places
    .toSorted((a, b) => alphabetically(a.name, b.name))
    .map(({ name, population, shipped }) =>
      h("li", {}, h("span", {}, name, " ", h("small", {}, `(${whole(population)})`)), whole(shipped)),
    );
  return [h("p", { class: "small" }, t("paper-dense")), h("ul", { class: "dense" }, items)];
}

/** @param {District[]} places @param {Allocation} plan @param {string[]} groups */
function fullTable(places, { settings }, groups) {
  const counts = places.some((place) => place.rate !== null);
  const vial = settings.pack_size ?? 1;
  const unlike = new Set(places.map((place) => forWhom(place, groups))).size > 1 && !settings.coverage;
  /** @param {District} place */
  const named = (place) =>
    [place.name, settings.coverage && isPart(place) && t("paper-in-part"), place.reason && t("paper-by-hand")]
      .filter(Boolean)
      .join(" ");
  /** @param {string} title @param {(place: District) => number} total @returns {Column<District>} */
  const added = (title, total, kind = "number") => [title, (place) => whole(total(place)), kind, { total }];
  return table(
    t("paper-places"),
    [
      ["", (place) => place.order],
      [t("ranked-place"), named, "place"],
      added(t("paper-population"), (place) => Math.round(place.population), "number small"),
      counts && [t("plan-rate"), rateOf, "number"],
      counts && [t("paper-rank"), (place) => (place.rate ? ordinal(place.rank) : "–"), "number small"],
      counts && [t("ranked-trend"), trendOf, "number small"],
      counts && [t("ranked-year"), (place) => known(place.yearly.at(-1)), "number small"],
      unlike && [t("paper-groups"), (place) => forWhom(place, groups), "small"],
      added(t("ranked-to-reach"), (place) => place.doses),
      sum(places, "second") > 0 && added(t("paper-second"), (place) => place.second),
      added(t("paper-shipped"), (place) => place.shipped),
      vial > 1 && added(t("paper-vials"), (place) => Math.ceil(place.shipped / vial)),
    ],
    places,
    { first: Infinity, kind: "doses" },
  );
}

/** @param {Desk} desk @param {Allocation} plan @param {Overview} overview @param {District[]} places */
function summary({ campaign }, plan, overview, places) {
  const [latest, all] = [overview.totals.findLast((each) => each.nodes > 0), overview.places.length];
  const { coverage, horizon: weeks } = plan.settings;
  const week = weekName(campaign, plan.week + (campaign.vaccine?.lead_weeks ?? 0));
  const [shipped, people] = [sum(places, "shipped"), sum(places, "doses")];
  const counts = latest && [
    t("paper-counts-text", { week: theWeek(campaign, latest.week), some: latest.nodes, all }),
    latest.cases !== null && t("paper-counts-cases", { cases: latest.cases }),
    latest.nowcast !== null && t("late-expected", { cases: latest.nowcast }),
    latest.partial && t("paper-counts-partial", { places: latest.partial }),
  ];
  return facts([
    [t("paper-round"), t("paper-round-text", { week, coverage, eligible: eligible(campaign.vaccine) })],
    [
      t("paper-decision"),
      t("paper-decision-text", { shipped, doses: plan.budget, some: places.length, all, people }),
    ],
    [t("paper-counts"), counts?.filter(Boolean).join(" ") ?? t("evidence-none")],
    !!plan.cases_averted && [
      t("paper-expected"),
      t("paper-expected-text", { ...withInterval(plan.cases_averted, plan), weeks }),
    ],
  ]);
}

/** The paper's own address in each language. The reader's choice for the other pages is not stored over. */
function languageLinks() {
  const links = Object.entries(languages).map(([code, name]) => {
    const href = `?language=${code}${location.hash}`;
    return h("a", { href, lang: code, "aria-current": code === language && "true" }, name);
  });
  return h("nav", { class: "tabs languages", "aria-label": t("paper-languages") }, links);
}

/** @param {Desk} desk @param {number} week */
export async function paper(desk, week) {
  const { base, campaign, agent, alone, outlines } = desk;
  /** @type {[Allocation, Overview]} */
  const [plan, overview] = await Promise.all([
    call(`${base}/weeks/${week}/allocation?full=true`, { wording: "paper" }),
    call(`${base}/weeks/${week}/overview?as_decided=true`, { wording: "paper" }),
  ]);
  const all = districtsOf(overview, plan);
  const places = all.filter((place) => place.doses > 0);
  const changes = all.filter((place) => place.reason).map(changeOf);
  const remarks = [...new Set(telling(plan, overview).map(({ message }) => message))];
  const [totals, inFull] = [overview.totals.slice(-CURVE_WEEKS), places.length <= MOST_IN_FULL];
  const legend = [
    t("paper-rates", { weeks: plan.settings.window }),
    inFull && t("ranked-legend-trend"),
    inFull && starred(places),
  ];
  const named = !["coordinator", "agent"].includes(plan.approved_by ?? "");
  const approval = { who: h("strong", {}, nameOf(plan.approved_by)), when: moment(plan.decided_at) };
  const blanks = [!named && t("paper-name"), t("paper-signature"), t("paper-date")];
  const title = [campaign.name, !alone && countryName(agent)].filter(Boolean).join(", ");
  const sheet = h(
    "article",
    { class: "paper" },
    h("p", { class: "kicker" }, t("paper-kicker", { week: theWeek(campaign, week) })),
    h("h2", {}, title || t("paper-untitled")),
    summary(desk, plan, overview, places),
    h(
      "div",
      { class: "halves" },
      totals.length > 0 &&
        h(
          "div",
          {},
          h("h3", {}, t("paper-curve", { cases: totals.some((each) => each.cases !== null) })),
          curve(campaign, totals, [], 170),
        ),
      districtMap(all, outlines, t("plan-rate")),
    ),
    h("h3", {}, t("paper-places")),
    inFull ? fullTable(places, plan, overview.groups) : denseList(places),
    all.some((place) => place.rate !== null) && h("p", { class: "small" }, legend.filter(Boolean).join(" ")),
    h("h3", {}, t("paper-changes")),
    changes.length ? bullets(changes) : h("p", {}, t("evidence-none")),
    remarks.length > 0 && [h("h3", {}, t("paper-remarks")), bullets(remarks, "small")],
    h("h3", {}, t("paper-assumptions")),
    assumptions(campaign, overview, plan),
    h(
      "div",
      { class: "signing" },
      h("p", {}, rich("desk-approved-by", approval)),
      h(
        "div",
        {},
        blanks.map((text) => text && h("span", {}, text)),
      ),
    ),
  );
  const printing = h(
    "button",
    { type: "button", class: "primary", onclick: () => print() },
    t("paper-print"),
  );
  const hint = !named && desk.may("coordinator") && soft(t("paper-unnamed"));
  return [h("div", { class: "unprinted" }, controls(printing, languageLinks()), hint), sheet];
}
