import {PRESET_SIZE, studyOfSize, type SmallStudy} from "./small-study.js";

// Synthetic scores on a scale of 0 to 100, a row for each reader. They were drawn from Equation 5, and chosen from
// many such draws so that a first look is not troubled by a negative component.
// prettier-ignore
const SCORES = [
  [[19, 62, 32, 73, 44, 25], [29, 71, 37, 78, 50, 34], [27, 64, 36, 69, 52, 26], [33, 66, 34, 79, 52, 38]],
  [[12, 54, 37, 68, 47, 23], [24, 58, 31, 73, 47, 32], [22, 59, 37, 70, 52, 32], [34, 62, 41, 81, 49, 37]],
  [[17, 61, 34, 75, 45, 21], [29, 67, 40, 79, 51, 30], [21, 60, 35, 69, 52, 24], [35, 70, 41, 83, 48, 33]]
];

/** `map` has a word for each reader and a sign for each case: read in A, in B, in both (#) or in neither (.). */
function studyOf(map: string, shift = 0): SmallStudy {
  const rows = map.split(" ");
  return studyOfSize(PRESET_SIZE, ({panel, reader, kase}) => {
    const inA = panel !== 1;
    const isRead = ["#", inA ? "A" : "B"].includes(rows[reader][kase]);
    // As in real studies, only some readers re-read only some cases.
    const isAsked = panel < 2 || (reader < 3 && kase < 4);
    return {score: SCORES[panel][reader][kase] + (inA ? shift : 0), read: isRead && isAsked};
  });
}

interface Preset {
  readonly label: string;
  /** What it is there to show. */
  readonly lesson: string;
  readonly study: SmallStudy;
}

export const PRESETS = {
  crossed: {
    label: "Fully crossed",
    lesson: "Everyone reads every case in both modalities.",
    study: studyOf("###### ###### ###### ######")
  },
  missing: {
    label: "A few missing",
    lesson: "Five readings are lost, and the types of sums of squares part ways.",
    study: studyOf("####A# ##B### BB#### #A####")
  },
  paired: {
    label: "Paired",
    lesson: "Each reader has four cases, and reads them in both modalities.",
    study: studyOf("####.. .####. ..#### ##..##")
  },
  groups: {
    label: "Two groups",
    lesson: "Two sites share neither a reader nor a case.",
    study: studyOf("###... ###... ...### ...###")
  },
  saturated: {
    label: "No error df",
    lesson: "The paired readings form no loop, so the model fits them exactly.",
    study: studyOf("###ABA AB##AB BAB##A ABAB##")
  },
  unpaired: {
    label: "Nothing paired",
    lesson: "Nobody reads a case in both modalities.",
    study: studyOf("AAABBB ABBAAB BABABA BBABAA")
  },
  shift: {
    label: "Modality shift",
    lesson: "A is raised by 20, and the readers use A and B unequally.",
    study: studyOf("###BBB B###BB AA###A #AAA##", 20)
  }
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

export const DEFAULT_STUDY: SmallStudy = PRESETS.crossed.study;
