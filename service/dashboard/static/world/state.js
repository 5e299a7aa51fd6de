// What a campaign's page and a country's draw from.

/** @import { Agent, Campaign, Schemas } from "../types.js" */
import { call, forAgent, path } from "../api.js";
import { Store } from "../base/store.js";
import { panel } from "../page.js";
import { countryName } from "./names.js";

/** @typedef {Schemas["SeriesWeek"][]} Weeks
 * @param {string} id @param {string} [agent] @returns {Promise<Weeks>} */
export const seriesOf = async (id, agent) =>
  (await call(`${path("campaigns", id, "series")}?${forAgent(agent)}`)).series;

export class Progress extends Store {
  campaign = /** @type {Campaign} */ ({});
  /** @type {Weeks} */ series = [];
  /** @type {Agent[]} */ agents = [];

  /** With `agent`, the figures are that country's. Unless it `seesAll`, no other country is asked for.
   * @param {string} id @param {string} [agent] */
  constructor(id, agent, seesAll = true) {
    super();
    this.id = id;
    this.agent = agent;
    this.seesAll = seesAll;
    this.base = path("campaigns", id);
  }

  async read() {
    const [campaign, series, found] = await Promise.all([
      call(this.base),
      seriesOf(this.id, this.agent),
      call(this.seesAll ? `${this.base}/agents` : path("campaigns", this.id, "agents", this.agent)),
    ]);
    return { campaign, series, agents: this.seesAll ? found.agents : [found] };
  }

  get lastWeek() {
    return Math.min(this.campaign.week, this.campaign.weeks);
  }

  get shares() {
    return this.campaign.sharing.mechanism !== "none";
  }

  /** @param {string} id */
  nameOf(id) {
    const found = this.agents.find(({ agent }) => agent === id);
    return found ? countryName(found) : id;
  }

  /** A panel that loads again whenever the campaign has moved on. @param {() => Promise<unknown>} load */
  panel(load) {
    /** @type {any} */
    let part;
    this.when(
      () => [this.campaign],
      () => (part ? part.reload() : (part = panel(load))),
    );
    return part;
  }
}
