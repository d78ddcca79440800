import {studentQuantile} from "../math/distributions.js";
import {forEachCell, type Readings} from "../study/design.js";

const FALSE_ALARMS = 0.01;

/** A shift of less than this, in standard deviations of the differences, moves the limits by under 3%. */
const SMALL_SHIFT = 0.25;

interface Drift {
  /** The earlier and the later replicate, and the later one's scores less the earlier one's. */
  sessions: [number, number];
  shift: number;
  isClear: boolean;
}

/** The clearest shift between two sessions, over the cells that were read in both. Each is set against the one before it and against the cell's first. */
export function driftIn({design, scores}: Readings): Drift | undefined {
  const {replicate, modality} = design;
  if (!replicate) return;
  const found = new Map<string, {sessions: [number, number]; count: number; mean: number; squares: number}>();
  const add = (a: number, b: number): void => {
    const key = `${modality[a]} ${replicate[a]} ${replicate[b]}`;
    const sums =
      found.get(key) ??
      found.set(key, {sessions: [replicate[a], replicate[b]], count: 0, mean: 0, squares: 0}).get(key)!;
    const step = scores[b] - scores[a] - sums.mean;
    sums.mean += step / ++sums.count;
    sums.squares += step * (scores[b] - scores[a] - sums.mean);
  };
  forEachCell(design, (from, to) => {
    for (let n = from + 1; n < to; n++) {
      add(n - 1, n);
      if (n > from + 1) add(from, n);
    }
  });
  const tested = [...found.values()].filter(({count}) => count > 2);
  const drifts = tested.map(({sessions, count, mean, squares}) => {
    const critical = studentQuantile(1 - FALSE_ALARMS / tested.length / 2, count - 1) / Math.sqrt(count);
    const needed = Math.max(SMALL_SHIFT, critical) * Math.sqrt(squares / (count - 1));
    return {sessions, shift: mean, isClear: Math.abs(mean) > needed};
  });
  return drifts.sort((a, b) => +b.isClear - +a.isClear || Math.abs(b.shift) - Math.abs(a.shift))[0];
}
