#!/usr/bin/env node
import module from "node:module";
import { availableParallelism } from "node:os";

/** What Astro needs. */
const OLDEST_NODE = "22.23.4";

/** Node takes these only when it starts. */
const NODE_FLAGS = [
  // Four helper threads crowd out the main one on a small machine.
  `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
  // A larger nursery costs more in fresh memory than it saves in collections.
  "--max-semi-space-size=16",
  // A small project then needs no full collection, and a large one's heap does not double between them.
  "--initial-old-space-size=256",
  "--heap-growing-percent=25",
];

const rank = (version) => version.split(".").reduce((sum, part) => sum * 1000 + Number.parseInt(part, 10), 0);

/** Puts a Node that has the flags in this one's place, where the system can, and nothing is lost by it. */
function restartWithFlags() {
  const hasOwnFlags = process.execArgv.length > 0;
  const hasOtherStreams = process.channel || process.argv.some((word) => /(?:^|=)\/(?:dev|proc)\//.test(word));
  if (hasOwnFlags || hasOtherStreams || !/^(?:linux|darwin)$/.test(process.platform) || process.permission) return;
  process.execve?.(process.execPath, [process.execPath, ...NODE_FLAGS, ...process.argv.slice(1)], process.env);
}

if (rank(process.versions.node) >= rank(OLDEST_NODE)) {
  restartWithFlags();
  module.enableCompileCache();
  await import("../lib/cli.js");
} else {
  const { relaunch } = await import("./newer-node.js");
  relaunch(OLDEST_NODE, NODE_FLAGS);
}
