// The one table in which a file's unknown names are matched to places, whatever the file holds.

/** @import { Answers, Column, Known, Unmatched } from "./types.js" */
import { whole } from "./base/formats.js";
import { plain, table } from "./base/table.js";
import { t } from "./base/text.js";
import { choice, controls, h, labelled, replace, soft } from "./page.js";

// No id has a line break, so these cannot be taken for places.
const [SKIP, FIND] = ["\nskip", "\nfind"];
const [FIRST_NAMES, MOST_FOUND] = [30, 8];

/** A search among all the places, which shows only a few of them at a time.
 * @param {string} name @param {Map<string, string>} labels @param {(node: string) => void} chosen */
function finder(name, labels, chosen) {
  const searched = [...labels].map(([node, label]) => ({ node, label, text: plain(`${label} ${node}`) }));
  const [input, found] = [h("input", { type: "search", oninput: draw }), h("div", { class: "controls" })];
  function draw() {
    const words = plain(input.value).split(/\s+/).filter(Boolean);
    const fitting = searched
      .filter(({ text }) => words.every((each) => text.includes(each)))
      .sort((a, b) => (words.length ? a.label.length - b.label.length : 0));
    const others = fitting.length - MOST_FOUND;
    replace(
      found,
      fitting
        .slice(0, MOST_FOUND)
        .map(({ node, label }) => h("button", { type: "button", onclick: () => chosen(node) }, label)),
      others > 0 && soft(t("match-more-found", { count: others })),
      !fitting.length && soft(t("match-none-found")),
    );
  }
  draw();
  return h("div", {}, labelled(t("match-search", { name }), input), found);
}

/** Places that share a name are told apart by their ids. @param {Known[]} places */
function labelsOf(places) {
  const alike = Map.groupBy(places, ({ name }) => name);
  return new Map(
    places.map(({ node, name }) => [
      node,
      name && alike.get(name)?.length !== 1 ? `${name} (${node})` : name || node,
    ]),
  );
}

/** One name's answer: a place, several that share it, or none.
 * @param {Unmatched} entry @param {Map<string, string>} labels @param {Answers} draft @param {() => void} changed */
function answerTo({ name, candidates, table: kind }, labels, draft, changed) {
  if (!draft.has(name)) draft.set(name, candidates.length ? [candidates[0]] : null);
  const [element, search] = [h("div"), h("div")];
  const labelOf = (/** @type {string} */ node) => labels.get(node) ?? t("match-own-place");
  /** @param {string[] | null} nodes */
  function set(nodes) {
    draft.set(name, nodes && [...new Set(nodes)]);
    draw().focus();
    changed();
  }
  /** @param {string[]} kept */
  function find(kept) {
    replace(
      search,
      finder(name, labels, (node) => set([...kept, node])),
    );
    search.querySelector("input").focus();
  }
  function draw() {
    const nodes = draft.get(name);
    const [first, ...others] = nodes ?? [];
    const offered = new Set([...candidates, ...(first ? [first] : []), ...(kind === "people" ? [name] : [])]);
    const select = choice(
      [
        ["", t("remedy-choose")],
        ...[...offered].map((node) => [node, labelOf(node)]),
        [FIND, t("match-find")],
        [SKIP, t("match-skip")],
      ],
      { "aria-label": t("remedy-rename", { name }) },
    );
    const shown = nodes ? (first ?? SKIP) : "";
    select.value = shown;
    select.addEventListener("change", () => {
      const { value } = select;
      if (value !== FIND) return set(value === SKIP ? [] : value ? [value, ...others] : null);
      select.value = shown;
      find([]);
    });
    /** @param {string} text @param {string} label @param {() => void} onclick */
    const button = (text, label, onclick) =>
      h("button", { type: "button", class: "plain", "aria-label": label, onclick }, text);
    const sharing = others.map((node) =>
      h(
        "p",
        {},
        t("match-shared-with", { place: labelOf(node) }),
        " ",
        button(t("match-remove"), t("match-remove-place", { place: labelOf(node), name }), () =>
          set([first, ...others].filter((each) => each !== node)),
        ),
      ),
    );
    const share = button(t("match-share"), t("match-share-name", { name }), () => find([first, ...others]));
    replace(search);
    replace(element, select, sharing, labels.has(first) && share, search);
    return select;
  }
  draw();
  return element;
}

/** Only the names that have been on the screen are confirmed, so no suggestion is applied unseen.
 * @param {Unmatched[]} unmatched @param {number} count how many there are, listed or not
 * @param {Known[]} places @param {Answers} draft the answers so far, which outlive this table
 * @param {(answers: [string, string[]][], all: boolean) => void} confirmed
 * @param {() => void} skipped leaves every unknown name out, as for a file of the whole country */
export function matching(unmatched, count, places, draft, confirmed, skipped) {
  const suggested = unmatched.flatMap(({ candidates, names }) =>
    candidates.map((node, at) => ({ node, name: names[at] })),
  );
  const labels = labelsOf([...new Map([...suggested, ...places].map((each) => [each.node, each])).values()]);
  const status = h("p", { role: "status" });
  const answers = () =>
    unmatched.flatMap(({ name }) => {
      const nodes = draft.get(name);
      return nodes ? [/** @type {[string, string[]]} */ ([name, nodes])] : [];
    });
  function tally() {
    const given = answers();
    const left = given.filter(([, nodes]) => !nodes.length).length;
    const [matched, open] = [given.length - left, count - given.length];
    status.textContent = t("match-tally", { matched, skipped: left, open });
    confirm.disabled = !given.length;
    skipRest.hidden = !unmatched.some(({ name }) => draft.get(name) === null);
  }
  function leaveOut() {
    for (const { name } of unmatched) if (draft.get(name) === null) draft.set(name, []);
    list.show(unmatched);
    tally();
  }
  const onclick = () => confirmed(answers(), answers().length === count);
  const confirm = h("button", { type: "button", class: "primary", onclick }, t("match-confirm"));
  const skipRest = h("button", { type: "button", onclick: leaveOut }, t("match-skip-rest"));

  /** @param {Unmatched} entry */
  function held({ rows, cases, people, doses }) {
    if (people != null) return t("match-people", { people: Math.round(people) });
    if (doses != null) return t("match-doses", { doses: Math.round(doses) });
    return cases ? t("match-cases", { cases: Math.round(cases), rows }) : t("match-rows", { rows });
  }
  /** @type {Column<Unmatched>[]} */
  const columns = [
    [t("match-name"), (entry) => [h("strong", {}, entry.name), soft(held(entry))]],
    [t("match-place"), (entry) => answerTo(entry, labels, draft, tally)],
  ];
  const list = table(t("match-title"), columns, unmatched, {
    first: FIRST_NAMES,
    kind: "matches",
    find: { label: t("match-find-name"), text: (entry) => entry.name },
  });
  // Showing more names, or searching for one, brings their suggestions into the count.
  for (const event of ["click", "input"]) list.addEventListener(event, tally);
  tally();
  return h(
    "div",
    { class: "matching" },
    h("h4", {}, `${t("match-title")} (${whole(count)})`),
    soft(t("match-about")),
    list,
    status,
    controls(confirm, skipRest, h("button", { type: "button", onclick: skipped }, t("match-skip-all"))),
  );
}
