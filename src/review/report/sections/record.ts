import type {Method} from "../../../agreement/methods.js";
import {marginOf} from "../../../agreement/options.js";
import {levelText, trueMinus} from "../../../format/numbers.js";
import {formatList, plural, quoteAll} from "../../../format/words.js";
import {columnsText} from "../../../input/columns.js";
import {multiplier} from "../../../math/distributions.js";
import {VERSION} from "../../../version.js";
import type {Review} from "../../review.js";
import {focusOf, methodsOf} from "../../settings.js";
import {present, text, type Block} from "../blocks.js";
import {commandFor} from "../command.js";
import {marginText} from "../differences.js";
import {scaleSentence, studySentence} from "../sentences.js";

const ESTIMATION: Record<Method, string> = {
  "I-reader": "the method of moments on Type I sums of squares, reader first",
  "I-case": "the method of moments on Type I sums of squares, case first",
  "I-modality": "the method of moments on Type I sums of squares, modality first",
  II: "the method of moments on Type II sums of squares",
  III: "the method of moments on Type III sums of squares, as Wen and Gallas compute them",
  REML: "restricted maximum likelihood",
  mixed: "restricted maximum likelihood"
};

type Entry = [string, string];

/** Which file, by which software. */
export function sourceBlock({source}: Review): Block {
  return {
    kind: "terms",
    entries: [
      ...(source.files ?? [source]).flatMap(({name, bytes, sha256}): Entry[] => [
        ["File", `${name === "-" ? "standard input" : name}, ${plural(bytes, "byte")}`],
        ["SHA-256", sha256 ?? "not computed, as the page was not served by HTTPS"]
      ]),
      ["Software", `mrmc-loa ${VERSION}`]
    ]
  };
}

/** The settings in force, whether they were given or recognised. */
export function settingsBlock({settings, findings: {report, input}}: Review): Block {
  const {excludeReaders = [], replicates, claimLimits, claimVariance, log, logOffset} = settings;
  const margin = marginOf(settings);
  const entries = present<Entry>(
    settings.sheet !== undefined && ["Sheet", [settings.sheet].flat().join(", ")],
    ["Columns", columnsText(input.header, input.columns, Infinity)],
    settings.missingValue && ["Declared missing", quoteAll(settings.missingValue, Infinity)],
    settings.skipRows && ["Rows and cells left out", settings.skipRows.join(", ")],
    ["Modalities", report.study.modalities.join(", ")],
    ["Readers left out", excludeReaders.length > 0 ? quoteAll(excludeReaders, Infinity) : "none"],
    replicates && ["Replicates", replicates.join(", then ")],
    ["Scale", log ? `natural logarithm of the score${logOffset ? ` plus ${logOffset}` : ""}` : "the scores as given"],
    ["Methods", `${methodsOf(settings).join(", ")}; sentences and plots by ${focusOf(settings)}`],
    ["Level", levelText(report.level)],
    ["Confidence", report.confidence === undefined ? "no intervals" : levelText(report.confidence)],
    claimLimits && ["Claimed limits", trueMinus(claimLimits.join(" to "))],
    claimVariance !== undefined && ["Claimed variance", claimVariance],
    margin && ["Margin", marginText(margin)]
  );
  return {kind: "terms", entries};
}

/** A paragraph for the methods section of a paper or a review. */
export function methodsBlock({settings, findings: {report}}: Review): Block {
  const method = focusOf(settings);
  const own = report.results.filter((result) => result.method === method).filter((result) => result.estimable);
  const has = (comparison: string) => own.some((result) => result.comparison === comparison);
  const models = present(
    has("BRBM") &&
      "Differences between readers and modalities (BRBM) were described by a three-way mixed model, with modality " +
        "fixed, and reader, case and the three two-way interactions random.",
    (has("WRBM") || has("WRWM")) &&
      `Differences within a reader (${formatList(["WRBM", "WRWM"].filter(has))}) were described by a two-way random ` +
        "model of the paired differences, with reader and case effects.",
    has("BRWM") && "Differences between readers in one modality (BRWM) came from a two-way random model of its scores."
  );
  return text(
    `Limits of agreement were estimated with mrmc-loa ${VERSION}, by the multi-reader multi-case ANOVA of Wen and`,
    `Gallas (arXiv:2312.16097), from ${studySentence(report)}`,
    scaleSentence(settings),
    ...models,
    `Variance components were estimated by ${ESTIMATION[method]}${method === "REML" ? "" : "; negative ones were kept"}.`,
    own.some(({confounded}) => confounded) &&
      "As no reading was paired, modality was entered first and reader:case last, and components that the design " +
        "confounds were estimated as sums.",
    `The ${levelText(report.level)} limits are the mean difference ± ${multiplier(report.level).toFixed(3)} times the`,
    "standard deviation of a single difference.",
    own.some(({limitIntervals}) => limitIntervals) &&
      `The ${levelText(report.confidence!)} confidence intervals treat both readers and cases as sampled: Student's t ` +
        "for the mean difference, the modified large-sample method for the variance, and the two combined for each limit. " +
        "Those of the variance and the limits are widened where readers differ in scatter.",
    "The limits assume that differences are near normal, with a mean and a spread that do not depend on the score."
  )!;
}

export function commandBlock({source, settings}: Review): Block {
  return {
    kind: "code",
    text: `${commandFor(source.files?.map(({name}) => name) ?? source.name, settings)} --report report.html`
  };
}
