import { attribute, classesOf, type Node, tagsIn } from "./nodes.ts";

/** `a.b(c)`, `a.b[46](c)`, `ok, err = a:b(c)` or `a.b{c = 1}`, perhaps with its results after an arrow. */
const CALL = /^(?:[\w, ]{1,80}= ?)?[A-Za-z_][\w.:[\]]* ?(?:\(.*\)|\{.*\})(?: ?(?:->|=>|→).*)?;?$/;
const DOTTED_NAME = /^[A-Za-z_]\w*(?:[.:]\w+)+$/;
const SIGNATURE_CLASS = /^(?:name|sig\w*|func\w*|method|proto\w*|syntax|synopsis)$/;
const LONGEST = 2000;

/** A call that heads an entry, and its lines if it takes several. */
export interface Signature {
  text: string;
  lines: string[];
}

function brokenText(node: Node): string {
  if (node.type === "text") return (node.value ?? "").replace(/[ \t\r\n]+/g, " ");
  return node.tagName === "br" ? "\n" : (node.children ?? []).map(brokenText).join("");
}

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** The calls that make up all of a node's text, one to a line but where a bracket is still open. */
export function signaturesIn(node: Node): Signature[] {
  const text = brokenText(node);
  if (text.length > LONGEST) return [];
  const calls: string[][] = [];
  let depth = 0;
  for (const line of text.split("\n").filter((each) => each.trim() !== "")) {
    if (depth <= 0) calls.push([]);
    calls.at(-1)?.push(line.replace(/^ +| +$/g, "").replaceAll("\u00a0", " "));
    depth += count(line, /[({]/g) - count(line, /[)}]/g);
  }
  const signatures = calls.map((lines) => ({ text: lines.join(" ").replace(/\s+/g, " ").trim(), lines }));
  return signatures.every((each) => CALL.test(each.text) || DOTTED_NAME.test(each.text)) ? signatures : [];
}

/** A paragraph that is only a call may be an example. It heads an entry if it has an anchor, or a class that says so. */
export function isSetAsSignature(node: Node): boolean {
  const isTarget = (each: Node) => attribute(each, "id") !== "" || attribute(each, "name") !== "";
  return classesOf(node).some((name) => SIGNATURE_CLASS.test(name)) || [node, ...tagsIn(node, /^a$/)].some(isTarget);
}
