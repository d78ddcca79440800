/**
 * Takes two delays out of each frame. They rely on the inside of Framework and of its runtime, so package.json pins
 * both, and test/site/runtime.test.ts fails if the runtime stops scheduling its work this way.
 */
import {Runtime} from "observablehq:runtime";

// The runtime waits for the next frame before it runs any block. After a click or a key they run during that wait
// instead, and the frame has only to draw.
const {prototype} = Runtime;
const inNextFrame = prototype._computeSoon;
let hasActed = false;

prototype._computeSoon = function () {
  if (!hasActed) return inNextFrame.call(this);
  // Only the first computation after the click or key is hurried. Later ones, such as a stream of results, wait for a
  // frame.
  hasActed = false;
  return Promise.resolve().then(() => this._computeNow());
};

for (const type of ["input", "click", "keydown"]) addEventListener(type, () => (hasActed = true), true);

// For this rule the browser would search the whole page, at every change, for a header that the site does not have.
for (const sheet of document.styleSheets) {
  // A browser extension may add a sheet that cannot be read.
  if (!sheet.href?.startsWith(location.origin)) continue;
  const isUnused = (rule: CSSRule) => (rule as CSSStyleRule).selectorText === ":root:has(#observablehq-header)";
  const at = [...sheet.cssRules].findIndex(isUnused);
  if (at >= 0) sheet.deleteRule(at);
}
