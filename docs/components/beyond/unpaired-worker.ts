import {unpairedTrials} from "../../engine/simulation/unpaired.js";
import {serve} from "../simulation/serve.js";

serve(unpairedTrials);
