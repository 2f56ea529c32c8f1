#!/usr/bin/env node
import module from "node:module";

/** What Astro needs. */
const OLDEST_NODE = "22.23.4";

const rank = (version) => version.split(".").reduce((sum, part) => sum * 1000 + Number.parseInt(part, 10), 0);

if (rank(process.versions.node) >= rank(OLDEST_NODE)) {
  module.enableCompileCache();
  await import("../lib/cli.js");
} else {
  const { relaunch } = await import("./newer-node.js");
  relaunch(OLDEST_NODE);
}
