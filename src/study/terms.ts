/** What a reading is classified by. A term is named after its factors, and has an effect for each of their combinations. */
export type FactorName = "reader" | "cluster" | "case" | "modality";

/**
 * The sources of variation in a score, in the order of an ANOVA table: none contains a later one. Those with a letter
 * are the paper's (Equation 5). Everything that lists terms, from the models and the variance of each comparison to the
 * plots' colours, is derived from this.
 */
const DECLARED = {
  reader: {letter: "R", meaning: "Some readers score high, and some low"},
  cluster: {meaning: "The cases of a cluster are alike"},
  case: {letter: "C", meaning: "Cases differ"},
  modality: {letter: "M", meaning: "One modality gives higher scores"},
  "reader:cluster": {meaning: "Each reader sees a whole cluster in their own way"},
  "reader:case": {letter: "RC", meaning: "Each reader sees a case in their own way"},
  "reader:modality": {letter: "RM", meaning: "A modality moves some readers more"},
  "cluster:modality": {meaning: "A modality moves some clusters more"},
  "case:modality": {letter: "CM", meaning: "A modality moves some cases more"},
  "reader:cluster:modality": {meaning: "A reader's view of a cluster changes with the modality"},
  "reader:case:modality": {meaning: "A reader's view of a case changes with the modality"},
  error: {letter: "E", meaning: "A second look gives another score"}
} as const;

/** A row of the table of method `mixed`. */
export type MixedSource = keyof typeof DECLARED;
export const MIXED_SOURCES = Object.keys(DECLARED) as readonly MixedSource[];

export type MixedComponent = Exclude<MixedSource, "modality">;
export const MIXED_COMPONENTS = MIXED_SOURCES.filter((source): source is MixedComponent => source !== "modality");

/** A number for some components: their variances, or their coefficients in a sum. */
export type ByComponent = Readonly<Partial<Record<MixedComponent, number>>>;

/** A row of the paper's three-way ANOVA table. A two-way table has reader, case and error. */
export type Source = {[S in MixedSource]: (typeof DECLARED)[S] extends {letter: string} ? S : never}[MixedSource];
export const SOURCES = MIXED_SOURCES.filter((source): source is Source => "letter" in DECLARED[source]);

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

export function meaningOf(source: MixedSource): string {
  return DECLARED[source].meaning;
}

/** The error has none: it is new for each reading. */
export function factorsOf(source: MixedSource): FactorName[] {
  return source === "error" ? [] : (source.split(":") as FactorName[]);
}

/** The sources that do not involve a factor: those of a study in which it has one level. */
export function without<S extends MixedSource>(factor: FactorName, sources: readonly S[]): S[] {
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

/** A source as papers write it: "reader × case". */
export function sourceName(source: MixedSource): string {
  return source.replaceAll(":", " × ");
}
