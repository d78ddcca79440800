import type {Report} from "../../agreement/report.js";
import {formatCount} from "../../format/numbers.js";
import {formatList} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {Warning} from "../../study/message.js";

const MOST_NAMES = 4;

/** Some comparisons by name, or the first few with a count. */
export function namedFew(names: readonly string[]): string {
  if (names.length <= MOST_NAMES) return formatList(names);
  return `${names.slice(0, 2).join(", ")} and ${formatCount(names.length - 2)} more`;
}

/** The kinds of warning on results, from the most serious to the least. Any other is about the file, and comes before them. */
const ORDER =
  `no-variation reml-not-converged reference-as-reader clusters-ignored replicates-set-aside modality-shift few-error-df
  unpaired-design interval-coverage missing-scores type-iii-bias negative-component mean-variance-truncated reml-at-zero`.split(
    /\s+/
  );

/** Whether a warning is about the file, and so bears on the answers as much as on the methods beside them. */
export function isAboutFile({code}: Warning): boolean {
  return !ORDER.includes(code);
}

/** A report's warnings, the most serious first. Each kind about results is said once, with a count. */
export function joinedWarnings(report: Report): Warning[] {
  const kinds = group(report.warnings, (warning) => (isAboutFile(warning) ? warning.message : warning.code));
  const joined = Array.from(kinds.values(), ([first, ...rest]): Warning => {
    const names = rest.flatMap(({comparison, modalities}) =>
      comparison ? `${comparison} ${modalities!.join(" − ")}` : []
    );
    return names.length === 0 ? first : {...first, message: `${first.message} (Likewise ${namedFew(names)}.)`};
  });
  return joined.sort((a, b) => ORDER.indexOf(a.code) - ORDER.indexOf(b.code));
}

/** The warnings that bear on the answers. The list of rows set aside covers missing scores, and names the rows too. */
export function fileWarnings(report: Report): string[] {
  return joinedWarnings(report).flatMap((warning) => (isAboutFile(warning) ? warning.message : []));
}

/** Those on the methods beside them. */
export function methodWarnings(report: Report): string[] {
  return joinedWarnings(report).flatMap((warning) =>
    isAboutFile(warning) || warning.code === "missing-scores" ? [] : warning.message
  );
}
