/**
 * `correct.ts PATTERN NAME…`: in the named records, replaces the values that the present build has corrected. Only those
 * whose path matches the pattern change, and no field is dropped. The commit must give the evidence.
 */
import {breaches} from "./compare.js";
import {outcomesOf, recordsOf, writeRecords} from "./records.js";

const [pattern, ...names] = process.argv.slice(2);

function corrected(present, released, path) {
  if (present === undefined || breaches(present, released, path).length === 0) return released;
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  if (isObject(present) && isObject(released)) {
    const entries = Object.entries(released);
    return Object.fromEntries(entries.map(([key, value]) => [key, corrected(present[key], value, `${path}.${key}`)]));
  }
  if (new RegExp(pattern).test(path)) {
    console.log(path);
    return present;
  }
  const isAlike = Array.isArray(present) && Array.isArray(released) && present.length === released.length;
  return isAlike ? released.map((item, i) => corrected(present[i], item, `${path}.${i}`)) : released;
}

for (const name of names) writeRecords(name, corrected(await outcomesOf(name, "."), recordsOf(name), name));
