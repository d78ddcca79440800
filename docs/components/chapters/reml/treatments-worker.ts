import {comparingTreatments} from "../../../engine/notebook/experiments/negative-components.js";
import {serve} from "../../runtime/serve.js";

serve(comparingTreatments);
