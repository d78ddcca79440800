/** Options that would act on a finding, when they are added to those in force. */
export interface Remedy {
  /** For `readStudy`. */
  missingValue?: string[];
  skipRows?: string[];
  /** This and `reference` take a name, or "none" for no column. */
  cluster?: string;
  case?: string;
  /** For `analyze`. */
  modalities?: string[];
  excludeReaders?: string[];
  /** For both. */
  reference?: string;
}

/** The ways to act on a message. The command words them as flags, a page as its controls, and a report as sentences. */
export interface Actions {
  remedy?: Remedy;
  /** The names of options that would help, but whose values only the user can give, such as "range". */
  settings?: string[];
}

/** Something that was found. Its sentences hold wherever they are shown, so they name no flag and no control. */
export interface Message extends Actions {
  /** Scripts can rely on this. The sentences may change. */
  code: string;
  /** What was found and why it matters, in plain words. */
  finding: string;
  /** The statistics behind the finding. */
  detail?: string;
  /** What to do about it. */
  advice?: string;
}

/** Something that the user should know of the data or of a result. */
export interface Warning extends Message {
  /** The finding, the detail and the advice as one text, for a script to print. */
  message: string;
  /** The result that it concerns. A warning on the whole study has neither. */
  comparison?: string;
  modalities?: string[];
}

/** A message with its sentences joined. */
export function worded<M extends Message>(message: M): M & {message: string} {
  const {finding, detail, advice} = message;
  return {...message, message: [finding, detail, advice].filter(Boolean).join(" ")};
}
