// Choosing a file, and saying how to read it without editing it.

/** @import { Column, Picker, Preview, Refusal } from "./types.js" */
import { call } from "./api.js";
import { listed } from "./base/formats.js";
import { table } from "./base/table.js";
import { t, word } from "./base/text.js";
import { choice, controls, h, labelled, replace, soft } from "./page.js";
import { inForce, menu, quoted, refusal, setOption } from "./remedies.js";

const PLACE = { node: t("field-node") };
const ENDS = { origin: t("field-origin"), destination: t("field-destination") };
/** By table, the columns that always have a menu. @type {Record<string, Record<string, string>>} */
const FIELDS = {
  nodes: {
    ...PLACE,
    population: t("field-population"),
    group: t("field-age-group"),
    name: t("field-name"),
    latitude: t("field-latitude"),
    longitude: t("field-longitude"),
    agent: t("field-agent-if-several"),
  },
  people: {
    ...PLACE,
    group: t("field-age-group-if-any"),
    population: t("field-population"),
    vaccinated: t("field-vaccinated"),
  },
  groups: {
    group: t("field-group"),
    from_age: t("field-from-age"),
    uptake: t("field-uptake"),
    fatality: t("field-fatality"),
  },
  contacts: { group: t("field-group"), other: t("field-other"), contacts: t("field-contacts") },
  flows: { ...ENDS, flow: t("field-flow") },
  agents: { agent: t("field-agent"), name: t("field-name"), doses: t("field-weekly-doses") },
  surveillance: {
    ...PLACE,
    date: t("field-date"),
    week: t("field-week"),
    cases: t("field-cases"),
    deaths: t("field-deaths"),
  },
  line_list: {
    ...PLACE,
    date: t("field-onset"),
    week: t("field-week"),
    died: t("field-died"),
  },
  supply: { date: t("field-date"), week: t("field-week"), doses: t("field-doses") },
  deliveries: { ...PLACE, group: t("field-age-group"), doses: t("field-doses-given") },
};
/** @param {string} kind @param {URLSearchParams} options */
const fieldsOf = (kind, options) => FIELDS[options.has("line_list") ? "line_list" : kind];
/** Those that may be joined from several headings, or added up. */
const SEVERAL = ["node", "population", "cases", "deaths", "doses"];
/** In a wide table, these are found under the headings instead. @type {Record<string, string[]>} */
const SPREAD = {
  group: ["group", "population"],
  other: ["other", "contacts"],
  destination: ["destination", "flow"],
  date: ["date", "week", "cases", "deaths"],
  node: ["node", "cases", "deaths"],
};

/** @param {Preview} preview @param {Picker} picker @param {() => void} changed */
function columnMenus({ headings, columns, lacking, wide }, { table: kind, options, unpeopled }, changed) {
  const offered = [["", "–"], ...[...new Set(headings)].filter(Boolean).map((text) => [text, text])];
  const shown = Object.entries(fieldsOf(kind, options)).filter(
    ([name]) => !SPREAD[wide ?? ""]?.includes(name),
  );
  return shown.map(([name, label]) => {
    const holder = h("div", { class: "field" });
    /** @param {string} heading */
    function add(heading) {
      const first = !holder.querySelector("select");
      const select = choice(offered, {
        "data-field": first && name,
        "aria-invalid": lacking.includes(name) && !unpeopled && "true",
      });
      select.value = heading;
      select.addEventListener("change", () => {
        const values = [...holder.querySelectorAll("select")].map((each) => each.value).filter(Boolean);
        setOption(options, { option: "columns", name }, values.length ? values : [""]);
        changed();
      });
      holder.append(labelled(first ? label : t("file-and-also", { field: label }), select));
    }
    (columns[name] ?? [""]).forEach(add);
    const more = {
      type: "button",
      class: "plain",
      "aria-label": t("file-add-column-to", { field: label }),
      onclick: () => add(""),
    };
    return h(
      "div",
      {},
      holder,
      SEVERAL.includes(name) && name in columns && h("button", more, t("file-another-column")),
    );
  });
}

