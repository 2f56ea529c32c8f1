import { programOf } from "../lua/compile.ts";
import { type Fault, parseLua } from "../lua/parse.ts";
import { limits } from "../model/limits.ts";
import { type Constant, constantOf } from "./constant.ts";
import { installLibrary } from "./library.ts";
import { Machine } from "./machine.ts";
import { invoke, runBody } from "./statements.ts";
import type { Value } from "./value.ts";
import { unitOf } from "./world.ts";

export interface Setting {
  value: Constant;
  raw: Value;
  line: number;
}

/** Works out a Lua file that is really settings. Its helpers and loops are followed, and none of it is run. */
export class DataMachine extends Machine {
  override readonly longestText = limits.settingsText;
  readonly fault: Fault | null;
  /** The line of the top level's statement that is being worked out. */
  line = 1;
  /** Lines of the statements that call something unknown. */
  readonly skippedLines = new Set<number>();
  readonly #lineAt: (offset: number) => number;

  /** `hostFunctions` are the globals that the file's own reader provides. */
  constructor(text: string, hostFunctions: Record<string, (args: Value[], line: number) => void> = {}) {
    super(invoke);
    const parsed = parseLua(text);
    const program = programOf(parsed, { keepsAllFields: true });
    this.fault = parsed.fault;
    this.#lineAt = (offset) => parsed.lines.lineAt(Math.max(offset, 0));
    this.start(unitOf({ path: "", moduleName: "", text, program, sites: [] }), limits.stepsOfFile);
    installLibrary(this, () => this.unknowns());
    for (const [name, run] of Object.entries(hostFunctions)) {
      this.guess(this.globals, name).native = (args) => {
        run(args, this.line);
        return [];
      };
    }
    // No other file sets globals here, so one that is not set is nil.
    const { globals } = this;
    globals.slots = new Map([...(globals.guesses ?? [])].map(([name, value]) => [name, { value, writes: [] }]));
    globals.isShared = false;
  }

  override unknowns(): Value[] {
    this.skippedLines.add(this.line);
    return super.unknowns();
  }

  /** Works out the file's statements, or others after them, and gives what their last `return` gives. */
  run(steps = this.task.loader.program.body): Value {
    let returned: Value;
    for (const step of steps) {
      this.line = this.#lineAt(step.start);
      this.task.frame.results = [];
      [returned] = runBody(this, [step]);
    }
    return returned;
  }

  /** The globals that the file has set. */
  settings(): Map<string, Setting> {
    const settings = new Map<string, Setting>();
    for (const [key, { value: raw, writes }] of this.globals.slots ?? []) {
      const [write] = writes;
      if (typeof key !== "string" || !write) continue;
      settings.set(key, { value: constantOf(raw), raw, line: this.#lineAt(write.loaderAt) });
    }
    return settings;
  }
}

/** A file such as a rockspec, which sets globals, or `tlconfig.lua`, which returns a table. */
export interface DataFile {
  globals: Map<string, Setting>;
  returned: Constant;
}

export function readDataFile(text: string): DataFile {
  const machine = new DataMachine(text);
  const returned = constantOf(machine.run());
  return { globals: machine.settings(), returned };
}
