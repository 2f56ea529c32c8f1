import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** For the whole run, so that the tests do not read the user's cache, and leave nothing behind. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "moonbook-"));
  Object.assign(process.env, { TMPDIR: folder, XDG_CACHE_HOME: join(folder, "cache") });
  return () => rmSync(folder, { recursive: true, force: true });
}
