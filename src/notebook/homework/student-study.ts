import {Random} from "../../simulation/random.js";
import {oneWayOf} from "../chapters/one-way.js";
import {compare, componentsIn} from "../chapters/shared/comparisons.js";
import {pairedIn} from "../chapters/shared/two-way.js";
import {byReaderAndCase, NEVER_READ, studyOfSize, type SmallStudy} from "../small-study/small-study.js";

/** The standard deviations of the three-way model's terms, on a scale of about 0 to 100. */
const SD = {reader: 4, case: 11, readerCase: 3, readerModality: 3, caseModality: 3, error: 2};

/** Whole scores from the three-way model. A few readers each lose one reading of a few cases. */
function drawn(random: Random): SmallStudy {
  const size = {readers: 4 + random.integer(2), cases: 6 + random.integer(2)};
  const effects = (count: number, sd: number) => Array.from({length: count}, () => sd * random.normal());
  const [readers, cases] = [effects(size.readers, SD.reader), effects(size.cases, SD.case)];
  const readerCase = byReaderAndCase(size, () => SD.readerCase * random.normal());
  const readerModality = [0, 1].map(() => effects(size.readers, SD.readerModality));
  const caseModality = [0, 1].map(() => effects(size.cases, SD.caseModality));
  const means = [50 + random.integer(5), 50];
  const positions = random.shuffle(Array.from({length: size.readers * size.cases}, (_, n) => n));
  const lost = new Map(positions.slice(0, 4 + random.integer(3)).map((position) => [position, random.integer(2)]));
  return studyOfSize(size, ({panel, reader, kase}) => {
    if (panel === 2 || lost.get(reader * size.cases + kase) === panel) return NEVER_READ;
    const shared = readers[reader] + cases[kase] + readerCase[reader][kase];
    const own = means[panel] + readerModality[panel][reader] + caseModality[panel][kase];
    return {score: Math.round(shared + own + SD.error * random.normal()), read: true};
  });
}

/** Every question has an answer, no component is near zero, and the wrong order of terms gives a wrong answer. */
function isFitToAsk(study: SmallStudy): boolean {
  const paired = pairedIn(study);
  const {counts, rows} = paired;
  const isLinked = counts.J === study.readers && counts.K === study.cases && counts.G === 1;
  const readers = new Set(rows.map(({reader}) => reader));
  if (!isLinked || [...readers].some((name) => rows.filter(({reader}) => reader === name).length < 4)) return false;
  const [rss1, rssR, rssC, rssRC] = paired.fourRss;
  const overlap = rss1 - rssR - rssC + rssRC;
  const components = [
    ...(["I-reader", "I-case", "II"] as const).map((method) => componentsIn(paired.estimate(method))),
    componentsIn(compare(study, "BRBM").estimate("II")),
    oneWayOf(paired).components
  ];
  return (
    study.entries.every(({score}) => score === null || (score >= 0 && score <= 100)) &&
    Math.abs(overlap) > 0.0301 * Math.max(rss1 - rssR, rss1 - rssC) &&
    components.flatMap(Object.values).every((component) => component > 1.001)
  );
}

/** A student's synthetic study: the first that the seed gives that is fit to ask about. */
export function studentStudy(seed: number): SmallStudy {
  for (let stream = 1; ; stream++) {
    const study = drawn(new Random(seed, stream));
    if (isFitToAsk(study)) return study;
  }
}
