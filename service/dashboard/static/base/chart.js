// The one chart: series along an axis of weeks or numbers, or rows that are ranked.

import { h } from "../page.js";
import { colourOf, legend, swatch } from "./colours.js";
import { drawing, extent, roundUp, shortened, svg } from "./drawing.js";
import { dateFormat, firstDay, number, weekName } from "./formats.js";
import { formatted, t } from "./text.js";

/** @typedef {{value: number, low?: number | null, high?: number | null}} Estimate
 * @typedef {Estimate & {x: number}} Point
 * @typedef {object} Series
 * @property {string} name
 * @property {Point[]} points The intervals of a line's points make its band.
 * @property {"line" | "bars" | "marks"} [kind] Bars stand on those of earlier series. Marks are upright lines.
 * @property {string} [colour]
 * @property {string} [dash] One of `DASHES`.
 * @typedef {{title?: string, name(x: number): string, ticks(from: number, to: number, width: number): [number, string][]}} Axis */

const DASHES = ["solid", "dashed", "dotted"];
const LETTER = 7; // pixels

/** Round numbers that take in a range. @param {number} low @param {number} high */
function roundNumbers(low, high, most = 5, finest = 0) {
  const step = Math.max(finest, roundUp((high - low || Math.abs(high) || 1) / most));
  const first = Math.floor(low / step + 1e-9);
  const steps = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  return Array.from({ length: steps + 1 }, (_, at) => (first + at) * step);
}
const tick = (/** @type {number} */ value) =>
  formatted(value, {
    notation: Math.abs(value) >= 1e6 ? "compact" : "standard",
    maximumSignificantDigits: 7,
  });

/** @param {string} title @param {number} finest the least step between ticks @returns {Axis} */
export const numberAxis = (title, finest = 0) => ({
  title,
  name: (x) => t("chart-value", { name: title, value: tick(x) }),
  ticks: (from, to, width) =>
    roundNumbers(from, to, Math.max(2, width / 60), finest).map((x) => [x, tick(x)]),
});

/** Weeks by their dates, where the campaign has any. @param {import("./formats.js").Dated} campaign @returns {Axis} */
export function weekAxis(campaign = { start_date: null }) {
  const name = (/** @type {number} */ week) => weekName(campaign, week);
  if (!campaign.start_date) return { ...numberAxis(t("chart-week"), 1), name };
  return {
    name,
    ticks(from, to, width) {
      const { format } = dateFormat({ month: "short", [to - from > 30 ? "year" : "day"]: "numeric" });
      const step = Math.max(to - from > 30 ? 5 : 1, Math.ceil((100 * (to - from)) / width));
      const weeks = Array.from({ length: (to - from) / step + 1 }, (_, at) => Math.ceil(from) + at * step);
      return weeks.map((week) => [week, format(Number(firstDay(campaign, week)))]);
    },
  };
}

/** @param {string} name @param {Estimate} estimate @param {(value: number) => string} format */
const told = (name, { value, low, high }, format) =>
  low == null || high == null
    ? t("chart-value", { name, value: format(value) })
    : t("chart-interval", { name, value: format(value), low: format(low), high: format(high) });

/** @param {number} x @param {number} y @param {string} words */
const text = (x, y, words, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, words);
const rule = (/** @type {string} */ d, kind = "rule") => svg("path", { class: kind, d });
/** A label under an axis, which is moved in where it would be cut off.
 * @param {number} x @param {number} y @param {string} words @param {number} width */
const under = (x, y, words, width) => text(Math.min(x, width - 3 - (LETTER * words.length) / 2), y, words);

/** @param {string} label @param {number} height @param {(width: number) => Node[]} parts
 * @param {(x: number, y: number) => (string | false)[]} describe */
function framed(label, height, parts, describe) {
  const picture = svg("svg", { width: "100%", height, role: "img", "aria-label": label });
  /** @param {number} width */
  function draw(width) {
    picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    picture.replaceChildren(...parts(width));
  }
  return drawing("chart", picture, draw, ({ clientX, clientY }) => {
    const { left, top } = picture.getBoundingClientRect();
    return describe(clientX - left, clientY - top);
  });
}

