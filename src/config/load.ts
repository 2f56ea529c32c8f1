import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isInside, relativePath } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { type Finding, type Report, UserError } from "../model/diagnostic.ts";
import { findConfigLd, readConfigLd } from "./config-ld.ts";
import { languageServerVersion } from "./language-server.ts";
import { readMkdocs } from "./mkdocs.ts";
import { MOONWAVE_FILES, readMoonwave } from "./moonwave.ts";
import { type Config, type Options, optionsSchema } from "./options.ts";
import { readPackages } from "./packages.ts";
import { CONFIG_FILE, readToml } from "./toml.ts";
import { validateOptions } from "./validate.ts";
import { readVitepress } from "./vitepress.ts";

const ROBLOX_FILES = ["wally.toml", "default.project.json", "default.project.jsonc"];

function overlay(...layers: Options[]): Options {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap((layer) => Object.entries(layer))) {
    const isTable = typeof value === "object" && !Array.isArray(value);
    if (value !== undefined) merged[key] = isTable ? { ...(merged[key] as object), ...value } : value;
  }
  return merged;
}

/** The version that the project tells its language server, or that Roblox's tools imply. */
function toolsLuaVersion(files: ProjectFiles, report: Report) {
  return ROBLOX_FILES.some((file) => files.exists(file)) ? "luau" : languageServerVersion(files, report);
}

/** Options win over moonbook.toml, which wins over other generators' settings, which win over the rockspec. */
export function loadConfig(options: Options = {}, optionsName = "options"): Config {
  validateOptions(options, () => optionsName);
  const folder = resolve(options.root ?? ".");
  if (!existsSync(folder)) throw new UserError(`The project folder ${folder} does not exist. Check \`root\`.`, 2);
  const findings: Finding[] = [];
  const report = (finding: Finding) => findings.push(finding);

  const near = new ProjectFiles(folder, { report, encoding: options.encoding });
  const toml = near.exists(CONFIG_FILE) ? readToml(near.read(CONFIG_FILE) ?? "") : {};
  const root = resolve(folder, toml.root ?? ".");
  const files = new ProjectFiles(root, { report, encoding: options.encoding ?? toml.encoding });
  const ldocFile = findConfigLd(files);
  const ldoc = ldocFile ? readConfigLd(ldocFile, files, report) : {};
  const { options: rock, facts } = readPackages(files, report);

  const [mkdocs, moonwave] = [readMkdocs(files, report), readMoonwave(files, report)];
  const vitepress = readVitepress(files, report);
  const sites = [vitepress, mkdocs, moonwave].filter((site) => site !== undefined);
  const tools = [{ luaVersion: toolsLuaVersion(files, report) }, ...sites.map((site) => site.options)];

  const merged = optionsSchema.parse(overlay(rock, ...tools, ldoc, toml, options));
  const choosesGuides = (options.guides ?? toml.guides) !== undefined;
  return {
    ...merged,
    root,
    title: merged.title ?? basename(root),
    exclude: [...merged.exclude, ...sites.flatMap((site) => site.unpublished ?? [])],
    ...facts,
    publishes: { ldoc: ldocFile !== undefined, moonwave: moonwave !== undefined },
    isPartial: options.sources !== undefined && (toml.sources ?? ldoc.sources) !== undefined,
    mkdocs: mkdocs?.site,
    vitepress: vitepress?.site,
    moreGuides: choosesGuides ? [] : sites.flatMap((site) => site.guides ?? []),
    findings,
  };
}

function isProjectFolder(path: string): boolean {
  return [CONFIG_FILE, "config.ld", ...MOONWAVE_FILES, "mkdocs.yml", ".git"].some((name) =>
    existsSync(join(path, name)),
  );
}

/** Which project the paths on a command line belong to, and which sources they pick from it. */
export function locateProject(paths: string[], cwd = process.cwd()): Pick<Options, "root" | "sources"> {
  const absolute = paths.map((path) => resolve(cwd, path));
  const missing = paths.find((path) => !existsSync(resolve(cwd, path)));
  if (missing !== undefined) throw new UserError(`${missing} does not exist. Name a Lua file or a folder of them.`, 2);
  const [first] = absolute;
  if (first === undefined) return { root: cwd };
  const isOutside = absolute.some((path) => !isInside(cwd, path));
  let root = isOutside || (absolute.length === 1 && isProjectFolder(first)) ? first : cwd;
  if (!statSync(root).isDirectory()) root = dirname(root);
  while (dirname(root) !== root && absolute.some((path) => !isInside(root, path))) root = dirname(root);
  return absolute.length === 1 && first === root
    ? { root }
    : { root, sources: absolute.map((path) => relativePath(root, path)) };
}
