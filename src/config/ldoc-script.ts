import { programOf } from "../lua/compile.ts";
import type { Constant } from "../lua/constants.ts";
import { readDataFile } from "../lua/data-file.ts";
import { type Fault, parseLua } from "../lua/parse.ts";
import { limits } from "../model/limits.ts";
import { installLibrary } from "../values/library.ts";
import { Machine } from "../values/machine.ts";
import { invoke, runBody } from "../values/statements.ts";
import { Closure, isKnownTable, listOf, truthOf, UNKNOWN, type Value } from "../values/value.ts";
import { unitOf } from "../values/world.ts";

const LDOC_FUNCTIONS = ["alias", "tparam_alias", "new_type", "custom_see_handler"];
/** As deep as settings go: `alias` takes a table with a table of modifiers, and `custom_tags` a list of tables. */
const DEEPEST_SETTING = 2;

/** What `config.ld` comes to, worked out by the evaluator: its helpers and loops are followed, and none of it is run. */
export interface LdocScript {
  fault: Fault | null;
  settings: Map<string, { value: Constant; raw: Value; line: number }>;
  /** The calls of LDoc's own functions. */
  calls: { name: string; args: Value[]; line: number }[];
  /** Lines of the statements that call something unknown. */
  skippedLines: number[];
  /** What one of its functions gives for some strings. */
  resultsOf(callee: Value, args: string[]): Constant[];
}

/** `undefined` where the value, or the presence of a field, is not sure. */
export function constantOf(value: Value, depth = 0): Constant {
  if (typeof value !== "object") return value ?? null;
  if (!isKnownTable(value) || value.isPartial || truthOf(value) === null || depth > DEEPEST_SETTING) return undefined;
  const named = [...(value.slots ?? [])].filter(([key]) => typeof key === "string");
  return {
    list: listOf(value).map((each) => constantOf(each, depth + 1)),
    fields: new Map(named.map(([key, slot]) => [String(key), constantOf(slot.value, depth + 1)])),
  };
}

/** The evaluator cuts long lists and texts short, which no setting may be. */
function isCutShort(value: Value): boolean {
  const isPartial = (each: Value) => each === UNKNOWN || (isKnownTable(each) && each.isPartial);
  return isPartial(value) || (isKnownTable(value) && isPartial(value.raw("exclude")));
}

class SettingsMachine extends Machine {
  /** Where the statement of the top level starts that is being worked out. */
  statementStart = 0;
  readonly unfollowed = new Set<number>();

  override unknowns(): Value[] {
    this.unfollowed.add(this.statementStart);
    return super.unknowns();
  }
}

export function evaluateConfigLd(text: string): LdocScript {
  const parsed = parseLua(text);
  const program = programOf(parsed);
  const unit = unitOf({ path: "config.ld", moduleName: "", text, program, sites: [] });
  const machine = new SettingsMachine(invoke);
  machine.start(unit, limits.stepsOfFile);
  const lineAt = (offset: number) => parsed.lines.lineAt(Math.max(offset, 0));

  const calls: LdocScript["calls"] = [];
  const { globals } = machine;
  installLibrary(machine, () => machine.unknowns());
  for (const name of LDOC_FUNCTIONS) {
    machine.guess(globals, name).native = (args) => {
      calls.push({ name, args, line: lineAt(machine.statementStart) });
      return [];
    };
  }
  // No other file sets globals here, so one that is not set is nil.
  globals.slots = new Map([...(globals.guesses ?? [])].map(([name, value]) => [name, { value, writes: [] }]));
  globals.isShared = false;
  for (const step of program.body) {
    machine.statementStart = step.start;
    runBody(machine, [step]);
  }

  const settings: LdocScript["settings"] = new Map();
  let written: ReturnType<typeof readDataFile> | undefined;
  for (const [key, { value: raw, writes }] of globals.slots) {
    const [write] = writes;
    if (typeof key !== "string" || !write) continue;
    if (isCutShort(raw)) written ??= readDataFile(text);
    const value = isCutShort(raw) ? written?.globals.get(key)?.value : constantOf(raw);
    settings.set(key, { value, raw, line: lineAt(write.loaderAt) });
  }
  return {
    fault: parsed.fault,
    settings,
    calls,
    skippedLines: [...machine.unfollowed].map(lineAt),
    resultsOf(callee, args) {
      machine.task.steps = limits.stepsOfTrial;
      return callee instanceof Closure ? machine.call(callee, args).map((each) => constantOf(each)) : [];
    },
  };
}
