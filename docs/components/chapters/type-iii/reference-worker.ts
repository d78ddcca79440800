import {byReferenceCase} from "../../../engine/notebook/experiments/variants.js";
import {serve} from "../../runtime/serve.js";

serve(byReferenceCase);
