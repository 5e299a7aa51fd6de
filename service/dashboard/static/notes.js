// What the service remarked. Warnings stand out, and routine notes are folded away.

/** @import { Noted } from "./types.js" */
import { t } from "./base/text.js";
import { bullets, folded, h } from "./page.js";

/** @param {string[]} texts */
const listed = (texts) => bullets([...new Set(texts)]);

/** @param {string[]} texts */
export const warnings = (texts, title = t("notes-check")) =>
  texts.length > 0 && h("div", { class: "warning" }, h("strong", {}, title), listed(texts));

/** @param {Noted} reply */
export function routine(reply) {
  const rest = reply.findings.filter(({ level }) => level === "note").map(({ message }) => message);
  return rest.length > 0 && folded(t("notes-count", { count: rest.length }), listed(rest));
}
