import js from "@eslint/js";
import globals from "globals";

// Older than the checks. Each begins with the line that keeps the type checker out too.
const unchecked = [
  "service/dashboard/static/api.js",
  "service/dashboard/static/campaign.js",
  "service/dashboard/static/charts.js",
  "service/dashboard/static/country.js",
  "service/dashboard/static/home.js",
  "service/dashboard/static/map.js",
  "service/dashboard/static/page.js",
  "service/dashboard/static/weekly.js",
  "vaxalloc/research/experiment/report.js",
];

// `make test-clients` lints tests/generated, beside the client that it generates.
export default [
  { ignores: [".venv", "build", "tests/generated", "vaxalloc/service", ...unchecked] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
];
