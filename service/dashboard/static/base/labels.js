// A map's labels, moved apart so that none covers another, or another's place.

import { svg } from "./drawing.js";

/** @typedef {{x: number, y: number}} Point @typedef {Point & {wide: number, high: number}} Box */

const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8].map((step) => (step * Math.PI) / 8);
// Farther out than the first of these rings, a label may cross lines, and beyond the second the map's edge.
const [CHOOSY, LAST] = [14, 60];

/** @param {Box} box @param {Point & Partial<Box>} other */
const meets = (box, { x, y, wide = 0, high = 0 }) =>
  2 * Math.abs(box.x - x) < box.wide + wide && 2 * Math.abs(box.y - y) < box.high + high;

/** Each label takes the nearest free room, by choice on the side away from its neighbours. One that has moved
 * gets a line to its place. All lengths are in the map's units.
 * @param {(Point & {text: string})[]} labels @param {number} size of the letters @param {Box} view */
export function labelled(labels, size, view) {
  /** @type {Box[]} */
  const taken = [];
  /** @type {Point[]} */
  const onLines = [];
  const inView = labels.filter((label) => meets(view, label));
  const drawn = inView.map((label) => {
    const [wide, high] = [size * (0.72 * label.text.length + 0.25), 1.3 * size];
    const others = inView.filter((other) => other !== label);
    const near = others.filter(({ x, y }) => Math.hypot(x - label.x, y - label.y) < 4 * size);
    const away = (/** @type {"x" | "y"} */ axis) =>
      near.reduce((sum, other) => sum + label[axis] - other[axis], 0);
    const outwards = Math.atan2(away("y"), away("x"));
    const inner = { ...view, wide: view.wide - 2 * wide, high: view.high - 2 * high };
    /** @param {Point} to */
    const line = ({ x, y }) =>
      [1, 2, 3, 4, 5, 6, 7].map((n) => ({
        x: label.x + ((x - label.x) * n) / 8,
        y: label.y + ((y - label.y) * n) / 8,
      }));
    const isTidy = (/** @type {Box} */ box) =>
      meets(inner, box) &&
      ![...others, ...onLines].some((point) => meets(box, point)) &&
      !line(box).some((point) => taken.some((other) => meets(other, point)));

    for (let ring = 0; ; ring++) {
      const far = ring && size * (0.9 + 0.5 * ring);
      const box = TURNS.map((turn) => outwards + turn)
        .map((angle) => ({
          x: label.x + far * Math.cos(angle),
          y: label.y + far * Math.sin(angle),
          wide,
          high,
        }))
        .find(
          (each) =>
            !taken.some((other) => meets(each, other)) &&
            (ring > CHOOSY ? ring > LAST || meets(inner, each) : isTidy(each)),
        );
      if (!box) continue;
      taken.push(box);
      const end = line(box).findLast((point) => !meets(box, point)) ?? label;
      if (ring) onLines.push(...line(box));
      const style = `font-size: ${size}px; stroke-width: ${size / 4}px`;
      return {
        leader: ring ? svg("line", { x1: label.x, y1: label.y, x2: end.x, y2: end.y }) : "",
        text: svg("text", { x: box.x, y: box.y, style }, label.text),
      };
    }
  });
  return [...drawn.map(({ leader }) => leader), ...drawn.map(({ text }) => text)];
}
