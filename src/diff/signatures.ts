import { codeSpan } from "../markdown/code-spans.ts";
import type { Documented, Signature, Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import { typeOfMember } from "../model/format-type.ts";
import { idOf, isItem } from "../model/walk.ts";
import type { Api } from "./api.ts";
import { StatedType } from "./types.ts";

/** One way in which a subject differs, as a clause that follows its name. */
export interface Difference {
  breaking: boolean;
  text: string;
}

/** One way to call a function, in one version. */
export interface Call {
  api: Api;
  subject: Documented;
  signature: Signature;
}

/** Styles in which a tag with only a name makes a function. */
const DECLARES_BY_NAME = /^(?:ldoc|moonwave|doc-lua)$/;
const SAYS_OPTIONAL = /\b(?:optional(?:ly)?|defaults?|if (?:given|provided|present|omitted|nil|set|true))\b/i;

export const difference = (breaking: boolean, text: string): Difference[] => [{ breaking, text }];
const takesColon = ({ subject }: Call) => /:[^.:]*$/.test(idOf(subject));
const nameOf = ({ name }: Value) => codeSpan(name ?? "_");

/** The parameters as the code has them: a comment may misname one, or list one that is not there. */
function paramsOf({ subject, signature }: Call): Value[] {
  const coded = isItem(subject) && subject.signatures[0] === signature ? subject.definition?.params : undefined;
  if (!coded || coded.includes("...")) return signature.params;
  return coded.map((name, index) => ({ ...(signature.params[index] ?? createValue(name)), name }));
}

function isStatedOptional(value: Value, api: Api): boolean {
  const allowsNil = StatedType.of(value.type, api)?.allowsNil;
  return Boolean(value.optional || value.default !== null || allowsNil || SAYS_OPTIONAL.test(value.description));
}

/** A type makes a value required. LDoc's `@bool` does not, as its users leave a flag out for false. */
function isStatedRequired(value: Value, { api, subject }: Call): boolean {
  const type = StatedType.of(value.type, api);
  return type !== undefined && !isStatedOptional(value, api) && !(type.isBoolean && subject.dialect === "ldoc");
}

function isRequired(param: Value, call: Call): boolean {
  if (param.name === "..." || param.optional) return false;
  const use = call.api.codeOf(call.subject)?.nilUse(param.name ?? "") ?? "unknown";
  return use === "unknown" ? isStatedRequired(param, call) : use === "raises";
}

/** No tool holds LDoc's types to the code. If the code uses a parameter as before, a quite other type mends a mistake. */
function isCorrection(before: Value, after: Value, old: Call, now: Call): boolean {
  const uses = ({ name }: Value, { api, subject }: Call) => api.codeOf(subject)?.usesOf(name ?? "");
  const earlier = old.subject.dialect === "ldoc" && uses(before, old);
  return Boolean(earlier) && earlier === uses(after, now);
}

function compareParamTypes(label: string, before: Value, after: Value, old: Call, now: Call): Difference[] {
  const [was, is] = [StatedType.of(before.type, old.api), StatedType.of(after.type, now.api)];
  if (!was || !is) return [];
  const change = was.text === is.text ? "" : `: ${codeSpan(is.text)}, not ${codeSpan(was.text)}`;
  if (was.exceeds(is) && is.exceeds(was) && isCorrection(before, after, old, now)) return [];
  if (was.exceeds(is)) return difference(true, `takes less for ${label}${change}`);
  return is.exceeds(was) ? difference(false, `takes more for ${label}${change}`) : [];
}

function fieldsOf({ fields, type }: Value): Value[] {
  if (fields.length > 0 || type?.tree.kind !== "table") return fields;
  return type.tree.fields.flatMap((field) =>
    typeof field.key === "string"
      ? createValue(field.key, { type: typeOfMember(field), optional: field.optional })
      : [],
  );
}

/** The fields of a table of options. Where either version lists none, nothing is known of them. */
function compareFields(before: Value, after: Value, old: Call, now: Call): Difference[] {
  const [oldFields, newFields] = [fieldsOf(before), fieldsOf(after)];
  if (oldFields.length === 0 || newFields.length === 0) return [];
  const label = ({ name }: Value) => codeSpan(`${after.name}.${name}`);
  const earlier = new Map(oldFields.map((field) => [field.name, field]));
  const kept = newFields.flatMap((field) => {
    const was = earlier.get(field.name);
    earlier.delete(field.name);
    if (was) return compareParamTypes(label(field), was, field, old, now);
    // LDoc's users seldom mark an option as optional.
    const isNeeded = now.subject.dialect !== "ldoc" && isStatedRequired(field, now);
    return difference(isNeeded, `has a new ${isNeeded ? "required " : ""}option ${label(field)}`);
  });
  return [...kept, ...[...earlier.values()].flatMap((field) => difference(false, `no longer lists ${label(field)}`))];
}

function compareParam(before: Value, after: Value, old: Call, now: Call): Difference[] {
  const [was, is] = [isStatedOptional(before, old.api), isStatedOptional(after, now.api)];
  const needs = was && !is && isRequired(after, now) ? difference(true, `now requires ${nameOf(after)}`) : [];
  const isFreed = !was && is && isStatedRequired(before, old) && isRequired(before, old);
  return [
    ...needs,
    ...(isFreed ? difference(false, `no longer requires ${nameOf(after)}`) : []),
    ...compareParamTypes(nameOf(after), before, after, old, now),
    ...compareFields(before, after, old, now),
  ];
}

function compareParams(before: Value[], after: Value[], old: Call, now: Call): Difference[] {
  const [oldNames, newNames] = [before.map(({ name }) => name), after.map(({ name }) => name)];
  const hasMoved = (name: string | null, index: number) =>
    name !== null && !/^(?:_|\.\.\.)$/.test(name) && newNames.includes(name) && newNames[index] !== name;
  if (oldNames.some(hasMoved)) {
    const list = (names: (string | null)[]) => codeSpan(`(${names.map((name) => name ?? "_").join(", ")})`);
    return difference(true, `has parameters that changed places: ${list(newNames)}, not ${list(oldNames)}`);
  }
  // What `...` took, or takes now, cannot be lined up with named parameters.
  const end = Math.min(...[oldNames, newNames].map((names) => names.indexOf("...") >>> 0));
  return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => {
    const [was, is] = [before[index], after[index]];
    if (index > end || (index === end && was && is && was.name !== is.name)) return [];
    if (was && is) return compareParam(was, is, old, now);
    if (!is) return was ? difference(false, `no longer takes ${nameOf(was)}`) : [];
    const isNeeded = isRequired(is, now);
    return difference(isNeeded, `has a new ${isNeeded ? "required " : ""}parameter ${nameOf(is)}`);
  }).flat();
}

