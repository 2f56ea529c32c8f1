import { posix } from "node:path";
import { limits } from "../../model/limits.ts";
import { mayInclude } from "../../sources/left-out.ts";
import type { GuideSource } from "./source.ts";

// The syntax is that of PyMdown's Snippets extension. A `;` before a mark makes it text.

/** `--8<-- "file"`, or the bare mark that stands above and below a list of files. */
const INCLUDE_MARK = /^[ \t]*(;*)-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?[ \t]*$/;
const SECTION_MARK = /(?<![;-])(;*)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;
const DEEPEST_NESTING = 20;

function sectionOf(lines: string[], name: string): string[] | undefined {
  const lineOf = (edge: string) =>
    lines.findIndex((line) => {
      const [, isEscaped, ownEdge, ownName] = SECTION_MARK.exec(line) ?? [];
      return !isEscaped && ownEdge === edge && ownName === name;
    });
  const [start, end] = [lineOf("start"), lineOf("end")];
  return start < 0 ? undefined : lines.slice(start + 1, end < 0 ? undefined : end);
}

/** Ranges such as `4:6`, `:3` and `1:2,-2`. Lines count from 1, and negative numbers from the end. */
function rangesOf(lines: string[], ranges: string): string[] {
  return ranges.split(",").flatMap((range) => {
    const [first = 0, last = 0] = range.split(":").map(Number);
    const from = first < 0 ? first : Math.max(first - 1, 0);
    return lines.slice(from, last > 0 ? last : Math.max(lines.length + last + 1, 0));
  });
}

function partOf(text: string, part: string): string[] | undefined {
  const lines = text.replace(/\n$/, "").split("\n");
  return /^[\d:,-]*$/.test(part) ? rangesOf(lines, part) : sectionOf(lines, part);
}

/** Where a snippet is asked for: the file, the text of the line, and what it names. */
interface Place {
  file: string;
  text: string;
  target: string;
}

class Snippets {
  readonly #source: GuideSource;
  readonly #reported = new Set<string>();
  /** How many more characters may be put in. Snippets that name each other could multiply without end. */
  #room = limits.fileBytes;

  constructor(source: GuideSource) {
    this.#source = source;
  }

  /** `chain` holds the guide, and the snippets that lead from it to these lines. */
  expand(lines: string[], chain: string[]): string[] {
    const lastBareMark = lines.findLastIndex((line) => /^\s*-+8<-+\s*$/.test(line));
    let isInList = false;
    return lines.flatMap((line, index) => {
      const [mark, isEscaped, ...quoted] = INCLUDE_MARK.exec(line) ?? [];
      const target = quoted.find(Boolean);
      if (isEscaped) return line.replace(";", "");
      if (target) return this.#included(target.trim(), line, chain) ?? line;
      // A bare mark with no file below it is a picture of scissors.
      if (mark && (isInList || (index < lastBareMark && this.#isListEntry(lines[index + 1] ?? "")))) {
        isInList = !isInList;
        return [];
      }
      if (isInList && line.trim()) return this.#included(line.trim(), line, chain) ?? line;
      const section = SECTION_MARK.exec(line);
      if (!section) return line;
      return section[1] ? line.slice(0, section.index) + line.slice(section.index + 1) : [];
    });
  }

  #included(target: string, line: string, chain: string[]): string[] | undefined {
    if (target.startsWith(";")) return [];
    const { files, leftOutBy } = this.#source;
    const refuse = (problem: string, remedy: string) =>
      this.#report({ file: chain.at(-1) ?? "", text: line, target }, problem, remedy);
    if (/^https?:/i.test(target)) return refuse("is on another site, and nothing is fetched", "Link to it instead.");
    const [name = "", ...selection] = target.split(":");
    const path = this.#find(name);
    if (!path)
      return refuse("is not a file of the project", "Correct the path, which counts from the project's folder.");
    const reason = leftOutBy(path);
    if (reason)
      return refuse(`is a file that ${reason} leaves out`, "Remove the snippet, or stop leaving the file out.");
    if (!mayInclude(path, this.#source))
      return refuse("is hidden, or outside the project", "Copy it to a folder of the project to publish it.");
    // A guide may repeat a part of itself.
    if (chain.includes(path, selection.length > 0 ? 1 : 0)) return refuse("includes itself", "Remove the snippet.");
    if (this.#room <= 0 || chain.length > DEEPEST_NESTING)
      return refuse("would make the page too large", "Put fewer snippets in one page.");
    const text = files.read(path);
    if (text === null) return undefined;
    this.#room -= text.length;
    const lines = partOf(text, selection.join(":"));
    if (!lines) return refuse(`names no section of ${path}`, "Correct the section's name.");
    const margin = line.replace(/\S.*/, "");
    return this.expand(lines, [...chain, path]).map((each) => margin + each);
  }

  #isListEntry(line: string): boolean {
    return /^\s*; /.test(line) || this.#find(line.trim().replace(/:.*/, "")) !== undefined;
  }

  #find(name: string): string | undefined {
    const { file, files, snippetFolders = [] } = this.#source;
    return [...snippetFolders, ".", posix.dirname(file), "docs"]
      .map((folder) => posix.join(folder, name))
      .find((path) => files.stat(path)?.isFile());
  }

  #report({ file, text, target }: Place, problem: string, remedy: string): undefined {
    const { files, report } = this.#source;
    if (this.#reported.has(`${file}\n${target}`)) return;
    this.#reported.add(`${file}\n${target}`);
    const message = `The snippet \`${target}\` ${problem}.`;
    report({ code: "broken-link", message, remedy, file, line: files.lineOf(file, text), word: target });
  }
}

/** Puts in the files that `--8<--` names, also within code blocks. A snippet that cannot be had stays as typed. */
export function withSnippets(markdown: string, source: GuideSource): string {
  if (!markdown.includes("8<-")) return markdown;
  return new Snippets(source).expand(markdown.split("\n"), [source.file]).join("\n");
}
