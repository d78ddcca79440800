/** A profile takes several frames to fit. So a worker fits those beside the one on show, before a slider gets there. */
import {Recent} from "../../../engine/math/recent.js";
import {
  SPREAD_SETTINGS,
  SPREAD_SLIDERS,
  workedProfile,
  type SpreadFit,
  type SpreadSettings,
  type WorkedProfile
} from "../../../engine/notebook/chapters/profile.js";
import {runner} from "../../runtime/runner.js";

const fit = runner<SpreadSettings[], SpreadFit[]>("profile", {merge: (earlier, later) => [...earlier, ...later]});
const kept = new Recent<WorkedProfile>(40);
const keyOf = ({shape, growth, slope}: SpreadSettings): string => `${shape} ${growth} ${slope}`;

/** Milliseconds to wait before fitting ahead, so that the page can draw first. */
const FRAME = 20;
let timer: ReturnType<typeof setTimeout> | undefined;

let last = SPREAD_SETTINGS;

/**
 * The settings that the reader is likely to want next: three more steps in the direction of a slider's last move, and
 * then one step of each slider each way.
 */
function around(settings: SpreadSettings): SpreadSettings[] {
  const names = ["growth", "slope"] as const;
  const stepped = (name: (typeof names)[number], counts: number[]) =>
    counts.flatMap((count) => {
      const {most, step} = SPREAD_SLIDERS[name];
      const value = Number((settings[name] + count * step).toFixed(6));
      return value < 0 || value > most || count === 0 ? [] : {...settings, [name]: value};
    });
  const onward = names.flatMap((name) =>
    stepped(
      name,
      [1, 2, 3].map((n) => n * Math.sign(settings[name] - last[name]))
    )
  );
  return [...onward, ...names.flatMap((name) => stepped(name, [-1, 1]))];
}

/** Fits these in turn, in place of any that were asked for before, and calls `onFit` as they come. */
async function fitAll(wanted: SpreadSettings[], onFit?: (worked: WorkedProfile) => void): Promise<void> {
  const missing = [...new Map(wanted.map((settings) => [keyOf(settings), settings]))].flatMap(([key, settings]) =>
    kept.has(key) ? [] : settings
  );
  if (missing.length === 0) return;
  for await (const {result} of fit(missing)) {
    for (const {settings, worked} of result) {
      kept.of(keyOf(settings), () => worked);
      onFit?.(worked);
    }
  }
}

/** Await each call before the next, which would cancel it. */
export function profileAt(settings: SpreadSettings): WorkedProfile | Promise<WorkedProfile> {
  clearTimeout(timer);
  const [key, next] = [keyOf(settings), around(settings)];
  last = settings;
  // The first screen waits for no worker.
  if (!kept.has(key) && key !== keyOf(SPREAD_SETTINGS)) {
    return new Promise((resolve, reject) => fitAll([settings, ...next], resolve).catch(reject));
  }
  // A failure is reported when its profile is wanted.
  timer = setTimeout(() => fitAll(next).catch(() => {}), FRAME);
  return kept.of(key, () => workedProfile(settings));
}
