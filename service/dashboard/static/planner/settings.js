// The assumptions, the rule, and who may do what.

/** @import { Desk } from "./desk.js" @import { Column, User } from "../types.js" */
import { call, path, session } from "../api.js";
import { day } from "../base/formats.js";
import { table } from "../base/table.js";
import { t, word } from "../base/text.js";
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
} from "../page.js";
import { ruleQuestions } from "../setup/rule.js";
import { assumptions } from "./assumptions.js";
import { toTab } from "./next.js";

const ROLES = [
  ["approver", t("team-approver")],
  ["planner", t("team-planner")],
  ["viewer", t("team-viewer")],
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
      h("p", { class: "tick" }, t("settings-saved")),
      controls(toTab(t("desk-back"), "tab=plan")),
    );
  }
  return section(
    t("settings-rule"),
    form([h("div", { class: "questions" }, asked.fields)], t("settings-save"), save),
    outcome,
  );
}

/** @param {Desk} desk */
function team({ root, agent, alone }) {
  const [name, role] = [h("input", { required: true, maxlength: 200 }), choice(ROLES)];
  const reach = choice([
    ["own", t("team-one-country", { country: agent.name ?? agent.agent })],
    ["all", t("team-every-country")],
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
    [t("team-name"), (user) => user.name],
    [
      t("team-role"),
      ({ role, agent: country }) =>
        country ? t("team-role-for", { role: word("role", role), country }) : word("role", role),
    ],
    [t("team-since"), (user) => day(user.created_at)],
    [
      t("team-token"),
      (user) => action(t("team-revoke"), revoke(user), t("team-revoke-question", { name: user.name })),
    ],
  ];
  const list = panel(async () => {
    const { users } = await call(`${root}/users`);
    return users.length ? table(t("team-title"), columns, users) : [];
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
      controls(
        labelled(t("team-token-of", { name: user.name }), field, true),
        action(t("team-become"), become),
      ),
      soft(t("team-copy")),
    );
    name.value = "";
    field.select();
    await list.reload();
  }
  return section(
    t("team-title"),
    soft(t("team-hint")),
    form(
      [
        labelled(t("paper-name"), name, true),
        labelled(t("team-role"), role),
        !alone && labelled(t("team-for"), reach),
      ],
      t("team-add"),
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
    section(t("settings-assumed"), assumed, soft(t("settings-fixed"))),
    coordinates && team(desk),
    desk.may("approver") && !desk.campaign.finished && ruleForm(desk),
    coordinates && (desk.alone ? deleteButton(desk.campaign) : tokenSection(desk.base)),
  ];
}
