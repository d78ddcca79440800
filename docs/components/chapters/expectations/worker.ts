import {rssTrials} from "../../../engine/notebook/steps/rss-trials.js";
import {serve} from "../../runtime/serve.js";

serve(rssTrials);
