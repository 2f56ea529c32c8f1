import { isCFile, isCodeFile } from "../../files/paths.ts";
import { codeTokens } from "../../lua/scanner.ts";
import { type Node, pathOf, rangeOf, walk } from "../../lua/syntax.ts";
import { tokenAt } from "../../lua/token-places.ts";
import { parseSource } from "../../sources/source-file.ts";
import { FunctionCode } from "./function-code.ts";
import type { FileCode } from "./trace.ts";

/** What a file's code spells, apart from its comments. */
interface Spelling {
  words: Set<string>;
  /** The strings that are one word, and so may be keys. */
  strings: Set<string>;
}

const C_TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("(?:\\.|[^"\\\n])*"|\w+)/g;
const ONE_WORD = /^(["']?)(\w+)\1$/;

function assignmentsOf(node: Node): [target: Node, value: Node][] {
  if (node.type === "FunctionDeclaration") return node.identifier ? [[node.identifier, node]] : [];
  if (node.type !== "LocalStatement" && node.type !== "AssignmentStatement") return [];
  return node.variables.flatMap((target, at) => {
    const value = node.init[at];
    return value ? [[target, value]] : [];
  });
}

/** One version's source files. Each is read only when it is asked about. */
export class ProjectCode {
  readonly #read: (file: string) => string | null;
  readonly #functions = new Map<string, Map<number, FunctionCode>>();
  readonly #spellings = new Map<string, Spelling>();

  constructor(read: (file: string) => string | null) {
    this.#read = read;
  }

  #functionsOf(path: string): Map<number, FunctionCode> {
    const { body, text, tokenStarts } = parseSource(path, this.#read(path) ?? "");
    const file: FileCode = { text, assignedOnce: new Map() };
    const found = new Map<number, FunctionCode>();
    walk(body, (node) => {
      if (node.type === "FunctionDeclaration")
        found.set(tokenAt(tokenStarts, rangeOf(node)[1] - 1), new FunctionCode(node, file));
      for (const [target, value] of assignmentsOf(node)) {
        const name = pathOf(target, text)?.join(".");
        if (name) file.assignedOnce.set(name, file.assignedOnce.has(name) ? undefined : value);
      }
      return true;
    });
    return found;
  }

  /** The Lua function whose last token has that number. */
  functionEndingAt(file: string, token: number): FunctionCode | undefined {
    if (!this.#functions.has(file)) this.#functions.set(file, this.#functionsOf(file));
    return this.#functions.get(file)?.get(token);
  }

  has(file: string): boolean {
    return this.#read(file) !== null;
  }

  spellingOf(file: string): Spelling {
    const known = this.#spellings.get(file);
    if (known) return known;
    // An item may be listed from a manual, which spells any name that it gets wrong.
    const text = isCFile(file) || isCodeFile(file) ? (this.#read(file) ?? "") : "";
    const tokens = isCFile(file)
      ? [...text.matchAll(C_TOKEN)].flatMap(([, token]) => token ?? [])
      : codeTokens(text).map((token) => token.text);
    const spelling: Spelling = { words: new Set(), strings: new Set() };
    for (const token of tokens) {
      const [, quote, word] = ONE_WORD.exec(token) ?? [];
      if (word) spelling.words.add(word);
      if (word && quote) spelling.strings.add(word);
    }
    this.#spellings.set(file, spelling);
    return spelling;
  }
}
