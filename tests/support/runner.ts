import { cpSync, existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { execute, userEnvironment } from "./cli.ts";
import { checkout, folderWith, read } from "./project.ts";

/** The files of this repository as a fresh clone would have them, changes that are not yet committed included. */
export async function freshClone() {
  const clone = folderWith();
  const { stdout } = await execute("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: checkout,
  });
  for (const file of stdout.split("\0").filter((each) => each && existsSync(join(checkout, each))))
    cpSync(join(checkout, file), join(clone, file));
  return clone;
}

/**
 * Runs the shell steps of a workflow's job or of an action, as GitHub would after `setup-node`, up to the first that
 * fails. `values` fills the expressions.
 */
export async function runSteps(steps, workspace, values, variables = {}) {
  const filled = (text) =>
    String(text).replace(/\$\{\{ (.*?) \}\}/g, (_, name) => {
      if (name in values) return values[name];
      throw new Error(`No value for ${name}`);
    });
  const temporary = folderWith({ output: "", summary: "" });
  const user = userEnvironment();
  const shared = {
    ...user,
    ...variables,
    PATH: `${dirname(process.execPath)}:${user.PATH}`,
    TMPDIR: temporary,
    GITHUB_OUTPUT: join(temporary, "output"),
    GITHUB_STEP_SUMMARY: join(temporary, "summary"),
    npm_config_prefer_offline: "true",
  };
  let [code, log] = [0, ""];
  for (const { run, env = {}, "working-directory": folder = "." } of steps.filter((step) => step.run)) {
    const own = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, filled(value)]));
    const result = await execute("bash", ["-eo", "pipefail", "-c", filled(run)], {
      cwd: resolve(workspace, filled(folder)),
      env: { ...shared, ...own },
    });
    [code, log] = [result.code, log + result.stdout + result.stderr];
    if (code !== 0) break;
  }
  return { code, log, output: read(temporary, "output"), summary: read(temporary, "summary") };
}
