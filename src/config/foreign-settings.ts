import { createRequire } from "node:module";
import { posix } from "node:path";
import type { ParseError } from "jsonc-parser";
import type { Tags } from "yaml";
import type { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import { yamlLibrary } from "../markdown/front-matter.ts";
import { errorMessage, type Report } from "../model/diagnostic.ts";
import type { Options } from "./options.ts";

/** A part of a manual's navigation, as its author laid it out. */
export interface NavEntry {
  label?: string | undefined;
  file?: string | undefined;
  children: NavEntry[];
}

/** What another site generator's settings come to. */
export interface ForeignSite {
  options: Options;
  /** Files and folders of guides, beside the conventional ones. */
  guides: string[];
  /** The files among them that the other generator does not publish. */
  unpublished: string[];
}

export function reportUnparsed(file: string, line: number, reason: string, report: Report): void {
  const message = `This file does not parse, so its settings are not used: ${reason.replace(/\.$/, "")}.`;
  report({ code: "config-unreadable", message, remedy: "Correct this line.", file, line });
}

/** A tag that is not among `customTags`, such as `!!python/name:`, is read as the plain value below it. */
export function parseYaml(file: string, text: string, report: Report, customTags: Tags = []): unknown {
  try {
    return yamlLibrary().parse(text, { uniqueKeys: false, merge: true, logLevel: "error", customTags });
  } catch (error) {
    const line = (error as { linePos?: { line: number }[] }).linePos?.[0]?.line ?? 1;
    return reportUnparsed(file, line, errorMessage(error).replace(/ at line \d[\s\S]*/, ""), report);
  }
}

/** JSON that may have comments and trailing commas. */
export function parseJson(file: string, text: string, report: Report): unknown {
  // Loaded on first use, since most projects have no such file.
  const { parse, printParseErrorCode }: typeof import("jsonc-parser") = createRequire(import.meta.url)("jsonc-parser");
  const errors: ParseError[] = [];
  let data: unknown;
  try {
    data = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    return reportUnparsed(file, 1, errorMessage(error), report);
  }
  const [first] = errors;
  if (!first) return data;
  const reason = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  return reportUnparsed(file, text.slice(0, first.offset).split("\n").length, reason, report);
}

/** For a normalised path that another tool's settings give. */
export function isInProject(path: string): boolean {
  return !/^(?:\.\.(?:\/|$)|\/|[a-z]:)/i.test(path);
}

/** The files at any depth below a folder, counted from it. Hidden ones, which no site has, are left out. */
export function filesBelow(folder: string, files: ProjectFiles, above: string[] = []): string[] {
  const real = files.exists(folder) && files.realPath(folder);
  // A link may lead back to a folder above it.
  if (!real || above.includes(real)) return [];
  return files
    .namesIn(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((name) => {
      const path = posix.join(folder, name);
      if (!files.stat(path)?.isDirectory()) return name;
      return filesBelow(path, files, [...above, real]).map((inner) => `${name}/${inner}`);
    });
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Another tool's settings. A value of the wrong shape counts as one that has no effect. */
export class ForeignSettings {
  readonly #data: Record<string, unknown>;
  readonly #used = new Set<string>();

  constructor(data: unknown) {
    this.#data = isTable(data) ? data : {};
  }

  /** The value at a path such as `theme.logo`. */
  take<Value>(path: string, schema: z.ZodType<Value>): Value | undefined {
    const found = path
      .split(".")
      .reduce<unknown>((table, key) => (isTable(table) ? table[key] : undefined), this.#data);
    const { success, data } = schema.safeParse(found);
    if (success) this.#used.add(path);
    return data;
  }

  #unused(table: Record<string, unknown>, above: string): string[] {
    return Object.entries(table).flatMap(([key, value]) => {
      const path = above + key;
      if (this.#used.has(path)) return [];
      const isPartlyUsed = [...this.#used].some((used) => used.startsWith(`${path}.`));
      return isPartlyUsed && isTable(value) ? this.#unused(value, `${path}.`) : path;
    });
  }

  /** One notice for all the keys that were not taken. */
  reportUnused(file: string, files: ProjectFiles, report: Report): void {
    const keys = this.#unused(this.#data, "");
    if (keys.length === 0) return;
    report({
      code: "config-ignored",
      message: `These have no effect in moonbook: ${keys.map((key) => `\`${key}\``).join(", ")}.`,
      remedy: "Nothing needs to change. Settings in moonbook.toml add to those here.",
      file,
      line: files.lineOf(file, keys[0]?.replace(/.*\./, "") ?? ""),
    });
  }
}
