/** Hands a page one table of the committed simulations. */
import {readFileSync} from "node:fs";
import {parseArgs} from "node:util";

const {table} = parseArgs({options: {table: {type: "string"}}}).values;

process.stdout.write(JSON.stringify(JSON.parse(readFileSync("data/coverage.json", "utf8"))[table!].runs));
