import {loadHtt} from "../../src/site/htt-source.js";

process.stdout.write(JSON.stringify(await loadHtt(process.env.HTT_CSV)));
