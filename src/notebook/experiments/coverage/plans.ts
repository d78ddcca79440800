/** Whether a plan keeps its promise: its studies are carried out with new scores, and given to `analyze`. */
import {analyze} from "../../../agreement/analyze.js";
import {assignmentsOf} from "../../../planning/assignments.js";
import type {PlanOptions, PlanSettings, StudySize} from "../../../planning/options.js";
import {JUDGED_STUDIES, planning} from "../../../planning/plan.js";
import {Random} from "../../../simulation/random.js";
import {finish} from "../../../simulation/work.js";
import type {Row} from "../../../study/rows.js";

const components = {reader: 15, case: 150, "reader:case": 50, "reader:modality": 2, "case:modality": 5, error: 15};
const USUAL = {components, designs: ["crossed"], maxReaders: 20, maxCases: 200} as const;
const ALONE = {components: {case: 100, error: 1}, maxCases: 200};

export const PLAN_SETTINGS: readonly {name: string; options: PlanOptions}[] = [
  {name: "BRBM", options: {...USUAL, meanDifference: 2, target: {margin: 39}}},
  {
    name: "BRBM, 40% left out, readers’ SDs vary by a quarter",
    options: {...USUAL, designs: ["random-workload"], scatterCv: 0.25, target: {margin: 42, probability: 0.9}}
  },
  {
    name: "WRBM, readers’ SDs vary by a quarter",
    options: {...USUAL, comparison: "WRBM", scatterCv: 0.25, target: {margin: 22}}
  },
  {
    name: "BRWM, from an SD and an ICC",
    options: {
      published: {scoreSd: 10, icc: 0.8},
      designs: ["equal-workload"],
      maxReaders: 20,
      maxCases: 200,
      comparison: "BRWM",
      target: {margin: 19}
    }
  },
  {
    name: "BRWM, clusters of 4",
    options: {...USUAL, comparison: "BRWM", clusterSize: 4, clusterCorrelation: 0.4, target: {margin: 40}}
  },
  {name: "One reader", options: {...ALONE, meanDifference: 0.4, target: {margin: 4.8}}},
  {
    name: "One reader, clusters of 4",
    options: {...ALONE, clusterSize: 4, clusterCorrelation: 0.3, target: {margin: 5.2, probability: 0.7}}
  }
];

/** The function that fills in a plan's sheet of assignments. It shares no code with the planner's own simulation. */
export function sheetFiller(size: StudySize, settings: PlanSettings): (random: Random) => Row[] {
  const {components: c, clusterCorrelation: shared, scatterCv, meanDifference} = settings;
  const sheet = assignmentsOf(size, settings);
  const logVariance = size.readers > 1 ? Math.log(1 + scatterCv ** 2) : 0;
  return (random) => {
    const drawn = new Map<string, number>();
    const normal = (key: string): number => drawn.get(key) ?? drawn.set(key, random.normal()).get(key)!;
    return sheet.map((reading) => {
      const {readerID: reader, caseID, modalityID: modality, clusterID} = reading;
      const scatter = Math.exp(Math.sqrt(logVariance) * normal(`scatter of ${reader}`) - logVariance);
      function ofCase(source: keyof typeof shared, others: string): number {
        const own = normal(others + caseID);
        if (!clusterID) return Math.sqrt(c[source]) * own;
        return (
          Math.sqrt(c[source]) *
          (Math.sqrt(shared[source]) * normal(others + clusterID) + Math.sqrt(1 - shared[source]) * own)
        );
      }
      const bias = Math.sqrt(c.reader) * normal(reader) + Math.sqrt(c["reader:modality"]) * normal(reader + modality);
      const mean = 100 + (modality === "A" ? meanDifference : 0) + (size.readers > 1 ? bias : 0);
      const ofTruth = ofCase("case", "") + ofCase("case:modality", modality);
      const ofReading = scatter * (ofCase("reader:case", reader) + ofCase("error", reader + modality));
      return {...reading, score: mean + ofTruth + ofReading};
    });
  };
}

export interface PlanAccuracy extends Pick<StudySize, "readers" | "cases"> {
  promised: number;
  met: number;
}

/** With 1,000 trials the plan is made just as `plan` makes it. With fewer it is hurried in proportion. */
export function planAccuracy({options}: (typeof PLAN_SETTINGS)[number], trials: number, seed: number): PlanAccuracy {
  const hurried = Math.ceil(JUDGED_STUDIES * Math.min(1, trials / 1000));
  const {recommended, settings, reason} = finish(planning({...options, trials: 0}, hurried));
  if (!recommended || !("margin" in settings.target)) throw new Error(`There is no plan for a margin. ${reason}`);
  const filled = sheetFiller(recommended, settings);
  const asked = {comparisons: [settings.comparison], methods: ["II"], margin: settings.target.margin} as const;
  let met = 0;
  for (let trial = 0; trial < trials; trial++) {
    met += +(analyze(filled(new Random(settings.seed + seed, trial)), asked).answers![0].verdict === "met");
  }
  const {readers, cases, forecast} = recommended;
  return {readers, cases, promised: forecast!.probability!, met: met / trials};
}
