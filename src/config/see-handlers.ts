import { fieldOf } from "../values/constant.ts";
import { capturesOf, Matcher, parsePattern } from "../values/patterns.ts";
import { isKnownTable, type Value } from "../values/value.ts";
import type { LdocScript } from "./ldoc-script.ts";

/** One of the rules by which `config.ld` links a reference to another site. */
export interface SeeHandler {
  line: number;
  /** False if it gives no address: its pattern or its function is past the evaluator. */
  isUnderstood(): boolean;
  /** Undefined if the reference is not this rule's. */
  apply(reference: string): { label?: string | undefined; url?: string | undefined } | undefined;
}

const LONGEST_REFERENCE = 200;
const SAMPLE_CAPTURES = Array.from({ length: 9 }, () => "x");

function handlerOf(pattern: Value, action: Value, line: number, script: LdocScript): SeeHandler {
  const parsed = typeof pattern === "string" ? parsePattern(pattern) : null;
  const linkFor = (captures: Value[]) => {
    const [first, second] = script.resultsOf(action, captures);
    // `custom_see_handler` returns the two, and `custom_references` a table of them.
    const parts = typeof first === "string" ? [first, second] : [fieldOf(first, "label"), fieldOf(first, "href")];
    const [label, url] = parts.map((part) => (typeof part === "string" ? part : undefined));
    return { label, url };
  };
  return {
    line,
    isUnderstood: () => parsed !== null && linkFor(SAMPLE_CAPTURES).url !== undefined,
    apply(reference) {
      const match =
        parsed && reference.length <= LONGEST_REFERENCE ? new Matcher(parsed, reference).find(0) : undefined;
      return match && linkFor(capturesOf(match));
    },
  };
}

/** The entries of `custom_references` and the calls of `custom_see_handler`. */
export function seeHandlersOf(script: LdocScript): SeeHandler[] {
  const { raw: table, line = 1 } = script.settings.get("custom_references") ?? {};
  const prefixed = [...((isKnownTable(table) && table.slots) || [])].map(([prefix, { value }]) =>
    handlerOf(`^${String(prefix).replace(/\W/g, "%$&")}:([^:]*)`, value, line, script),
  );
  const called = script.calls
    .filter(({ name }) => name === "custom_see_handler")
    .map(({ args: [pattern, action], line }) => handlerOf(pattern, action, line, script));
  return [...prefixed, ...called];
}
