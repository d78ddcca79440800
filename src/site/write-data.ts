/** `npm run data`: writes the synthetic study. */
import {writeFileSync} from "node:fs";
import {httLikeCsv} from "../notebook/htt-like.js";

const path = "data/synthetic-htt-like.csv";
writeFileSync(path, httLikeCsv());
console.log(`Wrote ${path}`);
