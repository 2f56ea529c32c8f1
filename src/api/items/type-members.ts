import { allowsNil, signaturesOf, typedValue } from "../../dialects/types/values.ts";
import { stringValue } from "../../lua/syntax.ts";
import type { Item, Value } from "../../model/api.ts";
import { createItem } from "../../model/create.ts";
import { formatType, typeFromTree, typeOfMember } from "../../model/format-type.ts";
import { limits } from "../../model/limits.ts";
import type { TableField, TypeNode } from "../../model/type.ts";
import { childTypes, isCallable } from "../../model/walk.ts";
import { describe } from "../describe.ts";
import { makeCallable } from "../item-signatures.ts";
import { completeSignature } from "../signatures.ts";

/** A comment with tags has been read by its style. */
const HAS_TAGS = /^\s*@\w/m;

/** The fields of the tables in a type, be they optional, in a list or among others. */
function fieldsIn(node: TypeNode): TableField[] {
  if (node.kind === "table") return node.fields;
  return node.kind === "function" || node.kind === "computed" ? [] : childTypes(node).flatMap(fieldsIn);
}

/** The fields that every value of a type has. */
function ownFields(node: TypeNode): TableField[] {
  return node.kind === "table" ? node.fields : node.kind === "intersection" ? node.types.flatMap(ownFields) : [];
}

/** All of a type's fields, if any has a comment. Without one, the type's own text says as much. */
function describedFields(node: TypeNode | undefined): TableField[] {
  const fields = node ? fieldsIn(node) : [];
  return fields.some(({ comment, type }) => comment || describedFields(type).length > 0) ? fields : [];
}

function nameOf({ key }: TableField): string {
  if (typeof key === "string") return key;
  return key.kind === "literal" && /^["']/.test(key.text) ? stringValue(key.text) : `[${formatType(key)}]`;
}

/** Lists the fields of a parameter's or result's table type below it. */
export function addValueFields(value: Value): void {
  const described = describedFields(value.type?.tree);
  if (described.length === 0) return;
  const listed = new Set(value.fields.map(({ name }) => name));
  for (const field of described.filter((each) => !listed.has(nameOf(each)))) {
    const { optional, comment: description = "" } = field;
    const inner = typedValue(nameOf(field), typeOfMember(field), { optional, description });
    addValueFields(inner);
    value.fields.push(inner);
  }
}

function memberFor(owner: Item, name: string, known: Map<string, Item>): Item {
  const { file, line } = owner.source;
  const id = owner.id + (name.startsWith("[") ? name : `.${name}`);
  const member = known.get(name) ?? createItem(id, name, owner.kind === "enum" ? "constant" : "field", { file, line });
  known.set(name, member);
  return member;
}

function completeMember(member: Item, field: TableField, owner: Item): void {
  if (field.comment && !member.documented && !HAS_TAGS.test(field.comment)) {
    describe(member, { text: field.comment });
    Object.assign(member, { documented: true, dialect: owner.dialect ?? "plain" });
  }
  const type = typeOfMember(field);
  const calls = type.tree.kind === "optional" ? [] : signaturesOf(type.tree);
  const [commented, ...overloads] = member.signatures;
  // A function that takes no object is a callback, unless its comment documents a call.
  if (makeCallable(member, calls, owner.name, isCallable(member))) {
    const comment = { line: member.source.line, ...commented };
    member.signatures = calls.map((call, index) =>
      completeSignature(index === 0 ? comment : { line: comment.line }, call, member.kind === "method"),
    );
    member.signatures.push(...overloads);
    member.type = null;
  } else if (!isCallable(member)) {
    member.type ??= type;
    member.optional ||= field.optional || allowsNil(type.tree);
  }
}

/** A type with methods is an interface: its members stand for its text, and what it adds them to are its parents. */
function makeInterface(alias: Item, tree: TypeNode): void {
  const others = tree.kind === "intersection" ? tree.types.filter(({ kind }) => kind !== "table") : [];
  Object.assign(alias, { kind: "interface", type: null, parents: [...alias.parents, ...others.map(typeFromTree)] });
}

function addEnumValues(item: Item, tree: TypeNode, known: Map<string, Item>): Item[] {
  return (tree.kind === "union" ? tree.types : [tree]).flatMap((node) =>
    node.kind === "literal" ? Object.assign(memberFor(item, stringValue(node.text), known), { value: node.text }) : [],
  );
}

/** Makes items of the fields of an item's table type. Those that have a comment of their own may be there already. */
export function addTypeMembers(item: Item, depth = 0): void {
  const tree = item.type?.tree;
  if (!tree || depth > limits.memberNesting || isCallable(item)) return;
  const own = item.kind === "alias" ? ownFields(tree) : [];
  const isRecord = own.some((field) => !nameOf(field).startsWith("["));
  const fields = isRecord ? own : describedFields(tree);
  if (fields.length === 0 && item.kind !== "enum") return;

  const known = new Map(item.items.map((member) => [member.name, member]));
  const members = item.kind === "enum" ? addEnumValues(item, tree, known) : [];
  for (const field of fields) {
    const member = memberFor(item, nameOf(field), known);
    completeMember(member, field, item);
    if (member.items.length === 0) addTypeMembers(member, depth + 1);
    members.push(member);
  }
  item.items = [...new Set([...members, ...item.items])];
  if (item.kind === "enum") item.type = null;
  else if (isRecord && members.some(({ kind }) => kind === "method")) makeInterface(item, tree);
}
