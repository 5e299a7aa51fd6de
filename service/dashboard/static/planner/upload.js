// Sending a file. Until it is stored or discarded, nothing can be approved.

/** @import { Desk } from "./desk.js" @import { Account, Fault, Noted, Picker, Refusal } from "../types.js" */
import { call, memory } from "../api.js";
import { t } from "../base/text.js";
import { filePicker } from "../files.js";
import { routine, warnings } from "../notes.js";
import { form, h, replace } from "../page.js";
import { renamesIn } from "../remedies.js";
import { accountTable } from "./account.js";
import { changeAliases } from "./aliases.js";

const LONGEST_QUERY = 6000; // A proxy commonly refuses an address of over 8 kB.

/** The options that the next file of the same headings starts with. The campaign keeps the renames.
 * @param {Picker} picker */
function remembered({ table, options }) {
  const forgotten = ["rename", "skip_unknown"];
  // Another week's gaps must not pass for nothing given without a question.
  if (table === "deliveries") forgotten.push("skip_incomplete");
  // These hold a line list's cells.
  if (options.has("line_list")) forgotten.push("where", "died_if");
  const isKept = (/** @type {string[]} */ [option, text]) =>
    !forgotten.includes(option) && !/=@\d+$/.test(text);
  return String(new URLSearchParams([...options].filter(isKept)));
}

/** `tried` makes a dry run, and gives what to show of it, or else questions that must be settled first.
 * @typedef {(query: URLSearchParams, picker: Picker) => Promise<{shown?: unknown, questions?: Fault[]}>} Trial
 * `about` gives further fields for each file, and the options that they set.
 * @typedef {(name: string, changed: () => void) => Promise<{element: HTMLElement, options: URLSearchParams}>} About
 * @param {Desk} desk
 * @param {{table: string, noun?: string, label: string, button: string, method: string, target: () => string, tried?: Trial, about?: About}} what */
export function upload(desk, { table, noun, label, button, method, target, tried, about }) {
  const recall = (/** @type {string} */ shape) =>
    memory(desk.base, table, shape).get() ?? (table === "supply" ? "repeats=sum" : "");
  const picker = filePicker(table, label, changed, recall, () => desk.districts);
  const { options } = picker;
  const [preview, outcome] = [h("div"), h("div", { role: "status" })];
  const sender = form([], button, send);
  const discard = h("button", { type: "button", onclick: reset }, t("upload-discard"));
  const fields = h("div");
  let latest = 0;
  /** @type {Awaited<ReturnType<About>> | undefined} */
  let described;

  /** Renames that are too many for an address are kept with the campaign before the file is. */
  async function query() {
    if (String(options).length > LONGEST_QUERY && options.has("rename")) {
      await desk.load(() => changeAliases(desk.base, renamesIn(options)));
      options.delete("rename");
    }
    return new URLSearchParams([...options, ...(described?.options ?? [])]);
  }

  /** @param {Trial} trial @param {number} turn */
  async function attempt(trial, turn) {
    const made = described ?? (await about?.(picker.name, () => changed(false)));
    if (turn !== latest) return {};
    if (made !== described) replace(fields, (described = made)?.element);
    return trial(await query(), picker);
  }
  function forget() {
    latest++;
    [described, sender.hidden, preview.ariaBusy] = [undefined, true, null];
    replace(fields);
    replace(preview);
  }

  function reset() {
    forget();
    picker.clear();
    discard.hidden = true;
    if (noun && desk.waiting.delete(noun)) desk.notify();
  }
  /** @param {Refusal} error */
  const refuse = ({ faults, message, more }) => picker.refuse(faults?.length ? faults : [{ message }], more);

  /** @param {boolean} answered */
  async function changed(answered) {
    const mine = ++latest;
    [sender.hidden, discard.hidden, preview.ariaBusy] = [true, false, null];
    replace(outcome);
    replace(preview);
    if (!picker.ready || !picker.file) return;
    if (!tried) return void ((sender.hidden = false), answered && sender.requestSubmit());
    preview.ariaBusy = "true";
    const found = await attempt(tried, mine).catch((/** @type {Refusal} */ error) => error);
    if (mine !== latest) return;
    preview.ariaBusy = null;
    if (found instanceof Error) return refuse(found);
    if (found.questions?.length) return picker.refuse(found.questions);
    replace(preview, found.shown);
    sender.hidden = false;
  }

  async function send() {
    /** @type {(Noted & {account?: Account}) | void} */
    const reply = await call(`${desk.base}${target()}?${await query()}`, { method, body: picker.file }).catch(
      refuse,
    );
    if (!reply) return;
    if (picker.headed) memory(desk.base, table, picker.shape).set(remembered(picker));
    await desk.load();
    reset();
    replace(
      outcome,
      h("p", { class: "tick" }, t("upload-stored")),
      reply.account && accountTable(reply.account),
      tried
        ? warnings(
            reply.findings.filter(({ code }) => code === "total-differs").map(({ message }) => message),
          )
        : [warnings(reply.warnings), routine(reply)],
    );
    element.dispatchEvent(new Event("stored"));
  }

  picker.element.addEventListener("taken", forget);
  picker.element.addEventListener("taken", () => noun && (desk.waiting.add(noun), desk.notify()));
  sender.hidden = discard.hidden = true;
  const element = h(
    "div",
    {},
    picker.element,
    preview,
    fields,
    h("div", { class: "controls even" }, sender, discard),
    outcome,
  );
  return { picker, element };
}
