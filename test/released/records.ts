import {readFileSync} from "node:fs";
import {join} from "node:path";

export const RECORDS = "test/fixtures/released";

export const recordsOf = (name) => JSON.parse(readFileSync(join(RECORDS, `${name}.json`), "utf8"));
