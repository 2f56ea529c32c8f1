import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** For the whole run, so that the tests do not read the user's cache or git settings, and leave nothing behind. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "moonbook-"));
  Object.assign(process.env, {
    ...{ TMPDIR: folder, TEMP: folder, XDG_CACHE_HOME: join(folder, "cache") },
    ...{ XDG_CONFIG_HOME: join(folder, "config"), GIT_CONFIG_GLOBAL: join(folder, "gitconfig") },
  });
  return () => rmSync(folder, { recursive: true, force: true });
}
