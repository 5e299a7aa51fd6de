// The assumptions, the rule, and who may do what.

/** @import { Desk } from "./desk.js" @import { Column, User } from "../types.js" */
import { call, path, session } from "../api.js";
import { deleteButton, tokenSection } from "../world/coordinator.js";
import {
  action,
  choice,
  controls,
  form,
  h,
  labelled,
  panel,
  redraw,
  replace,
  section,
  soft,
  table,
} from "../page.js";
import { ruleQuestions } from "../setup/rule.js";
import { day } from "../words.js";
import { assumptions } from "./assumptions.js";
import { toTab } from "./next.js";

const ROLES = [
  ["approver", "Approver: also approves plans"],
  ["planner", "Planner: sends counts and stock"],
  ["viewer", "Viewer: reads, and tries changes"],
];

/** @param {Desk} desk */
function ruleForm(desk) {
  const [asked, outcome] = [ruleQuestions(), h("div", { role: "status" })];
  asked.fill(desk.agent);
  async function save() {
    replace(outcome);
    await desk.send("PATCH", "", asked.read());
    replace(
      outcome,
      h("p", { class: "tick" }, "Saved. It holds for every plan that is not yet approved."),
      controls(toTab("Back to the plan", "tab=plan")),
    );
  }
  return section(
    "Change the rule",
    form([h("div", { class: "questions" }, asked.fields)], "Save the rule", save),
    outcome,
  );
}

/** @param {Desk} desk */
function team({ root, agent, alone }) {
  const [name, role] = [h("input", { required: true, maxlength: 200 }), choice(ROLES)];
  const reach = choice([
    ["own", `${agent.name ?? agent.agent} alone`],
    ["all", "Every country"],
  ]);
  const shown = h("div", { role: "status" });
  const revoke =
    (/** @type {User} */ { id }) =>
    async () => (
      await call(`${root}/${path("users", id)}`, { method: "DELETE" }),
      replace(shown),
      list.reload()
    );
  /** @type {Column<User>[]} */
  const columns = [
    ["Name", (user) => user.name],
    ["Role", (user) => `${user.role}${user.agent ? ` for ${user.agent}` : ""}`],
    ["Since", (user) => day(user.created_at)],
    ["Token", (user) => action("Revoke", revoke(user), `End the token of ${user.name}?`)],
  ];
  const list = panel(async () => {
    const { users } = await call(`${root}/users`);
    return users.length ? table("People", columns, users) : [];
  });
  async function add() {
    const body = {
      name: name.value,
      role: role.value,
      agent: alone || reach.value === "all" ? null : agent.agent,
    };
    const user = await call(`${root}/users`, { method: "POST", body });
    async function become() {
      session.token = user.token;
      history.replaceState(null, "", location.hash.split("?")[0]);
      await redraw();
    }
    const field = h("input", { readonly: true, value: user.token });
    replace(
      shown,
      controls(labelled(`Token of ${user.name}`, field, true), action("Sign in as them", become)),
      soft("Copy it now: it is not shown again. They sign in with it at this address."),
    );
    name.value = "";
    field.select();
    await list.reload();
  }
  return section(
    "People",
    soft(
      "Each gets a token of their own. Their name then stands in the history, and on the papers that they approve.",
    ),
    form(
      [labelled("Name and post", name, true), labelled("Role", role), !alone && labelled("For", reach)],
      "Add this person",
      add,
    ),
    shown,
    list,
  );
}

/** @param {Desk} desk */
export function settingsTab(desk) {
  const assumed = h("div");
  desk.when(
    () => [desk.agent],
    () => replace(assumed, assumptions(desk.campaign, desk.overview, desk.agent)),
  );
  const coordinates = desk.may("coordinator");
  return [
    section(
      "What the plans assume",
      assumed,
      soft("The disease, the vaccine and the places are fixed once a campaign has started."),
    ),
    coordinates && team(desk),
    desk.may("approver") && !desk.campaign.finished && ruleForm(desk),
    coordinates && (desk.alone ? deleteButton(desk.campaign) : tokenSection(desk.base)),
  ];
}
