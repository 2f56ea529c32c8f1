import type { Fault } from "../lua/parse.ts";
import { limits } from "../model/limits.ts";
import { type Constant, constantOf } from "../values/constant.ts";
import { DataMachine, type Setting } from "../values/data-file.ts";
import { Closure, isKnownTable, type Value } from "../values/value.ts";

const LDOC_FUNCTIONS = ["alias", "tparam_alias", "new_type", "custom_see_handler"];

/** What `config.ld` comes to. */
export interface LdocScript {
  fault: Fault | null;
  settings: Map<string, Setting>;
  /** The calls of LDoc's own functions. */
  calls: { name: string; args: Value[]; line: number }[];
  /** Lines of the statements that call something unknown. */
  skippedLines: number[];
  /** What one of its functions gives for some arguments. */
  resultsOf(callee: Value, args: Value[]): Constant[];
}

export function evaluateConfigLd(text: string): LdocScript {
  const calls: LdocScript["calls"] = [];
  const recorder = (name: string) => (args: Value[], line: number) => calls.push({ name, args, line });
  const machine = new DataMachine(text, Object.fromEntries(LDOC_FUNCTIONS.map((name) => [name, recorder(name)])));
  machine.run();
  const settings = machine.settings();
  // A part of a list of files is worse than the default.
  for (const setting of settings.values())
    if (isKnownTable(setting.raw) && setting.raw.isPartial) setting.value = undefined;
  return {
    fault: machine.fault,
    settings,
    calls,
    skippedLines: [...machine.skippedLines],
    resultsOf(callee, args) {
      machine.task.steps = limits.stepsOfTrial;
      return callee instanceof Closure ? machine.call(callee, args).map(constantOf) : [];
    },
  };
}
