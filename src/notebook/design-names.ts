import type {DesignName} from "../simulation/designs.js";

export const DESIGN_NAMES: Record<DesignName, string> = {
  "random-workload": "Random workload",
  batches: "Batches",
  paired: "Paired",
  "equal-workload": "Equal workload",
  crossed: "Fully crossed"
};
