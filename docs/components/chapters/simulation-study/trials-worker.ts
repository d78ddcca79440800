import type {SimulationSettings} from "../../../engine/simulation/settings.js";
import {tallying} from "../../../engine/simulation/trials.js";
import {serve} from "../../runtime/serve.js";

serve((settings: SimulationSettings) => tallying(settings));
