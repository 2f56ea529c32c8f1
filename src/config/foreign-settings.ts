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
}

export function reportUnparsed(file: string, line: number, reason: string, report: Report): void {
  const message = `This file does not parse, so its settings are not used: ${reason.replace(/\.$/, "")}.`;
  report({ code: "config-unreadable", message, remedy: "Correct this line.", file, line });
}

/** Tags such as `!!python/name:` and `!ENV` are read as the plain values below them. */
export function parseYaml(file: string, text: string, report: Report): unknown {
  try {
    return yamlLibrary().parse(text, { uniqueKeys: false, merge: true, logLevel: "error" });
  } catch (error) {
    const line = (error as { linePos?: { line: number }[] }).linePos?.[0]?.line ?? 1;
    return reportUnparsed(file, line, errorMessage(error).replace(/ at line \d[\s\S]*/, ""), report);
  }
}

function isTable(value: unknown): value is Record<string, unknown> {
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
