import {defineConfig} from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {test: {name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/browser/**"], testTimeout: 60_000}},
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: "test/browser/harness/setup.ts",
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: {poll: {timeout: 20_000}}
        }
      }
    ]
  }
});
