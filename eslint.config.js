import js from "@eslint/js";
import ts from "typescript-eslint";

export default ts.config(
  {ignores: ["lib", "dist", ".cache", "docs/.observablehq", "docs/engine"]},
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ["src/**/*.ts", "docs/**/*.ts"],
    rules: {"@typescript-eslint/explicit-module-boundary-types": "error"}
  },
  {
    // The engine runs unchanged in Node, in a page and in a worker.
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/site/**"],
    rules: {
      "no-restricted-imports": ["error", {patterns: ["node:*"]}],
      "no-restricted-globals": ["error", "process", "Buffer", "window", "document"]
    }
  }
);
