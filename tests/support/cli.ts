import { execFile, spawn } from "node:child_process";
import { join } from "node:path";
import { vi } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { commands } from "../../src/cli/commands.ts";
import { UserError } from "../../src/model/diagnostic.ts";
import { checkout } from "./project.ts";

const launcher = join(checkout, "bin/moonbook.js");

export function execute(command, args, options) {
  return new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

export function moonbook(cwd, ...args) {
  return execute(process.execPath, [launcher, ...args], { cwd });
}

/** A command that is still running, with a way to wait for its output. */
export function start(cwd, ...args) {
  const child = spawn(process.execPath, [launcher, ...args], { cwd });
  let log = "";
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(log) && resolve(pattern.exec(log));
      child.stderr.on("data", check);
      child.on("exit", () => reject(new Error(`It ended without printing ${pattern}:\n${log}`)));
      check();
    });
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  return { child, waitFor };
}

/** The environment of a user's shell: the machine's own Node, and none of npm's script variables. */
export function userEnvironment() {
  const entries = Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(?:package|lifecycle|command|execpath|node_execpath|config_local_prefix)|^(?:NODE_ENV|VITEST|TEST|MODE|DEV|PROD|SSR|BASE_URL)/.test(
        name,
      ),
  );
  const PATH = process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":");
  return { ...Object.fromEntries(entries), PATH, ASTRO_TELEMETRY_DISABLED: "1" };
}

/** A command in this process, which is far quicker. Paths must be absolute, since the current folder stays. */
export async function inProcess(name, ...args) {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const outcome = (code, ...more) => ({ code, stderr: [...printed.mock.calls, ...more].join("\n") });
  try {
    const { run } = await commands[name].load();
    return outcome(await run(parseArguments(name, args, commands[name].flags)));
  } catch (error) {
    if (error instanceof UserError) return outcome(error.exitCode, error.message);
    throw error;
  } finally {
    printed.mockRestore();
  }
}
