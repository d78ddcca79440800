import {readFileSync} from "node:fs";

const {mixed, readers, profile} = JSON.parse(readFileSync("data/answer-coverage.json", "utf8"));

process.stdout.write(JSON.stringify({mixed, readers, profile}));
