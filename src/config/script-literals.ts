import { createRequire } from "node:module";
import { posix } from "node:path";
import type { ESTree } from "rolldown/utils";
import type { ProjectFiles } from "../files/project-files.ts";
import { errorMessage, type Report } from "../model/diagnostic.ts";
import { reportUnparsed } from "./foreign-settings.ts";

/** Names that refer to one another could otherwise loop, or multiply a small file's values without end. */
const MOST_STEPS = 100_000;
const DEEPEST = 100;
const IMPORT_ENDINGS = ["", ".ts", ".mts", ".js", ".mjs", "/index.ts", "/index.js"];

/** What a script's top-level names stand for. An imported one leads to another script. */
type Bindings = Map<string, ESTree.Node | { file: string; name: string }>;

/**
 * Reads the values that a JavaScript or TypeScript file spells out, without running it. It follows constants, relative
 * imports, and functions that only return a value. Anything that needs computing is undefined.
 */
export class ScriptLiterals {
  readonly #files: ProjectFiles;
  readonly #report: Report;
  readonly #scripts = new Map<string, Bindings>();
  #steps = 0;

  constructor(files: ProjectFiles, report: Report) {
    this.#files = files;
    this.#report = report;
  }

  defaultExportOf(file: string): unknown {
    return this.#named("default", file, 0);
  }

  #statementsOf(file: string): ESTree.Node[] {
    const text = this.#files.read(file) ?? "";
    const { parseAst } = createRequire(import.meta.url)("rolldown/parseAst") as typeof import("rolldown/parseAst");
    try {
      return parseAst(text, { lang: "ts" }).body;
    } catch (error) {
      const line = text.slice(0, (error as { pos?: number }).pos ?? 0).split("\n").length;
      reportUnparsed(file, line, errorMessage(error).split("\n")[1] ?? "a syntax error", this.#report);
      return [];
    }
  }

  #importedFile(specifier: string, from: string): string | undefined {
    const stem = posix.join(posix.dirname(from), specifier.replace(/\.m?js$/, ""));
    if (!specifier.startsWith(".") || stem.startsWith("../")) return undefined;
    const paths = IMPORT_ENDINGS.map((ending) => stem + ending);
    return paths.find((path) => /\.m?[jt]s$/.test(path) && this.#files.stat(path)?.isFile());
  }

  #bindingsOf(file: string): Bindings {
    const bindings: Bindings = new Map();
    for (const statement of this.#statementsOf(file)) {
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (node?.type === "ExportDefaultDeclaration") bindings.set("default", node.declaration);
      else if (node?.type === "FunctionDeclaration" && node.id) bindings.set(node.id.name, node);
      else if (node?.type === "VariableDeclaration") {
        for (const { id, init } of node.declarations) if (id.type === "Identifier" && init) bindings.set(id.name, init);
      } else if (node?.type === "ImportDeclaration") {
        const source = this.#importedFile(node.source.value, file);
        for (const each of node.specifiers) {
          const name = each.type === "ImportSpecifier" ? keyOf(each.imported) : "default";
          if (source) bindings.set(each.local.name, { file: source, name });
        }
      }
    }
    return bindings;
  }

  #named(name: string, file: string, depth: number): unknown {
    if (!this.#scripts.has(file)) this.#scripts.set(file, this.#bindingsOf(file));
    const bound = this.#scripts.get(file)?.get(name);
    if (!bound || depth > DEEPEST) return undefined;
    return "type" in bound ? this.#valueOf(bound, file, depth + 1) : this.#named(bound.name, bound.file, depth + 1);
  }

  #valueOf(node: ESTree.Node | null | undefined, file: string, depth: number): unknown {
    if (!node || depth > DEEPEST || ++this.#steps > MOST_STEPS) return undefined;
    const inner = (child: ESTree.Node | null | undefined) => this.#valueOf(child, file, depth + 1);
    switch (node.type) {
      case "Literal":
        return node.value;
      case "TemplateLiteral":
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
      case "Identifier":
        return this.#named(node.name, file, depth);
      case "ArrayExpression":
        return node.elements.flatMap((each) => (each?.type === "SpreadElement" ? inner(each.argument) : [inner(each)]));
      case "ObjectExpression":
        return Object.fromEntries(
          node.properties.flatMap((each) => {
            if (each.type === "SpreadElement") return Object.entries(Object(inner(each.argument)));
            return each.computed ? [] : [[keyOf(each.key), inner(each.value)]];
          }),
        );
      case "CallExpression":
        // A call of an imported helper, such as `defineConfig`, stands for its argument.
        return inner(node.callee) ?? inner(node.arguments[0]);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return inner(node.body);
      case "BlockStatement":
        return inner(node.body.find((each) => each.type === "ReturnStatement"));
      case "ReturnStatement":
        return inner(node.argument);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "ParenthesizedExpression":
        return inner(node.expression);
      default:
        return undefined;
    }
  }
}

function keyOf(key: ESTree.Node): string {
  return key.type === "Identifier" ? key.name : key.type === "Literal" ? String(key.value) : "";
}
