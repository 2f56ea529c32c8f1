import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, userEnvironment } from "../support/cli.ts";
import { checkout, folderWith, read, write } from "../support/project.ts";
import { freshClone } from "../support/runner.ts";

/** A machine with its own Node, whose global packages go into a folder of the test's. */
function newMachine() {
  const [home, user] = [folderWith({ "package.json": "{}" }), userEnvironment()];
  const env = {
    ...user,
    PATH: `${join(home, "global/bin")}:${user.PATH}`,
    XDG_CACHE_HOME: join(home, "cache"),
    npm_config_prefix: join(home, "global"),
    npm_config_prefer_offline: "true",
  };
  const shell = (line, cwd = home) => execute("bash", ["-ec", line], { cwd, env });
  const succeed = async (line, cwd) => {
    const { code, stdout, stderr } = await shell(line, cwd);
    expect(code, stderr).toBe(0);
    return stdout + stderr;
  };
  const expectToBuild = async (command) => {
    const library = write(join(home, "library"), { "m.lua": "-- Hello there.\n\nreturn {}" });
    await succeed(`${command} build && ${command} init --pages`, library);
    expect(read(library, "site/modules/m/index.html")).toContain("Hello there.");
  };
  return { home, shell, succeed, expectToBuild };
}

const gitUrl = `git+${pathToFileURL(checkout)}`;

test("the README's install line works in a fresh clone, and says in a few lines what it does", async () => {
  const { succeed, expectToBuild } = newMachine();
  const line = /^.*npm install --global.*$/m.exec(read(checkout, "README.md"))[0];
  const printed = await succeed(line, await freshClone());
  expect(printed).toContain("installing its dependencies");
  expect(printed.split("\n").length).toBeLessThan(30);
  await expectToBuild("moonbook");
});

test("installed from a git URL, it compiles itself and builds", async () => {
  const { home, succeed, expectToBuild } = newMachine();
  await succeed(`npm install ${gitUrl}`);
  await expectToBuild("npx --no moonbook");
  expect(read(home, "node_modules/moonbook/lib/types/src/index.d.ts")).toContain("loadProject");
});

test("a global install from a git URL works, or names a way that does", async () => {
  const { shell, succeed, expectToBuild } = newMachine();
  const { code, stderr } = await shell(`npm install --global ${gitUrl}`);
  if (code !== 0) {
    const [, pack, install] = /Run `(.*?)`, then `(.*?)`/.exec(stderr);
    await succeed(`${pack.replace("URL", gitUrl)} && ${install}`);
  }
  await expectToBuild("moonbook");
});
