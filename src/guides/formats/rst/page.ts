import { posix } from "node:path";
import type { GuideSource } from "../../flavours/source.ts";
import { Includes } from "../includes.ts";
import { atMargin, type Line, linesOf, textOfLines } from "../lines.ts";
import { parseRst } from "./parse.ts";
import { allNodes, type Directive, type Node } from "./tree.ts";

const LANGUAGE_OPTIONS = ["language", "code"];

export const argumentOf = ({ head }: Directive): string => textOfLines(head).replace(/\s+/g, " ").trim();

/** The part of a file that options such as `:lines:` and `:start-after:` pick. */
function chosenPart(text: string, { options }: Directive): string {
  let lines = text.trimEnd().split("\n");
  lines = lines.slice(Number(options.get("start-line") ?? 0), Number(options.get("end-line") ?? lines.length));
  const cut = (name: string, keep: (at: number) => string[]) => {
    const mark = options.get(name);
    // A mark that has gone must not publish the parts that it was to leave out.
    const at = mark === undefined ? undefined : lines.findIndex((line) => line.includes(mark));
    if (at !== undefined) lines = at < 0 ? [] : keep(at);
  };
  cut("start-after", (at) => lines.slice(at + 1));
  cut("start-at", (at) => lines.slice(at));
  cut("end-before", (at) => lines.slice(0, at));
  cut("end-at", (at) => lines.slice(0, at + 1));
  const ranges = options
    .get("lines")
    ?.split(",")
    .map((range) => range.trim().split("-"));
  const holds = (line: number) =>
    ranges?.some(([from, to = from]) => Number(from) <= line && line <= Number(to || line));
  return (ranges ? lines.filter((_, index) => holds(index + 1)) : lines).join("\n");
}

/**
 * Parses a page, and gives each include what it takes in: blocks as its children, or code as its body. What is included
 * counts as standing on the include's line. `root` is where a path that starts with a slash counts from.
 */
export function readRstPage(text: string, root: string, source: GuideSource): Node[] {
  const includes = new Includes(source);
  const read = (lines: Line[], within: string[]): Node[] => {
    const nodes = parseRst(lines);
    for (const node of allNodes(nodes)) {
      if (node.kind !== "directive" || !["include", "literalinclude"].includes(node.name)) continue;
      const [name, { line }] = [argumentOf(node), node];
      // Docutils' own files, such as `<isonum.txt>`, only name signs.
      if (name.startsWith("<")) continue;
      const path = posix.join(name.startsWith("/") ? root : posix.dirname(within.at(-1) ?? source.file), name);
      const whole = includes.read({ name, path, line, within });
      const part = whole === undefined ? "" : chosenPart(whole, node);
      if (whole?.trim() && !part.trim()) {
        const message = `Nothing of \`${name}\` is included: it has no part that fits these options.`;
        source.report({ code: "broken-link", message, remedy: "Correct the options.", file: source.file, line });
      }
      const included = linesOf(part).map((each) => ({ text: each.text, line }));
      if (part === "") Object.assign(node, { kind: "literal", code: textOfLines(atMargin(node.typed)) });
      else if (node.name === "include" && !node.options.has("literal") && !node.options.has("code"))
        node.children = read(included, [...within, path]);
      else {
        const stated = LANGUAGE_OPTIONS.map((option) => node.options.get(option)).find(Boolean);
        const head = [{ text: stated ?? posix.extname(path).slice(1), line }];
        Object.assign(node, { name: "code-block", head, body: atMargin(included) });
      }
    }
    return nodes;
  };
  return read(linesOf(text), []);
}
