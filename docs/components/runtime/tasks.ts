import type {PlanOptions} from "../../engine/planning/options.js";
import type {SimulationSettings} from "../../engine/simulation/settings.js";

/**
 * What a worker can be asked to do. A task takes a request, and gives either `Work` or a stream of updates. Each is
 * loaded by the worker that runs it, and by no other.
 */
const TASKS = {
  missingness: async () => (await import("../../engine/notebook/chapters/missingness.js")).missingness,
  pilot: async () => (await import("../planner/pilot-task.js")).readPilot,
  async plan() {
    const {planning} = await import("../../engine/planning/plan.js");
    return (options: PlanOptions) => planning(options);
  },
  profile: async () => (await import("../../engine/notebook/chapters/profile.js")).profiling,
  references: async () => (await import("../../engine/notebook/chapters/type-iii/variants.js")).byReferenceCase,
  repeats: async () => (await import("../../engine/notebook/chapters/precision.js")).repeating,
  review: async () => (await import("../workbench/review-task.js")).reviewFile,
  rss: async () => (await import("../../engine/notebook/chapters/expectations.js")).rssTrials,
  sampling: async () => (await import("../../engine/notebook/chapters/type-iii/variants.js")).sampleVariants,
  slides: async () => (await import("../../engine/notebook/chapters/clusters.js")).repeatSlides,
  sweep: async () => (await import("../../engine/notebook/chapters/lesson/sweep.js")).sweepShares,
  timing: async () => (await import("../../engine/notebook/chapters/timing.js")).timing,
  treatments: async () => (await import("../../engine/notebook/chapters/reml.js")).comparingTreatments,
  async trials() {
    // The worker passes a second argument, which `tallying` must not get.
    const {tallying} = await import("../../engine/simulation/trials.js");
    return (settings: SimulationSettings) => tallying(settings);
  },
  unpaired: async () => (await import("../../engine/notebook/chapters/unpaired.js")).unpairedTrials,
  verify: async () => (await import("../workbench/verify-task.js")).zipVerification
};

export type TaskName = keyof typeof TASKS;

export const loadTask = (name: TaskName): Promise<unknown> => TASKS[name]();
