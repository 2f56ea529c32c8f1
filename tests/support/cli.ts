import { execFile, spawn } from "node:child_process";
import { join } from "node:path";
import { vi } from "vitest";
import { runCommand } from "../../src/cli/dispatch.ts";
import { checkout } from "./project.ts";

const launcher = join(checkout, "bin/moonbook.js");

export function execute(command, args, options) {
  return new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

async function runHere(cwd, args) {
  const [printed, startFolder] = [{ stdout: "", stderr: "" }, process.cwd()];
  const keep = (stream, end) => (text) => (printed[stream] += text + end);
  const spies = [
    vi.spyOn(console, "log").mockImplementation(keep("stdout", "\n")),
    vi.spyOn(console, "error").mockImplementation(keep("stderr", "\n")),
    ...["stdout", "stderr"].map((stream) => vi.spyOn(process[stream], "write").mockImplementation(keep(stream, ""))),
  ];
  process.chdir(cwd);
  try {
    return { code: await runCommand(args), ...printed };
  } finally {
    process.chdir(startFolder);
    for (const spy of spies) spy.mockRestore();
  }
}

let latest = Promise.resolve();

/** A command from source and in this process, which is far quicker. Commands take turns, since they share its output. */
export function inProcess(cwd, ...args) {
  latest = latest.then(() => runHere(cwd, args));
  return latest;
}

export function spawned(cwd, ...args) {
  return execute(process.execPath, [launcher, ...args], { cwd });
}

/** A command as users run it, but for `npm run test:quick`, where starting processes would take half of the time. */
export const moonbook = process.env.MODE === "quick" ? inProcess : spawned;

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
