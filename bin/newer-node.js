import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants, homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const isWindows = process.platform === "win32";
const cacheFolder = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
const memory = join(cacheFolder, "moonbook", "node-path");

function fail(message) {
  console.error(`moonbook: ${message}`);
  process.exit(1);
}

function knownNode() {
  const inCheckout = fileURLToPath(new URL(`../node_modules/node/bin/node${isWindows ? ".exe" : ""}`, import.meta.url));
  const remembered = existsSync(memory) ? readFileSync(memory, "utf8") : "";
  return [inCheckout, remembered].find((path) => path && existsSync(path));
}

/** npm keeps the download in its own cache. Asking it again takes a second, so the path is remembered. */
function fetchNode(problem) {
  console.error(
    `moonbook: ${problem}, so it is fetching Node 24 from npm, once. MOONBOOK_NO_NODE_DOWNLOAD=1 turns this off.`,
  );
  // Under npx, these would tie the inner npm to the user's project and command.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(?:local_prefix|call|package)$/i.test(name),
  );
  const args = ["exec", "--yes", "--package=node@24", "--", "node", "-p", "process.execPath"];
  const { stdout } = spawnSync("npm", args, {
    cwd: tmpdir(),
    env: Object.fromEntries(inherited),
    encoding: "utf8",
    shell: isWindows,
  });
  const path = stdout?.trim().split("\n").at(-1) ?? "";
  if (!existsSync(path) || path === process.execPath)
    fail(`${problem}, and npm could not fetch one. Install Node 24, and try again.`);
  try {
    mkdirSync(dirname(memory), { recursive: true });
    writeFileSync(memory, path);
  } catch {
    // With no cache to write to, npm is asked each time.
  }
  return path;
}

/** Runs this same command under a Node that is new enough. */
export function relaunch(oldest, flags) {
  const problem = `it needs Node ${oldest} or later, and this is ${process.versions.node}`;
  if (process.env.MOONBOOK_NO_NODE_DOWNLOAD)
    fail(`${problem}. Install a newer Node, or unset MOONBOOK_NO_NODE_DOWNLOAD.`);
  if (process.env.MOONBOOK_RELAUNCHED) fail(`${problem}. Delete ${memory}, and try again.`);
  const env = { ...process.env, MOONBOOK_RELAUNCHED: "1" };
  const child = spawn(knownNode() ?? fetchNode(problem), [...flags, ...process.argv.slice(1)], {
    stdio: "inherit",
    env,
  });
  // On Windows the console tells the child itself. There `kill` would end it before it tidies up, and fails for SIGHUP.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"])
    process.on(signal, () => isWindows || child.kill(signal));
  child.on("error", (error) =>
    fail(`the newer Node did not start: ${error.message}. Delete ${memory}, and try again.`),
  );
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
