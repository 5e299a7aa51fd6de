// A refusal's remedies as questions, and the options that answer them.

/** @import { Fault, Remedy } from "./types.js" */
import { t, word } from "./base/text.js";
import { choice, controls, folded, h, labelled, soft } from "./page.js";

export const quoted = (/** @type {string} */ text) => t("file-quoted", { text });

/** The catalogue has each option's question, and those of its answers that are not the file's own words.
 * @param {string} option @param {string | null} [name] */
function question(option, name) {
  if (option === "rename") return t("remedy-rename", { name });
  if (option === "where") return t("remedy-where", { name });
  return option === "columns"
    ? t("remedy-column", { name: word("column", name ?? "") })
    : word("question", option);
}

/** @param {string} option @param {string} value */
const answer = (option, value) =>
  option === "rename" && !value
    ? t("aliases-skipped")
    : word("answer", `${option}-${{ ".": "point", ",": "comma" }[value] ?? value}`, value);

/** `columns`, `where` and `rename` have their name before the value. @param {string} text */
export const nameAndValue = (text) => [text.split("=")[0], text.slice(text.indexOf("=") + 1)];

/** @param {URLSearchParams} options @param {Omit<Remedy, "choices">} remedy @param {string[]} values */
export function setOption(options, { option, name }, values) {
  for (const old of options.getAll(option))
    if (!name || nameAndValue(old)[0] === name) options.delete(option, old);
  for (const value of values) options.append(option, name ? `${name}=${value}` : value);
}

/** Each name that the options rename, with its places. @param {URLSearchParams} options */
export const renamesIn = (options) =>
  [...Map.groupBy(options.getAll("rename").map(nameAndValue), ([name]) => name)].map(([name, pairs]) => ({
    name,
    nodes: pairs.map(([, node]) => node).filter(Boolean),
  }));

/** Several outcomes can be deaths, so their menu adds to those that were chosen before.
 * @param {Remedy} remedy @param {URLSearchParams} options @param {() => void} changed */
export function menu(remedy, options, changed) {
  const answers = remedy.choices.map((value) => [value, answer(remedy.option, value)]);
  const select = choice([["", t("remedy-choose")], ...answers]);
  const before = remedy.option === "died_if" ? options.getAll("died_if") : [];
  if (!remedy.name && !before.length) select.value = options.get(remedy.option) ?? "";
  select.addEventListener("change", () => {
    setOption(options, remedy, select.value ? [...before, select.value] : before);
    changed();
  });
  return labelled(question(remedy.option, remedy.name), select);
}

/** The options in force, each of which can be taken back. `fields` have menus of their own.
 * @param {URLSearchParams} options @param {Record<string, string>} fields @param {() => void} changed */
export function inForce(options, fields, changed) {
  const items = [...options].map(([option, text]) => {
    const [name, value] = ["columns", "where", "rename"].includes(option) ? nameAndValue(text) : [null, text];
    const said = t("remedy-in-force", { question: question(option, name), answer: answer(option, value) });
    function onclick() {
      options.delete(option, text);
      changed();
    }
    const undo = h(
      "button",
      { type: "button", class: "plain", "aria-label": t("remedy-undo-this", { choice: said }), onclick },
      t("remedy-undo"),
    );
    return !(option === "columns" && name && name in fields) && h("li", {}, `${said} `, undo);
  });
  const [list, count] = [h("ul", { class: "chosen" }, items), items.filter(Boolean).length];
  return count > 8 ? folded(t("remedy-many-in-force", { count }), list) : count > 0 && list;
}

/** @param {Fault[]} faults @param {Record<string, string>} fields
 * @param {URLSearchParams} options @param {() => void} changed
 * @param {boolean} matched whether a table for matching places follows */
export function refusal(faults, fields, options, changed, matched) {
  const elsewhere = matched ? ["rename", "skip_unknown"] : ["rename"];
  const all = faults
    .flatMap((fault) => fault.remedies ?? [])
    .filter(({ option }) => !elsewhere.includes(option));
  const remedies = [...new Map(all.map((each) => [`${each.option} ${each.name}`, each])).values()];
  const above = remedies.filter(({ option, name }) => option === "columns" && name && name in fields);
  const asked = remedies.filter((each) => !above.includes(each) && each.choices.length);
  const lines = faults
    .slice(0, 6)
    .map(({ row, column, message }) =>
      soft(t("remedy-fault", { row, column: column && word("column", column), message })),
    );
  const found = [
    lines,
    faults.length > lines.length && soft(t("remedy-more-faults", { count: faults.length - lines.length })),
  ];
  const repeats = "group" in fields && remedies.some(({ option }) => option === "repeats");
  return h(
    "div",
    { class: "error", role: "alert" },
    h("strong", {}, asked.length || matched ? t("remedy-to-settle") : t("remedy-not-taken")),
    matched && h("p", {}, word("trouble", "skip_unknown")),
    asked.length > 0 && h("p", {}, word("trouble", asked[0].option, ""), " ", t("remedy-read-again")),
    repeats && h("p", {}, t("remedy-row-for-each-age", { field: fields.group })),
    asked.length > 0 && controls(...asked.map((remedy) => menu(remedy, options, changed))),
    (matched || !asked.length) &&
      above.map(({ name }) => h("p", {}, t("remedy-check-column", { field: fields[name ?? ""] }))),
    asked.length || matched ? h("details", {}, h("summary", {}, t("remedy-found")), found) : found,
  );
}
