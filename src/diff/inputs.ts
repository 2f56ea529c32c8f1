// Compares one parameter, and the options in it.
import { codeSpan } from "../markdown/code-spans.ts";
import type { Documented, Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import { typeOfMember } from "../model/format-type.ts";
import type { TypeNode } from "../model/type.ts";
import { childTypes, isItem } from "../model/walk.ts";
import { type Difference, difference, doubt, typeDifference } from "./difference.ts";
import { type Input, isStatedOptional, isStatedRequired, type Need, needOf, nilUseOf, typeOf } from "./needs.ts";
import type { Reference } from "./surface/reference.ts";

/** With no type, only its name tells a table of options from an object that the library has made. */
const NAMES_OPTIONS = /^(?:opts?|options|conf|config|cfg|settings|params|args)$/i;
const DEEPEST_OPTION = 3;

/** No tool holds LDoc's types to the code. If the code uses a parameter as before, a quite other type mends a mistake. */
function isCorrection(old: Input, now: Input): boolean {
  const earlier = old.call.subject?.dialect === "ldoc" && old.call.code?.usesOf(old.name);
  return Boolean(earlier) && earlier === now.call.code?.usesOf(now.name);
}

function compareTypes(old: Input, now: Input): Difference[] {
  const [was, is] = [typeOf(old), typeOf(now)];
  if (!was || !is) return [];
  const change = was.text === is.text ? "" : `: ${codeSpan(is.text)}, not ${codeSpan(was.text)}`;
  if (was.exceeds(is) && is.exceeds(was) && isCorrection(old, now)) return [];
  if (was.exceeds(is)) return typeDifference(old.call, now.call, true, `takes less for ${codeSpan(now.name)}${change}`);
  return is.exceeds(was) ? difference(false, `takes more for ${codeSpan(now.name)}${change}`) : [];
}

function compareNeeds(old: Input, now: Input): Difference[] {
  if (old.name === "self") return [];
  const name = codeSpan(now.name);
  const [was, is] = [nilUseOf(old), nilUseOf(now)];
  const wasHarmless = was === "stored" || (was === "unused" && !old.call.code?.isEmpty);
  const didWithout = was === "tested" || (wasHarmless && !isStatedRequired(old));
  // With no old code to go by, a comment that still calls it optional was wrong before as well.
  const wasSaidOptional = isStatedOptional(old) && (was !== undefined || !isStatedOptional(now));
  const codeNowNeeds = is === "fails" && was !== "fails" && was !== "may fail" && (didWithout || wasSaidOptional);
  const isMarkedOptional = old.value.optional || typeOf(old)?.allowsNil;
  const typeNowNeeds = isMarkedOptional && !isStatedOptional(now) && was !== "fails" && needOf(now) === "required";
  if (codeNowNeeds || typeNowNeeds) return difference(true, `now requires ${name}`);
  if (is === "fails" && was === "passed" && !isStatedRequired(old))
    return doubt(`it now fails without ${name}, which it used to hand to other code`);
  const isFreed = isStatedRequired(old) && needOf(old) === "required" && isStatedOptional(now) && is !== "fails";
  return isFreed ? difference(false, `no longer requires ${name}`) : [];
}

/** What the code falls back on counts before what a comment says. */
function compareDefaults(old: Input, now: Input): Difference[] {
  const coded = [old, now].map(({ call, name }) => call.code?.defaultOf(name));
  const isStatedAlike = old.value.defaultInferred === now.value.defaultInferred;
  const [was, is] = coded.every(Boolean) ? coded : isStatedAlike ? [old.value.default, now.value.default] : [];
  const plain = (source: string) => (Number.isNaN(Number(source)) ? source.replace(/["'`\s]/g, "") : Number(source));
  if (!was || !is || plain(was) === plain(is)) return [];
  return difference(false, `has the default ${codeSpan(is)} for ${codeSpan(now.name)}, not ${codeSpan(was)}`);
}

function fieldsOfType(type: Documented, reference: Reference): Value[] {
  const fields = [...reference.inheritedBy(type), ...type.items].filter(isItem);
  return fields.map(({ name, type, optional, value, summary, description }) =>
    createValue(name, { type, optional, default: value, description: `${summary} ${description}` }),
  );
}

function fieldsIn(tree: TypeNode, reference: Reference): Value[] {
  if (tree.kind === "table")
    return tree.fields.flatMap((field) =>
      typeof field.key === "string"
        ? createValue(field.key, { type: typeOfMember(field), optional: field.optional })
        : [],
    );
  const isNil = (node: TypeNode) => node.kind === "name" && node.name === "nil";
  const choices =
    tree.kind === "optional" || tree.kind === "union" ? childTypes(tree).filter((each) => !isNil(each)) : [];
  if (choices.length === 1 && choices[0]) return fieldsIn(choices[0], reference);
  const type = tree.kind === "name" ? reference.at(tree.url) : undefined;
  return type && reference.isMadeByCallers(type) ? fieldsOfType(type, reference) : [];
}

/** The options that its comment or its type lists, and those that the code reads. */
function optionsOf({ call, value, name }: Input): { listed: Value[]; read: string[] } {
  const typed = value.type && !value.type.inferred ? fieldsIn(value.type.tree, call.surface.reference) : [];
  const listed = value.fields.length > 0 ? value.fields : typed;
  const isOptions = listed.length > 0 || (NAMES_OPTIONS.test(name) && !value.type?.text.match(/[A-Z.]/));
  return { listed, read: (isOptions && call.code?.keysOf(name)) || [] };
}

export function newInput(what: "parameter" | "option", { name }: Input, need: Need): Difference[] {
  const added = difference(
    need === "required",
    `has a new ${need === "required" ? "required " : ""}${what} ${codeSpan(name)}`,
  );
  return need === "unsure"
    ? [...added, ...doubt(`some calls may fail without its new ${what} ${codeSpan(name)}`)]
    : added;
}

function compareOptions(old: Input, now: Input): Difference[] {
  const [before, after] = [optionsOf(old), optionsOf(now)];
  const keysOf = ({ listed, read }: typeof before) => new Set([...listed.map(({ name }) => name ?? ""), ...read]);
  const [oldKeys, newKeys] = [keysOf(before), keysOf(after)];
  const optionAt = (holder: Input, { listed }: typeof before, key: string): Input => ({
    call: holder.call,
    value: listed.find(({ name }) => name === key) ?? createValue(key),
    name: `${holder.name}.${key}`,
  });
  const added = [...newKeys].filter((key) => !oldKeys.has(key)).map((key) => optionAt(now, after, key));
  const [wasListed, isListed] = [before.listed.length > 0, after.listed.length > 0];
  const ofAdded = added.flatMap((option) => {
    const need = needOf(option, [added.map(({ name }) => name)]);
    // Where the old version listed none, an option is new only if the old code could not have had it.
    const isNewToCode = nilUseOf(option) === "fails" && old.call.code?.readsAllOf(old.name);
    const isNewlyListed = wasListed && after.listed.includes(option.value);
    return isNewlyListed || isNewToCode ? newInput("option", option, need) : [];
  });
  const ofKept = [...newKeys].flatMap((key) =>
    oldKeys.has(key) ? compareInputs(optionAt(old, before, key), optionAt(now, after, key)) : [],
  );
  const dropped = isListed ? before.listed.filter(({ name }) => !newKeys.has(name ?? "")) : [];
  const ofDropped = dropped.flatMap(({ name }) =>
    difference(false, `no longer lists ${codeSpan(`${now.name}.${name}`)}`),
  );
  return [...ofAdded, ...ofKept, ...ofDropped];
}

export function compareInputs(old: Input, now: Input): Difference[] {
  if ([old, now].some(({ call, name }) => call.isNative && name === "_")) return [];
  const options = now.name.split(".").length <= DEEPEST_OPTION ? compareOptions(old, now) : [];
  return [...compareNeeds(old, now), ...compareTypes(old, now), ...compareDefaults(old, now), ...options];
}
