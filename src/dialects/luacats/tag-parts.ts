import type { Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import type { Type } from "../../model/type.ts";
import type { Tag } from "../tags.ts";
import { dedent, joinText } from "../text.ts";
import { parseType, rawType, takeType } from "../types/parse.ts";
import { typedValue } from "../types/values.ts";

const CHOICE = /^\s*\|[+>]?\s*/;
const NOT_A_NAME =
  /^(?:the|an?|if|true|false|nil|whether|when|or|and|on|of|in|for|to|returns?|either|always|[A-Z][a-z]*)$/;

/** A description without the mark that sets it off from the type. */
export function remark(text: string): string {
  return text.replace(/^\s*(?:#|--+|@(?!\{)|[-:](?=\s))?[ \t]*/, "").trimEnd();
}

/** The type that a text starts with. One that does not parse is kept as its first word. */
export function leadingType(text: string): { type: Type | null; rest: string } {
  if (/^\s*(?:$|#|--|@)/.test(text)) return { type: null, rest: text };
  const [word = ""] = /\S+/.exec(text) ?? [];
  return takeType(text) ?? { type: rawType(word), rest: text.slice(text.indexOf(word) + word.length) };
}

/** A tag whose type may run over several lines, with the lines that are left after it. */
export function joinTypeLines({ value, more }: Tag): { value: string; more: string[] } {
  const balance = (line: string) => (line.match(/[{(<]/g)?.length ?? 0) - (line.match(/[})]|(?<!-)>/g)?.length ?? 0);
  let depth = /[{(<,]\s*(?:#.*|--.*)?$/.test(value) ? balance(value) : 0;
  for (let used = 0; depth > 0 && used < more.length; ) {
    depth += balance(more[used++] ?? "");
    const joined = [value, ...more.slice(0, depth > 0 ? 0 : used)];
    if (depth <= 0)
      return { value: joined.map((line) => line.replace(/\s#.*/, "")).join("\n"), more: more.slice(used) };
  }
  return { value, more };
}

/** The `| "value" # text` lines below a tag, each with the comment above it; and the lines that are neither. */
export function readChoices(lines: string[]): { choices: Value[]; rest: string[] } {
  const choices: Value[] = [];
  let pending: string[] = [];
  for (const line of lines) {
    const taken = CHOICE.test(line) && !/\|\s*$/.test(line) ? takeType(line.replace(CHOICE, "")) : null;
    if (!taken) pending.push(line);
    else {
      choices.push(createValue(null, { type: taken.type, description: joinText(dedent(pending), remark(taken.rest)) }));
      pending = [];
    }
  }
  return { choices, rest: pending };
}

export function withChoices(type: Type | null, choices: Value[]): Type | null {
  if (choices.length === 0) return type;
  return parseType([type, ...choices.map((choice) => choice.type)].flatMap((each) => each?.text ?? []).join("|"));
}

export function readParam(text: string): Value {
  const [, name = "", question, rest = ""] = /^(\.\.\.|[^\s?:]*)(\?)?:?([\s\S]*)$/.exec(text) ?? [];
  const { type, rest: description } = leadingType(rest);
  return typedValue(name, type, { optional: question !== undefined, description: remark(description) });
}

/** `boolean ok, string? err # text`: a type and perhaps a name for each result. */
export function readResults(text: string): Value[] {
  const results: Value[] = [];
  for (let rest = text; ; ) {
    const taken = leadingType(rest);
    const [whole = "", word] = /^[ \t]+([a-zA-Z_]\w*|\.\.\.)\??(?=\s|,|$|#|:)/.exec(taken.rest) ?? [];
    const after = taken.rest.slice(whole.length);
    const isName = word !== undefined && (!NOT_A_NAME.test(word) || /^\s*(?:$|#|--|,)/.test(after));
    rest = isName ? after : taken.rest;
    const more = /^\s*,\s*/.exec(rest)?.[0];
    const next = more === undefined ? null : takeType(rest.slice(more.length));
    const continues = next !== null && /^(?:\s+\w+\??)?\s*(?:$|,|#|--|@)/.test(next.rest);
    const parts = {
      type: taken.type,
      optional: isName && whole.endsWith("?"),
      description: continues ? "" : remark(rest.replace(/^,/, "")),
    };
    results.push(createValue(isName && word !== "_" ? word : null, parts));
    if (!continues) return results;
    rest = rest.slice(more?.length);
  }
}
