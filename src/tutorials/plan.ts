import { innerBlocks, type Statement, walk } from "../lua/syntax.ts";
import type { Step } from "../model/tutorial.ts";
import { type Described, type Describer, outerFunctions, type Place } from "./describe.ts";
import type { Remark, SourceView } from "./source-view.ts";

/** Lines of the reader's file, which step `born` adds. A blank that holds a block open goes again at step `dies`. */
export interface Piece {
  lines: string[];
  born: number;
  dies?: number;
}

/** Statements that later steps fill in, between the tokens `from` and `to`. */
interface Body {
  statements: Statement[];
  from: number;
  to: number;
  place: () => Place;
}

/** A statement's tokens. A null statement is code that the syntax tree leaves out, such as a Luau type. */
interface Unit {
  statement: Statement | null;
  from: number;
  to: number;
}

/** For each label of a block, the step that first jumps to it. */
type Labels = Map<string, number | undefined>;

const INDENT = "  ";

/** Walks the syntax tree, and decides which step types which lines. The pieces stay in the order of the file. */
export class Planner {
  readonly steps: Omit<Step, "edits">[] = [];
  readonly pieces: Piece[] = [];
  readonly #view: SourceView;
  readonly #describer: Describer;
  readonly #labels: Labels[] = [];

  constructor(view: SourceView, describer: Describer) {
    this.#view = view;
    this.#describer = describer;
  }

  /** `remarks` are the file's first comments, less its introduction. */
  planFile(first: Described, remarks: Remark[]): void {
    const view = this.#view;
    this.steps.push({ ...first, comment: "" });
    if (view.preamble) this.pieces.push({ lines: view.preamble.trimEnd().split("\n"), born: 0 });
    const body = {
      statements: view.parsed.body,
      from: 0,
      to: view.tokens.length,
      place: () => this.#describer.script(),
    };
    this.#fill(body, "", undefined, remarks);
    this.#callOuts(body.to === 0 ? remarks : view.remarksBefore(body.to));
  }

