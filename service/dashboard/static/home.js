// @ts-nocheck
// The coordinator's first page: the campaigns, and starting one.

import { call, link, listAll, path } from "./api.js";
import { choice, counted, form, h, labelled, panel, section, soft, table } from "./page.js";
import { nameOf, progressOf } from "./weekly.js";

async function startForm(worlds) {
  const { NewCampaign, Sharing } = await settingsSchemas();
  const named = (values) => values.map((value) => [value, value]);
  const options = worlds
    .map((each) => [each.id, `${each.name || each.id} (${counted(each.nodes, "place")})`])
    .reverse();
  if (!worlds.some((each) => each.name === "earth")) options.push(["", "earth (built in)"]);
  const world = choice(options);
  const policy = choice(named(NewCampaign.policy.enum));
  policy.value = "lookahead";
  const sharing = choice(named(Sharing.mechanism.enum));
  const weeks = h("input", { type: "number", min: 1, value: 104, required: true });
  const seed = h("input", { type: "number", min: 0, value: 0, required: true });
  const name = h("input", { maxlength: 200, placeholder: "optional" });
  async function start() {
    const chosen = world.selectedOptions[0];
    chosen.value ||= (await call("worlds", { method: "POST", body: { builtin: "earth" } })).id;
    const body = {
      world: chosen.value,
      name: name.value,
      policy: policy.value,
      sharing: { mechanism: sharing.value },
      weeks: weeks.valueAsNumber,
      seed: seed.valueAsNumber,
      simulation: {},
    };
    location.hash = `#/${path("campaigns", (await call("campaigns", { method: "POST", body })).id)}`;
  }
  const fields = { World: world, Policy: policy, Sharing: sharing, Weeks: weeks, Seed: seed, Name: name };
  return form(
    Object.entries(fields).map(([text, input]) => labelled(text, input)),
    "Start",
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
    ["Campaign", (each) => link(nameOf(each), "campaigns", each.id)],
    ["World", (each) => worldNames.get(each.world)],
    ["Week", progressOf],
    ["Kind", (each) => (each.simulation ? "simulated" : "live")],
    ["Policy", (each) => each.policy],
    ["Sharing", (each) => each.sharing.mechanism],
  ];
  return [
    h("h1", {}, "Campaigns"),
    section(
      campaigns.length ? "Plan with your own data" : "No campaigns yet",
      soft(
        "Give your places, their reported cases and a shipment, and see which places should get the doses, and why.",
      ),
      h("a", { class: "button primary", href: "#/new" }, "Plan a response"),
    ),
    campaigns.length > 0 && h("section", {}, table("Campaigns", columns, campaigns.reverse(), 30)),
    h(
      "details",
      {},
      h("summary", {}, "For researchers: simulate a campaign"),
      soft(
        "Campaigns with the same world and seed meet the same vaccine efficiencies, so they compare fairly.",
      ),
      panel(() => startForm(worlds)),
    ),
  ];
}
