import type {FitParts} from "../../../agreement/fit.js";
import {NOMINAL, varianceInterval} from "../../../agreement/intervals/intervals.js";
import {readerDoubtOf, scatterIn, type ReaderDoubt} from "../../../agreement/intervals/unequal-readers.js";
import type {Interval} from "../../../math/interval.js";
import {DEFAULT_SETTINGS} from "../../../simulation/settings.js";
import {drawStudy, labelledRows} from "../../../simulation/study.js";
import {workedAnswer, type WorkedAnswer} from "../worked-answer.js";

interface WorkedReaders {
  readers: number;
  answer: WorkedAnswer["answer"];
  doubt: ReaderDoubt;
  /** The part of the variance that the doubt applies to, and the variance's interval without it. */
  scatter: number;
  plain: Interval;
}

/** BRWM's answer on a study of the paper's simulation, with what its allowance for unequal readers is made of. */
export function workedReaders(): WorkedReaders {
  const {answer, fit} = workedAnswer(labelledRows(drawStudy(DEFAULT_SETTINGS, 0)), "BRWM");
  const parts = (fit.parts() as FitParts).variance;
  return {
    readers: DEFAULT_SETTINGS.readers,
    answer,
    doubt: readerDoubtOf(fit.residuals()),
    scatter: scatterIn(parts),
    plain: varianceInterval(parts, NOMINAL.confidence)
  };
}
