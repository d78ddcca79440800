import {comparingTreatments} from "../../engine/simulation/negative-components.js";
import {serve} from "../simulation/serve.js";

serve(comparingTreatments);
