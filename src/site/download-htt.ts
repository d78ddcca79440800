/** `download-htt.ts [PATH]`: fetches the public HTT file at its pinned commit. */
import {HTT_FILE} from "../review/paper/htt.js";
import {provideHtt} from "./pinned-file.js";

process.exitCode = await provideHtt(HTT_FILE, process.argv[2] ?? `.cache/${HTT_FILE.name}`, process.env);
