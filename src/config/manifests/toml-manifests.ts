import { posix } from "node:path";
import { z } from "zod";
import type { ProjectFiles } from "../../files/project-files.ts";
import type { Report } from "../../model/diagnostic.ts";
import { type Constant, stringsOf } from "../../values/constant.ts";
import { readDataFile } from "../../values/data-file.ts";
import { ForeignSettings, reportUnparsed } from "../foreign-settings.ts";
import { parseToml } from "../toml.ts";
import {
  commandLine,
  emptyPackage,
  entryNamed,
  type Install,
  isPlainName,
  moduleFileAt,
  type Package,
  pathFrom,
  plainVersion,
  withoutOwner,
} from "./package.ts";
import { listedFiles } from "./rock-modules.ts";
import { withoutRevision } from "./rock-versions.ts";
import { pinnedVersion, rockContents, rockDependencies } from "./rockspec.ts";
import { rojoRoot } from "./rojo.ts";

const IN_DEVELOPMENT = /-dev/i;
const pesdeDependency = z.object({ name: z.string(), wally: z.string(), workspace: z.string() }).partial();

function readManifest(manifest: string, files: ProjectFiles, report: Report) {
  const data = parseToml(files.read(manifest) ?? "", ({ line, reason }) =>
    reportUnparsed(manifest, line, reason, report),
  );
  const settings = new ForeignSettings(data);
  return {
    value: (path: string) => settings.take(path, z.unknown()),
    text: (path: string) => settings.take(path, z.string())?.trim() || undefined,
    table: <Value>(path: string, schema: z.ZodType<Value>) => settings.take(path, z.record(z.string(), schema)) ?? {},
  };
}

function wallyDependency(name: string, version: string, realm: string | undefined): Install {
  const alias = withoutOwner(name).replace(/(?:^|[.-]+)(\w?)/g, (_, letter) => letter.toUpperCase());
  const table = realm === "server" || realm === "dev" ? `${realm}-dependencies` : "dependencies";
  return { tool: "wally.toml", language: "toml", code: `[${table}]\n${alias} = "${name}@${version}"` };
}

/** Wally gives its users one module: the root of the package's Rojo project, or else the package's folder. */
export function readWally(manifest: string, files: ProjectFiles, report: Report): Package | undefined {
  const { value, text, table } = readManifest(manifest, files, report);
  const [name, version] = [text("package.name"), plainVersion(text("package.version"))];
  if (!name) return undefined;
  const folder = posix.dirname(manifest);
  const file = moduleFileAt(rojoRoot(folder, files), files) ?? moduleFileAt(folder, files);
  const isPublished =
    version && isPlainName(name) && value("package.private") !== true && !IN_DEVELOPMENT.test(version);
  return {
    ...emptyPackage("wally", manifest),
    name,
    version,
    summary: text("package.description"),
    licence: text("package.license"),
    dependencies: ["dependencies", "server-dependencies"]
      .flatMap((key) => Object.values(table(key, z.string())))
      .map((dependency) => dependency.replace(/@.*/, "")),
    install: isPublished ? wallyDependency(name, version, text("package.realm")) : undefined,
    luaVersion: "luau",
    entry: file ? entryNamed(name, file, folder, files) : undefined,
    privateFolder: file && posix.dirname(file),
  };
}

/** pesde gives its users the one file that `target.lib` names. */
export function readPesde(manifest: string, files: ProjectFiles, report: Report): Package | undefined {
  const { value, text, table } = readManifest(manifest, files, report);
  const name = text("name");
  if (!name) return undefined;
  const folder = posix.dirname(manifest);
  const [file, command] = ["target.lib", "target.bin"].map((key) => {
    const written = text(key);
    return written && moduleFileAt(pathFrom(folder, written), files);
  });
  return {
    ...emptyPackage("pesde", manifest),
    name,
    version: plainVersion(text("version")),
    summary: text("description"),
    licence: text("license"),
    dependencies: ["dependencies", "peer_dependencies"]
      .flatMap((key) => Object.values(table(key, pesdeDependency)))
      .flatMap((each) => each.name ?? each.wally ?? each.workspace ?? []),
    install: value("private") === true ? undefined : commandLine("pesde", "pesde add", name),
    luaVersion: "luau",
    entry: file ? entryNamed(name, file, folder, files) : undefined,
    privateFolder: file && posix.dirname(file),
    commands: command ? [command] : [],
  };
}

function asLuaValue(data: unknown): Constant {
  if (Array.isArray(data)) return { list: data.map(asLuaValue), fields: new Map() };
  if (typeof data !== "object" || data === null) return typeof data === "string" ? data : undefined;
  return { list: [], fields: new Map(Object.entries(data).map(([key, value]) => [key, asLuaValue(value)])) };
}

/** Each section of this file, if it is beside `lux.toml`, takes the place of the section there. */
export const LUX_OVERRIDES = "extra.rockspec";

/** `lux.toml` is a rockspec in TOML. Without a version, Lux takes one from git's tags. */
export function readLux(manifest: string, files: ProjectFiles, report: Report): Package | undefined {
  const { value, text, table } = readManifest(manifest, files, report);
  const folder = posix.dirname(manifest);
  const overrides = posix.join(folder, LUX_OVERRIDES);
  const { globals } = readDataFile((files.exists(overrides) && files.read(overrides)) || "");
  const section = (key: string) => globals.get(key)?.value ?? asLuaValue(value(key));
  const [[name], build] = [stringsOf(section("package")), section("build")];
  if (!name) return undefined;
  const extra = globals.has("dependencies") ? rockDependencies(section("dependencies")) : undefined;
  return {
    ...emptyPackage("lux", manifest),
    ...rockContents(section("description"), build, listedFiles(build), folder),
    name,
    version: plainVersion(withoutRevision(text("version") ?? "")),
    install: commandLine("Lux", "lx add", name.toLowerCase()),
    dependencies: extra?.names ?? Object.keys(table("dependencies", z.unknown())),
    luaVersion: pinnedVersion(extra?.luaRange ?? text("lua") ?? ""),
  };
}
