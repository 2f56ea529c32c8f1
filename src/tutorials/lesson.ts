import { defaultWording, fill, type Wording } from "../config/wording.ts";
import { titleFromFile } from "../guides/documents.ts";
import { type Fault, parseLua } from "../lua/parse.ts";
import { UserError } from "../model/diagnostic.ts";
import type { Edit, Lesson } from "../model/tutorial.ts";
import { Describer } from "./describe.ts";
import { type Piece, Planner } from "./plan.ts";
import { type Remark, SourceView } from "./source-view.ts";

const LONGEST_TITLE = 80;

export interface LessonOptions {
  /** The name that step 1 gives the file. */
  fileName?: string;
  wording?: Partial<Wording>;
  /** The file is one of several, so instructions call it by its name. */
  isPart?: boolean;
}

export class LessonError extends UserError {
  readonly fault: Fault;

  constructor(file: string, fault: Fault) {
    super(`${file}:${fault.line}:${fault.column ?? 1}: ${fault.message} Correct the code there, and try again.`);
    this.fault = fault;
  }
}

function editsAt(step: number, pieces: Piece[]): Edit[] {
  const edits: Edit[] = [];
  let line = 1;
  for (const { lines, born, dies = Number.POSITIVE_INFINITY } of pieces) {
    if (born > step || dies < step || dies === born) continue;
    if (born === step || dies === step) {
      const last = edits.at(-1);
      const edit = last && last.line + last.insert.length === line ? last : { line, remove: 0, insert: [] };
      if (edit !== last) edits.push(edit);
      if (born === step) edit.insert = edit.insert.concat(lines);
      else edit.remove += lines.length;
    }
    if (dies > step) line += lines.length;
  }
  return edits;
}

/** The first line of the opening comment is the title, unless it is the start of a longer sentence. */
function titled(opening: Remark | undefined, fileName: string): Pick<Lesson, "title" | "introduction"> {
  const [first = "", ...rest] = opening?.text.split("\n") ?? [];
  const isTitle = /^[^`@-]/.test(first) && first.length <= LONGEST_TITLE && !/^[a-z]/.test(rest[0] ?? "");
  if (!isTitle) return { title: titleFromFile(fileName), introduction: opening?.text ?? "" };
  return { title: first.replace(/^#+\s*|\.$/g, ""), introduction: rest.join("\n").replace(/^\s*\n/, "") };
}

/** Turns Lua source into steps for a reader to type. It throws if the source does not parse. */
export function createTutorial(
  source: string,
  { fileName = "code.lua", wording: overrides, isPart = false }: LessonOptions = {},
): Lesson {
  const parsed = parseLua(source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), { recover: false });
  if (parsed.fault) throw new LessonError(fileName, parsed.fault);
  const wording = { ...defaultWording, ...overrides };
  const view = new SourceView(parsed);
  const remarks = view.remarksBefore(0);
  const opening = remarks[0] && (remarks[0].isLong || !remarks[0].touchesCode) ? remarks.shift() : undefined;

  const script = fill(isPart ? wording.inFile : wording.script, { file: fileName });
  const planner = new Planner(view, new Describer(wording, parsed.text, script));
  planner.planFile({ kind: "file", instruction: fill(wording.file, { file: fileName }) }, remarks);
  const { pieces, steps } = planner;
  return {
    ...titled(opening, fileName),
    fileName,
    steps: steps.map((step, index) => ({ ...step, edits: editsAt(index, pieces) })),
    finalCode: pieces.flatMap(({ lines, dies }) => (dies === undefined ? lines : [])).join("\n"),
    wording: {
      step: wording.step,
      finalHeading: wording.finalHeading,
      finalInstruction: fill(wording.finalInstruction, { file: fileName }),
    },
  };
}
