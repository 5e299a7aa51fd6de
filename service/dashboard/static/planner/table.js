// The places as a ranked table, in which the plan is changed.

/** @import { Desk } from "./desk.js" @import { District } from "../types.js" */
import { choice, counted, form, h, labelled, replace, soft } from "../page.js";
import { ordinal, whole } from "../words.js";
import { sparkline } from "./curves.js";
import { inFull, standing, isPart, rateOf, TREND, starred, trendOf } from "./reasons.js";

const [FEWEST, MOST, NEXT_BEST] = [10, 15, 4];

/** Heading, class, and what it sorts by, from the highest.
 * @type {[string, string, ((place: District) => number | string)?][]} */
const COLUMNS = [
  ["No.", "order", (place) => -(place.order || Infinity)],
  ["Place", "place", (place) => place.name],
  ["People to reach", "number", (place) => place.doses],
  ["Attack rate", "number", (place) => place.rate ?? -1],
  ["Cases in 4 weeks", "number roomy", (place) => place.cases ?? -1],
  ["Last 16 weeks", "weeks"],
  ["Trend", "number roomy", (place) => (trendOf(place) ? Math.min(place.trend ?? 0, 1e9) : -9)],
  ["Cases in 52 weeks", "number roomy", (place) => place.yearly.at(-1) ?? -1],
];

/** @param {Desk} desk @param {string} node @param {() => void} done */
function editor(desk, node, done) {
  const place = () => /** @type {District} */ (desk.districts.find((each) => each.node === node));
  const what = choice([
    ["out", "Leave it out"],
    ["round", "Give it a whole round"],
    ["set", "Set the people to reach"],
  ]);
  const doses = h("input", { type: "number", min: 0, required: true, value: place().doses || "" });
  const reason = h("input", { required: true, maxlength: 200, value: place().reason });
  const amount = labelled("People to reach", doses);
  const follow = () => (amount.hidden = doses.disabled = what.value !== "set");
  what.value = place().doses ? "out" : "round";
  what.addEventListener("change", follow);
  follow();
  async function apply() {
    const wanted =
      what.value === "set" ? doses.valueAsNumber : what.value === "out" ? 0 : Math.floor(place().round);
    await desk.change(node, { node, doses: wanted, reason: reason.value }).catch((error) => {
      throw new Error(`This cannot be met. ${error.faults?.[0]?.message ?? error.message}`);
    });
    done();
  }
  return form(
    [labelled("Change", what), amount, labelled("Reason, for the record", reason, true)],
    "Change the plan",
    apply,
  );
}

/** A place's row and the one that unfolds under it. They last, so that nothing typed is lost.
 * @param {Desk} desk @param {string} node */
function line(desk, node) {
  const [name, account] = [
    h("button", { type: "button", class: "plain", "aria-expanded": "false" }),
    h("div"),
  ];
  const cells = COLUMNS.map(([, kind], at) =>
    h(at === 1 ? "th" : "td", { class: kind, scope: at === 1 && "row" }),
  );
  const inside = h("td", { colspan: COLUMNS.length }, account);
  const [row, detail] = [h("tr", {}, cells), h("tr", { class: "detail", hidden: true }, inside)];
  /** @type {HTMLElement | undefined} */
  let changing;
  /** @param {boolean} shown */
  function unfold(shown) {
    [detail.hidden, name.ariaExpanded] = [!shown, String(shown)];
    if (shown && desk.open)
      inside.append((changing ??= editor(desk, node, () => (unfold(false), name.focus()))));
  }
  name.addEventListener("click", () => unfold(detail.hidden));
  const remark = h("small");
  cells[1].append(name, remark);
  /** @param {District} place */
  function draw(place) {
    const { plan, districts, overview } = desk;
    const past = place.yearly.at(-1) ?? null;
    const shown = [
      place.order || "",
      null,
      place.doses
        ? [
            h("strong", {}, whole(place.doses)),
            place.shipped !== place.doses && h("small", {}, `${whole(place.shipped)} doses`),
            plan?.settings.coverage && isPart(place) ? h("small", {}, "in part") : null,
          ]
        : "–",
      place.rate === null ? "–" : [rateOf(place), place.rate > 0 && h("small", {}, ordinal(place.rank))],
      place.cases === null ? "–" : whole(place.cases),
      sparkline(place.weekly),
      trendOf(place),
      past === null ? "–" : whole(past),
    ];
    shown.forEach((content, at) => at !== 1 && replace(cells[at], content));
    [name.textContent, remark.textContent] = [place.name, plan && standing(place, plan)];
    row.className = place.reason ? "changed" : place.doses ? "planned" : "";
    replace(
      account,
      plan && inFull(place, plan, districts.length, overview.groups).map((text) => h("p", {}, text)),
    );
    if (changing) changing.hidden = !desk.open;
  }
  return { row, detail, draw, unfold };
}

