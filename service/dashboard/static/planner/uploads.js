// The files of counts that are stored, and how a new one stands to them.

/** @import { Desk } from "./desk.js" @import { Column, Upload } from "../types.js" */
import { path } from "../api.js";
import { day, known, moment } from "../base/formats.js";
import { table } from "../base/table.js";
import { t } from "../base/text.js";
import { action, choice, controls, h, labelled, replace, soft } from "../page.js";
import { accountTable } from "./account.js";
import { nameOf as userName } from "./next.js";

const nameOf = (/** @type {Upload} */ each) => each.source ?? t("uploads-unnamed");

/** @param {Desk} desk @param {Upload[]} uploads */
export function uploadsTable(desk, uploads) {
  /** @param {Upload} each */
  const takeBack = (each) =>
    action(
      t("uploads-take-back"),
      () => desk.send("DELETE", `/${path("uploads", each.id)}`),
      t("uploads-take-back-question", { name: nameOf(each), when: moment(each.at) }),
    );
  /** @param {Upload} each */
  function accounted({ account, known_on: knownOn }) {
    if (!account) return soft(t("uploads-no-account"));
    const summary = t("uploads-rows-used", { used: account.used, rows: account.rows });
    return h(
      "details",
      {},
      h("summary", {}, summary),
      accountTable(account, t("uploads-account")),
      knownOn && soft(t("uploads-known", { day: day(knownOn) })),
    );
  }
  /** @type {(Column<Upload> | false)[]} */
  const columns = [
    [t("uploads-name"), nameOf],
    [t("uploads-when"), (each) => moment(each.at)],
    [t("uploads-who"), (each) => (each.user ? userName(each.user) : "–")],
    [t("tally-cases"), (each) => known(each.account?.cases), "number"],
    [t("uploads-account"), accounted, "prose"],
    desk.may("planner") && !desk.campaign.finished && ["", takeBack],
  ];
  const latestFirst = uploads.toReversed().sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return table(t("uploads-title"), columns, latestFirst, { first: 5 });
}

/** The service replaces every upload that has the new one's name. So a file that is to be added gets
 * a name that none has, and only the planner's choice replaces one.
 * @param {Upload[]} uploads @param {string} fileName @param {() => void} changed */
export function standing(uploads, fileName, changed) {
  const earlier = new Set(uploads.flatMap(({ source }) => source ?? []));
  const name = h("input", { value: fileName, maxlength: 190, oninput: read });
  const replaced = choice(
    [
      ["", t("uploads-adds")],
      ...[...earlier].map((source) => [source, t("uploads-replaces", { name: source })]),
    ],
    { onchange: update },
  );
  const knownOn = h("input", { type: "date", onchange: update });
  const [naming, notice] = [labelled(t("uploads-name-it"), name), h("div", { role: "status" })];
  const options = new URLSearchParams();

  function read() {
    const wanted = (name.value.trim() || fileName)
      .replace(/\p{Cc}/gu, " ")
      .slice(0, 190)
      .trim();
    let free = wanted;
    for (let count = 2; earlier.has(free); count++) free = `${wanted} (${count})`;
    options.set("source", replaced.value || free);
    if (knownOn.value) options.set("known_on", knownOn.value);
    else options.delete("known_on");
    naming.hidden = Boolean(replaced.value);
    const said = replaced.value
      ? t("uploads-will-replace", { name: replaced.value })
      : free !== wanted && t("uploads-name-taken", { name: wanted, free });
    replace(notice, said && h("p", { class: "warning" }, said));
  }
  function update() {
    read();
    changed();
  }
  read();
  const fields = controls(
    earlier.size > 0 && labelled(t("uploads-this-file"), replaced),
    naming,
    labelled(t("uploads-known-on"), knownOn),
  );
  return { element: h("div", {}, fields, notice), options };
}
