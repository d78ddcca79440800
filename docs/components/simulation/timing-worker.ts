import {timing} from "../../engine/simulation/timing.js";
import {serve} from "./serve.js";

serve(timing);
