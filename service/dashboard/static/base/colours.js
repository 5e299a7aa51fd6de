// Colours for series and for maps, with their keys. All stay distinct with any kind of colour blindness.

import { h } from "../page.js";
import { roughly } from "./formats.js";
import { t } from "./text.js";

// These are Okabe and Ito's and four more, so that every policy of a study has its own.
const SERIES =
  "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #222222 #8c6d31 #6a3d9a #8795a3 #b2182b".split(" ");
export const VIRIDIS = ["#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"];
export const DIVERGING = ["#8c3b00", "#f0a04b", "#efe9dc", "#67a9cf", "#08457e"];
export const UNKNOWN = "#d0d6dd";
const SHADES = ["#fff7e8", "#fde3b4", "#fdb671", "#f0763e", "#c22d18"];

export const colourOf = (/** @type {number} */ index) => SERIES[index % SERIES.length];

/** An entry of a key. `kind` is a class that makes its swatch a line or an outline.
 * @param {string} text @param {string} colour */
export function swatch(text, colour, kind = "") {
  const mark = h("i", { class: kind });
  mark.style.color = colour;
  return h("li", {}, mark, text);
}
export const legend = (/** @type {unknown[]} */ ...entries) => h("ul", { class: "legend" }, entries);

/** How a map shows a figure. `colour` is written as #rrggbb, and `text` also tells of an unknown value.
 * @typedef {{title: string, key: unknown, colour(value: number): string, text(value: number | null): string}} Scale */

/** Five shades, which change above each of four steps. @param {string} title @param {number[]} steps @returns {Scale} */
export function stepped(title, steps) {
  const texts = [...steps.map((step) => (step ? t("map-up-to", { step }) : "0")), t("map-more")];
  return {
    title,
    key: [h("li", {}, t("map-key", { title })), texts.map((text, at) => swatch(text, SHADES[at]))],
    colour: (value) => SHADES[steps.filter((step) => value > step).length],
    text: (value) => (value === null ? "" : t("chart-value", { name: title, value: roughly(value) })),
  };
}

/** The colour at a share of the way along some colours. @param {string[]} colours @param {number} share */
export function blend(colours, share) {
  const way = share * (colours.length - 1);
  const below = Math.min(Math.floor(way), colours.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [below, below + 1].map((each) => parseInt(colours[each].slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (way - below));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** `place` puts a value between 0 and 1, or gives null for one that is grey, which `none` explains.
 * @param {{title: string, none: string, colours: string[], ticks: string[], format(value: number): string,
 *   place(value: number): number | null}} look @returns {Scale} */
export function continuous({ title, none, colours, ticks, format, place }) {
  const ramp = Array.from({ length: 101 }, (_, at) => blend(colours, at / 100));
  const [bar, labels] = [h("div", { class: "bar" }), ticks.map((tick) => h("span", {}, tick))];
  bar.style.background = `linear-gradient(to right, ${colours})`;
  return {
    title,
    key: h(
      "li",
      { class: "scale" },
      t("map-grey", { title, none }),
      bar,
      h("div", { class: "ticks" }, labels),
    ),
    colour(value) {
      const share = place(value);
      return share === null ? UNKNOWN : ramp[Math.round(100 * Math.min(1, Math.max(0, share)))];
    },
    text: (value) => t("chart-value", { name: title, value: value === null ? none : format(value) }),
  };
}
