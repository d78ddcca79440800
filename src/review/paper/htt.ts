/** The public pilot data of the High-Throughput Truthing project (Dudgeon et al. 2021), at a fixed commit. */
export const HTT_FILE = {
  name: "pilotHTT.csv",
  url: "https://raw.githubusercontent.com/DIDSR/HTT/2b22692f41a163c2dfe85fa225da192a8e1611cb/inst/extdata/pilotHTT.csv",
  sha256: "b20d8fb9b87312534f8566a1457c0a6d0274383962b9ebb0df4b26bec2f27bb1",
  home: "https://github.com/DIDSR/HTT",
  credit: "Scored by the pathologists of the High-Throughput Truthing project (Dudgeon et al. 2021). Licence CC0."
} as const;

/**
 * The options of `analyze` that give the paper's subset: two platforms, without the last reader to contribute.
 * The paper states no rule; this one gives its counts and every figure of its Table 6.
 */
export const HTT_SUBSET = {modalities: ["camic", "pathp"], excludeReaders: ["unknown8766"]} as const;

export const HTT_PLATFORMS: Readonly<Record<string, string>> = {camic: "caMicroscope", pathp: "PathPresenter"};
