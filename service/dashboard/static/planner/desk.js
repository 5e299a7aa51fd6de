// What the planner's pages know. They draw from it, and change it only through its methods.

/** @import { Agent, Allocation, Campaign, Change, District, Me, Outline, Overview, Refusal, Row } from "../types.js" */
import { call, forAgent, memory, path } from "../api.js";
import { Store } from "../base/store.js";
import { t } from "../base/text.js";
import { sum } from "../page.js";
import { fortnights } from "./reasons.js";

const ROLES = ["viewer", "planner", "approver", "agent", "coordinator"];

/** Each place with its rows added up, in the plan's order and then by attack rate.
 * @param {Pick<Overview, "places"> & Partial<Overview>} overview @param {Allocation | null} plan @returns {District[]} */
export function districtsOf(overview, plan) {
  const rowsOf = Map.groupBy(plan?.allocations ?? [], (row) => row.node);
  const latest = overview.totals?.findLast((each) => each.nodes > 0); // The set-up has no totals.
  const isLate = (latest?.nowcast ?? 0) > 1.1 * (latest?.cases ?? 0);
  const found = overview.places.map((place) => {
    const rows = rowsOf.get(place.node) ?? [];
    /** @type {Partial<Row>} */
    const first = rows[0] ?? {};
    // A place's own weeks are as reported, and late or stalled ones would pass for a fall.
    const compared = place.stalled || isLate ? null : fortnights(place);
    const doses = sum(rows, "whole_doses");
    return {
      ...place,
      name: place.name ?? place.node,
      rows,
      doses,
      shipped: sum(rows, "shipped") || doses,
      second: sum(rows, "whole_second_doses") || 0,
      delivered: rows.some((row) => row.delivered !== null) ? sum(rows, "delivered") : null,
      rate: first.attack_rate ?? null,
      cases: first.recent_cases ?? null,
      trend: compared && compared[1] / compared[0] - 1,
      averted: first.place_cases_averted ?? null,
      reason: first.reason ?? null,
      score: doses ? (first.score ?? 0) : -Infinity,
      rank: 0,
      order: 0,
    };
  });
  found.sort((a, b) => (b.rate ?? -1) - (a.rate ?? -1));
  found.forEach(
    (each, at) => (each.rank = at && each.rate === found[at - 1].rate ? found[at - 1].rank : at + 1),
  );
  found.sort((a, b) => b.score - a.score || 0);
  found.forEach((each, at) => (each.order = each.doses ? at + 1 : 0));
  return found;
}

/** @param {Allocation} plan */
const dosesOf = (plan) =>
  JSON.stringify(plan.allocations.map((row) => [row.node, row.group, row.whole_doses]));

export class Desk extends Store {
  /** @type {Agent} */ agent = /** @type {any} */ (null);
  /** @type {Overview} */ overview = /** @type {any} */ (null);
  /** @type {Outline[]} */ outlines = [];
  /** The week's decision, or else its preview. @type {Allocation | null} */ plan = null;
  /** The preview without the planner's changes, if there are any. @type {Allocation | null} */ proposal =
    null;
  /** @type {District[]} */ districts = [];
  /** Why there is no plan. */ problem = "";
  /** The files that are chosen and not yet stored. @type {Set<string>} */ waiting = new Set();

  /** `alone` says that the campaign is known to have no other country.
   * @param {Me} me @param {Campaign} campaign @param {string} agent @param {boolean} alone */
  constructor(me, campaign, agent, alone) {
    super();
    this.me = me;
    this.campaign = campaign;
    this.alone = alone;
    this.root = path("campaigns", campaign.id);
    this.base = `${this.root}/${path("agents", agent)}`;
    this.shapes = call(`${this.root}/outlines?${forAgent(agent)}`);
  }

