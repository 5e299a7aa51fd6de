// The questions on how doses are placed, at set-up and in the settings.

/** @import { Settings } from "../types.js" */
import { t, word } from "../base/text.js";
import { choice, h } from "../page.js";
import { ask, figure, group, show, wholeFigure } from "./asking.js";

const POLICIES = ["lookahead", "attack-rate", "pro-rata", "priority", "thompson"];

export function ruleQuestions() {
  const policy = choice(POLICIES.map((name) => [name, word("policy", name)]));
  const objective = choice([
    ["infections", t("setup-objective-cases")],
    ["deaths", t("setup-objective-deaths")],
  ]);
  const style = choice([
    ["whole", t("setup-style-whole")],
    ["parts", t("setup-style-parts")],
  ]);
  const [coverage, floor, cap] = [figure(1, 100), figure(0, 100), figure(0.1, 100)];
  const [threshold, window, horizon] = [figure(0, 1e5), wholeFigure(1, 780), wholeFigure(2, 104)];
  const ahead = group(
    ask(t("setup-objective"), objective, t("setup-objective-hint")),
    ask(t("setup-horizon"), horizon, t("setup-horizon-hint")),
  );
  const back = group(ask(t("setup-window"), window, t("setup-window-hint")));
  const whole = group(ask(t("setup-coverage"), coverage, t("setup-coverage-hint")));
  const parts = group(
    ask(t("setup-floor"), floor, t("setup-floor-hint")),
    ask(t("setup-cap"), cap, t("setup-cap-hint")),
  );
  function follow() {
    show(ahead, policy.value === "lookahead");
    show(back, policy.value === "attack-rate");
    show(whole, style.value === "whole");
    show(parts, style.value === "parts");
  }
  for (const each of [policy, style]) each.addEventListener("change", follow);
  return {
    fields: [
      ask(t("setup-policy"), policy, t("setup-policy-hint")),
      ahead,
      back,
      ask(t("setup-style"), style, t("setup-style-hint")),
      whole,
      parts,
      ask(t("setup-threshold"), threshold, t("setup-threshold-hint")),
    ],
    /** @param {{policy: string, settings: Partial<Settings>}} rules */
    fill({ policy: name, settings }) {
      if (!POLICIES.includes(name)) policy.append(h("option", { value: name }, name));
      if (settings.objective === "susceptible")
        objective.append(h("option", { value: "susceptible" }, t("setup-objective-susceptible")));
      [policy.value, objective.value, style.value] = [
        name,
        settings.objective,
        settings.coverage ? "whole" : "parts",
      ];
      [coverage.number, floor.number, cap.number] = [
        settings.coverage ?? 0.85,
        settings.floor ?? 0,
        settings.max_fraction ?? 1,
      ].map((share) => 100 * share);
      [threshold.number, window.number, horizon.number] = [
        settings.threshold ?? 0,
        settings.window ?? 4,
        settings.horizon ?? 26,
      ];
      follow();
    },
    read: () => ({
      policy: policy.value,
      settings: {
        ...(ahead.hidden ? {} : { objective: objective.value, horizon: horizon.number }),
        ...(back.hidden ? {} : { window: window.number }),
        coverage: whole.hidden ? null : coverage.number / 100,
        floor: parts.hidden ? 0 : floor.number / 100,
        max_fraction: parts.hidden ? 1 : cap.number / 100,
        threshold: threshold.number,
      },
    }),
  };
}
