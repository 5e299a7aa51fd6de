// What every research report has around its own sections.

import { h, replace } from "../page.js";
import { language, languages, switchLanguage } from "./text.js";

/** The results, which the report's file holds as JSON. */
export const results = JSON.parse(document.querySelector("#data")?.textContent ?? "");

/** @param {string} title @param {unknown[]} content */
export function showReport(title, ...content) {
  const switches = Object.entries(languages)
    .filter(([lang]) => lang !== language)
    .map(([lang, name]) => h("button", { class: "plain", lang, onclick: () => switchLanguage(lang) }, name));
  document.title = `${title} · vaxalloc`;
  document.body.prepend(h("header", {}, h("span", { class: "brand" }, "vaxalloc"), h("nav", {}, switches)));
  replace(document.querySelector("main"), h("h1", {}, title), content);
}
