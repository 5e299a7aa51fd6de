// How a map draws its places: as outlines, as discs, or as the cells of a grid.

/** @import { Outline } from "../types.js" */
/** @import { Scale } from "./colours.js" */
import { h } from "../page.js";
import { UNKNOWN } from "./colours.js";
import { extent, svg } from "./drawing.js";

/** Each field has an item for every place. With `population`, a disc's size tells of its people.
 * @typedef {{node: string[], latitude: (number | null)[], longitude: (number | null)[], population?: number[]}} Places
 * @typedef {{shape: SVGElement, x: number, y: number, radius?: number}} Spot
 * @typedef {object} Layer
 * @property {number[]} size The width and the height, of which the greater is 1,000.
 * @property {Map<number, Spot>} spots By the index of a place. A grid has none.
 * @property {number} count How many places it shows.
 * @property {SVGElement} element
 * @property {(scale: Scale, values: (number | null)[]) => void} paint
 * @property {(target: EventTarget | null, point: DOMPoint) => number[]} placesAt */

const MOST_DISCS = 600;

/** It keeps together places on both sides of the date line. @param {number[]} longitudes @param {number[]} latitudes */
function projection(longitudes, latitudes) {
  const [plain, pacific] = [extent(longitudes), extent(longitudes.map((x) => (x + 360) % 360))];
  const crosses = pacific[1] - pacific[0] < plain[1] - plain[0] - 90;
  const [[west, east], [south, north]] = [crosses ? pacific : plain, extent(latitudes)];
  const squeeze = east - west > 300 ? 0.9 : Math.max(0.4, Math.cos(((south + north) * Math.PI) / 360));
  const span = Math.max((east - west) * squeeze, north - south, 1e-6);
  const [across, down] = [(1000 * squeeze) / span, 1000 / span];
  return {
    size: [(east - west) * across, (north - south) * down],
    degree: [across, down],
    x: (/** @type {number} */ longitude) => ((crosses ? (longitude + 360) % 360 : longitude) - west) * across,
    y: (/** @type {number} */ latitude) => (north - latitude) * down,
  };
}

/** @param {number[]} size @param {[number, Spot][]} spots @returns {Layer} */
const ofShapes = (size, spots) => ({
  size,
  spots: new Map(spots),
  count: spots.length,
  element: svg("g", { class: "places" }, ...spots.map(([, { shape }]) => shape)),
  paint(scale, values) {
    for (const [at, { shape }] of spots)
      shape.style.fill = values[at] === null ? UNKNOWN : scale.colour(values[at]);
  },
  placesAt: (target) => spots.filter(([, { shape }]) => shape === target).map(([at]) => at),
});

/** @param {Places} places @param {Outline[]} outlines */
function outlined(places, outlines) {
  const points = outlines.flatMap(({ geometry }) => geometry.coordinates.flat(2));
  const [longitudes, latitudes] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const { size, x, y } = projection(longitudes, latitudes);
  const byNode = new Map(outlines.map(({ id, geometry }) => [id, geometry.coordinates]));
  const path = (/** @type {number[][]} */ ring) =>
    `M${ring.map(([east, north]) => `${x(east).toFixed(1)} ${y(north).toFixed(1)}`).join("L")}Z`;
  /** @type {[number, Spot][]} */
  const spots = places.node.flatMap((node, at) => {
    const parts = byNode.get(node);
    if (!parts) return [];
    const [ring] = parts.reduce((most, part) => (part[0].length > most[0].length ? part : most));
    const [[left, right], [top, bottom]] = [x, y].map((to, axis) =>
      extent(ring.map((point) => to(point[axis]))),
    );
    const shape = svg("path", { d: parts.flat().map(path).join("") });
    return [[at, { shape, x: (left + right) / 2, y: (top + bottom) / 2 }]];
  });
  return ofShapes(size, spots);
}

/** A cell shows the mean of its places, by their people. Its size is the places' own spacing if they lie on a
 * grid, and otherwise one that leaves few holes.
 * @param {ReturnType<typeof projection>} frame @param {number[]} located @param {number[]} xs @param {number[]} ys
 * @param {number[]} people @returns {Layer} */
function gridded({ size, degree }, located, xs, ys, people) {
  const levels = [...new Set(ys)].sort((a, b) => a - b);
  const [gap] = extent(levels.slice(1).map((y, at) => y - levels[at]));
  const high = gap >= 1.1 && gap < Infinity ? gap : 1000 / Math.min(400, 1.5 * Math.sqrt(xs.length));
  const wide = (high * degree[0]) / degree[1];
  const [width, height] = [Math.round(size[0] / wide) + 1, Math.round(size[1] / high) + 1];
  /** @param {number} x @param {number} y */
  const cellAt = (x, y) => Math.round(y / high) * width + Math.round(x / wide);
  const cells = xs.map((x, n) => cellAt(x, ys[n]));
  const box = { x: -wide / 2, y: -high / 2, width: width * wide, height: height * high };
  const element = svg("image", { ...box, preserveAspectRatio: "none" });
  const canvas = h("canvas", { width, height });
  /** @type {Layer["paint"]} */
  function paint(scale, values) {
    const [sums, weights] = [0, 1].map(() => new Float64Array(width * height));
    located.forEach((at, n) => {
      if (values[at] === null) return;
      sums[cells[n]] += values[at] * people[at];
      weights[cells[n]] += people[at];
    });
    const image = new ImageData(width, height);
    const pixels = new DataView(image.data.buffer);
    for (const cell of cells) {
      const colour = weights[cell] ? scale.colour(sums[cell] / weights[cell]) : UNKNOWN;
      pixels.setUint32(4 * cell, 256 * parseInt(colour.slice(1), 16) + 255);
    }
    canvas.getContext("2d", { willReadFrequently: true }).putImageData(image, 0, 0);
    element.setAttribute("href", canvas.toDataURL());
  }
  /** @type {Layer["placesAt"]} */
  const placesAt = (target, { x, y }) =>
    target === element ? located.filter((_, n) => cells[n] === cellAt(x, y)) : [];
  return { size, spots: new Map(), count: located.length, element, paint, placesAt };
}

/** Null where nothing says where the places are. @param {Places} places @param {Outline[]} outlines */
export function layerOf(places, outlines) {
  if (outlines.length) return outlined(places, outlines);
  const { latitude, longitude, population } = places;
  const located = [...latitude.keys()].filter((at) => latitude[at] !== null && longitude[at] !== null);
  if (!located.length) return null;
  const [longitudes, latitudes] = [longitude, latitude].map((all) => located.map((at) => Number(all[at])));
  const frame = projection(longitudes, latitudes);
  const [xs, ys] = [longitudes.map(frame.x), latitudes.map(frame.y)];
  if (population && located.length > MOST_DISCS) return gridded(frame, located, xs, ys, population);
  const [widest, most] = [
    1000 / Math.max(18, 4.5 * Math.sqrt(located.length)),
    extent(population ?? [])[1] || 1,
  ];
  /** @type {[number, Spot][]} */
  const spots = located.map((at, n) => {
    const radius = widest * (population ? 0.25 + 0.75 * Math.sqrt(population[at] / most) : 1);
    return [at, { shape: svg("circle", { cx: xs[n], cy: ys[n], r: radius }), x: xs[n], y: ys[n], radius }];
  });
  // The small discs lie on top, so that none is hidden.
  spots.sort(([, a], [, b]) => Number(b.radius) - Number(a.radius));
  return ofShapes(frame.size, spots);
}
