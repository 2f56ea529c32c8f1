import type { CommentBlock } from "../../lua/comment-blocks.ts";
import { type Declaration, fieldsOf } from "../../lua/declaration.ts";
import { stringValue } from "../../lua/syntax.ts";
import { codeSpan } from "../../markdown/code-spans.ts";
import type { Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { lastPart } from "../../model/walk.ts";
import type { ItemEntry } from "../dialect.ts";
import { add, leadText, type Tag } from "../tags.ts";
import { attached, dedent, joinText, sideText } from "../text.ts";
import { parseType } from "../types/parse.ts";
import { allowsNil, signaturesOf, splitOutside } from "../types/values.ts";
import { readMark } from "./marks.ts";
import { described, leadingType, readChoices, remark, withChoices } from "./tag-parts.ts";

const FIELD_HEAD =
  /^((?:(?:private|protected|package|public|internal|readonly)\s+(?=\S+\s+\S))*)(\[.*?\](?=\??\s)|[^\s?:]+)(\?)?:?([\s\S]*)$/;

/** The values among the choices of a type become its members. The types among them are listed in a note. */
export function addChoices(entry: ItemEntry, choices: Value[]): void {
  const types: string[] = [];
  for (const { name: code, type, description } of choices) {
    const text = code ?? type?.text ?? "";
    const name = /^["']/.test(text) ? stringValue(text).replace(/^"(.*)"$/, "$1") : text;
    if (type?.tree.kind === "literal" || code)
      add(entry, "members", {
        role: "item",
        line: entry.line,
        kind: "constant",
        name: name || text,
        value: text,
        text: description,
      });
    else types.push(`- ${codeSpan(text)}${description && `: ${description.replaceAll("\n", "\n  ")}`}`);
  }
  const isAllInType = !entry.members && !choices.some(({ description }) => description);
  if (types.length > 0 && !isAllInType) add(entry, "notes", { label: "Types", text: types.join("\n") });
}

/** The values of an `@enum (key)` are the keys of its table. */
export function keysAsValues(table: Declaration, blocks: CommentBlock[]): ItemEntry[] {
  const blockAbove = new Map(blocks.map((block) => [attached(block), block]));
  return fieldsOf(table).map((field) => {
    const [name, block] = [field.path.at(-1) ?? "", blockAbove.get(field)];
    const text = joinText(block && leadText(block), sideText(field.comment));
    return { role: "item", line: field.line, kind: "constant", name, value: JSON.stringify(name), text };
  });
}

/** A `@field` with the text above it; and the lines below it that are not about it. */
export function readField(tag: Tag, above: string): { field: ItemEntry; rest: string[] } {
  const [, levels = "", key = "", question, tail = ""] = FIELD_HEAD.exec(tag.value) ?? [];
  const { choices, rest: lines } = readChoices(tag.more);
  const { type, rest } = leadingType(tail);
  const { description, default: value } = described(rest);
  // Lines below a field describe the next one, unless they are indented or go on with this one's sentence.
  const goesOn = description !== "" && /^\s*[a-z(]/.test(lines[0] ?? "") && !/[.!?]$/.test(description);
  const hangs = goesOn ? /^\s*[a-z(`]|^\s{2,}\S/ : /^\s{2,}\S/;
  let cut = 0;
  for (const [index, line] of lines.entries()) {
    // After a blank line, only an indent still binds.
    if ((cut === index ? hangs : /^\s{2,}\S/).test(line)) cut = index + 1;
    else if (line.trim() !== "") break;
  }
  const field: ItemEntry = {
    role: "item",
    line: tag.line,
    kind: "field",
    name: key.replace(/^\[(["'])(.*)\1\]$/, "$2"),
    type: withChoices(type, choices),
    value,
    optional: question !== undefined || (type !== null && allowsNil(type.tree)),
    text: joinText(above, `${description}\n${dedent(lines.slice(0, cut))}`.trim()),
  };
  addChoices(
    field,
    choices.filter((choice) => choice.description),
  );
  for (const name of levels.match(/\w+/g) ?? []) readMark({ ...tag, name, value: "" }, field);
  return { field, rest: lines.slice(cut) };
}

/** `@operator add(Vec): Vec` as the metamethod `__add`. */
export function readOperator({ value, line }: Tag, above: string): ItemEntry | null {
  const [, name, operands = "", result = ""] = /^(\w+)\s*(?:\((.*?)\)(?=\s*(?::|$|#|--)))?\s*:?(.*)$/.exec(value) ?? [];
  if (!name) return null;
  const { type, rest } = leadingType(result);
  const params = splitOutside(operands).map((operand, index) =>
    createValue(`other${index || ""}`, { type: parseType(operand) }),
  );
  const returns = type ? [[createValue(null, { type })]] : [];
  const text = joinText(above, remark(rest));
  return { role: "item", line, kind: "operator", name: `__${lastPart(name)}`, params, returns, text };
}

/** Fields of one name that all hold functions are the overloads of one function. */
export function withOverloadedFields(members: ItemEntry[]): ItemEntry[] {
  const namesakes = Map.groupBy(members, ({ name }) => name);
  const callOf = ({ type }: ItemEntry) => type && signaturesOf(type.tree)[0];
  const overloaded = new Set([...namesakes.values()].filter((all) => all.length > 1 && all.every(callOf)).flat());
  return members.map((member) => {
    const call = overloaded.has(member) && callOf(member);
    if (!call) return member;
    return {
      ...member,
      ...call,
      type: null,
      kind: call.params[0]?.name === "self" ? "method" : "function",
      complete: true,
    };
  });
}
