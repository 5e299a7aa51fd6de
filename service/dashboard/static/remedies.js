// A refusal's remedies as questions, and the options that answer them.

/** @import { Fault, Remedy } from "./types.js" */
import { choice, controls, h, labelled, soft } from "./page.js";

/** @type {Record<string, [string, Record<string, string>?]>} */
const QUESTIONS = {
  sheet: ["The sheet to read"],
  encoding: ["The alphabet that the file was saved in"],
  decimal: ["The decimal mark", { ".": "a point: 1,234.5", ",": "a comma: 1.234,5" }],
  dates: ["01/02/2027 is", { "day-first": "1 February", "month-first": "2 January" }],
  repeats: ["Rows that repeat one another", { sum: "add them up", last: "take the last" }],
  skip_unknown: ["Rows of other places", { true: "leave them out" }],
  skip_incomplete: ["Rows with a gap, or a count that is no number", { true: "leave them out" }],
  totals: ["Rows that are sums of others", { drop: "leave them out", keep: "they are places" }],
  flows_are: ["The figures are", { people: "people a week", shares: "shares of 1", percent: "percent" }],
  missing: ["A place without a row for a date had", { zero: "no cases", unknown: "an unknown number" }],
  measure: ["The figures are"],
  scale: ["The populations are", { 1000: "in thousands", 1: "people" }],
  calendar: ["Numbered weeks begin on", { iso: "Mondays (ISO, WHO)", sunday: "Sundays (MMWR, PAHO)" }],
  dated: ["A date is its period's", { first: "first day", last: "last day" }],
  year: ["The weeks are of the year"],
  line_list: ["Each row is", { true: "one case" }],
  died_if: ["The outcome that is a death"],
  fill_down: ["An empty place is", { true: "that of the row above" }],
  cumulative: [
    "Running totals",
    {
      true: "both cases and deaths are totals so far",
      false: "neither: both are new counts",
      cases: "only the cases are totals so far",
      deaths: "only the deaths are totals so far",
    },
  ],
};

/** What is the matter, by the first option that would settle it. @type {Record<string, string>} */
const TROUBLES = {
  cumulative: "Some counts could be totals so far, and not new ones.",
  calendar: "Numbered weeks can begin on Mondays or on Sundays.",
  dated: "A date can stand for the days before it, or for those after.",
  repeats: "Several rows are for the same place and time, as when two units report for one place.",
  skip_unknown: "The file has places that the campaign does not know.",
  skip_incomplete: "Some rows lack a figure or a name.",
  missing: "The file has nothing for some of your places.",
  totals: "Some rows add up others, and would count people twice.",
};

/** @param {string} option @param {string | null} [name] */
function question(option, name) {
  if (option === "rename") return `“${name}” is the same place as`;
  if (option === "where") return `Keep only the rows whose “${name}” is`;
  return option === "columns" ? `The column for ${name}` : (QUESTIONS[option]?.[0] ?? option);
}

/** @param {string} option @param {string} value */
const answer = (option, value) => QUESTIONS[option]?.[1]?.[value] ?? value;

/** `columns`, `where` and `rename` have their name before the value. @param {string} text */
export const nameAndValue = (text) => [text.split("=")[0], text.slice(text.indexOf("=") + 1)];

/** @param {URLSearchParams} options @param {Omit<Remedy, "choices">} remedy @param {string[]} values */
export function setOption(options, { option, name }, values) {
  for (const old of options.getAll(option))
    if (!name || nameAndValue(old)[0] === name) options.delete(option, old);
  for (const value of values) options.append(option, name ? `${name}=${value}` : value);
}

/** @param {Remedy} remedy @param {URLSearchParams} options @param {() => void} changed */
export function menu(remedy, options, changed) {
  const answers = remedy.choices.map((value) => [value, answer(remedy.option, value)]);
  const select = choice([["", "Choose…"], ...answers]);
  if (!remedy.name) select.value = options.get(remedy.option) ?? "";
  select.addEventListener("change", () => {
    setOption(options, remedy, select.value ? [select.value] : []);
    changed();
  });
  return labelled(question(remedy.option, remedy.name), select);
}

/** The options in force, each of which can be taken back. `fields` have menus of their own.
 * @param {URLSearchParams} options @param {Record<string, string>} fields @param {() => void} changed */
export function inForce(options, fields, changed) {
  const items = [...options].map(([option, text]) => {
    const [name, value] = ["columns", "where", "rename"].includes(option) ? nameAndValue(text) : [null, text];
    const said = `${question(option, name)}: ${answer(option, value)}`;
    function onclick() {
      options.delete(option, text);
      changed();
    }
    const undo = h(
      "button",
      { type: "button", class: "plain", "aria-label": `Undo ${said}`, onclick },
      "Undo",
    );
    return !(option === "columns" && name && name in fields) && h("li", {}, `${said} `, undo);
  });
  return items.some(Boolean) && h("ul", { class: "chosen" }, items);
}

/** @param {Fault[]} faults @param {Record<string, string>} fields
 * @param {URLSearchParams} options @param {() => void} changed */
export function refusal(faults, fields, options, changed) {
  const all = faults.flatMap((fault) => fault.remedies ?? []);
  const remedies = [...new Map(all.map((each) => [`${each.option} ${each.name}`, each])).values()];
  const above = remedies.filter(({ option, name }) => option === "columns" && name && name in fields);
  const asked = remedies.filter((each) => !above.includes(each) && each.choices.length);
  const place = (/** @type {Fault} */ { row, column }) =>
    [row && `Row ${row}`, column && `“${column}”`].filter(Boolean).join(", ");
  const lines = faults
    .slice(0, 6)
    .map((fault) =>
      [place(fault), fault.message].filter(Boolean).join(": "),
    );
  const found = [
    lines.map((line) => soft(line)),
    faults.length > lines.length && soft(`And ${faults.length - lines.length} more.`),
  ];
  const repeats = "group" in fields && remedies.some(({ option }) => option === "repeats");
  return h(
    "div",
    { class: "error", role: "alert" },
    h("strong", {}, asked.length ? "One more thing to settle" : "The file was not taken"),
    asked.length > 0 && h("p", {}, TROUBLES[asked[0].option], " Your answer has the file read again."),
    repeats &&
      h("p", {}, `If a place has a row for each age, choose that column under “${fields.group}” above.`),
    asked.length > 0 && controls(...asked.map((remedy) => menu(remedy, options, changed))),
    !asked.length &&
      above.map(({ name }) => h("p", {}, `Check the column under “${fields[name ?? ""]}” above.`)),
    asked.length ? h("details", {}, h("summary", {}, "What was found"), found) : found,
  );
}
