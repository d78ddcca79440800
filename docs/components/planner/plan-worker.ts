import {planning} from "../../engine/planning/plan.js";
import {serve} from "../simulation/serve.js";

serve(planning);
