import { homedir } from "node:os";
import { join } from "node:path";

/** Where moonbook keeps what it can make again. bin/newer-node.js uses the same folder. */
export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache"), "moonbook");
}
