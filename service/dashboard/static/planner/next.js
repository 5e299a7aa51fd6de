// The next step, with the buttons that take it.

/** @import { Desk } from "./desk.js" */
import { downloadButton } from "../api.js";
import { moment, theWeek, weekName } from "../base/formats.js";
import { t } from "../base/text.js";
import { action, choice, form, h, labelled, replace } from "../page.js";

/** @param {string} text @param {string} query */
export const toTab = (text, query, kind = "button primary") =>
  h("a", { class: kind, href: `${location.hash.split("?")[0] || "#/"}?${query}` }, text);

/** The service names the two shared tokens in English. @param {string | null} user */
export const nameOf = (user) =>
  user === "coordinator" ? t("desk-by-coordinator") : user === "agent" ? t("desk-by-agent") : user;

/** The ways to an approved week's paper and dispatch sheet. @param {Desk} desk @param {number} week @param {string} [kind] */
export const documents = ({ base }, week, kind) => [
  toTab(t("desk-paper"), `tab=paper&week=${week}`, kind),
  downloadButton(t("desk-dispatch"), t("desk-dispatch-file", { week }), `${base}/weeks/${week}/allocation`),
];

/** Up to a year of weeks. @param {number} first @param {number} last */
export const weeksFrom = (first, last) =>
  Array.from({ length: Math.min(52, last + 1 - first) }, (_, at) => first + at);

/** What stands in the way of approving. @param {Desk} desk @returns {[string, HTMLElement | false] | null} */
function obstacle(desk) {
  const [file] = desk.waiting;
  if (file)
    return [
      t("next-file-waits", { counts: file === "counts" }),
      toTab(t("next-to-file"), `tab=${file === "counts" ? "counts" : "stock"}`),
    ];
  if (desk.problem) return [t("next-no-plan", { problem: desk.problem }), false];
  if ((desk.agent.budget ?? 0) < 1)
    return [t("next-no-stock"), desk.may("planner") && toTab(t("stock-enter"), "tab=stock")];
  return null;
}

/** @param {Desk} desk */
function advice(desk) {
  const { counted, campaign, plan, week } = desk;
  if (desk.approved && plan)
    return [
      t("next-approved", { who: nameOf(plan.approved_by), when: moment(plan.decided_at) }),
      documents(desk, week),
    ];
  if (campaign.finished) return [t("next-ended")];
  const stale = campaign.vaccine && counted?.week !== week - 1;
  const asked = counted
    ? t("next-counts-stale", { week: theWeek(campaign, counted.week) })
    : t("next-counts-missing");
  const ready = desk.may("coordinator")
    ? [t("next-for-coordinator"), toTab(t("next-to-approvers"), "tab=settings", "button")]
    : [desk.may("approver") ? t("next-for-approver") : t("next-for-others")];
  return (
    (stale &&
      !desk.waiting.size &&
      !desk.problem && [asked, desk.may("planner") && toTab(t("next-to-counts"), "tab=counts")]) ||
    obstacle(desk) ||
    ready
  );
}

/** Closing weeks, where the caller has the whole campaign. @param {Desk} desk */
function movingOn(desk) {
  const week = choice([]);
  desk.when(
    () => [desk.campaign.week],
    () => {
      const { campaign } = desk;
      const later = weeksFrom(campaign.week + 1, campaign.weeks + 1);
      replace(
        week,
        later.map((value) =>
          h("option", { value }, value > campaign.weeks ? t("next-end") : weekName(campaign, value)),
        ),
      );
    },
  );
  async function move() {
    const [{ campaign }, wanted] = [desk, Number(week.value)];
    const named = wanted > campaign.weeks ? t("next-end") : theWeek(campaign, wanted);
    const keeps = Boolean(campaign.vaccine?.keeps);
    if (confirm(t("next-move-question", { week: named, keeps }))) await desk.moveTo(wanted);
  }
  const element = form([labelled(t("next-later-week"), week)], t("next-move"), move);
  element.querySelector("button").className = "";
  return element;
}

/** @param {Desk} desk */
export function nextStep(desk) {
  const [text, buttons] = [h("p", { role: "status" }), h("span", { class: "contents" })];
  const [approve, refused] = action(t("next-approve"), () => desk.approve());
  const withdraw = action(t("next-withdraw"), () => desk.withdraw(), t("next-withdraw-question"));
  const approving = h("span", { class: "contents" }, approve);
  const withdrawing = h("span", { class: "contents" }, withdraw);
  const moving = desk.alone && desk.may("approver") && movingOn(desk);
  desk.when(
    () => [desk.districts, desk.waiting.size],
    () => {
      const [said, ...offered] = advice(desk);
      replace(text, h("strong", {}, t("next-label")), " ", said);
      replace(buttons, offered);
      approve.className = buttons.querySelector(".primary") ? "" : "primary";
    },
  );
  desk.watch(() => {
    approving.hidden = !desk.open || !desk.may("approver");
    approve.disabled = desk.busy || Boolean(obstacle(desk));
    withdrawing.hidden = !desk.approved || desk.campaign.finished || !desk.may("approver");
    if (moving) moving.hidden = desk.campaign.finished;
  });
  return {
    bar: h(
      "div",
      { class: "next" },
      text,
      h("div", { class: "controls" }, buttons, approving, withdrawing),
      refused,
    ),
    moving,
  };
}
