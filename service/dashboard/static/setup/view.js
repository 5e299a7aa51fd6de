// Setting up a live campaign: the outbreak and the shipment, the places, and the round.

/** @import { Agent, Refusal, World } from "../types.js" */
import { call, link, memory, path } from "../api.js";
import { language, t } from "../base/text.js";
import { EXAMPLE_COUNTRY, exampleFile, filePicker } from "../files.js";
import { action, controls, form, h, replace, section, soft } from "../page.js";
import { build, discard, keepMatches, understood } from "./places.js";
import { questions } from "./questions.js";

const TABLES = {
  nodes: t("setup-file-nodes"),
  people: t("setup-file-people"),
  groups: t("setup-file-groups"),
  contacts: t("setup-file-contacts"),
  flows: t("setup-file-flows"),
  agents: t("setup-file-agents"),
};

/** These notes tell of the trial world's stand-in disease, and not of the files. */
const OF_TRIAL = ["disease-preset-used", "assumed-nobody-infected", "week-in-substeps", "nobody-travels"];

/** One shipment is divided among countries by their people. @param {string} root @param {number} doses @param {World} world */
async function ship(root, doses, world) {
  /** @type {{agents: Agent[]}} */
  const { agents } = await call(`${root}/agents`);
  for (const { agent, population } of agents) {
    const supply = [{ week: 1, doses: doses * (agents.length > 1 ? population / world.population : 1) }];
    await call(`${root}/${path("agents", agent, "supply")}`, { method: "PUT", body: { supply } });
  }
}

export function setupView() {
  const pickers = Object.entries(TABLES).map(([kind, label]) => filePicker(kind, label, read));
  const given = () => pickers.filter((picker) => picker.file);
  const [result, problem, asked] = [h("div"), h("p", { class: "error", role: "alert" }), questions()];
  const reading = h("p", { class: "loading", role: "status", hidden: true }, t("setup-reading"));
  const further = h(
    "details",
    {},
    h("summary", {}, t("setup-further-tables")),
    pickers.slice(2).map((picker) => picker.element),
  );
  const outbreak = h(
    "form",
    { class: "questions", onsubmit: (/** @type {Event} */ event) => event.preventDefault() },
    asked.outbreak,
  );
  const more = h(
    "details",
    { class: "full" },
    h("summary", {}, t("setup-more")),
    h("div", { class: "questions" }, asked.more),
  );
  more.addEventListener("invalid", () => (more.open = true), true);
  const round = section(
    t("setup-step-round"),
    form([h("div", { class: "questions" }, asked.round), more], t("setup-start"), start),
  );
  round.hidden = true;
  let [latest, filling] = [0, false];
  /** @type {World} */
  let trial;

  /** The trial world is only looked at. The answers go into the real one. */
  async function read() {
    const mine = ++latest;
    [round.hidden, reading.hidden, problem.textContent] = [true, true, ""];
    replace(result);
    const peopled = pickers[1].file || (pickers[0].file && !pickers[0].unpeopled);
    if (filling || !peopled || !given().every((picker) => picker.ready)) return;
    reading.hidden = false;
    try {
      const world = await build(given(), { disease: "cholera", defaults: { doses: 0 } });
      const shown = await understood({
        ...world,
        findings: world.findings.filter(({ code }) => !OF_TRIAL.includes(code)),
      }).finally(() => discard(world));
      if (mine !== latest) return;
      replace(result, h("h3", {}, t("setup-understood")), shown);
      for (const picker of pickers) {
        picker.refuse([]);
        picker.took(world.findings);
      }
      asked.fit(
        (trial = world),
        given().some((picker) => picker.table === "agents"),
      );
      round.hidden = false;
    } catch (error) {
      if (mine === latest) refuse(/** @type {Refusal} */ (error));
    } finally {
      if (mine === latest) reading.hidden = true;
    }
  }

  /** @param {Refusal} error */
  function refuse({ faults = [], message, more: unknowns }) {
    if (!faults.length) problem.textContent = message;
    const owner = (/** @type {string | null | undefined} */ kind) =>
      given().find((picker) => picker.table === kind) ?? given()[0];
    for (const picker of pickers)
      picker.refuse(
        faults.filter((fault) => owner(fault.table) === picker),
        unknowns,
      );
    if (faults.some((fault) => pickers.indexOf(owner(fault.table)) > 1)) further.open = true;
  }

  async function start() {
    if (!outbreak.reportValidity()) return;
    const { options, terms, shipment } = asked.read(trial);
    const world = await build(given(), options, terms.name);
    const campaign = await call("campaigns", { method: "POST", body: { ...terms, world: world.id } }).catch(
      async (error) => {
        await discard(world);
        throw error;
      },
    );
    if (shipment) await ship(path("campaigns", campaign.id), shipment, world);
    await keepMatches(given(), world, path("campaigns", campaign.id));
    memory(campaign.id, "started", language).set(campaign.warnings);
    location.hash = `#/${path("campaigns", campaign.id)}${world.agents > 1 ? "" : "?tab=counts"}`;
  }

  async function useExample() {
    filling = true;
    asked.answer({
      disease: "cholera",
      name: t("setup-example-name", { country: EXAMPLE_COUNTRY }),
      doses: 500_000,
      first: "2027-01-04",
    });
    for (const picker of pickers) picker.clear();
    await pickers[0].take(await exampleFile("nodes.geojson"));
    await pickers[1].take(await exampleFile("people.csv"));
    filling = false;
    await read();
  }

  return [
    link(t("setup-back")),
    h(
      "div",
      { class: "controls spread" },
      h("h1", {}, t("setup-title")),
      controls(action(t("setup-example"), useExample)),
    ),
    section(t("setup-step-outbreak"), outbreak),
    section(
      t("setup-step-places"),
      soft(t("setup-places-about")),
      pickers.slice(0, 2).map((picker) => picker.element),
      further,
      problem,
      reading,
      result,
    ),
    round,
  ];
}
