// @ts-nocheck
// The coordinator's first page: the campaigns, and starting one.

import { call, link, listAll, path } from "./api.js";
import { numberField } from "./base/numbers.js";
import { table } from "./base/table.js";
import { t, word } from "./base/text.js";
import { choice, folded, form, h, labelled, panel, section, soft } from "./page.js";
import { nameOf, progressOf } from "./world/names.js";

async function startForm(worlds) {
  const { NewCampaign, Sharing } = await settingsSchemas();
  const named = (kind, values) => values.map((value) => [value, word(kind, value)]);
  const options = worlds
    .map((each) => [each.id, t("home-world-option", { name: each.name || each.id, places: each.nodes })])
    .reverse();
  if (!worlds.some((each) => each.name === "earth")) options.push(["", t("home-earth")]);
  const world = choice(options);
  const policy = choice(named("policy", NewCampaign.policy.enum));
  policy.value = "lookahead";
  const sharing = choice(named("sharing", Sharing.mechanism.enum));
  const weeks = numberField({ min: 1, whole: true, value: 104 });
  const seed = numberField({ max: Number.MAX_SAFE_INTEGER, whole: true, value: 0 });
  const name = h("input", { maxlength: 200, placeholder: t("home-optional") });
  async function start() {
    const chosen = world.selectedOptions[0];
    chosen.value ||= (await call("worlds", { method: "POST", body: { builtin: "earth" } })).id;
    const body = {
      world: chosen.value,
      name: name.value,
      policy: policy.value,
      sharing: { mechanism: sharing.value },
      weeks: weeks.number,
      seed: seed.number,
      simulation: {},
    };
    location.hash = `#/${path("campaigns", (await call("campaigns", { method: "POST", body })).id)}`;
  }
  return form(
    [
      labelled(t("home-world"), world),
      labelled(t("home-policy"), policy),
      labelled(t("home-sharing"), sharing),
      labelled(t("home-weeks"), weeks),
      labelled(t("home-seed"), seed),
      labelled(t("home-name"), name),
    ],
    t("home-start"),
    start,
  );
}

/** The policies and mechanisms on offer are those of the service's own spec. */
async function settingsSchemas() {
  const spec = await (await fetch("openapi.json")).json();
  const { NewCampaign, Sharing } = spec.components.schemas;
  return { NewCampaign: NewCampaign.properties, Sharing: Sharing.properties };
}

export async function homeView() {
  const [worlds, campaigns] = await Promise.all([listAll("worlds"), listAll("campaigns")]);
  const worldNames = new Map(worlds.map((world) => [world.id, world.name || world.id]));
  const columns = [
    [t("home-campaign"), (each) => link(nameOf(each), "campaigns", each.id)],
    [t("home-world"), (each) => worldNames.get(each.world)],
    [t("home-week"), progressOf],
    [t("home-kind"), (each) => (each.simulation ? t("home-simulated") : t("home-live"))],
    [t("home-policy"), (each) => word("policy", each.policy)],
    [t("home-sharing"), (each) => word("sharing", each.sharing.mechanism)],
  ];
  return [
    h("h1", {}, t("home-title")),
    section(
      campaigns.length ? t("home-own-data") : t("home-empty"),
      soft(t("home-own-data-about")),
      h("a", { class: "button primary", href: "#/new" }, t("home-plan")),
    ),
    campaigns.length > 0 &&
      h("section", {}, table(t("home-title"), columns, campaigns.reverse(), { first: 30 })),
    folded(
      t("home-simulate"),
      soft(t("home-simulate-about")),
      panel(() => startForm(worlds)),
    ),
  ];
}
