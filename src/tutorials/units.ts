import { innerBlocks, type Statement } from "../lua/syntax.ts";
import { type Describer, outerFunctions, type Place } from "./describe.ts";
import type { SourceView } from "./source-view.ts";

/** The statements between the tokens `from` and `to`. */
export interface Block {
  statements: Statement[];
  from: number;
  to: number;
}

/** A block inside a statement, which later steps fill in. */
interface Body extends Block {
  /** The token that opens it. `place` gets that token's line in the reader's file. */
  head: number;
  place: (line: number) => Place;
}

/** A statement's tokens. A null statement is code that the syntax tree leaves out, such as a Luau type. */
export interface Unit {
  statement: Statement | null;
  from: number;
  to: number;
  bodies: Body[];
}

/** Statements that one step types. */
export type Paragraph = [Unit, ...Unit[]];

type Span = Omit<Unit, "bodies">;

/** An `if` with three short branches is still one idea. */
const LONGEST_WHOLE_BLOCK = 7;

function spansOf({ statements, from, to }: Block, view: SourceView): Span[] {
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

/** A block is typed whole if it is short, and its author explains nothing inside it. */
function isOneIdea({ from, to }: Span, view: SourceView): boolean {
  const length = view.lineOf(to - 1) - view.lineOf(from) + 1;
  if (length > LONGEST_WHOLE_BLOCK) return false;
  for (let at = from + 1; at < to && length > 1; at++) if (view.remarksBefore(at).length > 0) return false;
  return true;
}

function bodiesOf(span: Span, place: Place, view: SourceView, describer: Describer): Body[] {
  const { statement, from } = span;
  if (!statement || isOneIdea(span, view)) return [];
  const body = (
    statements: Statement[],
    head: number,
    to: number,
    where: (line: number, head: string) => Place,
  ): Body => {
    const start = statements[0] ? view.firstOf(statements[0]) : to;
    return { statements, from: start, to, head, place: (line) => where(line, view.headOf(head, start)) };
  };
  if (statement.type === "IfStatement") {
    return statement.clauses.map((clause, index) => {
      const next = statement.clauses[index + 1];
      const end = next ? view.firstOf(next) : view.lastOf(statement);
      const template = index === 0 ? "inCondition" : clause.type === "ElseClause" ? "inElse" : "inElseif";
      return body(clause.body, view.firstOf(clause), end, (line, head) => describer.inner(template, place, head, line));
    });
  }
  const [block] = innerBlocks(statement);
  if (block) {
    let end = statement.type === "RepeatStatement" ? view.firstOf(statement.condition) : view.lastOf(statement);
    while (statement.type === "RepeatStatement" && view.word(end) !== "until") end--;
    const template = statement.type === "DoStatement" ? "inBlock" : "inLoop";
    return block.length > 0
      ? [body(block, from, end, (line, head) => describer.inner(template, place, head, line))]
      : [];
  }
  return outerFunctions(statement)
    .filter(({ node }) => node.body.length > 0 && view.lineOf(view.firstOf(node)) < view.lineOf(view.lastOf(node)))
    .map(({ node, holder }) =>
      body(node.body, view.firstOf(node), view.lastOf(node), (line) => describer.bodyOf(node, holder, line)),
    )
    .sort((left, right) => left.from - right.from);
}

/** Cuts a body at its blank lines and remarks, and around what needs a step of its own. */
export function paragraphsOf(body: Block, place: Place, view: SourceView, describer: Describer): Paragraph[] {
  const standsAlone = ({ statement, bodies }: Unit) =>
    bodies.length > 0 ||
    statement?.type === "LabelStatement" ||
    (statement !== null && describer.isFunction(statement));
  const isSetApart = ({ from }: Unit) =>
    view.lineOf(from) > view.endLineOf(from - 1) + 1 || view.remarksBefore(from).length > 0;
  const paragraphs: Paragraph[] = [];
  for (const span of spansOf(body, view)) {
    const unit = { ...span, bodies: bodiesOf(span, place, view, describer) };
    const last = paragraphs.at(-1);
    if (last && !standsAlone(last[0]) && !standsAlone(unit) && !isSetApart(unit)) last.push(unit);
    else paragraphs.push([unit]);
  }
  return paragraphs;
}