/** @param {URLSearchParams} options @param {() => void} changed */
function rowsAre(options, changed) {
  const select = choice([
    ["", t("file-row-is-count")],
    ["true", t("file-row-is-case")],
  ]);
  select.value = options.get("line_list") ?? "";
  select.addEventListener("change", () => {
    setOption(options, { option: "line_list" }, select.value ? ["true"] : []);
    for (const name of ["cases", "deaths", "died"]) setOption(options, { option: "columns", name }, []);
    for (const option of ["died_if", "cumulative"]) options.delete(option);
    changed();
  });
  return labelled(word("question", "line_list"), select);
}

/** Options that no refusal would ask for. @param {Preview} preview @param {Picker} picker @param {() => void} changed */
function moreOptions({ headings, wide }, { table: kind, options, element }, changed) {
  const heading = choice(headings.filter(Boolean).map((text) => [text, text]));
  const value = h("input");
  function onclick() {
    setOption(options, { option: "where", name: heading.value }, value.value ? [value.value] : []);
    changed();
  }
  const ofCounts = [
    { option: "cumulative", choices: ["true", "false", "cases", "deaths"] },
    { option: "missing", choices: ["zero", "unknown"] },
    ...(wide ? [{ option: "measure", choices: ["cases", "deaths"] }] : []),
  ];
  return h(
    "details",
    { open: Boolean(element.querySelector(".more[open]")), class: "more" },
    h("summary", {}, t("file-more-ways")),
    controls(
      labelled(t("file-filter-column"), heading),
      labelled(t("file-filter-value"), value),
      h("button", { type: "button", onclick }, t("file-filter")),
    ),
    kind === "surveillance" && controls(...ofCounts.map((each) => menu(each, options, changed))),
  );
}

let pickers = 0;
/** `changed` follows every choice, and is told whether it answered a refusal.
 * Each file starts afresh, with the options that `recall` gives for one with such headings.
 * @param {string} kind @param {string} label @param {(answered: boolean) => void} changed
 * @param {(shape: string) => string} [recall] @returns {Picker} */
export function filePicker(kind, label, changed, recall) {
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

  let latest = 0;
  /** @returns {Promise<void>} */
  async function look(answered = false) {
    const mine = ++latest;
    picker.element.ariaBusy = "true";
    const asked = new URLSearchParams(
      [...options].filter(([name]) => ["columns", "sheet", "encoding", "line_list", "node"].includes(name)),
    );
    /** @type {Preview | Refusal} */
    const preview = await call(`tables/${kind}/preview?${asked}`, {
      method: "POST",
      body: picker.file,
    }).catch((error) => error);
    if (mine !== latest) return;
    if (!picker.shape && !(preview instanceof Error)) {
      picker.shape =
        [...new Set(preview.headings.map((text) => text.replace(/\d/g, "")))].join().slice(0, 300) || "?";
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
      const needed = preview.lacking.map((name) => fieldsOf(kind, options)[name] ?? word("column", name));
      const measured =
        preview.wide || options.has("line_list") || preview.columns.cases || preview.columns.deaths;
      if (kind === "surveillance" && !measured) needed.push(t("field-cases"));
      /** @type {Column<string[]>[]} */
      const cells = preview.headings.map((text, at) => [text || "–", (row) => row[at], "short"]);
      picker.unpeopled = kind === "nodes" && preview.lacking.join() === "population";
      [picker.ready, picker.wide] = [!needed.length || picker.unpeopled, Boolean(preview.wide)];
      replace(
        looked,
        table(t("file-first-rows"), cells, preview.rows),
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
    async take(file) {
      picker.clear();
      chosen.textContent = file.name;
      picker.element.dispatchEvent(new Event("taken"));
      picker.file = new Blob([await file.arrayBuffer()]); // as it is now, whatever happens to it on disk
      await look();
    },
    clear() {
      latest++;
      [input.value, picker.file, picker.ready, picker.element.ariaBusy] = ["", null, false, null];
      [picker.shape, chosen.textContent] = ["", invitation];
      for (const option of [...options.keys()]) options.delete(option);
      replace(looked);
      replace(problem);
    },
    refuse: (faults) =>
      replace(
        problem,
        faults.length > 0 && refusal(faults, fieldsOf(kind, options), options, () => look(true)),
      ),
  };
  return picker;
}

/** The example's campaign is known by this name, which is the same in every language. */
export const EXAMPLE_COUNTRY = "Lumara";
/** @param {string} name */
export const exampleFile = async (name) =>
  new File([await (await fetch(`dashboard/lumara/${name}`)).blob()], name);