/** The parameters of both versions, lined up; or null if a caller must now write `:` for `.`, or the reverse. */
function linedUp(old: Call, now: Call): [Value[], Value[]] | null {
  const [before, after] = [paramsOf(old), paramsOf(now)];
  const [wasMethod, isMethod] = [takesColon(old), takesColon(now)];
  const isConstructor = [old, now].some(({ subject }) => subject.kind === "constructor");
  if (wasMethod === isMethod || isConstructor) return [before, after];
  const [plain, method] = wasMethod ? [after, before] : [before, after];
  const [object, ...rest] = plain;
  const restIsSame = rest.length === method.length && rest.every(({ name }, at) => name === method[at]?.name);
  // `T.f(t, a)` and `T:f(a)` are one function.
  if (object?.name === "...") return [[], []];
  if (object?.name !== "self" && !(object && restIsSame)) return null;
  return wasMethod ? [before, rest] : [rest, after];
}

/** A comment over a value from elsewhere may just not list the parameters. */
function listsParams({ subject, signature }: Call): boolean {
  const isSpeltOut =
    isItem(subject) &&
    subject.signatures[0] === signature &&
    (subject.definition !== null || subject.synopsis !== null);
  return isSpeltOut || signature.params.length > 0 || !DECLARES_BY_NAME.test(subject.dialect ?? "");
}

export function compareParameters(old: Call, now: Call): Difference[] {
  if (!listsParams(old) || !listsParams(now)) return [];
  const params = linedUp(old, now);
  if (params) return compareParams(...params, old, now);
  return difference(true, takesColon(now) ? "is now called with `:`, not `.`" : "is now called with `.`, not `:`");
}
