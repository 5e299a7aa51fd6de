// The one table: a page of rows, which may be searched, sorted, unfolded and added up.

import { controls, h, labelled, replace } from "../page.js";
import { alphabetically, whole } from "./formats.js";
import { t } from "./text.js";

/** A column is its heading, a row's cell, a class, and how it sorts and what it adds up.
 * Text sorts from A, and numbers from the highest unless they are `rising`. A false column is left out.
 * @template T
 * @typedef {[string, (row: T) => unknown, string?, {sort?: (row: T) => number | string, rising?: boolean, total?: (row: T) => number}?]} Column */

/** @template T
 * @typedef {object} Options
 * @property {number} [first] How many rows show before "Show more".
 * @property {{label: string, text: (row: T) => string}} [find] Adds a search field to a long table.
 * @property {string} [kind] The table's class. Such a table never turns into cards on a phone.
 * @property {(row: T) => string} [rowClass]
 * @property {(row: T) => unknown} [pinned] Whether a row shows wherever it stands.
 * @property {{column: number, key: (row: T) => string, label: (row: T) => string,
 *   content: (row: T, fold: () => void) => HTMLElement}} [detail] A button in one column unfolds more about its row.
 *   That content is made once and then kept, so nothing typed in it is lost. */

export const plain = (/** @type {string} */ text) =>
  text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** `show` replaces the rows, and `reveal` unfolds one by its key.
 * @template T @param {string} name @param {(Column<T> | false | 0 | "" | null | undefined)[]} offered
 * @param {T[]} rows @param {Options<T>} options
 * @returns {HTMLElement & {show(rows: T[], first?: number): void, reveal(key: string): void}} */
export function table(name, offered, rows, { first = 15, find, kind, rowClass, pinned, detail } = {}) {
  const columns = offered.filter((column) => !!column);
  const [body, foot] = [h("tbody"), h("tbody")];
  const search = h("input", { type: "search", oninput: draw });
  const finder = find && controls(labelled(find.label, search));
  const more = h("button", { type: "button", onclick: () => ((extra += 100), draw()) });
  /** @typedef {{row: HTMLElement, below?: HTMLElement, button?: HTMLElement, shows?: T}} Line
   * @type {Map<unknown, Line>} */
  const lines = new Map();
  let [sorted, reversed, extra] = [columns.findIndex((column) => column[3]?.sort), false, 0];

  const headings = columns.map(([text, , style, how], at) => {
    const onclick = () => (([sorted, reversed] = [at, sorted === at && !reversed]), draw());
    const label = how?.sort ? h("button", { type: "button", class: "plain", onclick }, text) : text;
    return h(text ? "th" : "td", { scope: text ? "col" : null, class: style }, label);
  });

  /** @param {T} row @param {boolean} shown */
  function unfold(row, shown) {
    const line = lineOf(row);
    if (!detail || !line.button) return;
    const fold = () => (unfold(row, false), line.button?.focus());
    line.below ??= h(
      "tr",
      { class: "detail" },
      h("td", { colspan: columns.length }, detail.content(row, fold)),
    );
    if (line.below) line.below.hidden = !shown;
    line.button.ariaExpanded = String(shown);
    draw();
  }

  /** @param {T} row */
  function lineOf(row) {
    const key = detail?.key(row) ?? row;
    /** @type {Line} */
    const line = lines.get(key) ?? { row: h("tr") };
    lines.set(key, line);
    if (line.shows === row) return line;
    const onclick = () => unfold(line.shows ?? row, line.below?.hidden !== false);
    if (detail)
      line.button ??= h("button", { type: "button", class: "plain", "aria-expanded": "false", onclick });
    if (detail) replace(line.button, detail.label(row));
    const cells = columns.map(([text, cell, style], at) =>
      at === detail?.column
        ? h("th", { scope: "row", class: style }, line.button, cell(row))
        : h("td", { class: style, "data-label": text }, cell(row)),
    );
    replace(line.row, cells);
    line.row.className = rowClass?.(row) ?? "";
    return Object.assign(line, { shows: row });
  }

  function draw() {
    const [focused, wanted] = [document.activeElement, plain(search.value.trim())];
    const { sort: key, rising } = columns[sorted]?.[3] ?? {};
    const ascending = Boolean(rising || (rows.length && typeof key?.(rows[0]) === "string")) !== reversed;
    const fitting = find && wanted ? rows.filter((row) => plain(find.text(row)).includes(wanted)) : [...rows];
    if (key)
      fitting.sort((a, b) => {
        const [x, y] = [key(a), key(b)];
        return (
          (ascending ? 1 : -1) * (typeof x === "string" ? alphabetically(x, `${y}`) : x - Number(y) || 0)
        );
      });
    const isOpen = (/** @type {T} */ row) => detail && lines.get(detail.key(row))?.below?.hidden === false;
    const shown = fitting.filter((row, at) => at < first + extra || pinned?.(row) || isOpen(row));
    const made = shown.map(lineOf).flatMap(({ row, below }) => (below ? [row, below] : [row]));
    if (made.length !== body.rows.length || made.some((row, at) => row !== body.rows[at]))
      replace(body, made);
    if (focused instanceof HTMLElement && body.contains(focused)) focused.focus();

    headings.forEach(
      (each, at) => (each.ariaSort = at !== sorted ? null : ascending ? "ascending" : "descending"),
    );
    more.textContent = t("show-more", { rows: fitting.length - shown.length });
    more.hidden = fitting.length === shown.length;
    if (finder) finder.hidden = rows.length <= 10;
    if (columns.some((column) => column[3]?.total)) replace(foot, totals(columns, fitting));
  }
  draw();

  // On a phone, the rows of a table that would be cut off become cards.
  const cards = columns.length > 3 && !kind && !columns.some((column) => column[2] === "short");
  const element = h(
    "table",
    { class: kind, "aria-label": name },
    h("thead", {}, h("tr", {}, headings)),
    body,
    foot,
  );
  const scroller = {
    class: cards ? "scroll cards" : "scroll",
    role: "region",
    "aria-label": name,
    tabindex: 0,
  };
  return Object.assign(h("div", {}, finder, kind ? element : h("div", scroller, element), more), {
    /** @param {T[]} now */
    show(now, room = first) {
      [rows, first] = [now, room];
      if (!detail) lines.clear();
      draw();
    },
    /** @param {string} key */
    reveal(key) {
      const row = rows.find((each) => detail?.key(each) === key);
      if (!row) return;
      search.value = "";
      unfold(row, true);
      lineOf(row).row.scrollIntoView({ block: "center" });
    },
  });
}

/** @template T @param {Column<T>[]} columns @param {T[]} rows */
function totals(columns, rows) {
  const named = columns.findIndex(([text]) => text);
  const cells = columns.map(([, , style, { total } = {}], at) => {
    const sum = total && whole(rows.reduce((all, row) => all + total(row), 0));
    return h("td", { class: style }, sum ?? (at === named && t("total")));
  });
  return h("tr", { class: "total" }, cells);
}
