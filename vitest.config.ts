import { defineConfig } from "vitest/config";

const SLOW = ["tests/{browser,integration}/**/*.test.ts"];
/** It replaces `node:fs`, which modules that are loaded already would not see. */
const MOCKING = ["tests/output/awkward-disks.test.ts"];

const project = (name, test) => ({ test: { name, testTimeout: 120_000, hookTimeout: 300_000, ...test } });

export default defineConfig({
  test: {
    globalSetup: "tests/support/own-folders.ts",
    maxWorkers: 2,
    projects: [
      // Loading moonbook afresh for each file would take longer than most files' tests.
      project("quick", {
        include: ["tests/**/*.test.ts"],
        exclude: ["tests/peers/**", ...SLOW, ...MOCKING],
        isolate: false,
      }),
      project("quick-mocked", { include: MOCKING }),
      project("slow", { include: SLOW }),
    ],
  },
});
