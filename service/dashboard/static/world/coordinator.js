// What only a live campaign's coordinator does: closing a week, issuing tokens, and deleting it.

/** @import { Campaign, Column, Schemas, Transfer } from "../types.js" */
import { call, path } from "../api.js";
import { number } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { warnings } from "../notes.js";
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

/** @param {import("./state.js").Progress} progress */
export function closing(progress) {
  const [{ week }, { agents }] = [progress.campaign, progress];
  const target = `${progress.base}/weeks/${week}/close`;
  const absent = choice([
    ["decide", t("world-absent-decide")],
    ["skip", t("world-absent-skip")],
  ]);
  const request = () => ({ method: "POST", body: { absent: absent.value } });
  /** @type {Column<Transfer>[]} */
  const columns = [
    [t("world-from"), (each) => progress.nameOf(each.from)],
    [t("world-to"), (each) => progress.nameOf(each.to)],
    [t("world-doses"), (each) => number(each.doses), "number"],
  ];
  async function foresee() {
    /** @type {Schemas["ClosedWeek"]} */
    const { warnings: flagged, transfers = [] } = await call(`${target}?dry_run=true`, request());
    return [
      warnings(flagged, t("world-flagged")) || soft(t("world-none-flagged")),
      progress.shares && h("p", {}, t("world-closing-makes", { transfers: transfers.length })),
      transfers.length > 0 &&
        h("div", { class: "beside" }, table(t("world-transfers"), columns, transfers, { first: 10 })),
    ];
  }
  const foreseen = agents.length > 1 && panel(foresee);
  if (foreseen) absent.addEventListener("change", foreseen.reload);
  const close = async () =>
    confirm(t("world-close-question", { week })) && call(target, request()).then(redraw);
  const waiting = agents.some((each) => each.status === "waiting");
  return [
    foreseen,
    soft(t("world-close-is-final")),
    form([waiting && labelled(t("world-absent"), absent)], t("world-close", { week }), close),
  ];
}

/** @param {string} base the agent's path */
export function tokenSection(base) {
  const shown = h("div", { role: "status" });
  async function issue() {
    const { token } = await call(`${base}/token`, { method: "POST" });
    const field = h("input", { readonly: true, value: token });
    replace(shown, controls(labelled(t("world-new-token"), field, true)), soft(t("world-copy-token")));
    field.select();
  }
  const button = action(t("world-issue-token"), issue, t("world-token-question"));
  return section(t("world-token"), soft(t("world-token-explained")), controls(button), shown);
}

/** @param {Campaign} campaign */
export function deleteButton({ id }) {
  async function remove() {
    await call(path("campaigns", id), { method: "DELETE" });
    location.hash = "#/";
  }
  return controls(action(t("world-delete"), remove, t("world-delete-question")));
}
