import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["artifacts/", "**/results/", "BenchmarkDotNet.Artifacts/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.js"],
    languageOptions: {
      globals: { ...globals.browser, vegaEmbed: "readonly", jSuites: "readonly" },
    },
  },
];
