import { asCall, rangeOf, type Statement, sourceOf } from "../lua/syntax.ts";
import type { Example } from "./collect.ts";
import { luaLiteral } from "./job.ts";
import { parseLoosely } from "./loose-lua.ts";
import { codeOf, expectsFirmly, tokensOf } from "./segments.ts";

/** A statement at the top of an earlier block. */
interface Earlier {
  /** Its locals are made globals, so that they outlast it. */
  code: string;
  binds: string[];
  /** The names whose fields it sets. */
  changes: string[];
  reads: Set<string>;
  /** A `require` for its effects, which may be any names. */
  isImport: boolean;
  /** Its block expects something, so the user has asked for it to run. */
  runsAnyway: boolean;
}

/** Keeps the work for a long guide linear. */
const MOST_CHANGES = 300;

function namesIn(code: string): Set<string> {
  const tokens = tokensOf(code);
  const isMember = (at: number) => /^[.:]$/.test(tokens[at - 1]?.text ?? "");
  return new Set(tokens.flatMap(({ kind, text }, at) => (kind === "name" && !isMember(at) ? text : [])));
}

function asGlobal(statement: Statement, text: string): Pick<Earlier, "code" | "binds" | "changes" | "reads"> {
  const source = sourceOf(statement, text);
  const plain = { code: source, binds: [], changes: [], reads: namesIn(source) };
  if (statement.type === "FunctionDeclaration" && statement.identifier?.type === "Identifier")
    return { ...plain, code: source.replace(/^local\s+/, ""), binds: [statement.identifier.name] };
  if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return plain;
  const targets = statement.variables.map((variable) => sourceOf(variable, text));
  const [first] = statement.init;
  // A value's range leaves out the brackets around it.
  const afterTargets = text.slice(rangeOf(statement.variables.at(-1) ?? statement)[1], rangeOf(statement)[1]);
  const values = first ? afterTargets.slice(afterTargets.indexOf("=") + 1) : "nil";
  const [binds, fields] = [targets.filter((name) => /^\w+$/.test(name)), targets.filter((name) => /\W/.test(name))];
  return {
    code: `${targets.join(", ")} = ${values}`,
    binds: binds.filter((name) => name !== "_"),
    changes: fields.flatMap((field) => /^\w+/.exec(field) ?? []),
    reads: namesIn([...fields, values].join(" ")),
  };
}

function statementsOf(example: Example): Earlier[] {
  const isTranscript = example.segments.some(({ whole }) => whole);
  const pieces = isTranscript ? example.segments.map(({ lines }) => lines.join("\n")) : [codeOf(example)];
  return [...example.setup, ...pieces].flatMap((piece) => {
    // `code` has no types or attributes, which the Lua that runs it might refuse.
    const { body, code } = parseLoosely(piece, { recover: true });
    return body
      .filter(({ type }) => !/^(?:Return|Break|Goto|Label)/.test(type))
      .map((statement) => {
        const callee = statement.type === "CallStatement" ? asCall(statement.expression)?.callee : undefined;
        const isImport = callee?.type === "Identifier" && callee.name === "require";
        return { ...asGlobal(statement, code), isImport, runsAnyway: expectsFirmly(example) };
      });
  });
}

/** The blocks that a guide or a comment has shown so far. They are parsed only when a later one needs them. */
export class History {
  readonly #unread: Example[] = [];
  readonly #statements: Earlier[] = [];
  readonly #bound = new Set<string>();

  add(examples: Example[]): void {
    this.#unread.push(...examples);
  }

  /**
   * Lua that binds the names that `code` uses, and changes their values as the earlier blocks did. An interpreter that is
   * not confined gets no change from a block that expects nothing: that block may well delete files.
   */
  replayFor(code: string, isConfined: boolean, reach: "names" | "imports" | "everything"): string[] {
    for (const statement of this.#unread.splice(0).flatMap(statementsOf)) {
      this.#statements.push(statement);
      for (const name of statement.binds) this.#bound.add(name);
    }
    const wanted = namesIn(code).intersection(this.#bound);
    const chosen: Earlier[] = [];
    for (const statement of this.#statements.toReversed()) {
      const { binds, reads, isImport, runsAnyway } = statement;
      const mayRun = (isConfined || runsAnyway) && chosen.length < MOST_CHANGES;
      const mayMatter = reach === "everything" || !reads.isDisjointFrom(wanted);
      const mayBind = (isImport && reach !== "names") || binds.some((name) => wanted.has(name));
      if (!mayBind && !(mayRun && mayMatter)) continue;
      chosen.push(statement);
      for (const name of binds) wanted.delete(name);
      for (const name of reads.intersection(this.#bound)) wanted.add(name);
    }
    return chosen
      .reverse()
      .map(({ code, binds, changes }) => `__replay(${luaLiteral({ binds, changes })}, function(...) ${code}\nend);`);
  }
}