  get week() {
    return Math.min(this.campaign.week, this.campaign.weeks);
  }
  get approved() {
    return this.plan?.dry_run === false;
  }
  get open() {
    return !this.approved && !this.campaign.finished;
  }
  get chosen() {
    return this.districts.filter((each) => each.doses > 0);
  }
  /** The latest week with counts. */
  get counted() {
    return this.overview.totals.findLast((each) => each.nodes > 0);
  }
  /** Until they are approved, this browser keeps them. @returns {Change[]} */
  get changes() {
    return this.#kept.get() ?? this.#changes;
  }
  set changes(changes) {
    this.#kept.set((this.#changes = changes));
  }
  /** @type {Change[]} */ #changes = [];
  get #kept() {
    return memory(this.base, "changes", String(this.week));
  }

  /** @param {"planner" | "approver" | "coordinator"} role */
  may(role) {
    return ROLES.indexOf(this.me.role) >= ROLES.indexOf(role);
  }

  /** @param {Change[]} fixed @returns {Promise<Allocation>} */
  #decide(fixed, query = "dry_run=true&") {
    const body = fixed.length ? { fixed } : undefined;
    return call(`${this.base}/weeks/${this.week}/allocation?${query}full=true`, { method: "PUT", body });
  }

  /** @returns {Promise<(Allocation | null)[]>} the plan, and the proposal */
  async #plans(/** @type {Agent} */ agent) {
    if (agent.status === "waiting")
      return Promise.all([this.#decide(this.changes), this.changes.length ? this.#decide([]) : null]);
    const stored = call(`${this.base}/weeks/${this.week}/allocation?full=true`);
    return [await stored.catch((error) => (error.status === 404 ? null : Promise.reject(error))), null];
  }

  async read() {
    const [campaign, agent] = await Promise.all([call(this.root), call(this.base)]);
    if (campaign.week > this.campaign.week) this.#changes = [];
    // The requests below are for the campaign's week, which a slow reply must not turn back.
    if (campaign.week >= this.campaign.week) this.campaign = campaign;
    let problem = "";
    const [overview, [plan, proposal], { features }] = await Promise.all([
      call(`${this.base}/weeks/${this.week}/overview`),
      this.#plans(agent).catch((/** @type {Refusal} */ error) => {
        if (error.status !== 409 && error.status !== 422) throw error;
        problem = error.message;
        return [null, null];
      }),
      this.shapes,
    ]);
    const districts = districtsOf(overview, plan);
    return { campaign, agent, overview, plan, proposal, problem, districts, outlines: features };
  }

  /** A request that changes something, after which all is read again.
   * @param {string} method @param {string} target @param {unknown} [body] */
  send(method, target, body) {
    return this.load(() => call(`${this.base}${target}`, { method, body }));
  }

  /** A change that cannot be met is refused, and the others stay. @param {string} node @param {Change | null} change */
  change(node, change) {
    const withIt = () => [...this.changes.filter((each) => each.node !== node), ...(change ? [change] : [])];
    return this.load(async () => {
      if (change) await this.#decide(withIt());
      this.changes = withIt();
    });
  }

  /** Only what is on the screen is approved. */
  async approve() {
    const [seen, changes] = [this.plan && dosesOf(this.plan), this.changes];
    const same = dosesOf(await this.#decide(changes)) === seen;
    const stored = same && dosesOf(await this.#decide(changes, ""));
    await this.load();
    if (stored !== seen) throw new Error(stored ? t("desk-approved-differs") : t("desk-not-approved"));
  }

  /** Its changes come back, to be worked on. */
  async withdraw() {
    this.changes = this.plan?.fixed ?? [];
    await this.send("DELETE", `/weeks/${this.week}/allocation`);
  }

  /** Closes every week before one. @param {number} week */
  async moveTo(week) {
    try {
      for (let closed = this.campaign.week; closed < week; closed++)
        await call(`${this.root}/weeks/${closed}/close`, { method: "POST", body: { absent: "skip" } });
    } finally {
      await this.load();
    }
  }
}
