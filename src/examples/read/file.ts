// Reads one test file or program, without running it.
import { type Fault, type ParsedLua, parseLua } from "../../lua/parse.ts";
import { asCall, type Node, rangeOf, walk } from "../../lua/syntax.ts";
import type { Candidate } from "../candidate.ts";
import { isAssertion } from "./assertions.ts";
import { Expressions, namesOf } from "./expressions.ts";
import { candidatesOf } from "./suites.ts";
import { Scope } from "./values.ts";

/** LuaUnit's tests keep in `self` what others keep in variables. */
const HAS_SET_UP_METHOD = /\bfunction\s+[\w.]+:set_?up\b/i;

/** The text with `self.list` written as `list`. Lines keep their numbers. */
function withoutSelf({ text, body }: ParsedLua): string {
  let [kept, from] = ["", 0];
  walk(body, (node) => {
    if (node.type !== "MemberExpression" || node.indexer !== "." || namesOf(node.base).join() !== "self") return true;
    const [[start], [nameStart]] = [rangeOf(node), rangeOf(node.identifier)];
    if (text.slice(start, nameStart) === "self.") [kept, from] = [kept + text.slice(from, start), nameStart];
    return true;
  });
  return kept + text.slice(from);
}

/** Any program may `assert` that a call worked, so that alone makes no test. */
function isTest(parsed: ParsedLua): boolean {
  const expressions = new Expressions(parsed, new Scope());
  let isFound = false;
  walk(parsed.body, (node: Node) => {
    const call = node.type === "CallStatement" ? asCall(node.expression) : null;
    const guardsCall = call && namesOf(call.callee).join() === "assert" && call.args[0]?.type !== "BinaryExpression";
    const opensTest = call?.callee.type === "Identifier" && /^(?:describe|it)$/.test(call.callee.name);
    isFound ||= opensTest || (call !== null && !guardsCall && isAssertion(call, expressions));
    return !isFound;
  });
  return isFound;
}

/** The examples that a test or a program may give, whatever project it is in. */
export function candidatesIn(text: string, teal: boolean): { candidates: Candidate[]; fault: Fault | null } {
  const parse = (code: string) => parseLua(code, { recover: false, teal });
  const whole = parse(text);
  if (whole.fault) return { candidates: [], fault: whole.fault };
  const parsed = HAS_SET_UP_METHOD.test(text) ? parse(withoutSelf(whole)) : whole;
  // A hook runs before each test, and offers the same each time.
  const byCode = Map.groupBy(candidatesOf(parsed, isTest(parsed)), ({ code }) => code);
  return { candidates: [...byCode.values()].flatMap((same) => same.slice(0, 1)), fault: null };
}
