// Sending a file. Until it is stored or discarded, nothing can be approved.

/** @import { Desk } from "./desk.js" @import { Fault, Noted, Refusal } from "../types.js" */
import { call, memory } from "../api.js";
import { t } from "../base/text.js";
import { filePicker } from "../files.js";
import { routine, warnings } from "../notes.js";
import { form, h, replace } from "../page.js";

/** `tried` makes a dry run, and gives what to show of it, or else questions that must be settled first.
 * @typedef {(query: URLSearchParams, file: Blob) => Promise<{shown?: unknown, questions?: Fault[]}>} Trial
 * @param {Desk} desk
 * @param {{table: string, noun?: string, label: string, button: string, method: string, target: () => string, tried?: Trial}} what */
export function upload(desk, { table, noun, label, button, method, target, tried }) {
  const recall = (/** @type {string} */ shape) =>
    memory(desk.base, table, shape).get() ?? (table === "supply" ? "repeats=sum" : "");
  const picker = filePicker(table, label, changed, recall);
  const { options } = picker;
  const [preview, outcome] = [h("div"), h("div", { role: "status" })];
  const sender = form([], button, send);
  const discard = h("button", { type: "button", onclick: reset }, t("upload-discard"));
  let latest = 0;

  function reset() {
    latest++;
    picker.clear();
    [sender.hidden, discard.hidden, preview.ariaBusy] = [true, true, null];
    replace(preview);
    if (noun && desk.waiting.delete(noun)) desk.notify();
  }
  /** @param {Refusal} error */
  const refuse = ({ faults, message }) => picker.refuse(faults?.length ? faults : [{ message }]);

  /** @param {boolean} answered */
  async function changed(answered) {
    const mine = ++latest;
    [sender.hidden, discard.hidden] = [true, false];
    replace(outcome);
    replace(preview);
    if (!picker.ready || !picker.file) return;
    if (!tried) return void ((sender.hidden = false), answered && sender.requestSubmit());
    preview.ariaBusy = "true";
    const found = await tried(options, picker.file).catch((/** @type {Refusal} */ error) => error);
    if (mine !== latest) return;
    preview.ariaBusy = null;
    if (found instanceof Error) return refuse(found);
    if (found.questions?.length) return picker.refuse(found.questions);
    replace(preview, found.shown);
    sender.hidden = false;
  }

  async function send() {
    /** @type {Noted | void} */
    const reply = await call(`${desk.base}${target()}?${options}`, { method, body: picker.file }).catch(
      refuse,
    );
    if (!reply) return;
    // Another week's gaps must not pass for nothing given without a question.
    if (table === "deliveries") options.delete("skip_incomplete");
    memory(desk.base, table, picker.shape).set(`${options}`);
    await desk.load();
    reset();
    replace(
      outcome,
      h("p", { class: "tick" }, t("upload-stored")),
      !tried && [warnings(reply.warnings), routine(reply)],
    );
    element.dispatchEvent(new Event("stored"));
  }

  picker.element.addEventListener("taken", () => noun && (desk.waiting.add(noun), desk.notify()));
  sender.hidden = discard.hidden = true;
  const element = h(
    "div",
    {},
    picker.element,
    preview,
    h("div", { class: "controls even" }, sender, discard),
    outcome,
  );
  return { picker, element };
}
