import type {Report} from "../../agreement/report.js";

/** Where a warning is shown. "routine" ones come with most studies, and would drown those that need a decision. */
type Place = "file" | "replicates" | "routine" | "results" | "set-aside";

const PLACES: Record<string, Place> = {
  "id-letter-case": "file",
  "id-looks-missing": "file",
  "replicates-set-aside": "replicates",
  // The list of rows set aside says this, and names the rows too.
  "missing-scores": "set-aside",
  "negative-component": "routine",
  "reml-at-zero": "routine",
  "type-iii-bias": "routine"
};

export function warningsOn(place: Place, {warnings}: Report): string[] {
  return warnings.filter(({code}) => (PLACES[code] ?? "results") === place).map(({message}) => message);
}
