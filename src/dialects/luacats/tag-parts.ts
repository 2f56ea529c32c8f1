import type { Value } from "../../model/api.ts";
import { primitiveTypes } from "../../model/built-in-types.ts";
import { createValue, namedType } from "../../model/create.ts";
import type { Type } from "../../model/type.ts";
import type { Tag } from "../tags.ts";
import { dedent, joinText } from "../text.ts";
import { parseType, rawType, takeType } from "../types/parse.ts";
import { typedValue } from "../types/values.ts";

const CHOICE = /^\s*\|[+>]?\s*/;
const DEFAULT = /^\s*(?:= *("[^"]*"|'[^']*'|\{\}|-?[\w.]*\w)|[#@]? *\([Dd]efault: *([^\s()]+)\))(?=\s|$)/;
/** `Count how many` starts with a name, and `Tells how many` or `The count` with a sentence. */
const CAPITALISED_NAME = /^\s*[A-Z][a-z]*[^s\s] +(?:how|whether)\b/;
const NOT_A_NAME =
  /^(?:the|an?|if|true|false|nil|whether|when|or|and|on|of|in|for|to|returns?|either|always|[A-Z][a-z]*)$/;

/** A description without the mark that sets it off from the type. */
export function remark(text: string): string {
  const long = /^\s*--\[(=*)\[(.*)\]\1\]\s*$/s.exec(text)?.[2];
  return long?.trim() ?? text.replace(/^\s*(?:#|--+|@(?!\{)|[-:](?=\s))?[ \t]*/, "").trimEnd();
}

/** What follows a type: a description, which may open with `= value` or `(default: value)`. */
export function described(text: string): Pick<Value, "description" | "default"> {
  const [opening = "", assigned, stated] = DEFAULT.exec(text) ?? [];
  return {
    description: remark(text.slice(opening.length)),
    default: assigned ?? stated?.replace(/^`(.*)`$/, "$1") ?? null,
  };
}

/** The type that a text starts with. One that does not parse is kept as its first word. */
export function leadingType(text: string): { type: Type | null; rest: string } {
  if (/^\s*(?:$|#|--|@)/.test(text)) return { type: null, rest: text };
  const [word = ""] = /\S+/.exec(text) ?? [];
  return takeType(text) ?? { type: rawType(word), rest: text.slice(text.indexOf(word) + word.length) };
}

/** A tag whose type may run over several lines, with the lines that are left after it. */
export function joinTypeLines({ value, more }: Tag): { value: string; more: string[] } {
  const code = (line: string) => line.replace(/(?:^|\s)(?:#|--).*/, "");
  const balance = (line: string) =>
    (code(line).match(/[{(<]/g)?.length ?? 0) - (code(line).match(/[})]|(?<!-)>/g)?.length ?? 0);
  let depth = more.length > 0 && /[{(<,]\s*$/.test(code(value)) ? balance(value) : 0;
  for (let used = 0; depth > 0 && used < more.length; ) {
    depth += balance(more[used++] ?? "");
    if (depth <= 0) return { value: [value, ...more.slice(0, used)].join("\n"), more: more.slice(used) };
  }
  return { value, more };
}

/** A tag with the lines that go on with its sentence, and those that are left. */
export function joinSentence({ value, more }: Tag): { value: string; more: string[] } {
  const isOpen = /\s/.test(value) && !/[.!?]$/.test(value);
  const end = isOpen ? more.findIndex((line) => !/^\s*[a-z`(]/.test(line)) : 0;
  const own = end < 0 ? more : more.slice(0, end);
  return { value: [value, ...own.map((line) => line.trim())].join("\n"), more: more.slice(own.length) };
}

/** After a comma, a type starts a further result if no sentence could start so. */
function isResult({ type, rest }: { type: Type; rest: string }): boolean {
  if (type.text === "nil" && /^ +[a-z]/.test(rest)) return false;
  if (/^(?:\s+(?:\w+\??|\.\.\.))?\s*(?:$|,|#|--|@)/.test(rest) || /[?|<[]/.test(type.text)) return true;
  const [, name] = /^ +([a-z_]\w*|\.\.\.)/.exec(rest) ?? [];
  return primitiveTypes.includes(type.text) && name !== undefined && !NOT_A_NAME.test(name);
}

/** A constant's name becomes a name, so that it gets a link. Other code keeps the backticks that make it a type. */
function codeAsType(code: string): Type {
  return /^[a-zA-Z_][\w.]*$/.test(code) ? namedType(code) : rawType(`\`${code}\``);
}

/**
 * The `| "value" # text` lines below a tag, each with the comment above it; and the lines that are neither. A choice
 * that is written as code, in backticks, has that code as its name.
 */
export function readChoices(lines: string[]): { choices: Value[]; rest: string[] } {
  const choices: Value[] = [];
  let pending: string[] = [];
  for (const line of lines) {
    const taken = CHOICE.test(line) && !/\|\s*$/.test(line) ? takeType(line.replace(CHOICE, "")) : null;
    if (!taken) pending.push(line);
    else {
      const description = joinText(dedent(pending), remark(taken.rest));
      const code = /^`(.+)`$/.exec(taken.type.text)?.[1];
      choices.push(createValue(code ?? null, { type: code ? codeAsType(code) : taken.type, description }));
      pending = [];
    }
  }
  return { choices, rest: pending };
}

export function withChoices(type: Type | null, choices: Value[]): Type | null {
  if (choices.length === 0) return type;
  const types = [type, ...choices.map((choice) => choice.type)].filter((each) => each !== null);
  // Without brackets, a function's result would take in the choices after it.
  return parseType(
    types.map(({ text, tree }) => (tree.kind === "function" && text[0] !== "(" ? `(${text})` : text)).join("|"),
  );
}

export function readParam(text: string): Value {
  const [, name = "", question, rest = ""] = /^(\.\.\.|[^\s?:]*)(\?)?:?([\s\S]*)$/.exec(text) ?? [];
  const { type, rest: after } = leadingType(rest);
  const said = described(after);
  return typedValue(name, type, { ...said, optional: question !== undefined || said.default !== null });
}

/** `boolean ok, string? err # text`: a type and perhaps a name for each result. */
export function readResults(text: string): Value[] {
  const results: Value[] = [];
  for (let rest = text; ; ) {
    const taken = leadingType(rest);
    const [whole = "", word] = /^[ \t]+([a-zA-Z_]\w*|\.\.\.)\??(?=\s|,|$|#|:)/.exec(taken.rest) ?? [];
    const after = taken.rest.slice(whole.length);
    const isName =
      word !== undefined &&
      (!NOT_A_NAME.test(word) || CAPITALISED_NAME.test(taken.rest) || /^\s*(?:$|#|--|,)/.test(after));
    rest = isName ? after : taken.rest;
    const more = /^\s*,\s*/.exec(rest)?.[0];
    const next = more === undefined ? null : takeType(rest.slice(more.length));
    const continues = next !== null && isResult(next);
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
