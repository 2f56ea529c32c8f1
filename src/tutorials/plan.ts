import { type Statement, walk } from "../lua/syntax.ts";
import type { Step } from "../model/tutorial.ts";
import type { Described, Describer, Place } from "./describe.ts";
import type { Remark, SourceView } from "./source-view.ts";
import { type Block, type Paragraph, paragraphsOf, type Unit } from "./units.ts";

/** Lines of the reader's file, which step `born` adds. A blank that holds a block open goes again at step `dies`. */
export interface Piece {
  lines: string[];
  born: number;
  dies?: number;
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
  /** How many lines of the finished file are planned. */
  #length = 0;

  constructor(view: SourceView, describer: Describer) {
    this.#view = view;
    this.#describer = describer;
  }

  /** `remarks` are the file's first comments, less its introduction. */
  planFile(first: Described, remarks: Remark[]): void {
    const view = this.#view;
    this.steps.push({ ...first, comment: "" });
    if (view.preamble) this.#add(view.preamble.trimEnd().split("\n"), 0);
    const script = this.#describer.script();
    const body = { statements: view.parsed.body, from: 0, to: view.tokens.length };
    this.#fill(body, script, "", 0, remarks);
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

  #add(lines: string[], born: number): void {
    if (lines.length > 0) this.pieces.push({ lines, born });
    this.#length += lines.length;
  }

  /** A block's first paragraph is typed with the block if it has no explanation, or has the only one of the two. */
  #joinOpener([first, second]: Paragraph[], [remark, another]: Remark[], opener: number): boolean {
    const step = this.steps[opener];
    if (!step || opener === 0 || first?.[0].bodies.length !== 0) return false;
    if (remark && (second || another || step.comment)) return false;
    step.comment ||= remark?.text ?? "";
    return true;
  }

  /** `opener` is the step that typed the body's first and last lines. */
  #fill(body: Block, place: Place, indent: string, opener: number, firstRemarks: Remark[]): void {
    const view = this.#view;
    const labels: Labels = new Map(
      body.statements.flatMap((each) => (each.type === "LabelStatement" ? [[each.label.name, undefined]] : [])),
    );
    this.#labels.push(labels);
    const paragraphs = paragraphsOf(body, place, view, this.#describer);
    const isJoined = this.#joinOpener(paragraphs, firstRemarks, opener);
    const blank: Piece = { lines: [""], born: opener };
    if (opener > 0 && paragraphs.length > 0) this.pieces.push(blank);

    let step = opener;
    for (const paragraph of paragraphs) {
      const [first] = paragraph;
      const statements = paragraph.map(({ statement }) => statement);
      const described = this.#describer.group(statements, place);
      const remarks = first.from === body.from ? firstRemarks : view.remarksBefore(first.from);
      const jumpedAt = first.statement?.type === "LabelStatement" ? labels.get(first.statement.label.name) : undefined;
      if (jumpedAt !== undefined) this.#callOuts(remarks);
      if (!isJoined || first.from !== body.from) step = jumpedAt ?? this.#beginStep(described, remarks);
      blank.dies ??= step;
      this.#add(view.gapBefore(first.from), step);
      if (first.bodies.length > 0) this.#openBlock(first, step, view.indentOf(first.from) ?? indent);
      else {
        this.#add(view.linesOf(first.from, paragraph.at(-1)?.to ?? first.to, indent), step);
        this.#noteJumps(
          statements.flatMap((statement) => statement ?? []),
          step,
        );
      }
    }
    this.#add(view.gapBefore(body.to), step);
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

  #openBlock({ statement, from, to, bodies }: Unit, step: number, indent: string): void {
    const view = this.#view;
    let start = from;
    let firstPlace: Place | undefined;
    for (const body of bodies) {
      // All that stands above is typed by now, so the line is the same in the finished file.
      const place = body.place(this.#length + 1 + view.lineOf(body.head) - view.lineOf(start));
      let opener = step;
      if (firstPlace && statement?.type === "IfStatement") {
        const described = this.#describer.say(view.word(start) === "else" ? "else" : "elseif", firstPlace);
        opener = this.#beginStep(described, view.remarksBefore(start));
      } else if (firstPlace) this.#callOuts(view.remarksBefore(start));
      firstPlace ??= place;
      this.#add(view.linesOf(start, body.from, indent), opener);
      this.#fill(body, place, indent + INDENT, opener, view.remarksBefore(body.from));
      start = body.to;
    }
    this.#callOuts(view.remarksBefore(start));
    this.#add(view.linesOf(start, to, indent), step);
  }
}
