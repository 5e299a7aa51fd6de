// Choosing a file, and saying how to read it without editing it.

/** @import { Answers, Column, Finding, Known, Picker, Preview, Refusal } from "./types.js" */
import { call } from "./api.js";
import { listed } from "./base/formats.js";
import { table } from "./base/table.js";
import { t, word } from "./base/text.js";
import { columnMenus, columnName, fieldsOf, moreOptions, rowsAre, typedOutcome } from "./columns.js";
import { matching } from "./matching.js";
import { controls, h, replace, soft } from "./page.js";
import { inForce, menu, quoted, refusal, setOption } from "./remedies.js";

const OF_PREVIEW = ["columns", "sheet", "encoding", "headings", "line_list", "node"];

/** A checksum of the headings without their figures. What was taken for headings may be a patient's row,
 * so the browser never keeps the text itself. @param {string[]} headings */
function shapeOf(headings) {
  const letters = [...[...new Set(headings.map((text) => text.replace(/\d/g, "")))].join()];
  return String(
    letters.reduce((sum, each) => Math.imul(sum ^ each.charCodeAt(0), 16777619) >>> 0, 2166136261),
  );
}

let pickers = 0;
/** `changed` follows every choice, and is told whether it answered a refusal.
 * Each file starts afresh, with the options that `recall` gives for one with such headings.
 * @param {string} kind @param {string} label @param {(answered: boolean) => void} changed
 * @param {(shape: string) => string} [recall] @param {() => Known[]} [places] those that its names may stand for
 * @returns {Picker} */
