import {availableParallelism} from "node:os";
import {defineConfig} from "vitest/config";
import {BaseSequencer, type TestSpecification} from "vitest/node";

const BROWSER = "test/**/browser/**/*.test.ts";

/** The other tests run while the site is being built. */
class BrowserLast extends BaseSequencer {
  async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({project}: TestSpecification) => Number(project.name === "browser");
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // A browser test spends part of its time waiting, so even two cores do better with two workers.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    sequence: {sequencer: BrowserLast},
    projects: [
      {
        test: {
          // The built command is loaded as Node would load it. So is the built library, for the tests that simulate most:
          // through Vite, each call from one module to another is slower.
          server: {deps: {external: [/\/lib\/(cli\/|index\.js)/]}},
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [BROWSER],
          isolate: false,
          testTimeout: 120_000
        }
      },
      {
        test: {
          name: "browser",
          include: [BROWSER],
          globalSetup: "test/browser/harness/setup.ts",
          setupFiles: "test/browser/harness/wait.ts",
          isolate: false,
          testTimeout: 90_000,
          hookTimeout: 180_000,
          expect: {poll: {timeout: 40_000}}
        }
      }
    ]
  }
});
