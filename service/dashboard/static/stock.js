// The second step of a week: how many doses there are.

/** @import { Country, Noted } from "./types.js" */
import { call } from "./api.js";
import { upload } from "./files.js";
import { keptNotes, warnings } from "./notes.js";
import { form, h, labelled, number, redraw, soft } from "./page.js";

/** @param {Country} country */
export async function stockStep(country) {
  const { campaign, agent, base, coordinator } = country;
  /** @type {{supply: {week: number, doses: number}[]}} */
  const { supply } = await call(`${base}/supply`);
  const own = supply.find(({ week }) => week === campaign.week)?.doses ?? agent.base_budget;
  const moved = agent.budget - own - agent.stock;
  const parts = [
    agent.stock >= 0.5 && `${number(agent.stock)} kept from earlier weeks`,
    Math.abs(moved) >= 0.5 && `${number(Math.abs(moved))} ${moved > 0 ? "from" : "given to"} other countries`,
  ].filter(Boolean);
  const summary = h(
    "p",
    {},
    h("strong", {}, `${number(agent.budget)} doses`),
    " this week",
    parts.length ? `: ${number(own)} new, ${parts.join(", ")}.` : ".",
  );
  if (agent.status !== "waiting") return [summary];
  if (!coordinator && campaign.sharing.mechanism !== "none")
    return [summary, soft("Since countries share their doses, the coordinator corrects this figure.")];

  const said = keptNotes(base, "supplied", campaign.week);
  /** @param {Noted} reply */
  function done(reply) {
    said.set(reply);
    return redraw();
  }
  const doses = h("input", { type: "number", min: 0, required: true, value: Math.round(own) });
  async function correct() {
    const rows = [
      ...supply.filter(({ week }) => week !== campaign.week),
      { week: campaign.week, doses: doses.valueAsNumber },
    ];
    await done(await call(`${base}/supply`, { method: "PUT", body: { supply: rows } }));
  }
  const what = {
    table: "supply",
    label: "Or a file of shipments by date",
    button: "Send the shipments",
    method: "PUT",
    target: "supply",
  };
  return [
    summary,
    warnings(said.get().warnings),
    h(
      "details",
      {},
      h("summary", {}, "Correct the stock, or send the shipments"),
      form([labelled("New doses this week", doses)], "Save the stock", correct),
      upload(country, what, done).element,
    ),
  ];
}
