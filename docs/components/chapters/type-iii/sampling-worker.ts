import {sampling} from "../../../engine/notebook/experiments/sampling.js";
import type {Variant} from "../../../engine/notebook/experiments/variants.js";
import type {SimulationSettings} from "../../../engine/simulation/settings.js";
import {serve} from "../../runtime/serve.js";

serve(({settings, variants}: {settings: SimulationSettings; variants: Variant[]}) => sampling(settings, variants));