/** @param {Desk} desk */
export function placesTable(desk) {
  /** @type {Map<string, ReturnType<typeof line>>} */
  const lines = new Map();
  const [body, legend] = [h("tbody"), soft()];
  const search = h("input", { type: "search", oninput: () => draw() });
  const more = h("button", { type: "button", onclick: () => ((extra += 50), draw()) });
  let [column, reversed, extra] = [0, false, 0];
  const headings = COLUMNS.map(([text, kind, key], at) => {
    const onclick = () => (([column, reversed] = [at, column === at && !reversed]), draw());
    return h(
      "th",
      { scope: "col", class: kind },
      key ? h("button", { type: "button", class: "plain", onclick }, text) : text,
    );
  });

  function listed() {
    const key = COLUMNS[column][2] ?? (() => 0);
    const wanted = search.value.trim().toLowerCase();
    const fitting = desk.districts.filter(({ node, name }) =>
      `${node} ${name}`.toLowerCase().includes(wanted),
    );
    fitting.sort((a, b) => {
      const [first, second] = [key(a), key(b)];
      return (
        (reversed ? -1 : 1) *
        (typeof first === "string"
          ? first.localeCompare(String(second), "en", { numeric: true })
          : Number(second) - first || 0)
      );
    });
    const room = extra + Math.max(FEWEST, Math.min(desk.chosen.length, MOST) + NEXT_BEST);
    const shown = fitting.filter(
      ({ node, reason }, at) => at < room || reason || lines.get(node)?.detail.hidden === false,
    );
    return { shown, left: fitting.length - shown.length };
  }

  function draw() {
    const [{ shown, left }, focused] = [listed(), document.activeElement];
    const rows = shown.flatMap((place) => {
      const own = lines.get(place.node) ?? line(desk, place.node);
      lines.set(place.node, own);
      own.draw(place);
      return [own.row, own.detail];
    });
    if (rows.length !== body.rows.length || rows.some((row, at) => row !== body.rows[at])) {
      body.replaceChildren(...rows);
      if (focused instanceof HTMLElement && body.contains(focused)) focused.focus();
    }
    headings.forEach(
      (heading, at) =>
        (heading.ariaSort = at !== column ? null : at < 2 === reversed ? "descending" : "ascending"),
    );
    [more.hidden, more.textContent] = [!left, `Show more (${counted(left, "place")} left)`];
    legend.textContent =
      `The attack rate is reported cases per 100,000 people a week, over the last ${counted(desk.agent.settings.window, "week")}, with its rank. ` +
      TREND +
      " Each small curve has its own scale." +
      starred(shown);
  }
  desk.when(() => [desk.districts], draw);

  const hint = h("span", { class: "soft" });
  desk.watch(
    () =>
      (hint.textContent = `Choose a place to see why${desk.open ? ", or to leave it out, add it or set its doses" : ""}.`),
  );
  const element = h(
    "div",
    {},
    h(
      "div",
      { class: "controls spread" },
      hint,
      desk.districts.length > FEWEST && labelled("Find a place", search),
    ),
    h("table", { class: "ranked", "aria-label": "Places" }, h("thead", {}, h("tr", {}, headings)), body),
    more,
    legend,
  );
  /** @param {string} node */
  function reveal(node) {
    const own = lines.get(node) ?? line(desk, node);
    lines.set(node, own);
    own.unfold(true);
    search.value = "";
    draw();
    own.row.scrollIntoView({ block: "center" });
  }
  return { element, reveal };
}
