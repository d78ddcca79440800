import {rssTrials} from "../../../engine/teaching/rss-trials.js";
import {serve} from "../../simulation/serve.js";

serve(rssTrials);