export function filePicker(kind, label, changed, recall, places) {
  const options = new URLSearchParams();
  const input = h("input", {
    type: "file",
    hidden: true,
    onchange: () => input.files[0] && picker.take(input.files[0]),
  });
  const [looked, problem, chosen] = [h("div"), h("div"), h("span", { class: "soft" })];
  const [id, invitation] = [`picker-${++pickers}`, kind === "nodes" ? t("file-drop-places") : t("file-drop")];
  // The browser's own button would be in the browser's language, whatever the switch says.
  const browse = h(
    "button",
    { type: "button", "aria-describedby": id, onclick: () => input.click() },
    t("file-choose"),
  );
  const zone = h(
    "div",
    { class: "drop" },
    h("label", { id }, label, input),
    h("div", {}, browse, " ", chosen),
  );
  zone.addEventListener("dragover", (/** @type {DragEvent} */ event) => event.preventDefault());
  zone.addEventListener("drop", (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    const [file] = event.dataTransfer?.files ?? [];
    if (file) picker.take(file);
  });
  chosen.textContent = invitation;

  /** @type {Answers} */
  const draft = new Map();
  /** A line list's unknown place may be a patient's name, so it is left out without being named.
   * @param {[string, string[]][]} answers @param {boolean} all */
  function confirmed(answers, all) {
    for (const [name, nodes] of answers) {
      if (nodes.length || !options.has("line_list"))
        setOption(options, { option: "rename", name }, nodes.length ? nodes : [""]);
      else if (all) options.set("skip_unknown", "true");
    }
    look(true);
  }
  function skipped() {
    options.set("skip_unknown", "true");
    look(true);
  }
  /** The service goes by a column's values, which the preview cannot compare with the places.
   * @param {unknown} heading */
  function showPlaces(heading) {
    const select = looked.querySelector('[data-field="node"]');
    const isChosen = options.getAll("columns").some((text) => text.startsWith("node="));
    if (!select || isChosen || ![...select.options].some(({ value }) => value === heading)) return;
    [select.value, select.ariaInvalid] = [heading, null];
  }

  let latest = 0;
  /** @returns {Promise<void>} */
  async function look(answered = false) {
    const mine = ++latest;
    picker.element.ariaBusy = "true";
    const asked = new URLSearchParams([...options].filter(([name]) => OF_PREVIEW.includes(name)));
    /** @type {Preview | Refusal} */
    const preview = await call(`tables/${kind}/preview?${asked}`, {
      method: "POST",
      body: picker.file,
    }).catch((error) => error);
    if (mine !== latest) return;
    if (!picker.shape && !(preview instanceof Error)) {
      picker.shape = shapeOf(preview.headings);
      const recalled = [...new URLSearchParams(options.size ? "" : recall?.(picker.shape))];
      for (const [option, value] of recalled) options.append(option, value);
      if (recalled.length) return look();
    }
    const again = () => look();
    const focused = /** @type {HTMLElement | null} */ (looked.querySelector(":focus"))?.dataset.field;
    picker.element.ariaBusy = null;
    picker.refuse([]);
    if (preview instanceof Error) {
      picker.ready = preview.status === 413; // a world may be larger than a preview
      replace(looked, inForce(options, {}, again));
      if (!picker.ready)
        picker.refuse(preview.faults?.length ? preview.faults : [{ message: preview.message }]);
    } else {
      // The service looks for the column of places by its values, if it has places to compare them with.
      const sought = ["surveillance", "deliveries", "people"].includes(kind);
      const lacking = sought && preview.lacking.join() === "node" ? [] : preview.lacking;
      const needed = lacking.map((name) => fieldsOf(kind, options)[name] ?? word("column", name));
      const measured =
        preview.wide || options.has("line_list") || preview.columns.cases || preview.columns.deaths;
      const mayBeAcross = preview.lacking.join() === "node" && preview.headings.length > 2;
      if (kind === "surveillance" && !measured && !mayBeAcross) needed.push(t("field-cases"));
      /** @type {Column<string[]>[]} */
      const cells = preview.headings.map((_, at) => [columnName(preview, at), (row) => row[at], "short"]);
      picker.unpeopled = kind === "nodes" && preview.lacking.join() === "population";
      [picker.ready, picker.wide] = [!needed.length || picker.unpeopled, Boolean(preview.wide)];
      picker.headed = preview.has_headings;
      replace(
        looked,
        options.has("line_list")
          ? soft(t("file-is-personal"))
          : table(t("file-first-rows"), cells, preview.rows),
        h("h4", {}, t("file-which-column")),
        preview.wide && soft(t("file-is-wide", { by: preview.wide })),
        picker.unpeopled && soft(t("file-no-people")),
        !picker.ready &&
          h(
            "p",
            { class: "warning", role: "status" },
            t("file-choose-columns", { fields: listed(needed.map(quoted)) }),
          ),
        kind === "surveillance" && controls(rowsAre(options, again)),
        h("div", { class: "controls top" }, columnMenus(preview, picker, again)),
        "died" in preview.columns && typedOutcome(options, again),
        inForce(options, fieldsOf(kind, options), again),
        moreOptions(preview, picker, again),
      );
      looked.querySelector(`[data-field="${focused}"]`)?.focus();
    }
    changed(answered);
  }

  /** @type {Picker} */
  const picker = {
    element: h("div", {}, zone, looked, problem),
    table: kind,
    file: null,
    options,
    ready: false,
    wide: false,
    unpeopled: false,
    shape: "",
    name: "",
    headed: true,
    async take(file) {
      picker.clear();
      chosen.textContent = picker.name = file.name;
      picker.element.dispatchEvent(new Event("taken"));
      picker.file = new Blob([await file.arrayBuffer()]); // as it is now, whatever happens to it on disk
      await look();
    },
    clear() {
      latest++;
      draft.clear();
      [input.value, picker.file, picker.ready, picker.element.ariaBusy] = ["", null, false, null];
      [picker.shape, chosen.textContent] = ["", invitation];
      for (const option of [...options.keys()]) options.delete(option);
      replace(looked);
      replace(problem);
    },
    refuse(faults, { unmatched, unmatched_count: count, unmatched_among: among } = {}) {
      const own = unmatched?.filter((each) => each.table === kind) ?? [];
      const names = [...new Map(own.map((each) => [each.name, each])).values()];
      const unlisted = (count ?? 0) - (unmatched?.length ?? 0);
      showPlaces(names[0]?.column);
      replace(
        problem,
        faults.length > 0 &&
          refusal(faults, fieldsOf(kind, options), options, () => look(true), names.length > 0),
        names.length > 0 &&
          matching(names, names.length + unlisted, among ?? places?.() ?? [], draft, confirmed, skipped),
      );
    },
    took(findings) {
      const found = findings.find(({ code, values }) => code === "headings-matched" && values.table === kind);
      const matches = /** @type {Pick<Finding, "values">[]} */ (found?.values.matches ?? []);
      showPlaces(matches.find(({ values }) => values.column === "node")?.values.heading);
    },
    ask: (questions) =>
      questions.length > 0 && controls(...questions.map((each) => menu(each, options, () => look()))),
  };
  return picker;
}

/** The example's campaign is known by this name, which is the same in every language. */
export const EXAMPLE_COUNTRY = "Lumara";
/** @param {string} name */
export const exampleFile = async (name) =>
  new File([await (await fetch(`dashboard/lumara/${name}`)).blob()], name);
