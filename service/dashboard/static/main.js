// Signing in, and choosing the view that the address and the token call for.

/** @import { Agent, Campaign, Me, Refusal } from "./types.js" */
import { call, path, session } from "./api.js";
import { language, languages, rich, switchLanguage, t, word } from "./base/text.js";
import { failure, form, h, labelled, replace, soft } from "./page.js";

const element = (/** @type {string} */ selector) =>
  /** @type {HTMLElement} */ (document.querySelector(selector));
const [main, nav] = ["main", "header nav"].map(element);
const who = h("span", { id: "who" });
const signOut = h("button", { id: "sign-out", class: "plain", hidden: true }, t("header-sign-out"));
const switches = Object.entries(languages)
  .filter(([lang]) => lang !== language)
  .map(([lang, name]) => h("button", { class: "plain", lang, onclick: () => switchLanguage(lang) }, name));
nav.ariaLabel = t("header-service");
replace(nav, who, switches, h("a", { href: "docs" }, t("header-api")), signOut);

/** @param {string} [message] */
function signInView(message) {
  const input = h("input", { type: "password", required: true, autocomplete: "off", pattern: " *[!-~]+ *" });
  async function signIn() {
    const token = input.value.trim();
    await call("me", { token });
    session.token = token;
    await show();
  }
  const [file, variable] = ["vaxalloc.db.token", "VAXALLOC_ADMIN_TOKEN"].map((name) => h("code", {}, name));
  return h(
    "section",
    { class: "narrow" },
    h("h1", {}, t("sign-in-title")),
    message && h("p", { class: "error", role: "alert" }, message),
    h("p", {}, t("sign-in-advice")),
    form([labelled(t("sign-in-token"), input, true)], t("sign-in-button"), signIn),
    soft(rich("sign-in-own-service", { file, variable })),
  );
}

/** An address is #/campaigns/ID, perhaps with /agents/ID, and then a planner's tab after the "?". */
const address = () => location.hash.split("?")[0];

// A view's code is fetched when it is wanted, so that the first page waits for none of it.
async function view() {
  who.textContent = "";
  if (!Map.groupBy) throw new Error(t("header-old-browser"));
  if (!session.token) return signInView();
  /** @type {Me} */
  const me = await call("me");
  who.textContent = me.name ? t("header-who", { name: me.name, role: word("role", me.role) }) : "";
  const [, page, wanted, , wantedAgent] = address().split("/").map(decodeURIComponent);
  const id = me.campaign ?? wanted;
  if (!id)
    return page === "new"
      ? (await import("./setup/view.js")).setupView()
      : (await import("./home.js")).homeView();
  /** @type {[Campaign, {agents: Agent[]} | null]} */
  const [campaign, all] = await Promise.all([
    call(path("campaigns", id)),
    me.agent ? null : call(path("campaigns", id, "agents")),
  ]);
  const alone = all?.agents.length === 1;
  const agent = me.agent ?? wantedAgent ?? (alone && !campaign.simulation ? all.agents[0].agent : null);
  if (!agent) return (await import("./world/campaign.js")).campaignView(id, me);
  if (campaign.simulation) return (await import("./world/country.js")).countryView(id, agent, !me.agent);
  return (await import("./planner/view.js")).plannerView(me, campaign, agent, alone);
}

let [latest, shown] = [0, ""];
/** With `inPlace`, the old view stays until the new is ready. */
async function show(inPlace = false) {
  const mine = ++latest;
  shown = address();
  if (!inPlace) replace(main, h("p", { class: "loading", role: "status" }, t("loading")));
  const content = await view().catch((/** @type {Refusal} */ error) => {
    if (error.status !== 401) return failure(error, () => show());
    session.token = null;
    return signInView(error.message);
  });
  if (mine !== latest) return;
  replace(main, content);
  signOut.hidden = !session.token;
  const heading = main.querySelector("h1");
  document.title = heading ? `${heading.textContent} · vaxalloc` : "vaxalloc";
  heading?.setAttribute("tabindex", "-1");
  /** @type {HTMLElement | null} */ (main.querySelector("input[type=password]") ?? heading)?.focus();
}

signOut.addEventListener("click", () => {
  session.token = null;
  history.replaceState(null, "", "#/");
  show();
});
addEventListener("hashchange", () => address() !== shown && show());
addEventListener("redraw", (event) => show(true).then(/** @type {CustomEvent} */ (event).detail));
show();
