import type { CommentBlock } from "../../lua/comment-blocks.ts";
import { stringValue } from "../../lua/syntax.ts";
import type { Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { lastPart } from "../../model/walk.ts";
import type { Entry, ItemEntry, ReadContext } from "../dialect.ts";
import { isOpening } from "../plain.ts";
import { add, addText, keepUnknownTag, leadText, readCommonTag, type Tag, tagged } from "../tags.ts";
import { attached, dedent, isCommentedOutCode, joinText, span } from "../text.ts";
import { parseType, takeType } from "../types/parse.ts";
import { allowsNil, genericsOf, nestValues, signatureOf, splitOutside } from "../types/values.ts";
import { joinTypeLines, leadingType, readChoices, readParam, readResults, remark, withChoices } from "./tag-parts.ts";

export const LUACATS_TAGS =
  "class field alias enum type param return vararg overload generic operator async nodiscard private protected package public meta module source".split(
    " ",
  );
const TYPE_HEAD = /^(?:\([\w, ]*\)\s*)?([^\s:<#,]+)(?:<([^>]*)>)?\s*([\s\S]*)$/;
const FIELD_HEAD =
  /^(?:(private|protected|package|public)\s+(?=\S+\s+\S))?(\[.*?\](?=\??\s)|[^\s?:]+)(\?)?:?([\s\S]*)$/;

function choiceMember({ type, description }: Value, line: number): ItemEntry {
  const text = type?.text ?? "";
  const name = /^["']/.test(text) ? stringValue(text).replace(/^"(.*)"$/, "$1") : text.replaceAll("`", "");
  return { role: "item", line, kind: "constant", name: name || text, value: text, text: description };
}

/** One comment block, which may declare several types before it documents the code below it. */
export class LuacatsBlock {
  readonly #block: CommentBlock;
  readonly #context: ReadContext;
  readonly #entries: Entry[] = [];
  /** What the block says of the code below it, or of the type that it last opened. */
  #current: ItemEntry;
  /** Text that waits for the tag below it. */
  #pending: string;

  constructor(block: CommentBlock, context: ReadContext) {
    this.#block = block;
    this.#context = context;
    this.#current = { role: "item", ...span(block) };
    const text = leadText(block);
    this.#pending = isCommentedOutCode(text) ? "" : text;
  }

  read(): Entry[] {
    const { tags } = tagged(this.#block);
    for (const [index, tag] of tags.entries()) this.#tag({ ...tag, ...joinTypeLines(tag) }, tags[index + 1]);
    addText(this.#current, this.#takePending());
    const entry = this.#current;
    if (entry.params) entry.params = nestValues(entry.params);
    const declaration = entry.params || entry.returns ? this.#block.declaration : attached(this.#block);
    const opening = isOpening(this.#block, this.#context);
    if (entry.kind === "alias" || (entry.naming && declaration?.shape.kind === "function")) return this.#entries;
    if (entry.naming) entry.declaration = declaration;
    else if (declaration) this.#addForCode({ ...entry, declaration, opening });
    else if (entry.text && (opening || tags[0]?.name === "brief"))
      this.#entries.push({ ...entry, role: "module", kind: "module" });
    return this.#entries;
  }

  #addForCode(entry: ItemEntry): void {
    const { declaration } = entry;
    const isRemark = declaration?.inFunction && declaration.shape.kind !== "function";
    const saysSomething = Object.keys(entry).some((key) => !/^(?:role|line|endLine|declaration|opening)$/.test(key));
    if (!isRemark && saysSomething) this.#entries.push(entry);
  }

  #takePending(): string {
    const text = this.#pending;
    this.#pending = "";
    return text;
  }

  #tag(tag: Tag, next: Tag | undefined): void {
    const { name, value } = tag;
    if (name === "class" || name === "alias" || name === "enum") {
      this.#openType(tag, next);
      return;
    }
    if (name === "field") {
      this.#field(tag);
      return;
    }
    const describesCall = /^(?:param|return|vararg)$/.test(name);
    if (describesCall && this.#current.naming) this.#current = { role: "item", ...span(this.#block) };
    const entry = this.#current;
    if (name === "meta") {
      this.#meta(tag);
      return;
    }
    addText(entry, this.#takePending());
    if (describesCall) {
      this.#value(tag, next);
      return;
    }
    if (name === "type") {
      const { type, rest } = leadingType(value);
      entry.type = type;
      addText(entry, remark(rest.replace(/^,.*/, "")));
    } else if (name === "overload") {
      const taken = takeType(value);
      if (taken?.type.tree.kind !== "function") addText(entry, value);
      else
        add(entry, "overloads", {
          ...signatureOf(taken.type.tree),
          ...(remark(taken.rest) && { description: remark(taken.rest) }),
        });
    } else if (name === "generic") {
      for (const generic of genericsOf(value.replace(/\s+(?:#|--|@).*/, ""))) add(entry, "generics", generic);
    } else if (name === "operator") this.#operator(tag);
    else if (name === "async" || name === "nodiscard") add(entry, "badges", name);
    else if (/^(?:private|protected|package)$/.test(name)) this.#restrict(entry, name);
    else if (name === "see" || name === "deprecated" || name === "version") readCommonTag({ ...tag, more: [] }, entry);
    else if (!/^(?:module|public|source)$/.test(name)) {
      if (!readCommonTag(tag, entry)) keepUnknownTag(tag, entry, LUACATS_TAGS, this.#context);
      return;
    }
    this.#pending = dedent(tag.more);
  }

  /** Protected members are for subclasses, whose authors read the documentation too. */
  #restrict(entry: ItemEntry, level: string | undefined): void {
    if (level === "protected") add(entry, "badges", level);
    else if (level === "private" || level === "package") entry.visibility = "private";
  }

  #meta({ value, more, line }: Tag): void {
    if (/^[a-zA-Z][\w.-]*$/.test(value)) this.#entries.push({ role: "module", line, name: value });
    this.#pending = joinText(this.#pending, dedent(more));
  }

  #openType(tag: Tag, next: Tag | undefined): void {
    const [, name, generics = "", rest = ""] = TYPE_HEAD.exec(tag.value) ?? [];
    if (!name) return;
    const kind = tag.name as "class" | "alias" | "enum";
    const before = this.#current.naming ? { role: "item" as const } : this.#current;
    const entry: ItemEntry = {
      ...before,
      line: tag.line,
      endLine: this.#block.endLine,
      name,
      kind,
      naming: "type",
      generics: genericsOf(generics),
    };
    addText(entry, this.#takePending());
    this.#entries.push(entry);
    this.#current = entry;
    let [after, lines] = [rest, tag.more];
    if (kind === "alias") {
      const [{ type, rest: text }, { choices, rest: others }] = [leadingType(rest), readChoices(lines)];
      entry.type = withChoices(type, choices);
      entry.members = choices.map((choice) => choiceMember(choice, tag.line));
      [after, lines] = [text, others];
    }
    while (kind !== "alias" && /^\s*[:,]/.test(after)) {
      const { type, rest: text } = leadingType(after.replace(/^\s*[:,]/, ""));
      if (type) add(entry, "parents", type);
      after = text;
    }
    addText(entry, remark(after));
    // Text between `@class` and the first `@field` is the field's, up to a blank line, if the class has its own.
    const cut =
      next?.name !== "field" ? 0 : entry.text ? lines.findLastIndex((line) => line.trim() === "") + 1 : lines.length;
    addText(entry, dedent(lines.slice(0, cut)));
    this.#pending = dedent(lines.slice(cut));
  }

  #field(tag: Tag): void {
    const [, level, key = "", question, rest = ""] = FIELD_HEAD.exec(tag.value) ?? [];
    const { choices, rest: lines } = readChoices(tag.more);
    const { type, rest: text } = leadingType(rest);
    // Lines below a field describe the next one, unless they are indented or go on with this one's sentence.
    const goesOn = remark(text) !== "" && /^\s*[a-z(]/.test(lines[0] ?? "") && !/[.!?]$/.test(text);
    const hanging = lines.findIndex((line) => !(goesOn ? /^\s*[a-z(`]|^\s{2,}\S/ : /^\s{2,}\S/).test(line));
    const cut = hanging < 0 ? lines.length : hanging;
    const owner = this.#current;
    if (!owner.naming) addText(owner, this.#takePending());
    const member: ItemEntry = {
      role: "item",
      line: tag.line,
      kind: "field",
      name: key.replace(/^\[(["'])(.*)\1\]$/, "$2"),
      type: withChoices(type, choices),
      optional: question !== undefined || (type !== null && allowsNil(type.tree)),
      text: joinText(this.#takePending(), `${remark(text)}\n${dedent(lines.slice(0, cut))}`.trim()),
      members: choices.filter((choice) => choice.description).map((choice) => choiceMember(choice, tag.line)),
    };
    this.#restrict(member, level);
    if (key) add(owner, "members", member);
    this.#pending = dedent(lines.slice(cut));
  }

  #operator({ value, line }: Tag): void {
    const [, name, operands = "", result = ""] =
      /^(\w+)\s*(?:\((.*?)\)(?=\s*(?::|$|#|--)))?\s*:?(.*)$/.exec(value) ?? [];
    const { type, rest } = leadingType(result);
    const params = splitOutside(operands).map((operand, index) =>
      createValue(`other${index || ""}`, { type: parseType(operand) }),
    );
    const returns = type ? [[createValue(null, { type })]] : [];
    if (name)
      add(this.#current, "members", {
        role: "item",
        line,
        kind: "operator",
        name: `__${lastPart(name)}`,
        params,
        returns,
        text: remark(rest),
      });
  }

  #value(tag: Tag, next: Tag | undefined): void {
    const entry = this.#current;
    const values =
      tag.name === "return"
        ? readResults(tag.value)
        : [readParam(tag.name === "vararg" ? `... ${tag.value}` : tag.value)];
    const value = values.at(-1) as Value;
    const { choices, rest } = readChoices(tag.more);
    value.type = withChoices(value.type, choices);
    value.fields = choices.filter((choice) => choice.description);
    // Lines below the last tag describe the function, unless they plainly go on from the tag.
    const first = rest.find((line) => line.trim() !== "") ?? "";
    const goesOn =
      /^\s{2,}|^\s*[-*] /.test(first) ||
      (value.description !== "" && (next !== undefined || /^\s*[a-z`(]/.test(rest[0] ?? "")));
    if (goesOn) value.description = `${value.description}\n${rest[0]?.trim() ? "" : "\n"}${dedent(rest)}`.trim();
    else this.#pending = dedent(rest);
    if (tag.name === "return") entry.returns = [[...(entry.returns?.[0] ?? []), ...values]];
    else add(entry, "params", value);
  }
}
