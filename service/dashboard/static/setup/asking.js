// The parts of a form of plain questions.

import { numberField } from "../base/numbers.js";
import { h, labelled } from "../page.js";

/** @param {number} min @param {number} max */
export const figure = (min, max, required = true) => numberField({ min, max, required });
/** @param {number} min @param {number} max */
export const wholeFigure = (min, max) => numberField({ min, max, whole: true });

let hints = 0;
/** @param {string} label @param {HTMLElement} input @param {string | Node} hint */
export function ask(label, input, hint) {
  const id = `hint-${++hints}`;
  input.setAttribute("aria-describedby", id);
  return h("div", { class: "question" }, labelled(label, input), h("p", { class: "soft", id }, hint));
}

/** Questions that only count while they show. @param {HTMLElement[]} asked */
export const group = (...asked) => h("fieldset", {}, asked);
/** @param {HTMLFieldSetElement} part @param {unknown} shown */
export const show = (part, shown) => Object.assign(part, { hidden: !shown, disabled: !shown });
