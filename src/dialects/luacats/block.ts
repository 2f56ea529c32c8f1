import type { CommentBlock } from "../../lua/comment-blocks.ts";
import type { Declaration } from "../../lua/declaration.ts";
import type { ItemKind, Signature, Value } from "../../model/api.ts";
import { ENUM_OF_KEYS } from "../../model/enum-of-keys.ts";
import { keepUnknownTag, readCommonTag } from "../common-tags.ts";
import type { Entry, ItemEntry, ReadContext } from "../dialect.ts";
import { isOpening, isStep } from "../plain.ts";
import { ATTRIBUTES, add, addText, leadText, type Tag, tagged } from "../tags.ts";
import { attached, dedent, isCommentedOutCode, joinText, span } from "../text.ts";
import { genericsOf, nestValues, signaturesOf } from "../types/values.ts";
import { MARK, readMark } from "./marks.ts";
import { keysAsValues, readField, readOperator, withOverloadedFields } from "./members.ts";
import {
  joinSentence,
  joinTypeLines,
  leadingType,
  readChoices,
  readParam,
  readResults,
  remark,
  withChoices,
} from "./tag-parts.ts";
import { readTypeHead, typeName } from "./type-head.ts";

const DECLARES_TYPE = /^(?:class|interface|alias|enum)$/;
const DESCRIBES_CALL = /^(?:param|vararg|return|return_overload)$/;
const IS_PROSE = /^(?:deprecated|see)$/;
/** Tags for the type checker alone. */
const UNSEEN = "module source return_cast namespace using mapping language schema attribute".split(" ");
export const LUACATS_TAGS = [
  ..."class interface field alias enum type param return return_overload vararg overload generic operator".split(" "),
  ..."async nodiscard private protected package public meta".split(" "),
  ...UNSEEN,
  ATTRIBUTES,
];
/** An indented line, or a list, goes on from the tag above it. */
const HANGS = /^\s{2,}|^\s*[-*] /;

/** One comment block, which may declare several types before it documents the code below it. */
export class LuacatsBlock {
  readonly #block: CommentBlock;
  readonly #context: ReadContext;
  readonly #tags: Tag[];
  readonly #entries: Entry[] = [];
  /** What the block says of the code below it, or of the type that it last opened. */
  #current: ItemEntry;
  /** Text that waits for the tag below it. */
  #pending: string;
  /** Marks that wait for the field below them. */
  #marks: Tag[] = [];
  #describesOverloadsBelow = false;

