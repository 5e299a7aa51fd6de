// A field for a number, which is typed as the reader's language writes it: 1,250.5 or 1 250,5.

import { h } from "../page.js";
import { formatted, language, t } from "./text.js";

const parts = new Intl.NumberFormat(language).formatToParts(1234567.5);
const [GROUP, DECIMAL] = ["group", "decimal"].map((kind) => parts.find(({ type }) => type === kind)?.value);
// Any space may part the thousands, and a point may be the decimal mark where it does not part them.
const NUMBER = new RegExp(
  `^([1-9]\\d{0,2}(?:[\\s${GROUP}]\\d{3})+|\\d*)(?:[${DECIMAL}${GROUP === "." ? "" : "."}](\\d+))?$`,
);

/** NaN stands for text that is no number, and for text that another language would read as thousands:
 * in French "500,000" is 500, which whoever typed it is unlikely to mean.
 * @param {string} text @param {boolean} mayBeThousands whether the field takes 1,000 or more */
export function parseNumber(text, mayBeThousands) {
  const [typed, units, decimals = "0"] = NUMBER.exec(text.trim()) ?? [];
  if (!typed || (mayBeThousands && decimals.length === 3 && /^[1-9]\d{0,2}$/.test(units))) return NaN;
  return Number(`${units.replace(/\D/g, "")}.${decimals}`);
}

/** @typedef {HTMLInputElement & {number: number}} NumberField
 * Read and set its `number`, which is NaN while the field is empty or wrong.
 * @param {{min?: number, max?: number, whole?: boolean, required?: boolean, value?: number | null, label?: string}} rules
 * @returns {NumberField} */
export function numberField({ min = 0, max = 1e12, whole = false, required = true, value, label } = {}) {
  const input = h("input", { class: "figure", inputmode: "decimal", required, "aria-label": label });
  const read = () => parseNumber(input.value, max >= 1000);
  function fault() {
    const number = read();
    if (!input.value.trim()) return required ? t("number-missing") : "";
    if (Number.isNaN(number)) return t("number-unreadable", { example: whole ? 12500 : 1250.5 });
    if (whole && !Number.isInteger(number)) return t("number-not-whole");
    return number < min || number > max ? t("number-out-of-range", { min, max }) : "";
  }
  const check = () => input.setCustomValidity(fault());
  input.addEventListener("input", check);
  Object.defineProperty(input, "number", {
    get: read,
    set(/** @type {number | null | undefined} */ number) {
      const text = Number.isFinite(number) ? formatted(Number(number), { maximumFractionDigits: 10 }) : "";
      input.value = text && Number.isNaN(parseNumber(text, max >= 1000)) ? `${text}0` : text;
      check();
    },
  });
  return Object.assign(input, { number: value });
}
