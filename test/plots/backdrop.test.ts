import {parseHTML} from "linkedom";
import {afterEach, expect, test, vi} from "vitest";
import {backdrop} from "../../src/plots/backdrop.js";

afterEach(() => vi.unstubAllGlobals());

test("a page's backdrop is laid out once for a key and a width, and each caller gets a clean copy", () => {
  const window = parseHTML("<html></html>");
  vi.stubGlobal("window", {document: window.document});
  const options = vi.fn(() => ({margin: 0, x: {domain: [0, 10]}}));
  const first = backdrop(["test", 1], {width: 200}, options);
  first.svg.append(window.document.createElement("mark"));
  const second = backdrop(["test", 1], {width: 200}, options);
  expect([options.mock.calls.length, second.svg.querySelector("mark"), second.x(5)]).toEqual([1, null, 100]);
  expect(backdrop(["test", 1], {width: 400}, options).x(5)).toBe(200);
  backdrop(["test", 2], {width: 200}, options);
  expect(options).toHaveBeenCalledTimes(3);
});
