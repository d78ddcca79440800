/** A study goes from the workbench to the planner as its variances in a link. No score, name or file goes with them. */
import {CLUSTER_TERMS, PLANNED_COMPARISONS, type ClusterCorrelations} from "../../engine/planning/options.js";
import type {Pilot} from "../../engine/planning/pilot.js";
import {COMPONENTS} from "../../engine/study/terms.js";

export interface Carried extends Omit<Pilot, "warnings"> {
  comparison?: (typeof PLANNED_COMPARISONS)[number];
  margin?: number;
  level?: number;
  confidence?: number;
  /** The variances and the margin are those of the logs of the scores. */
  isLog?: boolean;
  /** The study has a fault that the plan's simulated studies will not have. */
  failsCheck?: boolean;
}

const FIGURES = ["meanDifference", "scatterCv", "clusterSize", "margin", "level", "confidence"] as const;
const CORRELATED = CLUSTER_TERMS.map(([source]) => source);

export function plannerLink(carried: Carried): string {
  const {components, clusterCorrelation, comparison, isLog, failsCheck} = carried;
  const short = (x?: number): string => (x === undefined ? "" : String(Number(x.toPrecision(4))));
  const entries = [
    ["components", COMPONENTS.map((source) => short(components[source])).join("_")],
    ["correlations", clusterCorrelation && CORRELATED.map((source) => short(clusterCorrelation[source])).join("_")],
    ...FIGURES.map((name) => [name, short(carried[name])]),
    ["comparison", comparison],
    ["log", isLog && "1"],
    ["failsCheck", failsCheck && "1"]
  ];
  return `./planner.html#${new URLSearchParams(entries.filter(([, value]) => value) as string[][])}`;
}

/** What the part of an address after its # carries, if anything. */
export function carriedIn(hash: string): Carried | undefined {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  if (!given.has("components")) return;
  const named = (names: readonly string[], texts: (string | null)[]): object =>
    Object.fromEntries(names.flatMap((name, i) => (texts[i] ? [[name, Number(texts[i])]] : [])));
  const correlations = given.get("correlations")?.split("_");
  return {
    meanDifference: 0,
    components: named(COMPONENTS, given.get("components")!.split("_")) as Pilot["components"],
    clusterCorrelation: correlations && (named(CORRELATED, correlations) as ClusterCorrelations),
    ...named(
      FIGURES,
      FIGURES.map((name) => given.get(name))
    ),
    comparison: PLANNED_COMPARISONS.find((name) => name === given.get("comparison")),
    isLog: given.has("log"),
    failsCheck: given.has("failsCheck")
  };
}
