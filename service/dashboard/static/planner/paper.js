// The decision paper: an approved plan as it was decided, on one or two pages.

/** @import { Desk } from "./desk.js" @import { Allocation, Column, District, Overview } from "../types.js" */
import { call } from "../api.js";
import { controls, counted, h, percent, soft, sum } from "../page.js";
import { eligible, moment, ordinal, weekName, whole } from "../words.js";
import { assumptions } from "./assumptions.js";
import { districtsOf } from "./desk.js";
import { districtMap } from "./map.js";
import { RATE, telling } from "./plan.js";
import { forWhom, isPart, rateOf, TREND, starred, trendOf, withInterval } from "./reasons.js";

const MOST_IN_FULL = 36;
const MOST_REMARKS = 4;

/** @param {District[]} places @param {Allocation} plan @param {string[]} groups */
function doses(places, plan, groups) {
  if (places.length > MOST_IN_FULL) {
    const items = places
      .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
      .map((place) => h("li", {}, h("span", {}, place.name), whole(place.shipped)));
    return [
      h("p", {}, "Doses to ship. The dispatch sheet has the people to reach and the vials."),
      h("ul", { class: "dense" }, items),
    ];
  }
  const counts = places.some((place) => place.rate !== null);
  const vial = plan.settings.pack_size ?? 1;
  const unlike = new Set(places.map((place) => forWhom(place, groups))).size > 1 && !plan.settings.coverage;
  /** With each, how to find what adds up to its total. @type {[unknown, Column<District>, ((place: District) => number)?][]} */
  const offered = [
    [true, ["", (place) => place.order]],
    [
      true,
      [
        "Place",
        (place) =>
          `${place.name}${plan.settings.coverage && isPart(place) ? " (in part)" : ""}${place.reason ? " (by hand)" : ""}`,
      ],
    ],
    [counts, [RATE, rateOf, "number"]],
    [counts, ["Its rank", (place) => (place.rate ? ordinal(place.rank) : "–"), "number small"]],
    [counts, ["Trend", trendOf, "number small"]],
    [counts, ["Cases in 52 weeks", (place) => whole(place.yearly.at(-1) ?? 0), "number small"]],
    [unlike, ["Groups", (place) => forWhom(place, groups), "small"]],
    [true, ["People to reach", (place) => whole(place.doses), "number"], (place) => place.doses],
    [
      sum(places, "second"),
      ["Second doses", (place) => whole(place.second), "number"],
      (place) => place.second,
    ],
    [true, ["Doses to ship", (place) => whole(place.shipped), "number"], (place) => place.shipped],
    [
      vial > 1,
      ["Vials", (place) => whole(Math.ceil(place.shipped / vial)), "number"],
      (place) => Math.ceil(place.shipped / vial),
    ],
  ];
  const shown = offered.filter(([wanted]) => wanted);
  const total = (/** @type {(place: District) => number} */ figure) =>
    whole(places.reduce((all, place) => all + figure(place), 0));
  return h(
    "table",
    { "aria-label": "Places and doses" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        shown.map(([, [title, , kind]]) => h(title ? "th" : "td", { class: kind }, title)),
      ),
    ),
    h(
      "tbody",
      {},
      places.map((place) =>
        h(
          "tr",
          {},
          shown.map(([, [, cell, kind]]) => h("td", { class: kind }, cell(place))),
        ),
      ),
    ),
    h(
      "tbody",
      {},
      h(
        "tr",
        { class: "total" },
        shown.map(([, [title, , kind], figure]) =>
          h("td", { class: kind }, figure ? total(figure) : title === "Place" && "Total"),
        ),
      ),
    ),
  );
}

/** @param {Desk} desk @param {Allocation} plan @param {Overview} overview @param {District[]} places */
function summary({ campaign }, plan, overview, places) {
  const latest = overview.totals.findLast((each) => each.nodes > 0);
  const averted = plan.cases_averted && withInterval(plan.cases_averted, plan);
  const { coverage, horizon } = plan.settings;
  const rows = [
    [
      "Round",
      `${weekName(campaign, plan.week + (campaign.vaccine?.lead_weeks ?? 0))}, ${coverage ? `for ${percent(coverage)} of` : "open to"} ${eligible(campaign.vaccine)}${coverage ? " in each place that gets a whole round" : ""}`,
    ],
    [
      "Decision",
      `${whole(sum(places, "shipped"))} of ${whole(plan.budget)} doses in stock go to ${counted(places.length, "place")} of ${overview.places.length}, to reach ${whole(sum(places, "doses"))} people`,
    ],
    [
      "Counts",
      latest
        ? `Up to ${weekName(campaign, latest.week)}, with figures for ${latest.nodes} of ${overview.places.length} places${latest.cases === null ? "" : `: ${counted(Math.round(latest.cases), "case")}`}${latest.partial ? `. ${latest.partial} of the places have only some of its days` : ""}`
        : "None",
    ],
    averted && [
      "Expected",
      `About ${averted.figure} reported cases averted (80% interval ${averted.interval}) within ${horizon} weeks of the decision, by direct protection. This is a model's estimate`,
    ],
  ];
  return h(
    "dl",
    { class: "facts" },
    rows.map((row) => row && [h("dt", {}, row[0]), h("dd", {}, row[1])]),
  );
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
  const changes = all
    .filter((place) => place.reason)
    .map(({ name, doses: given, reason }) =>
      h("li", {}, h("strong", {}, name), `: ${given ? `${whole(given)} people` : "left out"}. ${reason}`),
    );
  const remarks = telling(plan, overview)
    .slice(0, MOST_REMARKS)
    .map(({ message }) => h("li", {}, message));
  const named = !["coordinator", "agent"].includes(plan.approved_by ?? "");
  const sheet = h(
    "article",
    { class: "paper" },
    h("p", { class: "kicker" }, `Vaccine allocation decision, week of ${weekName(campaign, week)}`),
    h("h2", {}, [campaign.name, !alone && agent.name].filter(Boolean).join(", ") || "Vaccination campaign"),
    h("div", { class: "halves" }, summary(desk, plan, overview, places), districtMap(all, outlines, RATE)),
    h("h3", {}, "Places and doses"),
    doses(places, plan, overview.groups),
    h(
      "p",
      { class: "small" },
      `Rates are over the last ${counted(plan.settings.window, "week")}. `,
      places.length <= MOST_IN_FULL && TREND + starred(places),
    ),
    h("h3", {}, "Changes to the proposal"),
    changes.length ? h("ul", {}, changes) : h("p", {}, "None."),
    remarks.length > 0 && [h("h3", {}, "Remarks on the data"), h("ul", { class: "small" }, remarks)],
    h("h3", {}, "Assumptions"),
    assumptions(campaign, overview, plan),
    h(
      "div",
      { class: "signing" },
      h(
        "p",
        {},
        "Approved by ",
        h(
          "strong",
          {},
          named
            ? plan.approved_by
            : `the ${plan.approved_by === "agent" ? "country's token" : "coordinator"}`,
        ),
        ` on ${moment(plan.decided_at)}.`,
      ),
      h(
        "div",
        {},
        [!named && "Name and post", "Signature", "Date"].map((text) => text && h("span", {}, text)),
      ),
    ),
  );
  const hint =
    !named &&
    desk.may("coordinator") &&
    soft(
      "To have a name printed on it, add that person as an approver under Settings, and let them approve.",
    );
  return [
    h(
      "div",
      { class: "unprinted" },
      controls(h("button", { type: "button", class: "primary", onclick: () => print() }, "Print the paper")),
      hint,
    ),
    sheet,
  ];
}
