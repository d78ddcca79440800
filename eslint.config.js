import js from "@eslint/js";
import ts from "typescript-eslint";

/** The folders of src. Each may import only from those before it, so there can be no circle. */
const LAYERS = "math format study input anova mixed agreement simulation planning plots review cli notebook site".split(
  " "
);

/** Every other folder runs unchanged in Node, in a page and in a worker. */
const USES_NODE = ["cli", "site"];

function rulesFor(layer, position) {
  const later = [...LAYERS.slice(position + 1), "index\\.js", ...(layer === "notebook" ? ["cli"] : [])];
  // The selector's syntax has no way to write a slash.
  const regex = `^(\\.\\.\\x2F)+(${later.join("|")})(\\x2F|$)`;
  const message = `${layer} may import only from the folders before it: see docs/reference/architecture.md.`;
  const isPortable = !USES_NODE.includes(layer);
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", {patterns: [{regex, message}, ...(isPortable ? [{regex: "^node:"}] : [])]}],
      "no-restricted-syntax": ["error", {selector: `ImportExpression[source.value=/${regex}/]`, message}],
      "no-restricted-globals": ["error", "window", "document", ...(isPortable ? ["process", "Buffer"] : [])]
    }
  };
}

export default ts.config(
  {ignores: ["lib", "dist", ".cache", "docs/.observablehq", "docs/engine"]},
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ["src/**/*.ts", "docs/**/*.ts"],
    rules: {"@typescript-eslint/explicit-module-boundary-types": "error"}
  },
  LAYERS.map(rulesFor)
);
