import {planning} from "../../engine/planning/plan.js";
import {serve} from "../runtime/serve.js";

serve(planning);
