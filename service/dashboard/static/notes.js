// What the service remarked. Warnings stand out, and routine notes are folded away.

/** @import { Noted } from "./types.js" */
import { memory } from "./api.js";
import { counted, h } from "./page.js";

/** @param {string[]} texts */
export const listed = (texts) =>
  h(
    "ul",
    {},
    texts.map((text) => h("li", {}, text)),
  );

/** @param {string[]} texts */
export const warnings = (texts, title = "Check this") =>
  texts.length > 0 && h("div", { class: "warning" }, h("strong", {}, title), listed([...new Set(texts)]));

/** @param {Noted} reply */
export function routine(reply) {
  const rest = reply.notes.filter((note) => !reply.warnings.includes(note));
  return rest.length > 0 && h("details", {}, h("summary", {}, counted(rest.length, "note")), listed(rest));
}

/** The latest reply's notes, which outlast a redraw but not their week.
 * @param {string} base the agent's path @param {string} name @param {number} week */
export function keptNotes(base, name, week) {
  const kept = memory(base, name);
  return {
    get: () => /** @type {Noted} */ (kept.get()?.week === week ? kept.get() : { warnings: [], notes: [] }),
    set: (/** @type {Noted} */ { warnings, notes }) => kept.set({ week, warnings, notes }),
  };
}
