import {marginOf} from "../../../agreement/options.js";
import {levelText, trueMinus} from "../../../format/numbers.js";
import {plural, quoteAll} from "../../../format/words.js";
import {ONLY_MODALITY} from "../../../input/collect.js";
import {columnsText} from "../../../input/columns.js";
import {VERSION} from "../../../version.js";
import type {Review} from "../../review.js";
import {methodsOf} from "../../settings.js";
import {present, type Block} from "../blocks.js";
import {commandFor} from "../command.js";
import {marginText} from "../differences.js";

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
  const {modalities} = report.study;
  const margin = marginOf(settings);
  const entries = present<Entry>(
    settings.sheet !== undefined && ["Sheet", [settings.sheet].flat().join(", ")],
    ["Columns", columnsText(input.header, input.columns, Infinity)],
    settings.missingValue && ["Declared missing", quoteAll(settings.missingValue, Infinity)],
    settings.skipRows && ["Rows and cells left out", settings.skipRows.join(", ")],
    String(modalities) !== ONLY_MODALITY && ["Modalities", modalities.join(", ")],
    ["Readers left out", excludeReaders.length > 0 ? quoteAll(excludeReaders, Infinity) : "none"],
    replicates && ["Replicates", replicates.join(", then ")],
    ["Scale", log ? `natural logarithm of the score${logOffset ? ` plus ${logOffset}` : ""}` : "the scores as given"],
    settings.range && ["Range of the scale", trueMinus(settings.range.join(" to "))],
    ["Methods beside the answers", methodsOf(settings).join(", ")],
    ["Level", levelText(report.level)],
    ["Confidence", report.confidence === undefined ? "no intervals" : levelText(report.confidence)],
    claimLimits && ["Claimed limits", trueMinus(claimLimits.join(" to "))],
    claimVariance !== undefined && ["Claimed variance", claimVariance],
    settings.claimIndex !== undefined && ["Claimed index", settings.claimIndex],
    settings.claimComparison && ["Claimed comparison", settings.claimComparison],
    margin && ["Margin", marginText(margin)],
    settings.maxRatio !== undefined && ["Largest acceptable ratio", String(settings.maxRatio)]
  );
  return {kind: "terms", entries};
}

export function commandBlock({source, settings}: Review): Block {
  return {
    kind: "code",
    text: `${commandFor(source.files?.map(({name}) => name) ?? source.name, settings)} --report report.html`
  };
}
