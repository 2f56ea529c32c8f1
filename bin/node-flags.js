import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

/** With fewer Lua files, starting Node again costs more than the flags save. */
const MANY_FILES = 150;
const MOST_FOLDERS = 300;
/** A flag that V8 has dropped stops Node, so later ones go without. */
const NEWEST_KNOWN_NODE = 24;

/** Node takes these only when it starts. */
const FOR_LARGE_PROJECTS = [
  // Four helper threads crowd out the main one on a small machine.
  `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
  // A larger nursery costs more in fresh memory than it saves in collections.
  "--max-semi-space-size=16",
  // Full collections start late, and the heap does not double between them.
  "--initial-old-space-size=256",
  "--heap-growing-percent=20",
];

/** A guess at a glance: only time and memory depend on it. */
function looksLarge() {
  const folders = ["."];
  let files = 0;
  try {
    for (let at = 0; at < Math.min(folders.length, MOST_FOLDERS) && files < MANY_FILES; at++) {
      for (const entry of readdirSync(folders[at], { withFileTypes: true })) {
        if (!entry.isDirectory()) files += Number(/\.(?:luau?|tl)$/.test(entry.name));
        else if (!/^(?:\.|(?:node_modules|site|tests?|specs?)$)/.test(entry.name))
          folders.push(join(folders[at], entry.name));
      }
    }
  } catch {}
  return files >= MANY_FILES;
}

/** Those that suit the project in the current folder. */
export function nodeFlags() {
  return Number.parseInt(process.versions.node, 10) <= NEWEST_KNOWN_NODE && looksLarge() ? FOR_LARGE_PROJECTS : [];
}

/** Puts a Node that has the flags in this one's place, where the system can, and nothing is lost by it. */
export function restartWithFlags() {
  const canRestart = process.execve && /^(?:linux|darwin)$/.test(process.platform) && !process.permission;
  const hasOtherStreams = process.channel || process.argv.some((word) => /(?:^|=)\/(?:dev|proc)\//.test(word));
  const flags = canRestart && !hasOtherStreams && process.execArgv.length === 0 ? nodeFlags() : [];
  if (flags.length > 0)
    process.execve(process.execPath, [process.execPath, ...flags, ...process.argv.slice(1)], process.env);
}
