// Epidemic curves.

/** @import { Campaign, Overview, Total } from "../types.js" */
import { chart, weekAxis } from "../base/chart.js";
import { svg } from "../base/drawing.js";
import { weekName, whole } from "../base/formats.js";
import { t } from "../base/text.js";

/** A place's weeks, on its own scale. An unknown week has no bar, and one of none a thin one.
 * @param {(number | null)[]} weekly */
export function sparkline(weekly) {
  const most = Math.max(5, ...weekly.map((count) => count ?? 0));
  const bars = weekly.map((count, at) =>
    count === null ? "" : `M${5 * at} 21v${-1 - (19 * Math.max(count, 0)) / most}h4V21z`,
  );
  const counts = weekly.map((count) => (count === null ? t("curve-unknown") : whole(count))).join("; ");
  const look = {
    class: "spark",
    viewBox: "0 0 80 21",
    role: "img",
    "aria-label": t("curve-small", { counts }),
  };
  return svg("svg", look, svg("path", { d: bars.join("") }));
}

/** The reported cases as bars, or the deaths where no cases are counted, and then the forecast.
 * @param {Campaign} campaign @param {(Pick<Total, "week" | "cases" | "deaths"> & Partial<Total>)[]} totals @param {Overview["forecast"]} forecast */
export function curve(campaign, totals, forecast = [], height = 260) {
  const measure = totals.some((each) => each.cases !== null) ? "cases" : "deaths";
  const reported = totals.flatMap(({ week, [measure]: value }) => (value === null ? [] : { x: week, value }));
  const expected = forecast.map(({ week, median, low, high }) => ({ x: week, value: median, low, high }));
  const toCome = totals.flatMap(({ week, cases, nowcast }) =>
    nowcast && nowcast > (cases ?? 0) ? { x: week, value: nowcast - (cases ?? 0) } : [],
  );
  const [from, to] = [totals[0], totals.at(-1)].map((each) => weekName(campaign, each?.week ?? 1));
  const most = Math.max(0, ...reported.map(({ value }) => value));
  return chart(
    t("curve-label", { measure, from, to, most }),
    weekAxis(campaign),
    [
      { name: t("curve-reported", { measure }), kind: "bars", colour: "#c8552b", points: reported },
      { name: t("curve-nowcast"), kind: "bars", colour: "#eab9a6", points: toCome },
      { name: t("curve-forecast"), colour: "#0064a0", dash: "dashed", points: expected },
    ],
    { height, format: whole, ceiling: 1.6 * Math.max(3, most, ...expected.map(({ value }) => value)) },
  );
}
