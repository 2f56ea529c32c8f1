import { parse } from "smol-toml";
import { ProjectFiles } from "../files/project-files.ts";
import { stringsOf } from "../lua/constants.ts";
import { readDataFile } from "../lua/data-file.ts";
import type { Project } from "../model/project.ts";
import { gitRoot } from "./repository.ts";

/** The latest version that the project's files name, and the ways to install it. */
export interface Release {
  version: string | undefined;
  installs: { tool: string; language: string; code: string }[];
}

/** Readers paste these lines, so a name must be one that needs no quoting. */
const PLAIN_NAME = /^\w[\w.-]*(?:\/\w[\w.-]*)?$/;
const PLAIN_VERSION = /^\d[\w.+-]*$/;
const PLAIN_REPOSITORY = /^https:\/\/[\w.-]+(?:\/[\w.~-]+)+$/;
const ROCKSPEC_NAME = /^(.+)-([^-]+-\d+)\.rockspec$/;
const ROCK_MENTION = /(?:\bluarocks install (?:--local )?|\bluarocks\.org\/modules\/[\w.-]+\/)([\w.-]*\w)/g;
const UNRELEASED = /-dev/i;
const PRERELEASE = /rc|alpha|beta|pre/i;
const PLUGIN_NAME = /[.-]n?vim$|^n?vim-/i;
const PLUGIN_FOLDERS = ["plugin", "ftplugin", "colors"];
const VIM_HELP_MARK = /^\*[\w.-]+\*\s|\bvim?:.*\b(?:ft|filetype)=help/;

function plain(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === "string" && pattern.test(value) ? value : undefined;
}

function readRock(file: string, files: ProjectFiles) {
  const { globals } = readDataFile(files.read(file) ?? "");
  const [, nameInPath, versionInPath] = ROCKSPEC_NAME.exec(file.replace(/.*\//, "")) ?? [];
  const field = (key: string) => stringsOf(globals.get(key)?.value)[0];
  const version = (field("version") ?? versionInPath)?.replace(/-\d+$/, "");
  return {
    name: plain(field("package") ?? nameInPath, PLAIN_NAME)?.toLowerCase(),
    version: plain(version, PLAIN_VERSION),
  };
}

/** A rockspec for development alone does not show that the rock is published. The project's own word does. */
function isSaidToBePublished(name: string, guides: Project["guides"]): boolean {
  return guides.some(({ markdown }) =>
    markdown.matchAll(ROCK_MENTION).some(([, rock]) => rock?.toLowerCase() === name),
  );
}

function fromRockspecs(files: ProjectFiles, { title, guides }: Project): Release | undefined {
  const rocks = [".", "rockspecs", "rockspec"]
    .flatMap((folder) => files.namesIn(folder).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith(".rockspec"))
    .map((file) => readRock(file, files))
    .filter(({ name }) => name !== undefined);
  const name = (rocks.find((rock) => rock.name === title.toLowerCase()) ?? rocks[0])?.name;
  if (!name) return undefined;
  const versions = rocks
    .flatMap((rock) => (rock.name === name && rock.version) || [])
    .sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
  const isPublished = versions.length > 0 || isSaidToBePublished(name, guides);
  return {
    version: versions.findLast((version) => !PRERELEASE.test(version)) ?? versions.at(-1),
    installs: isPublished ? [{ tool: "LuaRocks", language: "text", code: `luarocks install ${name}` }] : [],
  };
}

function wallyPackage(files: ProjectFiles): Record<string, unknown> {
  try {
    return { ...(parse((files.exists("wally.toml") && files.read("wally.toml")) || "").package as object) };
  } catch {
    // Wally reports its own file's faults; the page does without these lines.
    return {};
  }
}

function fromWally(files: ProjectFiles): Release | undefined {
  const manifest = wallyPackage(files);
  const [name, version] = [plain(manifest.name, PLAIN_NAME), plain(manifest.version, PLAIN_VERSION)];
  if (!name || !version) return undefined;
  const key = name.replace(/.*\//, "").replace(/(?:^|[.-]+)(\w?)/g, (_, letter) => letter.toUpperCase());
  const table = manifest.realm === "server" ? "server-dependencies" : "dependencies";
  const install = { tool: "wally.toml", language: "toml", code: `[${table}]\n${key} = "${name}@${version}"` };
  return { version, installs: manifest.private === true || UNRELEASED.test(version) ? [] : [install] };
}

function isNeovimPlugin(files: ProjectFiles, url: string): boolean {
  const names = files.namesIn(".");
  const hasHelp = () =>
    files.namesIn("doc").some((name) => name.endsWith(".txt") && VIM_HELP_MARK.test(files.read(`doc/${name}`) ?? ""));
  const hasPluginFolder = PLUGIN_FOLDERS.some((folder) => names.includes(folder));
  return names.includes("lua") && (hasPluginFolder || PLUGIN_NAME.test(url.replace(/.*\//, "")) || hasHelp());
}

/** A plugin manager clones the whole repository, so a plugin in one of its folders cannot be had this way. */
function pluginInstalls(files: ProjectFiles, repository: Project["repository"]): Release["installs"] | undefined {
  const url = plain(repository?.url, PLAIN_REPOSITORY);
  const isAtTop = files.exists(".git") || gitRoot(files.root) === null;
  if (!url || !isAtTop || !isNeovimPlugin(files, url)) return undefined;
  return [
    { tool: "lazy.nvim", language: "lua", code: `{ "${url.replace("https://github.com/", "")}" }` },
    { tool: "vim.pack", language: "lua", code: `vim.pack.add({ "${url}" })` },
  ];
}

/** From `wally.toml`, the rockspecs, or the layout of a Neovim plugin. */
export function readRelease(root: string, project: Project): Release {
  const files = new ProjectFiles(root);
  const [wally, rock] = [fromWally(files), fromRockspecs(files, project)];
  return {
    version: wally?.version ?? rock?.version,
    installs: pluginInstalls(files, project.repository) ?? [...(wally?.installs ?? []), ...(rock?.installs ?? [])],
  };
}
