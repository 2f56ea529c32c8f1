import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** For the whole run, so that the tests neither read the user's cache nor leave anything in it. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "moonbook-tests-cache-"));
  process.env.XDG_CACHE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
