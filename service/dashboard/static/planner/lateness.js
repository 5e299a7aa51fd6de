// The questions that counts raise when they are late, or have stopped.

/** @import { Desk } from "./desk.js" */
import { numberField } from "../base/numbers.js";
import { t } from "../base/text.js";
import { action, controls, form, labelled } from "../page.js";

/** @param {Desk} desk */
function completeness(desk) {
  const [latest, before] = [undefined, 100].map((value) => numberField({ min: 1, max: 100, value }));
  return form([labelled(t("late-question"), latest), labelled(t("late-before"), before)], t("late-use"), () =>
    desk.send("PATCH", "", {
      settings: { completeness: [latest, before].map((field) => Number(field.number) / 100) },
    }),
  );
}

/** @param {Desk} desk */
export function lateness(desk) {
  if (!desk.open) return [];
  const doubted = desk.plan?.findings.some(({ code }) => code === "may-be-incomplete");
  const stalled = desk.may("planner") ? desk.districts.filter((each) => each.stalled > 0) : [];
  const confirmations = stalled.map(({ node, name }) =>
    action(t("late-confirm", { name }), () => desk.send("POST", "/confirmed-zeros", { nodes: [node] })),
  );
  return [
    doubted && desk.may("approver") && completeness(desk),
    stalled.length > 0 && controls(confirmations),
  ];
}
