import type { BlockContent, Blockquote, DefinitionContent, PhrasingContent } from "mdast";
import { textOf } from "./parse.ts";

const MARKER = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION|TAB)\]([+-]?)(\s*)/i;

export interface Alert {
  /** One of GitHub's five in lower case, or `tab`. Tabs that follow each other belong together. */
  kind: string;
  /** Its title, else its kind as a word. */
  label: string;
  /** `-` if it starts folded, `+` if it can be folded. */
  fold: string;
  children: (BlockContent | DefinitionContent)[];
}

/** Bold text that fills the rest of the marker's line. */
function isTitle([first, next]: PhrasingContent[]): boolean {
  return first?.type === "strong" && (!next || (next.type === "text" && next.value.startsWith("\n")));
}

/** A quotation that starts with `[!NOTE]` or the like, as its label and the rest. */
export function asAlert({ children: [first, ...rest] }: Blockquote): Alert | null {
  const [text, ...inline] = first?.type === "paragraph" ? first.children : [];
  const match = text?.type === "text" ? MARKER.exec(text.value) : null;
  if (!match) return null;
  const [marker, name = "", fold = "", gap = ""] = match;
  const value = match.input.slice(marker.length);
  const title = value === "" && !gap.includes("\n") && isTitle(inline) ? inline.shift() : undefined;
  const kind = name.toLowerCase();
  const hasText = value !== "" || inline.length > 0;
  return {
    kind,
    label: title ? textOf(title) : kind.charAt(0).toUpperCase() + kind.slice(1),
    fold,
    children: hasText ? [{ type: "paragraph", children: [{ type: "text", value }, ...inline] }, ...rest] : rest,
  };
}
