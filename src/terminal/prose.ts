import type { Nodes } from "mdast";
import { asAlert } from "../markdown/alerts.ts";
import { visibleCode } from "../markdown/code-language.ts";
import { htmlAsText } from "../markdown/html-tags.ts";
import { parseMarkdown, textOf } from "../markdown/parse.ts";
import { harmless, type Paint, wrap } from "./style.ts";

export interface Screen {
  width: number;
  paint: Paint;
}

/** Markdown for a terminal: filled to its width, with code left as it is. */
export function terminalProse(markdown: string, { width, paint }: Screen, indent: string, lead = indent): string {
  const inline = (node: Nodes): string => {
    if (node.type === "inlineCode") return paint("cyan", node.value);
    if (node.type === "html") return harmless(htmlAsText(node.value, markdown));
    if (node.type === "break") return " ";
    return "value" in node ? harmless(node.value) : "children" in node ? node.children.map(inline).join("") : "";
  };
  const blocks = (nodes: Nodes[], first: string, rest: string, gap: string): string =>
    nodes
      .map((node, index) => block(node, index === 0 ? first : rest, rest))
      .filter(Boolean)
      .join(gap);
  const block = (node: Nodes, first: string, rest: string): string => {
    const alone = first.trim() ? `${first.trimEnd()}\n` : "";
    if (node.type === "code")
      return (
        alone +
        visibleCode(node.value)
          .split("\n")
          .map((line) => `${rest}  ${paint("cyan", line)}`.trimEnd())
          .join("\n")
      );
    if (node.type === "list") {
      const marker = (index: number) => (node.ordered ? `${index + 1}. ` : "- ");
      return (
        alone +
        node.children
          .map((item, index) =>
            blocks(item.children, rest + marker(index), rest + " ".repeat(marker(index).length), "\n"),
          )
          .join("\n")
      );
    }
    if (node.type === "table")
      return (
        alone +
        node.children.map((row) => wrap(row.children.map(inline).join(" | "), width, rest, `${rest}  `)).join("\n")
      );
    if (node.type === "blockquote") {
      const alert = asAlert(node);
      if (!alert) return blocks(node.children, first, rest, "\n\n");
      return `${wrap(paint("bold", `${alert.label}:`), width, first, rest)}\n${blocks(alert.children, `${rest}  `, `${rest}  `, "\n\n")}`;
    }
    if (node.type === "heading") return wrap(paint("bold", textOf(node)), width, first, rest);
    return wrap(inline(node), width, first, rest);
  };
  return blocks(parseMarkdown(markdown).children, lead, indent, "\n\n") || lead.trimEnd();
}
