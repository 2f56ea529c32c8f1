import { isDeeperThan, satteriLibrary } from "../../../markdown/parse.ts";
import { limits } from "../../../model/limits.ts";

/** As much of a parsed page as is read here. */
export interface Node {
  type: string;
  value?: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
}

/** Tags that are empty, or whose end is often left out. */
const MAY_STAY_OPEN = /^(?:p|li|d[td]|t[rdh]|br|hr|img|a|meta|link|input|col)$/i;
/** With no list between them, neither ends the other. */
const ITEM_IN_DEFINITION = /<d[dt]\b[^<]*<li\b/gi;
const BLOCK_OPENING = /\n|<(?:p|div|h[1-6]|pre|[ou]l|d[ltd]|table|blockquote)(?=[\s>])/gi;

export const attribute = (node: Node, name: string): string => String(node.properties?.[name] ?? "");
export const classesOf = (node: Node): string[] => attribute(node, "className").split(",");

export function textOf(node: Node): string {
  if (node.type === "text") return node.value ?? "";
  return node.tagName === "br" ? "\n" : (node.children ?? []).map(textOf).join("");
}

/** The outermost nodes that pass a test. */
export function allOf(node: Node, wanted: (node: Node) => boolean): Node[] {
  return wanted(node) ? [node] : (node.children ?? []).flatMap((child) => allOf(child, wanted));
}

export function tagsIn(node: Node, names: RegExp): Node[] {
  return allOf(node, ({ tagName = "" }) => names.test(tagName));
}

/** The parser keeps no positions, so each block's tag is given an attribute that tells its line. */
export function withLineMarks(page: string): string {
  let line = 1;
  return page.replace(BLOCK_OPENING, (found) => {
    if (found !== "\n") return `${found} data-line="${line}"`;
    line++;
    return found;
  });
}

export const lineOf = (node: Node): number => Number(attribute(node, "dataLine"));

/** Undefined if it nests past the limit. Tags that are left open are counted first, since they slow the parser down. */
export function parsePage(page: string): Node | undefined {
  const open = new Map<string, number>();
  for (const [, slash, name = ""] of page.toLowerCase().matchAll(/<(\/?)([a-z]\w*)/g)) {
    const count = Math.max(0, (open.get(name) ?? 0) + (slash ? -1 : 1));
    if (count > limits.markdownNesting && !MAY_STAY_OPEN.test(name)) return undefined;
    open.set(name, count);
  }
  if ((page.match(ITEM_IN_DEFINITION)?.length ?? 0) > limits.markdownNesting) return undefined;
  const root = satteriLibrary().htmlToHast(page) as Node;
  return isDeeperThan(limits.markdownNesting, root) ? undefined : root;
}
