import js from "@eslint/js";
import globals from "globals";

// Older than the checks. Each begins with the line that keeps the type checker out too.
const unchecked = [
  "service/dashboard/static/api.js",
  "service/dashboard/static/home.js",
  "service/dashboard/static/page.js",
  "vaxalloc/research/experiment/report.js",
];

// `make test-clients` lints tests/generated, beside the client that it generates.
export default [
  { ignores: [".venv", "build", "tests/generated", "vaxalloc/service", ...unchecked] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
];
