// A world from the files of its places, and what was understood of them.

/** @import { Picker, World, Group, Column } from "../types.js" */
import { call, path } from "../api.js";
import { number, percent } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { routine, warnings } from "../notes.js";
import { h, soft, tiles } from "../page.js";
import { districtsOf } from "../planner/desk.js";
import { districtMap } from "../planner/map.js";
import { nameAndValue } from "../remedies.js";

const FOR_ALL = ["totals", "flows_are", "skip_incomplete", "skip_unknown", "fill_down"];

/** A world has one set of options for all its tables. @param {Picker[]} pickers */
function worldOptions(pickers) {
  /** @type {Record<string, any>} */
  const all = {};
  for (const { table: kind, options } of pickers) {
    for (const [option, text] of options) {
      if (FOR_ALL.includes(option)) all[option] = text === "true" || text;
      else if (option === "columns" || option === "where") {
        const [name, value] = nameAndValue(text);
        const named = ((all[option] ??= {})[kind] ??= Object.create(null));
        named[name] = value ? [...(named[name] ?? []), value] : null;
      } else (all[option] ??= {})[kind] = text;
    }
  }
  return all;
}

/** @param {Picker[]} pickers @param {object} more @returns {Promise<World>} */
export function build(pickers, more, name = "") {
  const body = new FormData();
  // A table of places with a column for each age is the table of people too.
  const [places] = pickers;
  if (places.wide && !pickers.some(({ table: kind }) => kind === "people")) {
    const shared = [...places.options].filter(
      ([option, text]) => option !== "columns" || text.startsWith("node="),
    );
    pickers = [...pickers, { ...places, table: "people", options: new URLSearchParams(shared) }];
  }
  for (const { table: kind, file } of pickers) if (file) body.append(kind, file, kind);
  body.append("name", name);
  body.append("options", JSON.stringify({ ...worldOptions(pickers), ...more }));
  return call("worlds", { method: "POST", body });
}

/** @param {World} world */
export const discard = (world) => call(path("worlds", world.id), { method: "DELETE" });

/** @typedef {{name: string, population: number}} Named */

/** @param {World} world */
export async function understood(world) {
  const base = path("worlds", world.id);
  const [{ nodes }, { features }] = await Promise.all([call(`${base}/nodes`), call(`${base}/outlines`)]);
  const places = districtsOf({ places: nodes }, null).sort((a, b) => b.population - a.population);
  /** @type {Column<Named>[]} */
  const columns = [
    [t("setup-people"), (each) => number(each.population), "number"],
    [t("setup-share"), (each) => percent(each.population / world.population), "number"],
  ];
  const groups = world.groups.map((/** @type {Group} */ each) => ({ ...each, name: each.group }));
  /** @param {string} name @param {string} heading @param {Named[]} rows */
  const listed = (name, heading, rows) =>
    table(name, [[heading, (each) => each.name], ...columns], rows, { first: 5 });
  return [
    tiles([
      [t("setup-places"), number(world.nodes)],
      [t("setup-people"), number(world.population)],
      [t("setup-groups"), groups.length ? number(groups.length) : t("setup-no-groups")],
      ...(world.agents > 1 ? [[t("setup-countries"), number(world.agents)]] : []),
    ]),
    warnings(world.warnings),
    h(
      "div",
      { class: "grid thirds" },
      listed(t("setup-places"), t("setup-place"), places),
      groups.length > 0 && listed(t("setup-groups"), t("setup-group"), groups),
      districtMap(places, features, "") ?? soft(t("setup-no-map")),
    ),
    routine(world),
  ];
}
