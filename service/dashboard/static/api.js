// @ts-nocheck
// Requests to the public API. The token lives only as long as the browser's tab.

import { language, t } from "./base/text.js";
import { action, h } from "./page.js";

export const session = {
  get token() {
    return sessionStorage.getItem("vaxalloc-token");
  },
  set token(token) {
    if (token) sessionStorage.setItem("vaxalloc-token", token);
    else sessionStorage.removeItem("vaxalloc-token");
  },
};

export const path = (...parts) => parts.map(encodeURIComponent).join("/");
export const link = (text, ...parts) => h("a", { href: `#/${path(...parts)}` }, text);
export const forAgent = (agent) => (agent === undefined ? "" : `agent=${encodeURIComponent(agent)}`);

/** What this browser keeps for a campaign or a country. Where it may keep nothing, it forgets. */
export function memory(...names) {
  const key = ["vaxalloc", ...names].join(" ");
  const attempt = (work) => {
    try {
      return work();
    } catch {
      return null;
    }
  };
  return {
    get: () => attempt(() => JSON.parse(localStorage.getItem(key))),
    set: (value) => attempt(() => localStorage.setItem(key, JSON.stringify(value))),
  };
}

/** `body` is a file, a form, or anything that becomes JSON. */
async function send(target, { method = "GET", body, token = session.token, wording = "planner" } = {}) {
  const headers = { Authorization: `Bearer ${token}`, Prefer: `refusals=200, wording=${wording}`, "Accept-Language": language };
  if (body instanceof Blob) headers["Content-Type"] = "application/octet-stream";
  else if (!(body instanceof FormData))
    [headers["Content-Type"], body] = ["application/json", JSON.stringify(body)];
  const reply = await fetch(`v1/${target}`, { method, headers, body }).catch(() => {
    throw new Error(t("service-unreachable"));
  });
  if (reply.ok && !reply.headers.has("Preference-Applied")) return reply;
  const { detail, status = reply.status, errors: faults, ...more } = await reply.json().catch(() => ({}));
  const fromProxy = status === 413 ? t("proxy-refused-size") : t("service-answered", { status });
  throw Object.assign(new Error(detail ?? fromProxy), { status, faults, more });
}

/** @param {string} target @param {{method?: string, body?: unknown, token?: string, wording?: string}} [options] @returns {Promise<any>} */
export async function call(target, options) {
  const reply = await send(target, options);
  return reply.status === 204 ? null : reply.json();
}

export async function listAll(resource, target = resource) {
  const rows = [];
  for (let query = ""; query !== null;) {
    const page = await call(target + query);
    rows.push(...page[resource]);
    query = page.next_cursor && `?cursor=${page.next_cursor}`;
  }
  return rows;
}

/** Saves a reply in the format that `name` ends with. CSV gets the byte-order mark that Excel needs. */
export function downloadButton(label, name, target, options) {
  const format = name.split(".").at(-1);
  return action(label, async () => {
    const rows = await (
      await send(`${target}${target.includes("?") ? "&" : "?"}format=${format}`, options)
    ).blob();
    const href = URL.createObjectURL(
      new Blob(format === "csv" ? ["\ufeff", rows] : [rows], { type: rows.type }),
    );
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
