import {availableParallelism} from "node:os";
import {defineConfig} from "vitest/config";

export default defineConfig({
  test: {
    // A browser test spends part of its time waiting, so even two cores do better with two workers.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/**/browser/**"],
          isolate: false,
          testTimeout: 60_000
        }
      },
      {
        test: {
          name: "browser",
          include: ["test/**/browser/**/*.test.ts"],
          globalSetup: "test/browser/harness/setup.ts",
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: {poll: {timeout: 40_000}}
        }
      }
    ]
  }
});
