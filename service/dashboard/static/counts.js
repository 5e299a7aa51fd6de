// The first step of a week: sending cases and deaths, and taking them back.

/** @import { Count, Country } from "./types.js" */
import { call, memory } from "./api.js";
import { exampleFile, upload } from "./files.js";
import { keptNotes, routine } from "./notes.js";
import { action, controls, counted, h, number, redraw, soft, sum } from "./page.js";
import { datesOf } from "./weekly.js";

/** @param {Country} country @returns {Promise<Count[]>} */
export const lastWeeksCounts = async ({ campaign, base }) =>
  (await call(`${base}/surveillance?week=${campaign.week - 1}`)).surveillance;

/** What the service said of this week's file, which belongs in front of the approval.
 * @param {Country} country */
export const remarksOnCounts = ({ campaign, base }) => keptNotes(base, "remarks", campaign.week);

/** @param {Country} country @param {Count[]} latest */
export function countsStep(country, latest) {
  const { campaign, agent, base } = country;
  const remarks = remarksOnCounts(country);
  const what = {
    table: "surveillance",
    label: "File of cases and deaths",
    button: "Send the counts",
    method: "POST",
    target: "surveillance",
  };
  const { picker, element } = upload(country, what, async (reply) => {
    remarks.set(reply);
    await redraw();
  });
  async function useExample() {
    const [head, ...rows] = (await (await exampleFile("counts")).text()).trim().split("\n");
    const past = rows.filter((row) => Number(row.split(",")[1]) < campaign.week);
    await picker.take(new File([[head, ...past].join("\n")], "counts.csv"));
  }
  /** @param {string} query */
  const withdraw = (query) => async () => {
    await call(`${base}/surveillance?${query}`, { method: "DELETE" });
    remarks.set({ warnings: [], notes: [] });
    await redraw();
  };
  const totals = /** @type {const} */ (["cases", "deaths"]).map((measure) =>
    latest.some((row) => row[measure] !== null)
      ? `${number(sum(latest, measure))} ${measure}`
      : `no figure for ${measure}`,
  );
  const example =
    memory(campaign.id, "example").get() && controls(action("Use the example's counts", useExample));
  const sent = remarks.get().notes.length > 0;
  const mistake = h(
    "details",
    {},
    h("summary", {}, "Correct or withdraw counts"),
    soft(
      "A later figure for a place and date replaces the earlier. An approved allocation stays as it is until you withdraw it.",
    ),
    latest.length > 0 && [element, example],
    controls(
      latest.length > 0 && action("Withdraw last week's counts", withdraw(`week=${campaign.week - 1}`)),
      action("Withdraw all counts", withdraw(""), "Withdraw the counts of every week?"),
    ),
  );
  if (latest.length) {
    const summary = `Last week${datesOf(latest[0])}: ${totals.join(" and ")}, from ${number(latest.length)} of ${counted(agent.nodes, "place")}.`;
    return [h("p", {}, summary), routine(remarks.get()), mistake];
  }
  return [
    sent &&
      h("p", { class: "warning" }, "The file was taken, but it has no counts for the week before this one."),
    soft(
      "Reported cases and deaths by place, daily or weekly, new or as running totals. The first time, include the last two months.",
    ),
    element,
    example,
    routine(remarks.get()),
    (sent || campaign.week > 1) && mistake,
  ];
}
