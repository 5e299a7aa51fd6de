// A refusal's remedies as questions, and the options that answer them.

/** @import { Fault, Remedy } from "./types.js" */
import { t, word } from "./base/text.js";
import { choice, controls, h, labelled, soft } from "./page.js";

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
  word("answer", `${option}-${{ ".": "point", ",": "comma" }[value] ?? value}`, value);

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
  const select = choice([["", t("remedy-choose")], ...answers]);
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
  return items.some(Boolean) && h("ul", { class: "chosen" }, items);
}

/** @param {Fault[]} faults @param {Record<string, string>} fields
 * @param {URLSearchParams} options @param {() => void} changed */
export function refusal(faults, fields, options, changed) {
  const all = faults.flatMap((fault) => fault.remedies ?? []);
  const remedies = [...new Map(all.map((each) => [`${each.option} ${each.name}`, each])).values()];
  const above = remedies.filter(({ option, name }) => option === "columns" && name && name in fields);
  const asked = remedies.filter((each) => !above.includes(each) && each.choices.length);
  const lines = faults
    .slice(0, 6)
    .map(({ row, column, message }) => soft(t("remedy-fault", { row, column, message })));
  const found = [
    lines,
    faults.length > lines.length && soft(t("remedy-more-faults", { count: faults.length - lines.length })),
  ];
  const repeats = "group" in fields && remedies.some(({ option }) => option === "repeats");
  return h(
    "div",
    { class: "error", role: "alert" },
    h("strong", {}, asked.length ? t("remedy-to-settle") : t("remedy-not-taken")),
    asked.length > 0 && h("p", {}, word("trouble", asked[0].option, ""), " ", t("remedy-read-again")),
    repeats && h("p", {}, t("remedy-row-for-each-age", { field: fields.group })),
    asked.length > 0 && controls(...asked.map((remedy) => menu(remedy, options, changed))),
    !asked.length &&
      above.map(({ name }) => h("p", {}, t("remedy-check-column", { field: fields[name ?? ""] }))),
    asked.length ? h("details", {}, h("summary", {}, t("remedy-found")), found) : found,
  );
}
