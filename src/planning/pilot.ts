import {analyzeStudy} from "../agreement/analyze.js";
import {checkOptions, type AnalyzeOptions} from "../agreement/options.js";
import {formatList, plural} from "../format/words.js";
import {InputError} from "../study/error.js";
import {worded, type Warning} from "../study/message.js";
import type {Row} from "../study/rows.js";
import {studyOf, type Study} from "../study/study.js";
import {COMPONENTS, type Component} from "../study/terms.js";

/** In place of the analysis's own warning, which points to an answer that a plan does not have. */
const CLUSTERS_IGNORED =
  "The pilot's cases lie in clusters, and the plan is for cases that are independent, as with one from each slide or " +
  "patient. A study with several cases in each cluster may be far less precise than the forecast.";

/** What a plan needs of a pilot study, and what to bear in mind about it. */
export interface Pilot {
  components: Record<Component, number>;
  meanDifference: number;
  warnings: Warning[];
}

/**
 * A pilot study's components by REML, since a plan cannot use a negative one, and its BRBM mean difference.
 * Throws an InputError unless there are two modalities and the design gives all six components.
 *
 * @example
 * const {components, meanDifference} = pilotOf(rows, {modalities: ["A", "B"]});
 */
export function pilotOf(
  rows: Iterable<Row>,
  options: Pick<AnalyzeOptions, "modalities" | "excludeReaders"> = {}
): Pilot {
  checkOptions(options);
  return pilotFrom(studyOf(rows, options));
}

/** `pilotOf` for a study that is already indexed. */
export function pilotFrom(study: Study): Pilot {
  if (study.modalities.length > 2) {
    const names = formatList(study.modalities.map(({name}) => `“${name}”`));
    throw new InputError(`A plan compares two modalities, and the pilot has ${names}. Choose two.`);
  }
  const {results, warnings} = analyzeStudy(study, {comparisons: ["BRBM"], methods: ["REML"]});
  const [result] = results;
  if (!result.estimable) throw new InputError(`The pilot gives no variance components. ${result.reason}`);
  if (result.confounded) {
    const sums = result.confounded.map(
      ({sources, component}) => `${sources.join(" + ")} = ${component.toPrecision(4)}`
    );
    throw new InputError(
      `The pilot has no paired reading, so it gives only ${formatList(sums)}. A plan needs the parts: ` +
        `analyse the pilot, split each sum as you judge, and type the components.`
    );
  }
  const componentOf = (name: Component): number => result.anova.find(({source}) => source === name)!.component!;
  const finding =
    `The plan takes the estimates from the pilot's ${plural(study.readers.length, "reader")} for the truth. ` +
    `The reader variances matter most and are the least sure, so try larger ones too.`;
  return {
    components: Object.fromEntries(COMPONENTS.map((name) => [name, componentOf(name)])) as Pilot["components"],
    meanDifference: result.meanDifference,
    warnings: [
      ...warnings.map((each) =>
        each.code === "clusters-ignored" ? worded({...each, finding: CLUSTERS_IGNORED}) : each
      ),
      worded({code: "pilot-estimates", finding})
    ]
  };
}