  #callOuts(remarks: Remark[]): void {
    for (const { text } of remarks) this.steps.push({ kind: "comment", instruction: "", comment: text });
  }

  #beginStep(described: Described, remarks: Remark[]): number {
    const own = remarks.at(-1)?.touchesCode ? remarks.at(-1) : undefined;
    this.#callOuts(own ? remarks.slice(0, -1) : remarks);
    return this.steps.push({ ...described, comment: own?.text ?? "" }) - 1;
  }

  #units({ statements, from, to }: Body): Unit[] {
    const view = this.#view;
    const starts = statements.map((statement): [number, Statement | null] => [view.firstOf(statement), statement]);
    const spans = statements.map((statement) => [view.firstOf(statement), view.lastOf(statement)] as const);
    for (const { start } of view.parsed.annotations.aliases) {
      const index = view.indexAt(start);
      if (index >= from && index < to && !spans.some(([first, last]) => index >= first && index <= last))
        starts.push([index, null]);
    }
    if (from < to && !starts.some(([index]) => index === from)) starts.push([from, null]);
    starts.sort((left, right) => left[0] - right[0]);
    return starts.map(([index, statement], at) => ({ statement, from: index, to: starts[at + 1]?.[0] ?? to }));
  }

  /** The bodies that later steps fill. A block written on one line is typed whole. */
  #bodies({ statement, from, to }: Unit, place: Place): Body[] {
    const [view, describer] = [this.#view, this.#describer];
    if (!statement || view.lineOf(from) === view.lineOf(to - 1)) return [];
    const body = (statements: Statement[], end: number, where: () => Place): Body[] => {
      return statements[0] ? [{ statements, from: view.firstOf(statements[0]), to: end, place: where }] : [];
    };
    const [block] = innerBlocks(statement);
    if (statement.type === "IfStatement") {
      return statement.clauses.map((clause, index): Body => {
        const next = statement.clauses[index + 1];
        const end = next ? view.firstOf(next) : view.lastOf(statement);
        const where = () =>
          describer.inner(index === 0 ? "inCondition" : clause.type === "ElseClause" ? "inElse" : "inElseif", place);
        return body(clause.body, end, where)[0] ?? { statements: [], from: end, to: end, place: where };
      });
    }
    if (block) {
      let end = statement.type === "RepeatStatement" ? view.firstOf(statement.condition) : view.lastOf(statement);
      while (statement.type === "RepeatStatement" && view.word(end) !== "until") end--;
      return body(block, end, () => describer.inner(statement.type === "DoStatement" ? "inBlock" : "inLoop", place));
    }
    return outerFunctions(statement)
      .filter(({ node }) => view.lineOf(view.firstOf(node)) < view.lineOf(view.lastOf(node)))
      .flatMap(({ node, holder }) => body(node.body, view.lastOf(node), () => describer.bodyOf(node, holder)))
      .sort((left, right) => left.from - right.from);
  }

  #fill(
    body: Body,
    indent: string,
    blank: Piece | undefined,
    firstRemarks = this.#view.remarksBefore(body.from),
  ): void {
    const view = this.#view;
    const place = body.place();
    const labels: Labels = new Map(
      body.statements.flatMap((each) => (each.type === "LabelStatement" ? [[each.label.name, undefined]] : [])),
    );
    this.#labels.push(labels);
    const units = this.#units(body).map((unit) => ({ ...unit, bodies: this.#bodies(unit, place) }));
    const standsAlone = ({ statement, bodies }: (typeof units)[number]) =>
      bodies.length > 0 ||
      statement?.type === "LabelStatement" ||
      (statement !== null && this.#describer.isFunction(statement));

    for (let at = 0; at < units.length; ) {
      const first = units[at] as (typeof units)[number];
      const group = [first];
      for (let next = units[++at]; next && !standsAlone(first) && !standsAlone(next); next = units[++at]) {
        if (view.lineOf(next.from) > view.endLineOf(next.from - 1) + 1 || view.remarksBefore(next.from).length > 0)
          break;
        group.push(next);
      }
      const remarks = first.from === body.from ? firstRemarks : view.remarksBefore(first.from);
      const jumpedAt = first.statement?.type === "LabelStatement" ? labels.get(first.statement.label.name) : undefined;
      if (jumpedAt !== undefined) this.#callOuts(remarks);
      const step =
        jumpedAt ??
        this.#beginStep(
          this.#describer.group(
            group.map(({ statement }) => statement),
            place,
          ),
          remarks,
        );
      if (blank) blank.dies ??= step;
      if (first.bodies.length > 0)
        this.#openBlock(first, first.bodies, step, view.indentOf(first.from) ?? indent, place);
      else {
        this.pieces.push({ lines: view.linesOf(first.from, group.at(-1)?.to ?? first.to, indent), born: step });
        this.#noteJumps(
          group.flatMap(({ statement }) => statement ?? []),
          step,
        );
      }
    }
    this.#labels.pop();
  }

  /** A `goto` does not compile without its label, so the label comes in the same step. */
  #noteJumps(statements: Statement[], step: number): void {
    if (!this.#labels.some((labels) => labels.size > 0)) return;
    walk(statements, (node) => {
      const name = node.type === "GotoStatement" ? node.label.name : "";
      const labels = this.#labels.findLast((each) => each.has(name));
      labels?.set(name, labels.get(name) ?? step);
      return node.type !== "FunctionDeclaration";
    });
  }

  #openBlock({ statement, from, to }: Unit, bodies: Body[], step: number, indent: string, place: Place): void {
    const view = this.#view;
    let start = from;
    for (const body of bodies) {
      let born = step;
      if (start !== from && statement?.type === "IfStatement") {
        const described = this.#describer.say(
          view.word(start) === "else" ? "else" : "elseif",
          this.#describer.inner("inCondition", place),
        );
        born = this.#beginStep(described, view.remarksBefore(start));
      } else if (start !== from) this.#callOuts(view.remarksBefore(start));
      this.pieces.push({ lines: view.linesOf(start, body.from, indent), born });
      const blank: Piece | undefined = body.from < body.to ? { lines: [""], born } : undefined;
      if (blank) this.pieces.push(blank);
      this.#fill(body, indent + INDENT, blank);
      start = body.to;
    }
    this.#callOuts(view.remarksBefore(start));
    this.pieces.push({ lines: view.linesOf(start, to, indent), born: step });
  }
}
