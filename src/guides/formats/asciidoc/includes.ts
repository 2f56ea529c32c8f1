import { posix } from "node:path";
import type { GuideSource } from "../../flavours/source.ts";
import { Includes } from "../includes.ts";
import type { Line } from "../lines.ts";

const INCLUDE = /^include::([^[\s][^[]*)\[(.*)\]\s*$/;
const ATTRIBUTE = /^:([\w-]+): +(\S+)\s*$/;
const TAG_MARK = /\b(tag|end)::([\w-]+)\[\]/;
const COMMENT_FENCE = /^\/{4,}\s*$/;

function option(options: string, name: string): string | undefined {
  return new RegExp(`(?:^|, ?)${name}=(?:"([^"]*)"|([^,]*))`).exec(options)?.slice(1).join("");
}

/** The lines that `lines=1..4;9` or `tags=setup;!noise` picks. */
function chosenLines(lines: string[], options: string): string[] {
  const ranges = option(options, "lines")
    ?.split(/[;,]/)
    .map((range) => range.split(".."));
  if (ranges) {
    const holds = (line: number) =>
      ranges.some(([from, to = from]) => Number(from) <= line && (to === "" || to === "-1" || line <= Number(to)));
    return lines.filter((_, index) => holds(index + 1));
  }
  const tags = option(options, "tags?")?.split(/[;,]/);
  if (!tags) return lines;
  const takesAll = tags.includes("**") || tags.every((tag) => tag.startsWith("!"));
  const open = new Set<string>();
  return lines.filter((line) => {
    const [, edge, name = ""] = TAG_MARK.exec(line) ?? [];
    if (edge) {
      if (edge === "tag") open.add(name);
      else open.delete(name);
      return false;
    }
    const isRefused = tags.some((tag) => tag.startsWith("!") && open.has(tag.slice(1)));
    return !isRefused && (takesAll || tags.some((tag) => open.has(tag) || (tag === "*" && open.size > 0)));
  });
}

/** A page's lines with its includes put in, each at the line that asked for it. One that is refused stays as typed. */
export function withIncludes(text: string, source: GuideSource): Line[] {
  const includes = new Includes(source);
  const attributes = new Map([["docdir", "."]]);
  let isInComment = false;
  const expand = ({ text, line }: Line, within: string[]): Line[] => {
    if (COMMENT_FENCE.test(text)) isInComment = !isInComment;
    const [, key, value = ""] = ATTRIBUTE.exec(text) ?? [];
    if (key) attributes.set(key, value);
    const [, written, options = ""] = INCLUDE.exec(text) ?? [];
    if (!written || isInComment) return [{ text, line }];
    const name = written.replace(/\{([\w-]+)\}/g, (whole, key) => attributes.get(key) ?? whole);
    const path = posix.join(posix.dirname(within.at(-1) ?? source.file), name);
    if (/\boptional\b/.test(options) && !source.files.exists(path)) return [];
    const included = includes.read({ name, path, line, within });
    if (included === undefined) return [{ text: `\\${text}`, line }];
    const lines = chosenLines(included.trimEnd().split("\n"), options);
    const shift = Number(option(options, "leveloffset") ?? 0);
    const offset = (by: number) => (by ? [`:leveloffset: ${by > 0 ? "+" : ""}${by}`, ""] : []);
    return [...offset(shift), ...lines, ...(shift ? [""] : []), ...offset(-shift)].flatMap((each) =>
      expand({ text: each, line }, [...within, path]),
    );
  };
  return text.split("\n").flatMap((each, index) => expand({ text: each, line: index + 1 }, []));
}
