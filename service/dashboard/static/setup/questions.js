// What a planner knows of the outbreak, the shipment and the round.

/** @import { Settings, World } from "../types.js" */
import { theWeek } from "../base/formats.js";
import { t, word } from "../base/text.js";
import { choice, h } from "../page.js";
import { ask, figure, group, show, wholeFigure } from "./asking.js";
import { ANOTHER, DISEASES } from "./diseases.js";
import { ruleQuestions } from "./rule.js";

function thisMonday() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() - ((now.getDay() + 6) % 7)))
    .toISOString()
    .slice(0, 10);
}

export function questions() {
  const name = h("input", { maxlength: 200, required: true });
  const disease = choice([
    ...Object.keys(DISEASES).map((key) => [key, word("disease-title", key)]),
    ["", t("setup-another-disease")],
  ]);
  const [supply, comes] = [
    wholeFigure(0, 1e12),
    choice([
      ["once", t("setup-comes-once")],
      ["weekly", t("setup-comes-weekly")],
    ]),
  ];
  const first = h("input", { type: "date", required: true, value: thisMonday(), oninput: spellOut });
  const firstHint = h("span");
  // The field orders day and month as the browser's language does, which may not be the page's.
  function spellOut() {
    const week = Date.parse(first.value) ? theWeek({ start_date: first.value }, 1) : "";
    firstHint.textContent = t("setup-first-day-hint", { week });
  }
  const [fatality, generation] = [figure(0, 100), figure(1, 365)];
  const [efficacy, wastage, lead, vial] = [
    figure(1, 99),
    figure(0, 90),
    wholeFigure(0, 52),
    wholeFigure(1, 100_000),
  ];
  const [from, below, interval, weeks] = [
    figure(0, 120, false),
    figure(0.1, 120, false),
    wholeFigure(1, 52),
    wholeFigure(1, 520),
  ];
  const doses = choice([
    ["1", t("setup-one-dose")],
    ["2", t("setup-two-doses")],
  ]);
  const keeps = choice([
    ["yes", t("setup-unused-kept")],
    ["", t("setup-unused-lost")],
  ]);
  const sharing = choice([
    ["none", t("setup-sharing-none")],
    ["pool", t("setup-sharing-pool")],
  ]);
  const [source, rule] = [h("span"), ruleQuestions()];
  [interval.number, weeks.number, generation.number] = [4, 52, 7];

  const other = group(
    ask(t("setup-fatality"), fatality, t("setup-fatality-hint")),
    ask(t("setup-generation"), generation, t("setup-generation-hint")),
  );
  const supplied = group(
    ask(t("setup-doses"), supply, t("setup-doses-hint")),
    ask(t("setup-comes"), comes, ""),
  );
  const ages = group(
    ask(t("setup-from-age"), from, t("setup-from-age-hint")),
    ask(t("setup-below-age"), below, t("setup-below-age-hint")),
  );
  const ageless = group(h("p", { class: "warning" }, t("setup-no-ages")));
  const second = group(ask(t("setup-interval"), interval, t("setup-interval-hint")));
  const shared = group(ask(t("setup-sharing"), sharing, t("setup-sharing-hint")));

  function propose() {
    const usual = DISEASES[disease.value] ?? ANOTHER;
    [efficacy.number, wastage.number, lead.number, vial.number] = [
      usual.efficacy,
      usual.wastage,
      usual.lead,
      usual.vial,
    ];
    [from.number, below.number, source.textContent] = [
      usual.from ?? NaN,
      usual.below ?? NaN,
      word("efficacy-source", disease.value, t("setup-efficacy-placeholder")),
    ];
    name.defaultValue = word("response", disease.value, t("setup-default-name"));
    /** @type {Partial<Settings>} */
    const settings = usual.coverage
      ? { coverage: usual.coverage / 100, objective: "infections" }
      : { floor: 0.5, objective: "deaths" };
    rule.fill({ policy: "lookahead", settings });
    show(other, !disease.value);
  }
  disease.addEventListener("change", propose);
  doses.addEventListener("change", () => show(second, doses.value === "2"));
  propose();
  spellOut();
  show(second, false);

  return {
    outbreak: [
      ask(t("setup-disease"), disease, t("setup-disease-hint")),
      other,
      supplied,
      ask(t("setup-first-day"), first, firstHint),
      ask(t("setup-name"), name, t("setup-name-hint")),
    ],
    round: [
      ask(t("setup-lead"), lead, t("setup-lead-hint")),
      ages,
      ageless,
      ask(t("setup-efficacy"), efficacy, source),
      ask(t("setup-wastage"), wastage, t("setup-wastage-hint")),
      ask(t("setup-vial"), vial, t("setup-vial-hint")),
      ask(t("setup-schedule"), doses, t("setup-schedule-hint")),
      second,
    ],
    more: [
      ...rule.fields,
      ask(t("setup-unused"), keeps, ""),
      ask(t("setup-weeks"), weeks, t("setup-weeks-hint")),
      shared,
    ],
    /** @param {{disease: string, name: string, doses: number, first: string}} values */
    answer(values) {
      disease.value = values.disease;
      propose();
      [name.value, supply.number, comes.value, first.value] = [
        values.name,
        values.doses,
        "once",
        values.first,
      ];
      spellOut();
    },
    /** @param {World} world @param {boolean} hasSupplies whether a table gives them */
    fit(world, hasSupplies) {
      const aged = world.groups.some((each) => each.from_age !== null);
      show(ages, aged);
      show(ageless, !aged);
      show(supplied, !hasSupplies);
      show(shared, world.agents > 1);
    },
    /** The world's options, the campaign's terms, and the doses that come once. @param {World} world */
    read(world) {
      const { policy, settings } = rule.read();
      const weekly = !supplied.hidden && comes.value === "weekly" ? supply.number : 0;
      const rates = {
        r0: 1.5,
        infectious_days: generation.number,
        case_fatality: fatality.number / 100,
        days_to_death: 7,
      };
      const amount = world.agents > 1 ? { capacity: weekly / world.population } : { doses: weekly };
      const age = (/** @type {{number: number}} */ input) => (ages.hidden ? null : input.number || null);
      return {
        options: {
          disease: disease.value || null,
          defaults: { ...(disease.value ? {} : rates), ...(supplied.hidden ? {} : amount) },
        },
        shipment: supplied.hidden || weekly ? 0 : supply.number,
        terms: {
          name: name.value,
          policy,
          settings: { ...settings, pack_size: vial.number > 1 ? vial.number : null },
          sharing: { mechanism: shared.hidden ? "none" : sharing.value },
          weeks: weeks.number,
          start_date: first.value,
          vaccine: {
            efficacy: efficacy.number / 100,
            doses: Number(doses.value),
            interval_weeks: second.hidden ? undefined : interval.number,
            keeps: Boolean(keeps.value),
            lead_weeks: lead.number,
            wastage: wastage.number / 100,
            min_age: age(from),
            max_age: age(below),
          },
        },
      };
    },
  };
}
