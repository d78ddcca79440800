import type {Settings} from "../../engine/simulation/settings.js";
import {tallying} from "../../engine/simulation/trials.js";
import {serve} from "./serve.js";

serve((settings: Settings) => tallying(settings));
