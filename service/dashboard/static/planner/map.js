// The places shaded by a figure, with those of the plan outlined and numbered.

/** @import { District, Outline } from "../types.js" */
import { UNKNOWN, stepped, swatch } from "../base/colours.js";
import { roundUp } from "../base/drawing.js";
import { placeMap } from "../base/map.js";
import { t } from "../base/text.js";
import { h } from "../page.js";

const MOST_NUMBERED = 25;
const MOST_WITHOUT_ZOOM = 100;

/** Null where nothing says where the places are.
 * @param {District[]} given @param {Outline[]} outlines @param {string} unit @param {(node: string) => void} [chosen] */
export function districtMap(given, outlines, unit, chosen) {
  // The first places of the plan have the first choice of room for their numbers.
  const places = given.toSorted((a, b) => (a.order || Infinity) - (b.order || Infinity) || 0);
  const planned = places.filter((place) => place.order).length;
  const [node, rates] = [places.map((place) => place.node), places.map((place) => place.rate)];
  const [latitude, longitude] = [
    places.map((place) => place.latitude),
    places.map((place) => place.longitude),
  ];
  const leftOut = (/** @type {District} */ place) => place.reason && !place.order;
  const map = placeMap({ node, latitude, longitude }, outlines, {
    name: (at) => places[at].name,
    mark: (at) => (leftOut(places[at]) ? "×" : planned > MOST_NUMBERED ? "" : `${places[at].order || ""}`),
    planned: (at) => places[at].order,
    chosen: (at) => chosen?.(node[at]),
    zooms: chosen && places.length > MOST_WITHOUT_ZOOM,
    label: planned ? t("map-label-of-plan", { planned }) : undefined,
    kind: planned > MOST_NUMBERED ? "districts crowded" : "districts",
  });
  const highest = roundUp(Math.max(1e-3, ...rates.map(Number)) / 5);
  const scale = stepped(unit, [0, highest / 10, highest / 2.5, highest]);
  map?.show(scale, rates, [
    rates.some((rate) => rate !== null) && [
      scale.key,
      rates.includes(null) && swatch(t("map-no-counts"), UNKNOWN),
    ],
    planned > 0 && swatch(t("map-gets-doses"), "transparent", "planned"),
    places.some(leftOut) && h("li", {}, t("map-left-out")),
  ]);
  return map;
}
