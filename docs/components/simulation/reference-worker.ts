import {byReferenceCase} from "../../engine/simulation/variants.js";
import {serve} from "./serve.js";

serve(byReferenceCase);
