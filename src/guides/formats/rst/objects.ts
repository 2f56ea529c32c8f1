import { textOfLines } from "../lines.ts";
import { baseName, entryKindOf } from "./directive-kinds.ts";
import { argumentOf } from "./page.ts";
import { childrenOf, type Directive, type Node } from "./tree.ts";

/** One signature of a directive that describes something. */
export interface Described {
  signature: string;
  /** With its module and class, as Sphinx names its anchor. */
  name: string;
  /** The module and class that it stands in. */
  owner: string;
}

const NAME = /^(?:[\w, ]+=\s*)?([A-Za-z_][\w.:-]*)/;

/** A signature goes on in the next line after a backslash, or while a bracket is open. */
function signaturesOf({ head }: Directive): string[] {
  const signatures: string[] = [];
  let depth = 0;
  for (const line of textOfLines(head).replace(/\\\n/g, "").split("\n")) {
    signatures.push(`${depth > 0 ? signatures.pop() : ""} ${line.trim()}`.trimStart());
    depth += line.split(/[({]/).length - line.split(/[)}]/).length;
  }
  return signatures.filter(Boolean);
}

function qualified(owner: string, name: string): string {
  const parts = owner ? owner.split(".") : [];
  // A member may be written with its class or its module already.
  const repeated = parts.findIndex(
    (_, index) =>
      `${name}.`.replaceAll(":", ".").startsWith(`${parts.slice(index).join(".")}.`) && name !== parts[index],
  );
  return [...(repeated < 0 ? parts : parts.slice(0, repeated)), name].join(".");
}

/** What each directive of a page describes, given the modules and classes that are current there. */
export function describedIn(nodes: Node[]): Map<Node, Described[]> {
  const found = new Map<Node, Described[]>();
  let module = "";
  const visit = (node: Node, inClass: string | undefined): void => {
    let inner = inClass;
    if (node.kind === "directive" && /^(?:current)?module$/.test(baseName(node.name)))
      module = argumentOf(node).replace(/^(?:None|nil)$/, "");
    else if (node.kind === "directive" && entryKindOf(node.name) !== undefined) {
      const owner = node.options.get("module") ?? inClass ?? module;
      const described = signaturesOf(node).map((signature) => {
        // C's declarations open with their type.
        const name = /(\w+) ?\(/.exec(node.name.startsWith("c:") ? signature : "")?.[1] ?? NAME.exec(signature)?.[1];
        return { signature, owner, name: entryKindOf(node.name) ? qualified(owner, name ?? "") : (name ?? "") };
      });
      found.set(node, described);
      if (/class|table|data/.test(entryKindOf(node.name) ?? "")) inner = described[0]?.name;
    }
    for (const child of childrenOf(node)) visit(child, inner);
  };
  for (const node of nodes) visit(node, undefined);
  return found;
}
