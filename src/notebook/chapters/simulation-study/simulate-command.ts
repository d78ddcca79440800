import {PAPER_MODEL} from "../../../simulation/score-models.js";
import {DEFAULT_SETTINGS, type SimulationSettings} from "../../../simulation/settings.js";
import {COMPONENTS} from "../../../study/terms.js";

type Flag = [name: string, value: string | number, standard?: string | number];

/** The command that repeats a simulation. Beyond the design and the run, it names only what is not the default. */
export function simulateCommand(settings: SimulationSettings): string {
  const {readers, cases, design, missing, batchSize, model, methods, level, trials, seed} = settings;
  const scores: Flag[] =
    model.kind === "normal"
      ? [["components", COMPONENTS.map((source) => model.components[source]).join()]]
      : [
          ["alpha", model.alpha, PAPER_MODEL.alpha],
          ["beta", model.beta, PAPER_MODEL.beta],
          ["case-variance", model.caseVariance, PAPER_MODEL.caseVariance],
          ["modality-alpha", model.modalityAlpha, model.alpha],
          ["modality-beta", model.modalityBeta, model.beta],
          ["modality-case-variance", model.modalityCaseVariance, model.caseVariance]
        ];
  const flags: Flag[] = [
    ["readers", readers],
    ["cases", cases],
    ["design", design],
    ["missing", missing, design === "crossed" ? missing : undefined],
    ["batch-size", batchSize, DEFAULT_SETTINGS.batchSize],
    ...scores,
    ["mean", model.mean, 0],
    ["shift", model.shift, 0],
    ["method", methods.join(), DEFAULT_SETTINGS.methods.join()],
    ["level", level, DEFAULT_SETTINGS.level],
    ["trials", trials],
    ["seed", seed]
  ];
  const words = flags.filter(([, value, standard]) => value !== standard).map(([name, value]) => `--${name} ${value}`);
  return ["mrmc-loa simulate", ...words].join(" ");
}
