import { join } from "node:path";
import { expect, test } from "vitest";
import { execute } from "../support/cli.ts";
import { checkout, folderWith } from "../support/project.ts";

const TELL_FLAGS = "--import=data:text/javascript,process.on('exit',()=>console.error(process.execArgv.join()))";

test.each([
  [3, false],
  [200, true],
])("with %i files, whether Node gets flags for a large project is %s", async (count, hasFlags) => {
  const files = Array.from({ length: count }, (_, index) => [`lua/m${index}.lua`, "return { f = function() end }"]);
  const { code, stdout, stderr } = await execute(
    process.execPath,
    [join(checkout, "bin/moonbook.js"), "export", "json"],
    {
      cwd: folderWith(Object.fromEntries(files)),
      env: { ...process.env, NODE_OPTIONS: TELL_FLAGS },
    },
  );
  expect([code, JSON.parse(stdout).modules.length, stderr.includes("--v8-pool-size")]).toEqual([0, count, hasFlags]);
});
