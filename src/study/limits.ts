/** The largest study that is analysed. Time grows as readings × readers per case, plus readers cubed. */
export const LIMITS = {readers: 1000, readings: 2_000_000, modalities: 30} as const;