/** `label` is for those who cannot see the chart. Without `zero`, the upright axis fits the values.
 * A band is cut off near `ceiling`, so that a wide one does not flatten everything else.
 * @param {string} label @param {Axis} axis @param {Series[]} series
 * @param {{unit?: string, height?: number, zero?: boolean, ceiling?: number, format?: (value: number) => string}} options */
export function chart(
  label,
  axis,
  series,
  { unit, height = 250, zero = true, ceiling = Infinity, format = number } = {},
) {
  /** @type {Map<number, number>} */
  const stacks = new Map();
  const stacked = series.map(({ kind, points }) =>
    points.map((point) => {
      const foot = kind === "bars" ? (stacks.get(point.x) ?? 0) : 0;
      if (kind === "bars") stacks.set(point.x, foot + Math.max(0, point.value));
      return { ...point, foot, head: kind === "bars" ? Number(stacks.get(point.x)) : point.value };
    }),
  );
  const xs = stacked.flat().map(({ x }) => x);
  const [first, last] = extent(xs);
  const margin = stacks.size || first === last ? 0.5 : 0;
  const [from, to] = [first - margin, last + margin];
  const measured = stacked.filter((_, at) => series[at].kind !== "marks").flat();
  const reach = measured.flatMap(({ head, low, high }) => [
    head,
    low ?? head,
    Math.min(ceiling, high ?? head),
  ]);
  const [least, most] = extent(zero || !reach.length ? [0, ...reach] : reach);
  const counts = measured.every(({ value }) => Number.isInteger(value));
  const levels = roundNumbers(least, most, height < 200 ? 3 : 5, Number(counts));
  const [floor, roof] = extent(levels);
  const left = 12 + LETTER * Math.max(...levels.map((level) => tick(level).length));
  const [top, bottom] = [unit ? 26 : 8, height - (axis.title ? 38 : 22)];
  let slot = 1;
  const x = (/** @type {number} */ value) => left + slot * (value - from);
  const y = (/** @type {number} */ value) =>
    bottom - (bottom - top) * Math.min(1, Math.max(0, (value - floor) / (roof - floor)));

  /** @param {Series} each @param {number} at */
  function shapes({ kind = "line", colour, dash }, at) {
    const [points, group] = [stacked[at], svg("g", { class: kind, color: colour ?? colourOf(at) })];
    /** @param {"value" | "low" | "high"} end */
    const along = (end) => points.map((point) => `${x(point.x)},${y(point[end] ?? point.value)}`);
    if (kind === "line")
      group.append(
        svg("polygon", { points: [...along("high"), ...along("low").reverse()].join(" ") }),
        svg("polyline", { class: dash ?? DASHES[at % 3], points: along("value").join(" ") }),
      );
    for (const { x: where, head, foot } of points) {
      const size = { width: slot > 4 ? slot - 1 : slot, height: y(foot) - y(head) };
      if (kind === "bars") group.append(svg("rect", { x: x(where - 0.5), y: y(head), ...size }));
      else if (kind === "marks") group.append(rule(`M${x(where)} ${top}V${bottom}`, dash ?? "dashed"));
      else if (points.length <= 12) group.append(svg("circle", { cx: x(where), cy: y(head), r: 2.5 }));
    }
    return group;
  }

  /** @param {number} width */
  function parts(width) {
    slot = (width - left - 8) / (to - from);
    const ticks = xs.length ? axis.ticks(from, to, width - left) : [];
    return [
      text(0, 12, unit ?? "", "start"),
      text((left + width) / 2, height - 4, axis.title ?? ""),
      ...levels.flatMap((level) => [
        rule(`M${left} ${y(level)}H${width}`, level ? "rule" : "rule zero"),
        text(left - 6, y(level) + 4, tick(level), "end"),
      ]),
      ...ticks
        .filter(([at]) => at >= from - 1e-9 && at <= to + 1e-9)
        .flatMap(([at, words]) => [
          rule(`M${x(at)} ${bottom}v5`, "rule zero"),
          under(x(at), bottom + 18, words, width),
        ]),
      ...series.map(shapes),
    ];
  }

  return framed(label, height, parts, (pointer) => {
    if (!xs.length) return [];
    const nearest = xs.reduce((a, b) => (Math.abs(x(b) - pointer) < Math.abs(x(a) - pointer) ? b : a));
    const lines = series.flatMap(({ name, kind, points }) =>
      points
        .filter((point) => point.x === nearest)
        .map((point) => (kind === "marks" ? name : told(name, point, format))),
    );
    return [axis.name(nearest), ...lines];
  });
}

