#!/usr/bin/env node
import module from "node:module";
import { nodeFlags, restartWithFlags } from "./node-flags.js";

/** What Astro needs. */
const OLDEST_NODE = "22.23.4";

const rank = (version) => version.split(".").reduce((sum, part) => sum * 1000 + Number.parseInt(part, 10), 0);

if (rank(process.versions.node) >= rank(OLDEST_NODE)) {
  restartWithFlags();
  module.enableCompileCache();
  await import("../lib/cli.js");
} else {
  const { relaunch } = await import("./newer-node.js");
  relaunch(OLDEST_NODE, nodeFlags());
}
