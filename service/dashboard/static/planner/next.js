// The next step, with the buttons that take it.

/** @import { Desk } from "./desk.js" */
import { downloadButton } from "../api.js";
import { action, choice, form, h, labelled, replace } from "../page.js";
import { moment, weekName } from "../words.js";

/** @param {string} text @param {string} query */
export const toTab = (text, query, kind = "button primary") =>
  h("a", { class: kind, href: `${location.hash.split("?")[0] || "#/"}?${query}` }, text);

/** What stands in the way of approving. @param {Desk} desk @returns {[string, HTMLElement | false] | null} */
function obstacle(desk) {
  const [file] = desk.waiting;
  if (file)
    return [
      `A file of ${file} is chosen but not stored. Store or discard it before you approve.`,
      toTab("Go to the file", `tab=${file === "counts" ? "counts" : "stock"}`),
    ];
  if (desk.problem) return [`No plan can be made. ${desk.problem}`, false];
  if (desk.agent.budget < 1)
    return ["There are no doses in stock.", desk.may("planner") && toTab("Enter a shipment", "tab=stock")];
  return null;
}

/** @param {Desk} desk */
function advice(desk) {
  const { counted, campaign, plan, week } = desk;
  if (desk.approved && plan)
    return [
      `Approved by ${plan.approved_by} on ${moment(plan.decided_at)}. Print the paper, and have it signed.`,
      toTab("Decision paper", `tab=paper&week=${week}`),
      downloadButton("Dispatch sheet", `dispatch-week-${week}.xlsx`, `${desk.base}/weeks/${week}/allocation`),
    ];
  if (campaign.finished) return ["The campaign has ended. Its rounds can still be read and corrected."];
  const stale = campaign.vaccine && counted?.week !== week - 1;
  const asked = counted
    ? `The latest counts are of ${weekName(campaign, counted.week)}. Send later ones, if there are any.`
    : "Send the reported cases by place. Earlier years help.";
  const ready = desk.may("coordinator")
    ? [
        "Look over the list, and change what you must. To have a name on the paper, let a named approver approve it.",
        toTab("Add an approver", "tab=settings", "button"),
      ]
    : [
        desk.may("approver")
          ? "Look over the list, change what you must, and approve it."
          : "Look over the list. An approver approves it.",
      ];
  return (
    (stale &&
      !desk.waiting.size &&
      !desk.problem && [asked, desk.may("planner") && toTab("Send the counts", "tab=counts")]) ||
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
      const later = Array.from(
        { length: Math.min(52, campaign.weeks + 1 - campaign.week) },
        (_, at) => campaign.week + 1 + at,
      );
      replace(
        week,
        later.map((value) =>
          h("option", { value }, value > campaign.weeks ? "the campaign's end" : weekName(campaign, value)),
        ),
      );
    },
  );
  async function move() {
    const fate = desk.campaign.vaccine?.keeps ? "stay in stock" : "are lost";
    if (
      confirm(
        `Close every week before ${week.selectedOptions[0].text}? They cannot be planned again, and doses that were not approved ${fate}. Counts and doses given can still be corrected.`,
      )
    )
      await desk.moveTo(Number(week.value));
  }
  const element = form([labelled("Plan a later week", week)], "Move on", move);
  element.querySelector("button").className = "";
  return element;
}

/** @param {Desk} desk */
export function nextStep(desk) {
  const [text, buttons] = [h("p", { role: "status" }), h("span", { class: "contents" })];
  const [approve, refused] = action("Approve this plan", () => desk.approve());
  const withdraw = action(
    "Withdraw the approval",
    () => desk.withdraw(),
    "Withdraw the approval? The history keeps it.",
  );
  const approving = h("span", { class: "contents" }, approve);
  const withdrawing = h("span", { class: "contents" }, withdraw);
  const moving = desk.alone && desk.may("approver") && movingOn(desk);
  desk.when(
    () => [desk.districts, desk.waiting.size],
    () => {
      const [said, ...offered] = advice(desk);
      replace(text, h("strong", {}, "Next: "), said);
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
