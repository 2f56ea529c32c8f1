import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, userEnvironment } from "../support/cli.ts";
import { checkout, folderWith, read, write } from "../support/project.ts";

test("installed from a git URL, it compiles itself and builds", async () => {
  const home = folderWith({ "package.json": "{}" });
  const env = { ...userEnvironment(), XDG_CACHE_HOME: join(home, "cache") };
  const installed = await execute("npm", ["install", "--prefer-offline", `git+${pathToFileURL(checkout)}`], {
    cwd: home,
    env,
  });
  expect(installed.code, installed.stderr).toBe(0);
  const cwd = write(join(home, "library"), { "m.lua": "-- Hello there.\n\nreturn {}" });
  const built = await execute("npx", ["--no", "moonbook", "build"], { cwd, env });
  expect(built.code, built.stderr).toBe(0);
  expect(read(cwd, "site/modules/m/index.html")).toContain("Hello there.");
  expect(read(home, "node_modules/moonbook/lib/types/src/index.d.ts")).toContain("loadProject");
});
