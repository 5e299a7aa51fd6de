// The paper's week, through a client that openapi-typescript generated. `.ci/check-clients` runs it.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { paths } from "./schema.js";

const AGENT = "/v1/campaigns/{campaign}/agents/{agent}";
const ALLOCATION = `${AGENT}/weeks/{week}/allocation` as const;
const OBSERVATIONS = `${AGENT}/weeks/{week}/observations` as const;

function clientOf(token: string | undefined) {
  assert(token);
  const headers = { Authorization: `Bearer ${token}` };
  // Without the second type, a reply could also be the text of a CSV file.
  return createClient<paths, `application/${string}json`>({ baseUrl: process.env.VAXALLOC_URL, headers });
}

function expect<Data>(status: number, reply: { data?: Data; error?: unknown; response: Response }) {
  assert.equal(reply.response.status, status, JSON.stringify(reply.error));
  assert(reply.data);
  return reply.data;
}

function assertClose(actual: number | undefined, expected: number) {
  assert(Math.abs((actual ?? NaN) - expected) < 1e-6, `${String(actual)} is not ${String(expected)}`);
}

const coordinator = clientOf(process.env.VAXALLOC_TOKEN);
const world = expect(201, await coordinator.POST("/v1/worlds", {
  body: {
    nodes: [
      { node: "north", agent: "FR", population: 50000 },
      { node: "south", agent: "FR", population: 80000 },
      { node: "west", agent: "BE", population: 40000 },
    ],
    agents: [{ agent: "FR", doses: 2000 }, { agent: "BE", doses: 500 }],
    flows: [{ origin: "north", destination: "west", flow: 800 }],
    options: { defaults: { beta: 0.35, gamma: 0.27 } },
  },
}));
assert.equal(world.population, 170000);

const { id: campaign, tokens } = expect(201, await coordinator.POST("/v1/campaigns", {
  body: { world: world.id, seed: 1, sharing: { mechanism: "flow" }, settings: { horizon: 9 } },
}));

for (const [agent, node, infected, budget] of [["FR", "north", 40, 2000], ["BE", "west", 900, 500]] as const) {
  const country = clientOf(tokens[agent]);
  const path = { campaign, agent, week: 1 };
  const body = { compartments: [{ node, infected }] };

  const trial = expect(200, await country.PUT(ALLOCATION, { params: { path, query: { dry_run: true } }, body }));
  assert(trial.dry_run);
  assert.equal(expect(200, await country.GET(AGENT, { params: { path } })).status, "waiting");

  const plan = expect(201, await country.PUT(ALLOCATION, { params: { path }, body }));
  const doses = (rows: typeof plan.allocations) => rows.map((row) => [row.node, row.doses]);
  assert.deepEqual(doses(plan.allocations), doses(trial.allocations));
  assertClose(plan.allocations.reduce((sum, row) => sum + row.doses, 0), budget);

  const retry = expect(200, await country.PUT(ALLOCATION, { params: { path }, body }));
  assert.deepEqual(retry.allocations, plan.allocations);
  assert.equal(retry.decided_at, plan.decided_at);

  const observations = plan.allocations.map((row) => ({ node: row.node, efficiency: 0.71 }));
  assert.equal(expect(200, await country.POST(OBSERVATIONS, { params: { path }, body: { observations } })).missing, 0);
}

// France's infections come from Belgium, so France gives more than it gets, and no dose is lost.
const firstWeek = { params: { path: { campaign, week: 1 } } };
const closed = expect(200, await coordinator.POST("/v1/campaigns/{campaign}/weeks/{week}/close", firstWeek));
assertClose(closed.totals.doses, 2500);
const budgets = new Map(closed.budgets.map((row) => [row.agent, row.budget]));
const { transfers } = expect(200, await coordinator.GET("/v1/campaigns/{campaign}/weeks/{week}/transfers", {
  params: { path: { campaign, week: 2 } },
}));
const toBelgium = transfers.reduce((sum, row) => sum + (row.from === "FR" ? row.doses : -row.doses), 0);
assert(toBelgium > 1);
assertClose(budgets.get("FR"), 2000 - toBelgium);
assertClose(budgets.get("BE"), 500 + toBelgium);

const belgium = clientOf(tokens.BE);
const path = { campaign, agent: "BE", week: 2 };
const { settings } = expect(200, await belgium.PATCH(AGENT, { params: { path }, body: { settings: { floor: 0.5 } } }));
const kept: [number, number] = [settings.floor, settings.horizon];
assert.deepEqual(kept, [0.5, 9]);

const { error } = await belgium.PUT(ALLOCATION, { params: { path: { ...path, week: 3 } } });
assert.equal(error?.open_week, 2);
assertClose(expect(201, await belgium.PUT(ALLOCATION, { params: { path } })).spent, 500 + toBelgium);
console.log(`TypeScript: France gave Belgium ${toBelgium.toFixed(1)} doses.`);
