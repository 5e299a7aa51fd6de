// The pages' sentences in the reader's language. docs/messages.md describes the catalogue.

/** @import { Sentences } from "../../../../build/types/sentences.js" */

/** A part of a sentence is text, a number, a value, another entry, a function's result or a choice.
 * @typedef {string | number | {value: string} | {entry: string}
 *   | {call: string, argument: Part, options: Record<string, any>}
 *   | {choose: Part, variants: Record<string, Part[]>, default: string}} Part
 * @typedef {{language: string, languages: Record<string, string>, sentences: Record<string, Part[]>}} Catalogue */

const CHOICE = "vaxalloc-language";

/** The switch's choice is in the address too, for a browser that may store nothing. */
function chosenLanguage() {
  const inAddress = new URLSearchParams(location.search).get("language");
  try {
    return inAddress ?? localStorage.getItem(CHOICE);
  } catch {
    return inAddress;
  }
}

/** A report holds every language itself. A page asks the service, which goes by the browser's.
 * @returns {Promise<Catalogue>} */
async function load() {
  const [chosen, held] = [chosenLanguage(), document.querySelector("#sentences")?.textContent];
  if (!held) {
    const headers = new Headers(chosen && /^[\w-]+$/.test(chosen) ? { "Accept-Language": chosen } : {});
    return (await fetch("dashboard/sentences.json", { headers })).json();
  }
  /** @type {Catalogue[]} */
  const all = JSON.parse(held);
  const wanted = [chosen ?? "", ...navigator.languages].map((each) => each.split("-")[0]);
  return wanted.flatMap((each) => all.filter(({ language }) => language === each))[0] ?? all[0];
}

const catalogue = await load();
export const { language, languages } = catalogue;
document.documentElement.lang = language;

/** The page loads again in that language. @param {string} chosen */
export function switchLanguage(chosen) {
  const address = new URL(location.href);
  try {
    localStorage.setItem(CHOICE, chosen);
    address.searchParams.delete("language");
  } catch {
    address.searchParams.set("language", chosen);
  }
  history.replaceState(null, "", address);
  location.reload();
}

/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();
/** @param {number} value @param {Intl.NumberFormatOptions} options */
export function formatted(value, options = {}) {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(language, { signDisplay: "negative", ...options });
  return formats.set(key, format) && format.format(value);
}

/** Each function gives the options that its number is written with, and that choose its plural.
 * @type {Record<string, (options: any) => Intl.NumberFormatOptions & Intl.PluralRulesOptions>} */
const FUNCTIONS = {
  NUMBER: (options) => options,
  EXACT: () => ({ useGrouping: false, maximumFractionDigits: 10 }),
  WHOLE: () => ({ maximumFractionDigits: 0 }),
  ROUGHLY: () => ({ maximumSignificantDigits: 2 }),
  PERCENT: () => ({ style: "percent", maximumSignificantDigits: 2 }),
};

/** A part's value, with the options for writing it if it is a number.
 * @param {Part} part @param {Record<string, unknown>} values @returns {[unknown, Intl.NumberFormatOptions?]} */
function evaluate(part, values) {
  if (typeof part !== "object") return [part];
  if ("value" in part) return [values[part.value]];
  if ("entry" in part) return [filled(catalogue.sentences[part.entry], values)];
  const [value, options] = evaluate("call" in part ? part.argument : part.choose, values);
  if ("call" in part)
    return part.call === "GIVEN" ? [value ? "yes" : "no"] : [value, FUNCTIONS[part.call](part.options)];
  const plural = typeof value === "number" && new Intl.PluralRules(language, options).select(value);
  const key = [String(value), plural].find((each) => each && Object.hasOwn(part.variants, each));
  return [filled(part.variants[key || part.default], values)];
}

/** @param {Part[]} pattern @param {Record<string, unknown>} values @returns {(string | Node)[]} */
const filled = (pattern, values) =>
  pattern.flatMap((part) => {
    const [value, options] = evaluate(part, values);
    return typeof value === "number" ? formatted(value, options) : (/** @type {any} */ (value) ?? "");
  });

/** A sentence as pieces for an element, since its values may be elements too, such as a bold figure.
 * A value is never read as markup or as a pattern.
 * @template {keyof Sentences} Key @param {Key} key @param {Sentences[Key]} values */
export const rich = (key, ...values) => filled(catalogue.sentences[key], values[0] ?? {});

/** A sentence as text. @template {keyof Sentences} Key @param {Key} key @param {Sentences[Key]} values */
export const t = (key, ...values) => rich(key, ...values).join("");

/** One of the product's terms, from the entry `word-KIND-NAME`, or else the name as it is.
 * @param {string} kind @param {string} name */
export function word(kind, name, otherwise = name) {
  const pattern = catalogue.sentences[`word-${kind}-${name}`.replaceAll("_", "-")];
  return pattern ? filled(pattern, {}).join("") : otherwise;
}
