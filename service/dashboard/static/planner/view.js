// A live campaign's pages. Each tab is built once and then kept, so nothing typed in it is lost.

/** @import { Campaign, Change, Me } from "../types.js" */
import { link } from "../api.js";
import { weekName } from "../base/formats.js";
import { t, word } from "../base/text.js";
import { h, panel, replace, soft } from "../page.js";
import { Desk } from "./desk.js";
import { toTab } from "./next.js";
import { planTab } from "./plan.js";

/** @type {Record<string, (desk: Desk) => Promise<unknown>>} */
const TABS = {
  plan: async (desk) => planTab(desk),
  counts: async (desk) => (await import("./counts.js")).countsTab(desk),
  stock: async (desk) => (await import("./stock.js")).stockTab(desk),
  rounds: async (desk) => (await import("./rounds.js")).roundsTab(desk),
  history: async (desk) => (await import("./history.js")).historyTab(desk),
  settings: async (desk) => (await import("./settings.js")).settingsTab(desk),
  model: async ({ campaign, agent }) => (await import("../world/country.js")).modelSections(campaign, agent),
};
const asked = () => new URLSearchParams(location.hash.slice(location.hash.indexOf("?") + 1));

/** Changes that came in a link, if they are for the open week. @param {Desk} desk */
function takeChanges(desk) {
  const text = asked().get("changes");
  if (text === null) return false;
  const current = asked().get("week") === String(desk.campaign.week);
  history.replaceState(null, "", location.hash.split("?")[0]);
  try {
    if (!current) throw new Error();
    desk.changes = JSON.parse(text).map((/** @type {Change} */ { node, doses, reason }) => ({
      node,
      doses,
      reason,
    }));
  } catch {
    alert(t("desk-link-unusable"));
  }
  return true;
}

/** @param {Me} me @param {Campaign} campaign @param {string} agent @param {boolean} alone */
export async function plannerView(me, campaign, agent, alone) {
  const desk = new Desk(me, campaign, agent, alone);
  takeChanges(desk);
  await desk.load();
  const names = Object.keys(TABS).filter((name) => name !== "model" || !campaign.vaccine);
  const links = names.map((name) => toTab(word("tab", name), `tab=${name}`, ""));
  /** @type {Map<string, HTMLElement>} */
  const built = new Map([["plan", h("div", {}, planTab(desk))]]);
  const [tabs, printed, where] = [h("div", {}, built.get("plan")), h("div"), soft()];

  function show() {
    const wanted = asked().get("tab") ?? "plan";
    const tab = wanted === "paper" || names.includes(wanted) ? wanted : "plan";
    if (tab !== "paper" && !built.has(tab)) built.set(tab, tabs.appendChild(panel(() => TABS[tab](desk))));
    for (const [name, content] of built) content.hidden = name !== tab;
    links.forEach((each, at) => (each.ariaCurrent = names[at] === tab ? "page" : null));
    replace(
      printed,
      tab === "paper" &&
        panel(async () => (await import("./paper.js")).paper(desk, Number(asked().get("week")))),
    );
  }
  function follow() {
    if (!element.isConnected) return removeEventListener("hashchange", follow);
    if (takeChanges(desk)) desk.load();
    show();
    scrollTo(0, 0);
  }

  const title = alone || me.agent ? campaign.name || (desk.agent.name ?? agent) : (desk.agent.name ?? agent);
  const back = me.agent
    ? null
    : alone
      ? me.role === "coordinator" && link(t("desk-all-campaigns"))
      : link(t("desk-all-countries"), "campaigns", campaign.id);
  const element = h(
    "div",
    { class: "desk" },
    h(
      "div",
      { class: "unprinted" },
      back,
      h("h1", {}, title),
      where,
      h("nav", { class: "tabs", "aria-label": t("desk-tabs") }, links),
    ),
    tabs,
    printed,
  );
  desk.watch(() => {
    const { week, weeks, finished, start_date: dated } = desk.campaign;
    const country = me.agent && campaign.name ? `${desk.agent.name ?? agent}. ` : "";
    const days = weekName(desk.campaign, week);
    const planning = dated ? t("desk-week-dated", { week, weeks, days }) : t("desk-week", { week, weeks });
    where.textContent = country + (finished ? t("desk-ended") : planning);
    element.ariaBusy = desk.busy ? "true" : null;
  });
  addEventListener("hashchange", follow);
  show();
  return element;
}
