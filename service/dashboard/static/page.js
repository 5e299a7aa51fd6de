// @ts-nocheck
// The parts that pages are built from. Text only ever becomes a text node, never markup.

import { t } from "./base/text.js";

export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  replace(element, children);
  return element;
}

export function replace(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
}

/** Shows the present view again, as the service now has it. */
export const redraw = () => new Promise((done) => dispatchEvent(new CustomEvent("redraw", { detail: done })));

export const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);

export const soft = (...text) => h("p", { class: "soft" }, ...text);
export const section = (title, ...content) => h("section", {}, h("h2", {}, title), ...content);
export const folded = (title, ...content) => h("details", {}, h("summary", {}, title), ...content);
export function bullets(items, kind) {
  const points = items.map((item) => h("li", {}, item));
  return h("ul", { class: kind }, points);
}
export const controls = (...items) => h("div", { class: "controls" }, ...items);
export const labelled = (text, input, wide) => h("label", { class: wide && "wide" }, text, input);

/** `options` are pairs of a value and its text. */
export function choice(options, attributes) {
  return h(
    "select",
    attributes,
    options.map(([value, text]) => h("option", { value }, text)),
  );
}

export function tiles(pairs) {
  const tile = ([name, value]) => h("div", { class: "tile" }, h("dt", {}, name), h("dd", {}, value));
  return h("dl", { class: "tiles" }, pairs.map(tile));
}

/** A part that loads by itself, and shows its own failure. Of overlapping loads, the last counts. */
export function panel(load) {
  const element = h("div", {}, h("p", { class: "loading", role: "status" }, t("loading")));
  let latest = 0;
  element.reload = async () => {
    const mine = ++latest;
    element.setAttribute("aria-busy", true);
    const content = await load().catch((error) => failure(error, element.reload));
    if (mine !== latest) return;
    if (content !== element.firstChild) replace(element, content);
    element.removeAttribute("aria-busy");
  };
  element.reload();
  return element;
}

export function failure(error, retry) {
  const again = h("button", { type: "button", onclick: retry }, t("try-again"));
  return h("div", {}, h("p", { class: "error", role: "alert" }, error.message), again);
}

/** Runs `work` once at a time, and shows its failure. */
function guarded(button, problem, work) {
  return async (event) => {
    event.preventDefault();
    if (button.ariaDisabled) return;
    button.ariaDisabled = true;
    problem.textContent = "";
    await work().catch((error) => (problem.textContent = error.message));
    button.ariaDisabled = null;
  };
}

export function form(fields, label, work) {
  const button = h("button", { class: "primary" }, label);
  const problem = h("p", { class: "error", role: "alert" });
  return h("form", { onsubmit: guarded(button, problem, work) }, controls(fields, button), problem);
}

/** A button that asks `question` first, if there is one. */
export function action(label, work, question) {
  const button = h("button", { type: "button" }, label);
  const problem = h("span", { class: "error", role: "alert" });
  const asked = async () => (!question || confirm(question)) && work();
  button.addEventListener("click", guarded(button, problem, asked));
  return [button, problem];
}
