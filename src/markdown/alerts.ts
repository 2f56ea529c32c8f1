import type { BlockContent, Blockquote, DefinitionContent } from "mdast";
import { fenceTracker } from "./code-spans.ts";

const ALERT_FOR: Record<string, string> = {
  note: "NOTE",
  info: "NOTE",
  tip: "TIP",
  important: "IMPORTANT",
  warning: "WARNING",
  caution: "WARNING",
  danger: "CAUTION",
};

/** Rewrites `:::note` blocks as GitHub's alerts, keeping the number of lines. */
export function admonitionsToAlerts(markdown: string): string {
  if (!markdown.includes(":::")) return markdown;
  const isFenced = fenceTracker();
  let open: { hasTitle: boolean } | null = null;
  const lines = markdown.split("\n").flatMap((line, index, all) => {
    const [, kind = "", title = ""] = (isFenced(line) ? null : /^\s*:::+ ?(\w*)\[?(.*?)\]?\s*$/.exec(line)) ?? [
      "",
      "text",
    ];
    if (open && kind === "") {
      const mayVanish = open.hasTitle && !all[index + 1]?.trim();
      open = null;
      return mayVanish ? [] : "";
    }
    if (open || !Object.hasOwn(ALERT_FOR, kind)) return open ? `> ${line}` : line;
    open = { hasTitle: title.trim() !== "" };
    return [
      `> [!${ALERT_FOR[kind]}]`,
      ...(open.hasTitle ? [`> **${title.trim()}.**`.replace(/([.!?])\.\*\*$/, "$1**")] : []),
    ];
  });
  return lines.join("\n");
}

/** A quotation that starts with `[!NOTE]` or the like, as its label and the rest. */
export function asAlert({
  children: [first, ...rest],
}: Blockquote): { label: string; children: (BlockContent | DefinitionContent)[] } | null {
  const [text, ...inline] = first?.type === "paragraph" ? first.children : [];
  const match = text?.type === "text" ? /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]\s*/i.exec(text.value) : null;
  if (!match?.[1]) return null;
  const value = match.input.slice(match[0].length);
  const label = match[1].charAt(0).toUpperCase() + match[1].slice(1).toLowerCase();
  const hasText = value !== "" || inline.length > 0;
  return {
    label,
    children: hasText ? [{ type: "paragraph", children: [{ type: "text", value }, ...inline] }, ...rest] : rest,
  };
}
