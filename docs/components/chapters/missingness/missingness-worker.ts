import {missingness} from "../../../engine/notebook/experiments/missingness.js";
import {serve} from "../../runtime/serve.js";

serve(missingness);
