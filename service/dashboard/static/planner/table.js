// The places as a ranked table, in which the plan is changed.

/** @import { Desk } from "./desk.js" @import { Column, District } from "../types.js" */
import { known, ordinal, whole } from "../base/formats.js";
import { numberField } from "../base/numbers.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { choice, form, h, labelled, replace, soft } from "../page.js";
import { sparkline } from "./curves.js";
import { inFull, standing, isPart, rateOf, starred, trendOf } from "./reasons.js";

const [FEWEST, MOST, NEXT_BEST] = [10, 15, 4];

/** @param {Desk} desk @returns {Column<District>[]} */
function columns(desk) {
  const small = (/** @type {unknown} */ text) => (text ? h("small", {}, text) : null);
  /** @param {District} place */
  const reached = (place) => [
    h("strong", {}, whole(place.doses)),
    small(place.shipped !== place.doses && t("ranked-doses", { doses: place.shipped })),
    small(desk.plan?.settings.coverage && isPart(place) && t("ranked-in-part")),
  ];
  return [
    [
      t("ranked-order"),
      (place) => place.order || "",
      "order",
      { sort: (place) => place.order || Infinity, rising: true },
    ],
    [
      t("ranked-place"),
      (place) => small(desk.plan && standing(place, desk.plan)),
      "place",
      { sort: (place) => place.name },
    ],
    [
      t("ranked-to-reach"),
      (place) => (place.doses ? reached(place) : "–"),
      "number",
      { sort: (place) => place.doses },
    ],
    [
      t("ranked-rate"),
      (place) => [rateOf(place), small(place.rate && ordinal(place.rank))],
      "number",
      { sort: (place) => place.rate ?? -1 },
    ],
    [
      t("ranked-month"),
      (place) => known(place.cases),
      "number roomy",
      { sort: (place) => place.cases ?? -1 },
    ],
    [t("ranked-weeks"), (place) => sparkline(place.weekly), "weeks"],
    [t("ranked-trend"), trendOf, "number roomy", { sort: (place) => place.trend ?? -Infinity }],
    [
      t("ranked-year"),
      (place) => known(place.yearly.at(-1)),
      "number roomy",
      { sort: (place) => place.yearly.at(-1) ?? -1 },
    ],
  ];
}

/** A place's reasons, which follow the plan, above the form that changes it.
 * @param {Desk} desk @param {string} node @param {() => void} done */
function detail(desk, node, done) {
  const place = () => /** @type {District} */ (desk.districts.find((each) => each.node === node));
  const what = choice([
    ["out", t("ranked-leave-out")],
    ["round", t("ranked-whole-round")],
    ["set", t("ranked-set")],
  ]);
  const doses = numberField({ whole: true, value: place().doses || null });
  const reason = h("input", { required: true, maxlength: 200, value: place().reason });
  const amount = labelled(t("ranked-to-reach"), doses);
  const follow = () => (amount.hidden = doses.disabled = what.value !== "set");
  what.value = place().doses ? "out" : "round";
  what.addEventListener("change", follow);
  follow();
  async function apply() {
    const wanted = what.value === "set" ? doses.number : what.value === "out" ? 0 : Math.floor(place().round);
    await desk.change(node, { node, doses: wanted, reason: reason.value }).catch((error) => {
      throw new Error(t("ranked-refused", { problem: error.faults?.[0]?.message ?? error.message }));
    });
    done();
  }
  const fields = [labelled(t("ranked-change"), what), amount, labelled(t("ranked-reason"), reason, true)];
  const [account, editor] = [h("div"), form(fields, t("ranked-apply"), apply)];
  desk.when(
    () => [desk.districts],
    () => {
      const { plan, districts, overview } = desk;
      const said = plan ? inFull(place(), plan, districts.length, overview.groups) : [];
      replace(
        account,
        said.map((text) => h("p", {}, text)),
      );
      editor.hidden = !desk.open;
    },
  );
  return h("div", {}, account, editor);
}

/** @param {Desk} desk */
export function placesTable(desk) {
  const [hint, legend] = [soft(), soft()];
  const places = table(t("ranked-name"), columns(desk), [], {
    kind: "ranked",
    find: { label: t("ranked-find"), text: ({ node, name }) => `${node} ${name}` },
    rowClass: (place) => (place.reason ? "changed" : place.doses ? "planned" : ""),
    pinned: (place) => place.reason,
    detail: {
      column: 1,
      key: (place) => place.node,
      label: (place) => place.name,
      content: (place, fold) => detail(desk, place.node, fold),
    },
  });
  desk.when(
    () => [desk.districts],
    () => {
      places.show(desk.districts, Math.max(FEWEST, Math.min(desk.chosen.length, MOST) + NEXT_BEST));
      hint.textContent = desk.open ? t("ranked-hint-open") : t("ranked-hint");
      const { window: weeks } = desk.plan?.settings ?? desk.agent.settings;
      legend.textContent = `${t("ranked-legend", { weeks })} ${starred(desk.districts)}`;
    },
  );
  return { element: h("div", { class: "places" }, hint, places, legend), reveal: places.reveal };
}
