import type {Comparison} from "../../agreement/comparisons.js";
import type {Message} from "../../study/message.js";

/** What one check of the figures comes to. To a referee a figure is a picture, so the sentences say "number". */
export interface PrintedOutcome extends Pick<Message, "code" | "finding" | "detail"> {
  /** "doubtful": a sound analysis could give these figures, but seldom does. "unchecked": figures are lacking. */
  status: "passed" | "failed" | "doubtful" | "unchecked";
  /** What to ask of the authors, in a referee's voice. It stands alone. */
  request?: string;
  /** The codes of the usual slips that would give the printed figure, the likeliest first. */
  slips?: string[];
  /** It failed by so little that no conclusion is likely to change. */
  slight?: true;
}

/** The two scores of a difference, for someone who does not know the abbreviations. */
export const WHO_IS_COMPARED: Readonly<Record<Comparison, string>> = {
  BRBM: "different readers using different modalities",
  WRBM: "the same reader using different modalities",
  BRWM: "different readers using the same modality",
  WRWM: "the same reader using the same modality twice",
  reference: "a reader against a reference or an algorithm"
};

/** A gap of less than this share of the SD is slight. */
export const SLIGHT = 0.01;
