const EVERY_METHOD = "--method I-reader --method I-case --method II --method III --method I-modality --method REML";
const COMPONENTS = "--components 1,9,0.7,0.4,1,0.5";
const SMALL = "--max-readers 8 --max-cases 60";
const UNNAMED = "unnamed.csv --header-row 2 --reader who --case what --modality how --replicate when --score size";

/** The command lines whose outcomes are pinned, each under the name of its record. `< FILE` is standard input. */
export const RUNS = {
  analyze: [
    "analyze htt-like.csv --json",
    `analyze lopsided.csv ${EVERY_METHOD} --json`,
    "analyze replicates.csv --method I-case --method III --method REML --json",
    `analyze unpaired.csv ${EVERY_METHOD} --comparison BRBM --comparison WRBM --json`,
    "analyze two-groups.csv --method I-reader --method II --method III --comparison BRBM --json",
    "analyze one-reader.csv --method II --method REML --json",
    "analyze constant.csv --method II --method REML --json",
    `analyze three-modalities.csv ${EVERY_METHOD} --csv`,
    `analyze split-plot.csv ${EVERY_METHOD} --csv`,
    "analyze two-by-two.csv --csv",
    "analyze shifted.csv --method I-reader --method I-modality --comparison BRBM --json",
    "analyze one-case.csv --method II --csv",
    "analyze - --log --method II --csv < equal-workload.csv",
    "analyze three-modalities.csv --modalities C,A --exclude-reader reader01 --exclude-reader reader03 " +
      "--level 0.9 --confidence 0.8 --margin 6 --method II --json",
    "analyze replicates.csv --replicates 2,1 --no-intervals --log-offset 2 --margin 0.8,1.3 --method II --json",
    "analyze paired.csv --claim-limits -3.71,4.56 --claim-variance 4.45 --comparison WRBM --method II --json",
    "analyze paired.csv --claim-limits -1.93,2.82 --focus I-case --comparison WRBM --method II --json",
    "analyze paired.csv --claim-variance 99 --comparison WRBM --method II --report out.html --json",
    "analyze htt-like.csv",
    "analyze replicates.csv --method II --method I-case --anova"
  ],
  input: [
    `analyze ${UNNAMED} --method II --csv`,
    "analyze gaps.csv --missing-value -99 --method II --comparison WRBM --json",
    "analyze czech.csv --decimal comma --encoding windows-1250 --method II --csv",
    "analyze one-visit.csv --modality none --replicate none --method II --csv",
    "analyze book.xlsx --sheet Final --method II --csv",
    "analyze rows.json --layout long --method II --csv",
    "analyze study.imrmc --method II --csv",
    "analyze by-reader.csv --layout by-reader --wide reader01 --wide reader02 --wide reader04 --method II --csv",
    "analyze by-modality.csv --layout by-modality --method II --csv",
    "analyze modality-first.csv --layout by-reader-modality --modalities reader01,reader02 --method II --csv",
    "analyze reader-first.csv --method II --csv"
  ],
  simulate: [
    "simulate --json",
    "simulate --readers 4 --cases 24 --design random-workload --missing 0.3 --alpha 5 --beta 2 --case-variance 0.7 " +
      "--modality-alpha 7 --modality-beta 3 --modality-case-variance 0.2 --mean 10 --shift 1.5 " +
      "--trials 30 --seed 7 --level 0.9 --workers 2 --json",
    `simulate --design paired ${COMPONENTS} --cases 20 --method II --method REML --trials 10 --workers 1 --json`,
    "simulate --design equal-workload --readers 3 --cases 5 --missing 0.6 --trials 40 --method II --json",
    "simulate --readers 3 --cases 12 --batch-size 4 --seed 3 --write-study out.csv",
    `simulate --readers 2 --cases 5 --design crossed ${COMPONENTS} --mean 50 --shift 2 --write-study -`
  ],
  plan: [
    `plan ${COMPONENTS} --half-width 2.5 ${SMALL} --json`,
    `plan ${COMPONENTS} --mean-difference 0.5 --margin 6 --probability 0.7 --comparison WRBM --level 0.9 ` +
      "--confidence 0.8 --reader-cost 50 --case-cost 2 --reading-cost 3 --design batches --design paired " +
      "--missing 0.25 --batch-size 4 --min-readers 4 --max-readers 6 --min-cases 12 --max-cases 30 " +
      "--trials 20 --seed 5 --assignments out.csv --json",
    "plan three-modalities.csv --modalities C,A --exclude-reader reader02 --half-width 0.01 " +
      `--design crossed ${SMALL} --json`,
    `plan ${UNNAMED} --half-width 4 --design crossed ${SMALL} --trials 0 --json`,
    "plan - --decimal comma --encoding windows-1250 --modalities čB,čA --missing-value 19,233 --half-width 4 " +
      `--design crossed ${SMALL} --trials 0 --json < czech.csv`,
    `plan book.xlsx --sheet Final --half-width 4 --design crossed ${SMALL} --trials 0 --grid`,
    "plan by-reader.csv --wide reader01 --wide reader02 --wide reader04 --wide reader05 --half-width 4 " +
      `--design crossed ${SMALL} --trials 0 --json`,
    "plan reader-first.csv --layout by-modality-reader --modalities reader01,reader02 --half-width 4 " +
      `--design crossed ${SMALL} --trials 0 --json`
  ],
  exits: [
    "analyze absent.csv",
    "analyze twice.csv",
    "analyze crossed.csv --exclude-reader nobody",
    "analyze crossed.csv --json --csv",
    "analyze crossed.csv --level 95",
    "analyze",
    "simulate --write-study absent/out.csv",
    "simulate --design none",
    "plan empty.csv --half-width 4",
    `plan ${COMPONENTS}`,
    "no-such-command"
  ],
  // The runs above are of c976d1b, and these of aac512d.
  answers: [
    "analyze htt-like.csv --method II --range 0,100 --at 10,30 --margin 25 --json",
    "analyze htt-like.csv --cluster none --method mixed --comparison BRWM --modalities pathp --json",
    "analyze batches.csv --method II --margin 8 --json",
    "analyze replicates.csv --method mixed --margin -6,7 --json",
    "analyze unpaired.csv --method mixed --json",
    "analyze crossed.csv --method II --comparison BRBM --profile --log --margin 1.4 --json",
    "analyze mixed/clustered.csv --method mixed --json",
    "analyze mixed/clustered-replicated.csv --method mixed --csv",
    "analyze mixed/algorithm.csv --method mixed --reference algorithm --margin 8 --json",
    "analyze mixed/one-paired-reader.csv --method mixed --json",
    "analyze mixed/one-reader-replicated.csv --method mixed --json",
    "analyze sheets/two-methods-wide.csv --method mixed --margin 20 --json",
    "analyze sheets/algorithm.csv --method II --json",
    "analyze sheets/proportional-bias.csv --method II --comparison WRBM --json",
    "analyze sheets/replicate-drift.csv --method II --comparison WRWM --margin 6 --json",
    "analyze sheets/sentinel.csv --method II --comparison BRWM --no-intervals --json",
    "analyze sheets/lesions-in-patients.csv --cluster patient --method mixed --comparison WRBM --json",
    "analyze sheets/slide-and-region.csv --case Slide --case ROI --method mixed --comparison BRBM --json",
    "analyze sheets/condition.csv --by posture --method II --comparison BRBM --json",
    "analyze sheets/condition.csv --by posture --subgroup sit --method II --csv",
    "analyze sheets/clean.csv --skip-rows 2,5-7 --method II --csv",
    "analyze sheets/covariate.csv --keep-rows 3 --method II --csv",
    "analyze sheets/file-per-reader --method II --csv",
    "analyze sheets/one-reader.csv --claim-limits 6.46,13.51 --claim-comparison WRBM --method mixed --json",
    "analyze crossed.csv --method II --table"
  ]
};
