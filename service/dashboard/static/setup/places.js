// A world from the files of its places, and what was understood of them.

/** @import { Picker, World, Group, Column } from "../types.js" */
import { call, listAll, path } from "../api.js";
import { number, percent } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { routine, warnings } from "../notes.js";
import { h, soft, tiles } from "../page.js";
import { changeAliases } from "../planner/aliases.js";
import { districtsOf } from "../planner/desk.js";
import { districtMap } from "../planner/map.js";
import { nameAndValue, renamesIn } from "../remedies.js";

const FOR_ALL = ["totals", "flows_are", "skip_incomplete", "skip_unknown", "fill_down"];

/** A world has one set of options for all its tables. @param {Picker[]} pickers */
function worldOptions(pickers) {
  /** @type {Record<string, any>} */
  const all = {};
  for (const { table: kind, options } of pickers) {
    const renames = renamesIn(options).map(({ name, nodes }) => [name, nodes]);
    if (renames.length) (all.rename ??= {})[kind] = Object.fromEntries(renames);
    for (const [option, text] of options) {
      if (option === "rename") continue;
      if (FOR_ALL.includes(option)) all[option] = text === "true" || text;
      else if (option === "columns" || option === "where") {
        const [name, value] = nameAndValue(text);
        const named = ((all[option] ??= {})[kind] ??= Object.create(null));
        named[name] = value ? [...(named[name] ?? []), value] : null;
      } else (all[option] ??= {})[kind] = option === "headings" ? text === "true" : text;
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

/** The names that were matched at set-up serve the counts too, each for the country that has its places.
 * A name that was left out is asked about again, since its cases may matter.
 * @param {Picker[]} pickers @param {World} world @param {string} root the campaign's path */
export async function keepMatches(pickers, world, root) {
  const all = pickers.toReversed().flatMap(({ options }) => renamesIn(options));
  const matches = [...new Map(all.map((each) => [each.name.toLowerCase(), each])).values()].filter(
    ({ name, nodes }) => nodes.some((node) => node !== name),
  );
  if (!matches.length) return;
  const rows = await listAll("nodes", path("worlds", world.id, "nodes"));
  const owners = new Map(rows.map(({ node, agent }) => [node, agent]));
  for (const [agent, some] of Map.groupBy(matches, ({ nodes }) => owners.get(nodes[0]))) {
    const own = some.filter(({ nodes }) => nodes.every((node) => owners.get(node) === agent));
    if (agent !== undefined && own.length) await changeAliases(`${root}/${path("agents", agent)}`, own);
  }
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
  // A world whose people have no ages still has one group, if some of them are vaccinated.
  const aged = world.groups.length === 1 && world.groups[0].group === "all" ? [] : world.groups;
  const groups = aged.map((/** @type {Group} */ each) => ({ ...each, name: each.group }));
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
