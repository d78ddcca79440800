import {unpairedTrials} from "../../../engine/notebook/experiments/unpaired.js";
import {serve} from "../../runtime/serve.js";

serve(unpairedTrials);
