import {timing} from "../../../engine/notebook/experiments/timing.js";
import {serve} from "../../runtime/serve.js";

serve(timing);
