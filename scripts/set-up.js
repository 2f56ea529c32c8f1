// Installs the dependencies if they are missing or older than the lock file. It runs on the machine's own Node.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const { npm_command, npm_config_global, npm_config_location, _PACOTE_NO_PREPARE_ } = process.env;
const isGlobal = npm_config_global === "true" || npm_config_location === "global";

// npm 10 and 11 link the global folder to their temporary clone, and then delete the clone.
if (isGlobal && _PACOTE_NO_PREPARE_) {
  console.error(
    "This npm cannot install moonbook globally from git. Run `npm pack URL`, then `npm install --global ./moonbook-*.tgz`.",
  );
  process.exit(1);
}

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
/** These run `prepare`, which leads here, when they have installed what they were asked to. */
const hasJustInstalled = !isGlobal && (npm_command === "ci" || npm_command === "install");
/** The flags of the command that led here, such as `npm install --global .`, would also steer the one below. */
const isOuterFlag = (name) => /^npm_config_(?:global|location|dry_run|json)$/i.test(name);

if (!hasJustInstalled && changed("node_modules/.package-lock.json") + 2000 < changed("package-lock.json")) {
  console.error("moonbook: installing its dependencies into node_modules. This can take a few minutes.");
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuterFlag(name)));
  // Standard output is left to that command, since `npm pack` prints its file's name there.
  execSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", { env, stdio: ["ignore", 2, 2] });
}

if (npm_command === "pack")
  console.error("moonbook: compiling and packing. Installing the package then takes a minute or two.");
