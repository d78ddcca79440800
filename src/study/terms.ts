/** What a reading is classified by. A term is named after its factors, and has an effect for each of their combinations. */
export type FactorName = "reader" | "case" | "modality";

/**
 * The sources of variation in a score (Equation 5), in the order of an ANOVA table. Everything that lists terms, from
 * the models and the variance of each comparison to the plots' colours, is derived from this.
 */
const DECLARED = {
  reader: {letter: "R", meaning: "Some readers score high, and some low"},
  case: {letter: "C", meaning: "Cases differ"},
  modality: {letter: "M", meaning: "One modality gives higher scores"},
  "reader:case": {letter: "RC", meaning: "Each reader sees a case in their own way"},
  "reader:modality": {letter: "RM", meaning: "A modality moves some readers more"},
  "case:modality": {letter: "CM", meaning: "A modality moves some cases more"},
  error: {letter: "E", meaning: "A second look gives another score"}
} as const;

/** A row of a three-way ANOVA table. A two-way table has reader, case and error. */
export type Source = keyof typeof DECLARED;
export const SOURCES = Object.keys(DECLARED) as readonly Source[];

/** What a regression may contain. */
export type Term = Exclude<Source, "error">;
export const TERMS = SOURCES.filter((source): source is Term => source !== "error");

/** What has a variance: every source but the fixed modality effect. */
export type Component = Exclude<Source, "modality">;
export const COMPONENTS = SOURCES.filter((source): source is Component => source !== "modality");

/** A source as the paper writes it inside RSS( ). */
export function letterOf(source: Source): string {
  return DECLARED[source].letter;
}

export function meaningOf(source: Source): string {
  return DECLARED[source].meaning;
}

/** The error has none: it is new for each reading. */
export function factorsOf(source: Source): FactorName[] {
  return source === "error" ? [] : (source.split(":") as FactorName[]);
}

/** The sources that do not involve a factor: those of a study in which it has one level. */
export function without<S extends Source>(factor: FactorName, sources: readonly S[]): S[] {
  return sources.filter((source) => !factorsOf(source).includes(factor));
}

/** Whether `outer` is an interaction that involves `inner`. */
export function contains(outer: Term, inner: Term): boolean {
  return outer !== inner && factorsOf(inner).every((factor) => factorsOf(outer).includes(factor));
}

/** The two-way model of one modality's scores, or of paired differences. Its error takes in reader:case. */
export const TWO_WAY_TERMS = without("modality", TERMS).filter((term) => factorsOf(term).length === 1);

/** The components of the model for a design of one modality, or of two. */
export function componentsFor(modalities: 1 | 2): readonly Component[] {
  return modalities === 2 ? COMPONENTS : ([...TWO_WAY_TERMS, "error"] as Component[]);
}
