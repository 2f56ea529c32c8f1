import { defineConfig } from "vitest/config";

/** The checks that need LDoc, Penlight, LuaJIT, TeX Live or git. .ci/run installs them. */
export default defineConfig({
  test: {
    include: ["tests/peers/*.test.ts"],
    globalSetup: "tests/support/own-folders.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
