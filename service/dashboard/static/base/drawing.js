// What the chart and the map are both made with.

import { h, replace } from "../page.js";

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return /** @type {SVGGraphicsElement} */ (element);
}

/** The least and the greatest, of more values than a call could take. @param {number[]} values */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) ((low = Math.min(low, value)), (high = Math.max(high, value)));
  return [low, high];
}

/** The least of 1, 2 and 5 times a power of ten that is at least so much. @param {number} least */
export function roundUp(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
}

/** @param {string} text @param {number} most */
export const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** A box that is drawn once it has a width, and again when that changes. Beside the pointer, it shows the
 * lines that `describe` gives for that spot.
 * @param {string} kind @param {(width: number) => void} draw
 * @param {(event: PointerEvent) => (string | false)[]} describe @param {Node} picture @returns {HTMLElement} */
export function drawing(kind, picture, draw, describe) {
  const readout = h("div", { class: "readout", hidden: true });
  const box = h("div", { class: `drawing ${kind}` }, picture, readout);
  /** @param {PointerEvent} event */
  function point(event) {
    const [lines, { left, top, width }] = [describe(event).filter(Boolean), box.getBoundingClientRect()];
    const paragraphs = lines.map((line) => h("div", {}, line));
    replace(readout, paragraphs);
    readout.hidden = !lines.length;
    const [x, wide] = [event.clientX - left, readout.offsetWidth];
    readout.style.left = `${Math.max(0, x + wide + 14 < width ? x + 14 : x - wide - 14)}px`;
    readout.style.top = `${event.clientY - top + 14}px`;
  }
  const redraw = () => ((readout.hidden = true), box.clientWidth && draw(box.clientWidth));
  // A finger leaves as soon as it is lifted, which is when its readout can be seen.
  const leave = (/** @type {PointerEvent} */ event) => (readout.hidden ||= event.pointerType !== "touch");
  new ResizeObserver(redraw).observe(box);
  box.addEventListener("printing", redraw);
  return Object.assign(box, { onpointermove: point, onpointerdown: point, onpointerleave: leave });
}

// A sheet of paper has a width of its own, of which no observer is told.
matchMedia("print").addEventListener("change", () =>
  document.querySelectorAll(".drawing").forEach((box) => box.dispatchEvent(new Event("printing"))),
);
