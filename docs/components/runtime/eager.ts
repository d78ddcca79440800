/**
 * Observable's runtime waits for the next frame before it runs any block. After a click or a key, this runs them during
 * that wait, so that the frame has only to draw. It relies on the inside of the runtime, whose version is pinned.
 */
import {Runtime} from "observablehq:runtime";

const {prototype} = Runtime;
const inNextFrame = prototype._computeSoon;
let hasActed = false;

prototype._computeSoon = function () {
  if (!hasActed) return inNextFrame.call(this);
  // Once for each act: what follows from it, such as a stream of results, keeps to the frames.
  hasActed = false;
  return Promise.resolve().then(() => this._computeNow());
};

for (const type of ["input", "click", "keydown"]) addEventListener(type, () => (hasActed = true), true);
