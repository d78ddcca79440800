import {expect} from "vitest";

/** Each tolerance is relative, and absolute for numbers below its floor. */
const EXACT = {tolerance: 1e-6, floor: 0.01};
const ITERATED = {tolerance: 1e-3, floor: 0.1};

const WORDING = ["message", "reason", "noIntervalReason", "why"];

const isObject = (value) => typeof value === "object" && value !== null;

/** The released items that cannot be found in the present list, in their order. */
function lost(present, released) {
  let from = 0;
  return released.filter((item) => {
    const place = present.indexOf(item, from);
    if (place >= 0) from = place + 1;
    return place < 0;
  });
}

/** How a present value breaks the promise of a released one. What has only been added breaks nothing. */
export function breaches(present, released, path = "", precision = EXACT): string[] {
  const unless = (isKept) => (isKept ? [] : [`${path}: ${JSON.stringify(present)}, was ${JSON.stringify(released)}`]);
  const key = path.slice(path.lastIndexOf(".") + 1);

  if (WORDING.includes(key) && typeof released === "string") return unless(typeof present === "string" && present);
  // The number of steps is the optimiser's own affair.
  if (path.endsWith("reml.iterations")) return unless(Number.isInteger(present));
  if (typeof released === "number") {
    const allowed = precision.tolerance * Math.max(precision.floor, Math.abs(released));
    return unless(typeof present === "number" && Math.abs(present - released) <= allowed);
  }
  if (!isObject(released)) return unless(present === released);
  if (!isObject(present) || Array.isArray(present) !== Array.isArray(released)) return unless(false);

  if (key === "lines") return lost(present, released).map((line) => `${path}: lost "${line}"`);
  if (key === "columns") return breaches(present.slice(0, released.length).join(), released.join(), path);
  if (key === "warnings") {
    const codes = present.filter(({message}) => typeof message === "string" && message).map(({code}) => code);
    return released.filter(({code}) => !codes.includes(code)).map(({code}) => `${path}: lost ${code}`);
  }
  if (key === "checks") {
    // A check may be added anywhere in the list. Of one code there may be several, which keep their order.
    const rest = [...present];
    return released.flatMap((check) => {
      const place = rest.findIndex(({code}) => code === check.code);
      if (place < 0) return [`${path}: lost ${check.code}`];
      return breaches(rest.splice(place, 1)[0], check, `${path}.${check.code}`, precision);
    });
  }
  if (Array.isArray(released) && present.length !== released.length) {
    return [`${path}: ${present.length} items, was ${released.length}`];
  }
  const within = ["REML", "mixed"].includes(released.method) ? ITERATED : precision;
  return Object.keys(released).flatMap((name) => breaches(present[name], released[name], `${path}.${name}`, within));
}

/** A plan from a pilot study rests on REML throughout, and is as exact as that. */
export function expectKept(present, released, {restsOnReml = false} = {}) {
  expect(released, "the record").toBeDefined();
  expect(breaches(present, released, "", restsOnReml ? ITERATED : EXACT)).toEqual([]);
}

/** JSON with no more than `breaches` looks at: nine digits, and no wording. */
export function compact(value) {
  return JSON.stringify(value, (key, x) => {
    if (WORDING.includes(key) && typeof x === "string") return "…";
    return typeof x === "number" && !Number.isInteger(x) ? Number(x.toPrecision(9)) : x;
  });
}
