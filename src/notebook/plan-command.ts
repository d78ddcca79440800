import {CLUSTER_TERMS, PLAN_DEFAULTS, usualDesigns, type PlanSettings} from "../planning/options.js";
import {COMPONENTS} from "../study/terms.js";

/** The command line that makes the same plan. Settings at their defaults are left out. */
export function planCommand({components, target, costs, designs, clusterCorrelation, ...rest}: PlanSettings): string {
  const flag = (name: string, value: unknown): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()} ${value}`;
  const changed = (values: object, defaults: object): [string, unknown][] =>
    Object.entries(values).filter(([name, value]) => value !== defaults[name as keyof object]);
  return [
    "mrmc-loa plan",
    flag("components", COMPONENTS.map((source) => components[source]).join(",")),
    ...Object.entries(target).map(([name, value]) => flag(name, value)),
    ...changed(costs, PLAN_DEFAULTS.costs).map(([unit, cost]) => flag(`${unit}Cost`, cost)),
    ...(designs.join() === usualDesigns(rest).join() ? [] : [flag("design", designs.join())]),
    ...(rest.clusterSize > 1
      ? [flag("clusterCorrelation", CLUSTER_TERMS.map(([source]) => clusterCorrelation[source]).join())]
      : []),
    ...changed(rest, PLAN_DEFAULTS).map(([name, value]) => flag(name, value))
  ].join(" ");
}
