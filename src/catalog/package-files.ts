import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { MANIFEST } from "../files/manifest.ts";
import { isCodeFile } from "../files/paths.ts";
import { requiresIn } from "../lua/requires.ts";
import { filesBelow, liesIn } from "./folders.ts";
import type { Installed, RockParts } from "./installed.ts";

/** Of the folders that a rock copies, those that are documentation, and the one that marks a Neovim plugin. */
const DOCUMENTATION = /^(?:docs?|examples?|samples|tutorials|plugin)(?:\/|$)/i;
/** LuaRocks copies these from the top of a rock into doc/, if the rock has no doc/ of its own. */
const COPIED_FROM_TOP = /^doc\/(?:readme[^/]*|licen[sc]e[^/]*|copying[^/]*|[^/]*\.md[^/]*)$/i;
const README = /^docs?\/readme[^/]*$/i;
/** What is read of git's own files. */
const GIT_FILES = [".git/HEAD", ".git/config", ".git/index", ".git/info/exclude"];
/** A larger file is known by its size and time. */
const LARGEST_HASHED = 1 << 20;

/** Files by their paths in a project, each with the absolute path that it is installed at. */
export type PackageFiles = Map<string, string>;

/** A rock's files as a project would hold them: its code in lua/, and its README at the top. */
export function rockFiles({ code, extras, rockspec }: RockParts): PackageFiles {
  const documents = filesBelow(extras, (path) => DOCUMENTATION.test(path)).filter((path) => path.includes("/"));
  const inDoc = documents.filter((path) => path.startsWith("doc/"));
  const wereAtTop = inDoc.some((path) => README.test(path)) && inDoc.every((path) => COPIED_FROM_TOP.test(path));
  const placeOf = (path: string) => (wereAtTop ? path.replace(/^doc\//, "") : path);
  return new Map([
    ...documents.map((path) => [placeOf(path), join(extras, path)] as const),
    ...Object.entries(code).map(([path, file]) => [`lua/${path}`, file] as const),
    ...(liesIn(dirname(rockspec), rockspec) ? [["installed.rockspec", rockspec] as const] : []),
  ]);
}

/** A rock's README, where it is among the rock's other documents. */
export function innerReadme(files: PackageFiles): string | undefined {
  return files.keys().find((path) => README.test(path));
}

function projectFiles(folder: string): PackageFiles {
  const mayBeRead = (path: string) =>
    !/(?:^|\/)(?:\.git|node_modules|\.moonbook-lock)$/.test(path) && !existsSync(join(folder, path, MANIFEST));
  const inGit = GIT_FILES.filter((path) => liesIn(folder, join(folder, path)));
  return new Map([...filesBelow(folder, mayBeRead), ...inGit].map((path) => [path, join(folder, path)]));
}

function contentOf(file: string): Buffer | string {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size <= LARGEST_HASHED ? readFileSync(file) : `${stats.size} ${stats.mtimeMs}`;
  } catch {
    // The package's build reports the file, if it needs it.
    return "unreadable";
  }
}

/** A digest of all that a package's site can be made from, and the modules that its code requires. */
export function survey({ name, version, folder, rock }: Installed): { digest: string; required: Set<string> } {
  const digest = createHash("sha1").update(JSON.stringify([name, version, rock?.binaries]));
  const required = new Set<string>();
  for (const [path, file] of rock ? rockFiles(rock) : projectFiles(folder)) {
    const content = contentOf(file);
    digest.update(`\0${path}\0${content.length}\0`).update(content);
    if (isCodeFile(path)) for (const { module } of requiresIn(content.toString())) required.add(module);
  }
  return { digest: digest.digest("base64url"), required };
}
