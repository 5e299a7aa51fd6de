// The menus that say which of a file's columns is which, and how else to read it.

/** @import { Picker, Preview } from "./types.js" */
import { t, word } from "./base/text.js";
import { choice, controls, h, labelled, soft } from "./page.js";
import { menu, setOption } from "./remedies.js";

const PLACE = { node: t("field-node") };
const ENDS = { origin: t("field-origin"), destination: t("field-destination") };
/** By table, the columns that always have a menu. @type {Record<string, Record<string, string>>} */
const FIELDS = {
  nodes: {
    ...PLACE,
    population: t("field-population"),
    group: t("field-age-group"),
    name: t("field-name"),
    latitude: t("field-latitude"),
    longitude: t("field-longitude"),
    agent: t("field-agent-if-several"),
  },
  people: {
    ...PLACE,
    group: t("field-age-group-if-any"),
    population: t("field-population"),
    vaccinated: t("field-vaccinated"),
  },
  groups: {
    group: t("field-group"),
    from_age: t("field-from-age"),
    uptake: t("field-uptake"),
    fatality: t("field-fatality"),
  },
  contacts: { group: t("field-group"), other: t("field-other"), contacts: t("field-contacts") },
  flows: { ...ENDS, flow: t("field-flow") },
  agents: { agent: t("field-agent"), name: t("field-name"), doses: t("field-weekly-doses") },
  surveillance: {
    ...PLACE,
    date: t("field-date"),
    week: t("field-week"),
    cases: t("field-cases"),
    deaths: t("field-deaths"),
  },
  line_list: {
    ...PLACE,
    date: t("field-onset"),
    week: t("field-week"),
    died: t("field-died"),
  },
  supply: { date: t("field-date"), week: t("field-week"), doses: t("field-doses") },
  deliveries: { ...PLACE, group: t("field-age-group"), doses: t("field-doses-given") },
};
/** @param {string} kind @param {URLSearchParams} options */
export const fieldsOf = (kind, options) => FIELDS[options.has("line_list") ? "line_list" : kind];
/** Those that may be joined from several headings or added up. A second date fills the first one's gaps. */
const SEVERAL = ["node", "population", "cases", "deaths", "doses", "date"];
/** In a wide table, these are found under the headings instead. @type {Record<string, string[]>} */
const SPREAD = {
  group: ["group"],
  other: ["other", "contacts"],
  destination: ["destination", "flow"],
  date: ["date", "week", "cases", "deaths"],
  node: ["node", "cases", "deaths", "population"],
};

/** A column whose heading is blank, or another's too, goes by its position. @param {Preview} preview @param {number} at */
export function columnName({ headings, choices, has_headings: headed }, at) {
  const heading = headed ? headings[at] : "";
  return heading && (choices[at] ?? heading) === heading
    ? heading
    : t("file-column-at", { position: at + 1, heading });
}

/** @param {Preview} preview @param {Picker} picker @param {() => void} changed */
export function columnMenus(preview, { table: kind, options, unpeopled }, changed) {
  const { choices, positions, columns, lacking, wide } = preview;
  const offered = [["", "–"], ...choices.map((value, at) => [value, columnName(preview, at)])];
  const shown = Object.entries(fieldsOf(kind, options)).filter(
    ([name]) => !SPREAD[wide ?? ""]?.includes(name),
  );
  return shown.map(([name, label]) => {
    const holder = h("div", { class: "field" });
    /** @param {string} heading */
    function add(heading) {
      const first = !holder.querySelector("select");
      const select = choice(offered, {
        "data-field": first && name,
        "aria-invalid": lacking.includes(name) && !unpeopled && "true",
      });
      select.value = heading;
      select.addEventListener("change", () => {
        const values = [...holder.querySelectorAll("select")].map((each) => each.value).filter(Boolean);
        setOption(options, { option: "columns", name }, values.length ? values : [""]);
        changed();
      });
      holder.append(labelled(first ? label : t("file-and-also", { field: label }), select));
    }
    (positions[name]?.map((position) => choices[position - 1] ?? "") ?? [""]).forEach(add);
    const more = {
      type: "button",
      class: "plain",
      "aria-label": t("file-add-column-to", { field: label }),
      onclick: () => add(""),
    };
    return h(
      "div",
      {},
      holder,
      SEVERAL.includes(name) && name in columns && h("button", more, t("file-another-column")),
    );
  });
}

/** @param {URLSearchParams} options @param {() => void} changed */
export function rowsAre(options, changed) {
  const select = choice([
    ["", t("file-row-is-count")],
    ["true", t("file-row-is-case")],
  ]);
  select.value = options.get("line_list") ?? "";
  select.addEventListener("change", () => {
    setOption(options, { option: "line_list" }, select.value ? ["true"] : []);
    for (const name of ["cases", "deaths", "died"]) setOption(options, { option: "columns", name }, []);
    for (const option of ["died_if", "cumulative"]) options.delete(option);
    changed();
  });
  return labelled(word("question", "line_list"), select);
}

/** Options that no refusal would ask for. @param {Preview} preview @param {Picker} picker @param {() => void} changed */
export function moreOptions(
  { headings, wide, encoding, encodings },
  { table: kind, options, element },
  changed,
) {
  const heading = choice(headings.filter(Boolean).map((text) => [text, text]));
  const value = h("input");
  function onclick() {
    setOption(options, { option: "where", name: heading.value }, value.value ? [value.value] : []);
    changed();
  }
  const ofCounts = [
    { option: "cumulative", choices: ["true", "false", "cases", "deaths"] },
    { option: "missing", choices: ["zero", "unknown"] },
    { option: "period", choices: ["month", "week"] },
    { option: "dates", choices: ["day-first", "month-first"] },
    ...(wide ? [{ option: "measure", choices: ["cases", "deaths"] }] : []),
  ];
  const ofAll = [
    { option: "headings", choices: ["true", "false"] },
    ...(encodings.length ? [{ option: "encoding", choices: encodings }] : []),
  ];
  return h(
    "details",
    { open: Boolean(element.querySelector(".more[open]")), class: "more" },
    h("summary", {}, t("file-more-ways")),
    controls(
      labelled(t("file-filter-column"), heading),
      labelled(t("file-filter-value"), value),
      h("button", { type: "button", onclick }, t("file-filter")),
    ),
    controls(
      ...[...ofAll, ...(kind === "surveillance" ? ofCounts : [])].map((each) => menu(each, options, changed)),
    ),
    encoding && soft(t("file-read-as", { encoding: word("answer", `encoding-${encoding}`, encoding) })),
  );
}

/** The service does not quote a line list's rarer outcomes, so they can be typed.
 * @param {URLSearchParams} options @param {() => void} changed */
export function typedOutcome(options, changed) {
  const outcome = h("input", { maxlength: 200, required: true, autocomplete: "off" });
  function onsubmit(/** @type {Event} */ event) {
    event.preventDefault();
    options.append("died_if", outcome.value.trim());
    changed();
  }
  const fields = controls(labelled(t("file-outcome"), outcome), h("button", {}, t("file-outcome-add")));
  return h("form", { onsubmit }, fields);
}
