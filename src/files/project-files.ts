import type { Stats } from "node:fs";
import { basename, resolve } from "node:path";
import type { DiagnosticCode, Report } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";
import { decode } from "./decode.ts";
import { disk } from "./disk.ts";
import { GitIgnored } from "./git/ignored.ts";
import { isInside, relativePath } from "./paths.ts";

const LEAVE_OUT = "Add it to `exclude` to silence this.";
const SET_ENCODING = 'Save it as UTF-8, or name its encoding in moonbook.toml, such as encoding = "gbk".';

export function systemReason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "it is a link to nothing, or has gone";
  if (code === "ELOOP") return "it is a link that leads back to itself";
  return code === "EACCES" || code === "EPERM" ? "permission is denied" : message;
}

/** The one way to the text of a project's files. A file that cannot be had is reported, and comes back as null. */
export class ProjectFiles {
  readonly root: string;
  readonly ignored: GitIgnored;
  readonly #realRoot: string;
  readonly #report: Report;
  readonly #encoding: string | undefined;
  readonly #realPaths = new Map<string, string | null>();
  readonly #texts = new Map<string, string | null>();

  constructor(root: string, { report = () => {}, encoding }: { report?: Report; encoding?: string | undefined } = {}) {
    this.root = root;
    this.#realRoot = disk.realPath(root);
    this.ignored = new GitIgnored(this.#realRoot);
    this.#report = report;
    this.#encoding = encoding;
  }

  /** The native path, for the disk alone. */
  absolute(file: string): string {
    return resolve(this.root, file);
  }

  /** A folder's own name, which for `.` and `..` only the disk knows. */
  folderName(folder: string): string {
    return basename(this.absolute(folder));
  }

  stat(file: string): Stats | undefined {
    try {
      return disk.stat(this.absolute(file));
    } catch {
      return undefined;
    }
  }

  exists(file: string): boolean {
    return this.stat(file) !== undefined;
  }

  namesIn(folder: string): string[] {
    try {
      return disk
        .entries(this.absolute(folder))
        .map(({ name }) => name)
        .sort();
    } catch {
      return [];
    }
  }

  /** Where a path really is, or null if it is unusable or a link takes it out of the project. */
  realPath(file: string): string | null {
    if (!this.#realPaths.has(file)) this.#realPaths.set(file, this.#follow(file));
    return this.#realPaths.get(file) ?? null;
  }

  /** The same, counted from the project's folder. */
  realName(file: string): string | null {
    const path = this.realPath(file);
    return path && relativePath(this.#realRoot, path);
  }

  #follow(file: string): string | null {
    const path = this.absolute(file);
    try {
      const real = disk.realPath(path);
      // A path that the configuration spells with `..` is outside on purpose.
      if (isInside(this.#realRoot, real) || !isInside(this.root, path)) return real;
      return this.skip(file, "it is a link that leads out of the project", "Copy it into the project to publish it.");
    } catch (error) {
      return this.skip(file, systemReason(error), "Mend or remove it.", "file-unreadable");
    }
  }

  skip(file: string, reason: string, remedy = LEAVE_OUT, code: DiagnosticCode = "file-skipped"): null {
    this.#report({ code, message: `Skipped: ${reason}.`, remedy, file, line: 1 });
    return null;
  }

  read(file: string): string | null {
    if (!this.#texts.has(file)) this.#texts.set(file, this.#load(file));
    return this.#texts.get(file) ?? null;
  }

  /** The text of a file that has been read already. */
  peek(file: string): string | null {
    return this.#texts.get(file) ?? null;
  }

  /** The first line of a file that holds some text; else 1. */
  lineOf(file: string, text: string): number {
    const whole = this.read(file) ?? "";
    return whole.slice(0, Math.max(0, whole.indexOf(text))).split("\n").length;
  }

  #load(file: string): string | null {
    const path = this.realPath(file);
    if (path === null) return null;
    try {
      const stats = disk.stat(path);
      if (!stats?.isFile()) return this.skip(file, "it is not an ordinary file");
      if (stats.size <= limits.fileBytes) return this.#decode(file, disk.bytes(path));
      return this.skip(file, `it is larger than the limit of ${limits.fileBytes >> 20} MB`, LEAVE_OUT, "file-limit");
    } catch (error) {
      return this.skip(file, systemReason(error), `Make it readable. ${LEAVE_OUT}`, "file-unreadable");
    }
  }

  #decode(file: string, bytes: Uint8Array): string | null {
    const decoded = decode(bytes, this.#encoding);
    if (!("text" in decoded))
      return this.skip(file, decoded.kind === "compiled" ? "it is compiled Lua" : "it is not text");
    if (decoded.kind === "guessed") {
      const message = "This file is not UTF-8, and was read as Windows-1252.";
      this.#report({ code: "encoding-guessed", message, remedy: SET_ENCODING, file, line: decoded.line });
    } else if (decoded.kind === "invalid") {
      const message = "Some bytes are not valid in this file's encoding, and show as \ufffd.";
      this.#report({ code: "encoding-invalid", message, remedy: SET_ENCODING, file, line: decoded.line });
    }
    return decoded.text;
  }
}
