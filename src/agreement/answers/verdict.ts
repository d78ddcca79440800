import type {Interval} from "../../math/interval.js";
import {shown, type ScaleOptions} from "../../study/scale.js";
import {BEARINGS} from "../checks/bearing.js";
import type {Answer, Check, ProfilePoint, Verdict} from "../report.js";

type Limits = Pick<ProfilePoint, "limits" | "limitIntervals">;

export function isWithinMargin([from, to]: Interval, [low, high]: Interval, scale: ScaleOptions): boolean {
  return shown(from, scale) >= low && shown(to, scale) <= high;
}

/** Whether the limits, and then their confidence intervals too, keep within the margin. */
export function againstMargin(
  {limits, limitIntervals: ends}: Limits,
  margin: Interval,
  scale: ScaleOptions
): {limitsInMargin: boolean; intervalsInMargin: boolean | null} {
  return {
    limitsInMargin: isWithinMargin(limits, margin, scale),
    intervalsInMargin: ends ? isWithinMargin([ends[0][0], ends[1][1]], margin, scale) : null
  };
}

/** The failed checks that keep this margin from being called met: at one score, or else at some. */
export function objections(
  {checks, profile, held}: Answer,
  margin: Interval,
  scale: ScaleOptions,
  score?: number
): Check[] {
  const bands = profile ? held!.bands : held ? [held] : [];
  const near = score === undefined ? bands : [held!.bands.find(({to}) => score < to) ?? bands.at(-1)!];
  const stands = {
    always: true,
    never: false,
    "on constant limits": !profile,
    "on the tails": near.some(({bulk}) => !isWithinMargin(bulk, margin, scale))
  };
  return checks.filter(({code, passed}) => !passed && stands[BEARINGS[code] ?? "always"]);
}

function rangesMet(profile: readonly ProfilePoint[]): Interval[] {
  const ranges: Interval[] = [];
  profile.forEach(({score, verdict}, i) => {
    if (verdict !== "met") return;
    if (profile[i - 1]?.verdict === "met") ranges.at(-1)![1] = score;
    else ranges.push([score, score]);
  });
  return ranges;
}

/**
 * An answer with its verdict. The margin is `not-met` where the limits reach outside it, and `met` where their
 * intervals keep within it and no check objects; between the two it is `not-shown`. With a profile each score is judged,
 * and the worst one in the range of the data decides.
 */
export function judged(answer: Answer, margin: Interval, scale: ScaleOptions): Answer {
  if (!answer.estimable) return {...answer, verdict: "not-shown"};
  function verdictOn(limits: Limits & {score?: number}): Verdict {
    const isDoubted = objections(answer, margin, scale, limits.score).length > 0;
    const {limitsInMargin, intervalsInMargin} = againstMargin(limits, margin, scale);
    return !limitsInMargin ? "not-met" : intervalsInMargin && !isDoubted ? "met" : "not-shown";
  }
  if (!answer.profile) return {...answer, verdict: verdictOn(answer)};
  const profile = answer.profile.map((point) => ({
    ...point,
    verdict: point.extrapolated ? "not-shown" : verdictOn(point)
  }));
  const verdicts = profile.filter(({extrapolated}) => !extrapolated).map(({verdict}) => verdict);
  const verdict = (["not-met", "not-shown"] as const).find((each) => verdicts.includes(each)) ?? "met";
  return {...answer, profile, verdict, metRanges: rangesMet(profile)};
}
