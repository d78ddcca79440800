import {sampling} from "../../engine/simulation/sampling.js";
import type {Settings} from "../../engine/simulation/settings.js";
import type {Variant} from "../../engine/simulation/variants.js";
import {serve} from "./serve.js";

serve(({settings, variants}: {settings: Settings; variants: Variant[]}) => sampling(settings, variants));
