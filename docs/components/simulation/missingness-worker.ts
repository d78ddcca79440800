import {missingness} from "../../engine/simulation/missingness.js";
import {serve} from "./serve.js";

serve(missingness);
