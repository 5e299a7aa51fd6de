// The one map: a value at every place. The places themselves draw the land, so no base map is needed.

/** @import { Outline, Schemas } from "../types.js" */
/** @import { Scale } from "./colours.js" */
/** @import { Places } from "./layers.js" */
import { h, replace, soft } from "../page.js";
import { ranked } from "./chart.js";
import { legend } from "./colours.js";
import { drawing, shortened, svg } from "./drawing.js";
import { labelled } from "./labels.js";
import { layerOf } from "./layers.js";
import { t } from "./text.js";

const MOST_NAMED = 25;
const MOST_ZOOM = 64;
const LETTERS = 12; // pixels

/** @typedef {HTMLElement & {show(scale: Scale, values: (number | null)[], key?: unknown): void}} PlaceMap
 * @typedef {object} Options Each function takes the index of a place.
 * @property {(at: number) => string} name
 * @property {(at: number) => string} [mark] A place's label, if it has one.
 * @property {boolean} [above] Whether labels stand above their discs, and not on them.
 * @property {(at: number) => unknown} [planned] Whether a place is outlined.
 * @property {(at: number) => void} [chosen] Is told of a click.
 * @property {boolean} [zooms]
 * @property {string} [label] For those who cannot see the map.
 * @property {string} [kind] The picture's class. */

/** Null where nothing says where the places are. `show` colours them, and may be given a key of its own.
 * @param {Places} places @param {Outline[]} outlines @param {Options} options @returns {PlaceMap | null} */
export function placeMap(
  places,
  outlines,
  { name, mark, above, planned, chosen, zooms, label = t("map-label"), kind = "" },
) {
  const layer = layerOf(places, outlines);
  if (!layer) return null;
  const spots = [...layer.spots];
  const labels = spots.map(([at, spot]) => ({ ...spot, text: mark?.(at) ?? "" })).filter(({ text }) => text);
  for (const [at, { shape }] of spots)
    if (planned?.(at)) layer.element.appendChild(shape).classList.add("planned");
  const edge = Math.max(0, ...spots.map(([, { radius = 0 }]) => radius)) + (labels.length ? 50 : 8);
  const [wide, high] = layer.size.map((length) => Math.max(length + 2 * edge, labels.length ? 500 : 300));
  const middle = { x: layer.size[0] / 2, y: layer.size[1] / 2 };
  let [{ x, y }, zoom, dragged] = [middle, 1, 0];
  const [written, keyHolder] = [svg("g", { class: "labels" }), h("div")];
  const picture = svg("svg", { class: kind, role: "img", "aria-label": label }, layer.element, written);
  const fromScreen = () => picture.getScreenCTM()?.inverse() ?? new DOMMatrix();
  const pointOf = (/** @type {MouseEvent} */ event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(fromScreen());

  /** Moves the view's middle, as far as the map reaches, and zooms by a factor. */
  function look(to = { x, y }, factor = 1) {
    zoom = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
    /** @param {number} value @param {number} centre @param {number} length */
    const within = (value, centre, length, slack = (length - length / zoom) / 2) =>
      Math.min(centre + slack, Math.max(centre - slack, value));
    [x, y] = [within(to.x, middle.x, wide), within(to.y, middle.y, high)];
    const view = { x, y, wide: wide / zoom, high: high / zoom };
    picture.setAttribute("viewBox", `${x - view.wide / 2} ${y - view.high / 2} ${view.wide} ${view.high}`);
    picture.classList.toggle("zoomed", zoom > 1);
    for (const [, { shape, radius }] of spots) if (radius) shape.setAttribute("r", `${radius / zoom}`);
    if (!picture.isConnected) return;
    const size = LETTERS * fromScreen().a;
    const placed = labels.map((each) =>
      above ? { ...each, y: each.y - (each.radius ?? 0) / zoom - 0.7 * size } : each,
    );
    written.replaceChildren(...labelled(placed, size, view));
  }
  look();

  /** @type {{scale: Scale, values: (number | null)[]} | undefined} */
  let shown;
  /** @param {PointerEvent} event */
  function describe(event) {
    const people = (/** @type {number} */ at) => places.population?.[at] ?? 0;
    const total = (/** @type {number[]} */ some, of = people) => some.reduce((sum, at) => sum + of(at), 0);
    const here = layer?.placesAt(event.target, pointOf(event)).sort((a, b) => people(b) - people(a)) ?? [];
    if (!shown || !here.length) return [];
    const { scale, values } = shown;
    const known = here.filter((at) => values[at] !== null);
    const mean = total(known)
      ? total(known, (at) => people(at) * Number(values[at])) / total(known)
      : values[here[0]];
    return [
      t("map-place", { name: name(here[0]), others: here.length - 1 }),
      !!places.population && t("map-people", { people: total(here) }),
      scale.text(mean),
    ];
  }

  picture.onpointerdown = () => (dragged = 0);
  picture.onpointermove = ({ buttons, movementX, movementY }) => {
    if (!buttons || zoom === 1) return;
    dragged += Math.hypot(movementX, movementY);
    look({ x: x - movementX * fromScreen().a, y: y - movementY * fromScreen().a });
  };
  picture.onclick = (event) =>
    dragged < 5 && layer.placesAt(event.target, pointOf(event)).forEach((at) => chosen?.(at));
  picture.ondblclick = (event) => zooms && look(pointOf(event), 2);
  /** @param {string} sign @param {string} title @param {number} factor */
  const button = (sign, title, factor) =>
    h("button", { type: "button", title, "aria-label": title, onclick: () => look({ x, y }, factor) }, sign);
  const buttons = [
    button("+", t("map-zoom-in"), 2),
    button("−", t("map-zoom-out"), 0.5),
    button("↺", t("map-whole"), 0),
  ];
  const box = drawing("map", picture, () => look(), describe);
  if (zooms) box.append(h("div", { class: "zoom" }, buttons));
  const lacking = places.node.length - layer.count;
  const note =
    lacking > 0 &&
    soft(t(outlines.length ? "map-without-outline" : "map-without-coordinates", { places: lacking }));
  /** @type {PlaceMap["show"]} */
  function show(scale, values, key = scale.key) {
    shown = { scale, values };
    layer?.paint(scale, values);
    replace(keyHolder, legend(key));
  }
  return Object.assign(h("figure", {}, box, keyHolder, note), { show });
}

/** The places of a world, or the highest of them as bars if they have no coordinates.
 * @param {Schemas["Map"]} places @param {Outline[]} outlines @returns {PlaceMap} */
export function worldMap(places, outlines = []) {
  const several = places.agent.some((agent) => agent !== places.agent[0]);
  const own = (/** @type {number} */ at) => places.name[at] ?? places.node[at];
  const name = (/** @type {number} */ at) => (several ? `${own(at)}, ${places.agent[at]}` : own(at));
  const few = places.node.length <= MOST_NAMED;
  const mark = (/** @type {number} */ at) => (few && !outlines.length ? shortened(own(at), 16) : "");
  const map = placeMap(places, outlines, { name, mark, above: true, zooms: true });
  map?.append(h("p", { class: "soft hint" }, t("map-hint")));
  const list = h("div");
  /** @type {PlaceMap["show"]} */
  function show({ title }, values) {
    const rows = values.flatMap((value, at) => (value === null ? [] : { label: name(at), value }));
    const highest = rows.sort((a, b) => b.value - a.value).slice(0, MOST_NAMED);
    replace(list, soft(t("map-no-coordinates", { few, most: MOST_NAMED })), ranked(title, "", highest));
  }
  return map ?? Object.assign(list, { show });
}