/** The key to a chart's series, or to several charts of the same. @param {Omit<Series, "points">[]} series */
export const key = (series) =>
  legend(
    series.map(({ name, kind, colour, dash }, at) =>
      swatch(
        name,
        colour ?? colourOf(at),
        kind === "bars" ? "" : `line ${dash ?? DASHES[kind === "marks" ? 1 : at % 3]}`,
      ),
    ),
  );

/** @param {string} title @param {unknown[]} content */
export const titled = (title, ...content) => h("div", {}, h("h3", {}, title), content);

/** A chart under its title. @param {string} title @param {string} unit @param {Axis} axis @param {Series[]} series */
export const titledChart = (title, unit, axis, series, zero = true) =>
  titled(title, chart(t("chart-value", { name: title, value: unit }), axis, series, { unit, zero }));

/** A bar or a dot for each row, with its interval. A label is a name, or a giver's and a receiver's.
 * @param {string} title @param {string} unit @param {(Estimate & {label: string | string[]})[]} rows
 * @param {{dots?: boolean, format?: (value: number) => string, ticks?: (value: number) => string, upTo?: number}} options */
export function ranked(title, unit, rows, { dots = false, format = number, ticks = tick, upTo = 0 } = {}) {
  const [line, bottom] = [23, 23 * rows.length + 4];
  /** @param {string | string[]} label */
  const named = (label, most = 200) =>
    [label]
      .flat()
      .map((name, _, all) => shortened(name, most / all.length))
      .join(" → ");
  const lines = rows.map((row) => told(named(row.label), row, format));
  const [least, most] = extent([
    0,
    upTo,
    ...rows.flatMap(({ value, low, high }) => [value, low ?? 0, high ?? 0]),
  ]);

  /** @param {number} width */
  function parts(width) {
    const names = rows.map(({ label }) => named(label, Math.min(48, Math.floor(width / 17))));
    const left = 14 + LETTER * Math.max(0, ...names.map((name) => name.length));
    const levels = roundNumbers(least, most, Math.max(2, (width - left) / 80));
    const [from, to] = extent(levels);
    const x = (/** @type {number} */ value) => left + ((width - left - 16) * (value - from)) / (to - from);
    const marks = rows.map(({ value, low, high }, at) => {
      const y = line * (at + 0.5);
      const bar = { x: x(Math.min(0, value)), y: y - 9, width: Math.abs(x(value) - x(0)), height: 18 };
      return svg(
        "g",
        { color: colourOf(Number(value < 0)) },
        text(left - 8, y + 4, names[at], "end"),
        low != null && high != null ? rule(`M${x(low)} ${y - 4}v8m0 -4H${x(high)}m0 -4v8`, "interval") : "",
        dots
          ? svg("circle", { cx: x(value), cy: y, r: 4.5 })
          : svg("rect", { ...bar, opacity: low == null ? 1 : 0.45 }),
      );
    });
    const scale = levels.flatMap((level) => [
      rule(`M${x(level)} 0V${bottom}`, level ? "rule" : "rule zero"),
      under(x(level), bottom + 14, ticks(level), width),
    ]);
    return [...scale, under((left + width) / 2, bottom + 32, unit, width), ...marks];
  }
  const label = t("chart-value", { name: title, value: lines.join("; ") });
  return titled(
    title,
    framed(label, bottom + 38, parts, (_, y) => [lines[Math.floor(y / line)]]),
  );
}
