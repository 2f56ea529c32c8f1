import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST } from "../files/manifest.ts";
import { isCodeFile } from "../files/paths.ts";
import { requiresIn } from "../lua/requires.ts";
import { isWrittenByHand } from "../sources/html-guides.ts";
import { filesBelow, liesIn } from "./folders.ts";
import type { Installed, RockParts } from "./installed.ts";
import { textOf } from "./trees/rock.ts";

/** Of the folders that a rock copies, those that are documentation, and the one that marks a Neovim plugin. */
const DOCUMENTATION = /^(?:docs?|examples?|samples|tutorials|plugin)(?:\/|$)/i;
/** LuaRocks copies these from the top of a rock into doc/, if the rock has no doc/ of its own. */
const COPIED_FROM_TOP = /^doc\/(?:readme[^/]*|licen[sc]e[^/]*|copying[^/]*|[^/]*\.md[^/]*)$/i;
const README = /^docs?\/readme[^/]*$/i;
const MANUAL_INDEX = /^docs?\/(?:(?:en|us)\/)?index\.html?$/i;
/** What is read of git's own files. */
const GIT_FILES = [".git/HEAD", ".git/config", ".git/index", ".git/info/exclude"];
/** A larger file is known by its size and time. */
const LARGEST_HASHED = 1 << 20;

const isReadmeAtTop = (path: string) => /^readme[^/]*$/i.test(path);

/** Files by their paths in a project, each with the absolute path that it is installed at. */
export type PackageFiles = Map<string, string>;

function documentsIn(extras: string): PackageFiles {
  const documents = filesBelow(extras, (path) => DOCUMENTATION.test(path)).filter((path) => path.includes("/"));
  const inDoc = documents.filter((path) => path.startsWith("doc/"));
  const wereAtTop = inDoc.some((path) => README.test(path)) && inDoc.every((path) => COPIED_FROM_TOP.test(path));
  return new Map(documents.map((path) => [wereAtTop ? path.replace(/^doc\//, "") : path, join(extras, path)]));
}

/** A rock's files as a project would hold them: its code in lua/, and its README at the top. */
export function rockFiles({ code, extras }: RockParts): PackageFiles {
  const modules = Object.entries(code).map(([path, file]) => [`lua/${path}`, file] as const);
  return new Map([...(extras ? documentsIn(extras) : []), ...modules]);
}

/** A rock's home page, where its README is not at the top: the one among its documents, or their first page. */
export function innerReadme(files: PackageFiles): string | undefined {
  const paths = [...files.keys()];
  if (paths.some(isReadmeAtTop)) return undefined;
  const isFirstPage = (path: string) => MANUAL_INDEX.test(path) && isWrittenByHand(textOf(files.get(path) ?? ""));
  return paths.find((path) => README.test(path)) ?? paths.find(isFirstPage);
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
  const rockspec = rock?.rockspec && textOf(rock.rockspec);
  const digest = createHash("sha1").update(JSON.stringify([name, version, rockspec, rock?.binaries, rock?.luaVersion]));
  const required = new Set<string>();
  for (const [path, file] of rock ? rockFiles(rock) : projectFiles(folder)) {
    const content = contentOf(file);
    digest.update(`\0${path}\0${content.length}\0`).update(content);
    if (isCodeFile(path)) for (const { module } of requiresIn(content.toString())) required.add(module);
  }
  return { digest: digest.digest("base64url"), required };
}