  constructor(block: CommentBlock, context: ReadContext) {
    this.#block = block;
    this.#context = context;
    this.#tags = tagged(block).tags.map((tag) => ({
      ...tag,
      ...(IS_PROSE.test(tag.name) ? joinSentence(tag) : joinTypeLines(tag)),
    }));
    this.#current = { role: "item", ...span(block) };
    const text = leadText(block);
    this.#pending = isCommentedOutCode(text) ? "" : text;
  }

  read(): Entry[] {
    for (const [index, tag] of this.#tags.entries()) this.#tag(tag, index);
    this.#takeMarks(this.#current);
    addText(this.#current, this.#takePending());
    const entry = this.#current;
    for (const each of [...this.#entries, entry]) {
      each.params &&= nestValues(each.params);
      each.members &&= withOverloadedFields(each.members);
    }
    const declaration = entry.params || entry.returns ? this.#block.declaration : attached(this.#block);
    const opening = isOpening(this.#block, this.#context);
    if (entry.kind === "alias" || (entry.naming && declaration?.shape.kind === "function")) return this.#entries;
    if (declaration && entry.badges?.includes(ENUM_OF_KEYS)) this.#addEnumOfKeys(entry, declaration);
    else if (entry.naming) entry.declaration = declaration;
    else if (declaration) this.#addForCode({ ...entry, declaration, opening });
    else if ((entry.text || entry.visibility) && (opening || this.#tags[0]?.name === "brief"))
      this.#entries.push({ ...entry, role: "module", kind: "module" });
    return this.#entries;
  }

  /** The type is a set of strings. The table is another thing, and keeps its own values for callers who reach it. */
  #addEnumOfKeys(type: ItemEntry, declaration: Declaration): void {
    type.members = keysAsValues(declaration, this.#context.file.outline.blocks);
    const { text = "", visibility } = type;
    this.#addForCode({ role: "item", ...span(this.#block), declaration, text, visibility });
  }

  #addForCode(entry: ItemEntry): void {
    const { declaration } = entry;
    if (declaration && isStep(declaration)) return;
    if (Object.keys(entry).some((key) => !/^(?:role|line|endLine|declaration|opening)$/.test(key)))
      this.#entries.push(entry);
  }

  #takePending(): string {
    const text = this.#pending;
    this.#pending = "";
    return text;
  }

  #takeMarks(entry: ItemEntry): void {
    for (const mark of this.#marks.splice(0)) addText(entry, remark(readMark(mark, entry)));
  }

  #tag(tag: Tag, index: number): void {
    const { name } = tag;
    const next = this.#tags[index + 1];
    const mayMarkField = name === ATTRIBUTES || this.#current.members !== undefined;
    if (MARK.test(name) && mayMarkField) {
      this.#marks.push(tag);
      this.#pending = joinText(this.#pending, dedent(tag.more));
    } else if (DECLARES_TYPE.test(name)) this.#openType(tag, index);
    else if (name === "field" || name === "operator") this.#member(tag);
    else if (name === "meta" || UNSEEN.includes(name)) this.#passOver(tag);
    else if (name === "overload") this.#overload(tag, next);
    else {
      if (DESCRIBES_CALL.test(name) && this.#current.naming) this.#current = { role: "item", ...span(this.#block) };
      addText(this.#current, this.#takePending());
      if (DESCRIBES_CALL.test(name)) this.#value(tag, next);
      else this.#detail(tag);
    }
  }

  #passOver({ name, value, more, line }: Tag): void {
    if (name === "meta" && /^[a-zA-Z][\w.-]*$/.test(value)) this.#entries.push({ role: "module", line, name: value });
    this.#pending = joinText(this.#pending, dedent(more));
  }

  #detail(tag: Tag): void {
    const [entry, { name, value }] = [this.#current, tag];
    if (name === "type") this.#types(tag);
    else if (name === "generic") {
      const [list = "", text = ""] = value.split(/\s+((?:#|--|@).*)/);
      for (const generic of genericsOf(list)) add(entry, "generics", generic);
      if (text) add(entry, "notes", { label: list.replace(/[\s:].*/, ""), text: remark(text) });
    } else if (MARK.test(name)) addText(entry, remark(readMark(tag, entry)));
    else if (name === "see" || name === "version") readCommonTag({ ...tag, more: [] }, entry);
    else {
      if (!readCommonTag(tag, entry)) keepUnknownTag(tag, entry, LUACATS_TAGS, this.#context);
      return;
    }
    this.#pending = name === "type" ? dedent(readChoices(tag.more).rest) : dedent(tag.more);
  }

  /** `@type A, B` has a type for each variable of the statement. */
  #types({ value, more }: Tag): void {
    let { type, rest } = leadingType(value);
    this.#current.type = withChoices(type, readChoices(more).choices);
    for (const declaration of attached(this.#block)?.others ?? []) {
      if (!rest.startsWith(",")) break;
      ({ type, rest } = leadingType(rest.slice(1)));
      this.#addForCode({ role: "item", line: declaration.line, declaration, type });
    }
    addText(this.#current, remark(rest.replace(/^,/, "")));
  }

  /** Text above an overload is about it, once the function has its own. So is text that sits closer to it than to the next. */
  #overload({ value, more }: Tag, next: Tag | undefined): void {
    const entry = this.#current;
    const { type, rest } = leadingType(value);
    const [signature] = type ? signaturesOf(type.tree) : [];
    const hasOwnText = Boolean(entry.text || entry.overloads);
    if (!hasOwnText || !signature) addText(entry, joinText(this.#takePending(), signature ? "" : value));
    const touchesText = Boolean(more[0]?.trim());
    this.#describesOverloadsBelow ||= touchesText && next?.name === "overload" && more.at(-1)?.trim() === "";
    const hangs = HANGS.test(more[0] ?? "") || (touchesText && this.#describesOverloadsBelow);
    const below = hangs ? dedent(more) : "";
    const opensText = this.#describesOverloadsBelow && !entry.text && signature;
    if (opensText) addText(entry, below);
    const description = joinText(this.#takePending(), remark(rest), opensText ? "" : below);
    const marks: Partial<Signature> =
      value.startsWith("async") && !entry.badges?.includes("async") ? { badges: ["async"] } : {};
    if (signature) add(entry, "overloads", { ...signature, ...marks, ...(description && { description }) });
    this.#pending = hangs && signature ? "" : dedent(more);
  }

  #openType(tag: Tag, index: number): void {
    const name = typeName(tag);
    if (!name) return;
    const before = this.#current.naming ? { role: "item" as const } : this.#current;
    const place = { line: tag.line, endLine: this.#block.endLine };
    const entry: ItemEntry = { ...before, ...place, name, kind: tag.name as ItemKind, naming: "type" };
    this.#takeMarks(entry);
    addText(entry, this.#takePending());
    this.#entries.push(entry);
    this.#current = entry;
    const lines = readTypeHead(tag, entry);
    // Of the text between `@class` and the first `@field`, the last paragraph may be the field's.
    const start = lines.findLastIndex((line) => line.trim() === "") + 1;
    const cut =
      this.#tags[index + 1]?.name !== "field" ? 0 : this.#isAboutField(index + 1, start > 0) ? start : lines.length;
    addText(entry, dedent(lines.slice(0, cut)));
    this.#pending = dedent(lines.slice(cut));
  }

  /** Text directly above a class's first field is the class's only where the fields are described in another way. */
  #isAboutField(first: number, isSetOff: boolean): boolean {
    let end = first;
    while (this.#tags[end]?.name === "field") end++;
    const fields = this.#tags.slice(first, end).map((tag) => readField(tag, ""));
    const othersHaveTextAbove = fields.slice(0, -1).some(({ rest }) => rest.some((line) => line.trim()));
    if (this.#current.text || othersHaveTextAbove) return true;
    return !fields[0]?.field.text && (isSetOff || fields.length === 1);
  }

  #member(tag: Tag): void {
    const owner = this.#current;
    if (!owner.naming && !owner.members) addText(owner, this.#takePending());
    const above = this.#takePending();
    const { field, rest } =
      tag.name === "field" ? readField(tag, above) : { field: readOperator(tag, above), rest: tag.more };
    if (field?.name) {
      this.#takeMarks(field);
      add(owner, "members", field);
    }
    this.#pending = dedent(rest);
  }

  #value(tag: Tag, next: Tag | undefined): void {
    const entry = this.#current;
    const values = tag.name.startsWith("return")
      ? readResults(tag.value)
      : [readParam(tag.name === "vararg" ? `... ${tag.value}` : tag.value)];
    const value = values.at(-1) as Value;
    const { choices, rest } = readChoices(tag.more);
    value.type = withChoices(value.type, choices);
    value.fields = choices.filter((choice) => choice.description).map((choice) => ({ ...choice, name: null }));
    // Lines below the last tag describe the function, unless they plainly go on from the tag.
    const isAmongValues = next !== undefined && next.name !== "overload";
    const goesOn =
      HANGS.test(rest.find((line) => line.trim() !== "") ?? "") ||
      (value.description !== "" && (isAmongValues || /^\s*[a-z`(]/.test(rest[0] ?? "")));
    if (goesOn) value.description = `${value.description}\n${rest[0]?.trim() ? "" : "\n"}${dedent(rest)}`.trim();
    else this.#pending = dedent(rest);
    const [first = [], ...others] = entry.returns ?? [];
    if (tag.name === "return") entry.returns = [[...first, ...values], ...others];
    else if (tag.name === "return_overload") entry.returns = [...(entry.returns ?? []), values];
    else add(entry, "params", value);
  }
}
