/** `record.ts CHECKOUT NAME…`: writes the named records from a built checkout of the release that they belong to. */
import {outcomesOf, writeRecords} from "./records.js";

const [checkout, ...names] = process.argv.slice(2);
for (const name of names) writeRecords(name, await outcomesOf(name, checkout));
