import type { Definition, Nodes, PhrasingContent, Root } from "mdast";
import { outdent } from "../markdown/admonitions.ts";
import { descendants, parseMarkdown, textOf } from "../markdown/parse.ts";

/** Marks and anchors that show nothing. */
const UNSEEN_HTML = /<!--[\s\S]*?-->|<a (?:id|name)=[^<>]*>\s*<\/a>/g;

const startOf = (node: Nodes) => node.position?.start.offset ?? 0;
const endOf = (node: Nodes) => node.position?.end.offset ?? 0;

export const lineOf = (node: Nodes): number => node.position?.start.line ?? 1;

/** The text of some inline nodes, with a line for each `<br>`. */
export function linesOf(nodes: PhrasingContent[]): string[] {
  const isBreak = (node: Nodes) => node.type === "break" || (node.type === "html" && /^<br\b/i.test(node.value));
  return nodes
    .map((node) => (isBreak(node) ? "\n" : textOf(node)))
    .join("")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** A guide's Markdown, from which stretches can be taken that stand on their own. */
export class GuideText {
  readonly tree: Root;
  readonly #markdown: string;
  #definitions: Map<string, Definition> | undefined;

  constructor(markdown: string) {
    this.#markdown = markdown;
    this.tree = parseMarkdown(markdown);
  }

  /** The Markdown of some neighbouring nodes, without the indentation of the list that holds them. */
  of(nodes: Nodes[]): string {
    const [first, last] = [nodes[0], nodes.at(-1)];
    if (!first || !last) return "";
    let [text, copied] = ["", startOf(first)];
    for (const node of nodes.flatMap(descendants)) {
      const inline = startOf(node) >= copied && this.#asInlineLink(node);
      if (!inline) continue;
      text += this.#markdown.slice(copied, startOf(node)) + inline;
      copied = endOf(node);
    }
    text += this.#markdown.slice(copied, endOf(last));
    const margin = (first.position?.start.column ?? 1) - 1;
    const lines = text.split("\n").map((line, index) => (index > 0 ? outdent(line, margin) : line));
    return first.type === "code" ? lines.join("\n") : lines.join("\n").replace(UNSEEN_HTML, "").trim();
  }

  /** The definition of a reference link stays behind in the guide, so the link must carry its address. */
  #asInlineLink(node: Nodes): string | undefined {
    if (node.type !== "linkReference" && node.type !== "imageReference") return undefined;
    this.#definitions ??= new Map(
      descendants(this.tree).flatMap((each) => (each.type === "definition" ? [[each.identifier, each]] : [])),
    );
    const address = `(<${this.#definitions.get(node.identifier)?.url ?? ""}>)`;
    return node.type === "linkReference" ? `[${this.of(node.children)}]${address}` : `![${node.alt ?? ""}]${address}`;
  }
}
