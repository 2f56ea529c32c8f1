import { isCFile } from "../files/paths.ts";
import type { Documented, Signature, Value } from "../model/api.ts";
import { isItem } from "../model/walk.ts";
import type { Body } from "./body.ts";
import type { Entry } from "./entry.ts";
import { type Head, listsParameters } from "./head.ts";

/** Code marks a parameter that it does not use with an underscore. */
const bare = (name: string | null) => name?.replace(/^_+(?=.)/, "") ?? null;
const isVararg = ({ name }: Value) => name === "...";
const namesOf = (params: Value[]) => params.map(({ name }) => bare(name));

/** A head's parameters, counted as the item's own are: a method's leave out the object, and a function's do not. */
function counted({ separator, signature }: Head, subject: Documented): Value[] {
  const params = signature?.params ?? [];
  const coded = subject.signatures[0]?.params ?? [];
  if (subject.kind === "method" && separator !== ":") {
    const [first, ...others] = namesOf(params);
    const isOneLonger = isItem(subject) && subject.definition !== null && others.length === coded.length;
    const linesUp =
      separator === "." ? !namesOf(coded).includes(first ?? null) : others.join() === namesOf(coded).join();
    const hasObject = first === "self" || (isOneLonger && linesUp);
    return hasObject ? params.slice(1) : params;
  }
  return subject.kind === "function" && separator === ":" ? [...coded.slice(0, 1), ...params] : params;
}

/** How a head's parameters contradict a function's code, as a clause. Other names or fewer of them do not. */
export function contradiction(head: Head, subject: Documented): { clause: string; word: string } | undefined {
  const definition = isItem(subject) ? subject.definition : null;
  // A function that takes and gives nothing is most often a placeholder, for users or subclasses to replace.
  if (!definition || head.hasValues || (definition.params.length === 0 && !definition.returnsValue)) return undefined;
  const coded = definition.params.map(bare);
  const params = counted(head, subject).filter((param) => !isVararg(param));
  const [names, takes] = [namesOf(params), `\`(${definition.params.join(", ")})\``];
  if (names.length > coded.length && !coded.includes("...")) {
    const word = names.findLast((name) => !coded.includes(name)) ?? head.name;
    return { clause: `has a parameter \`${word}\`, but the code takes only ${takes}`, word };
  }
  const shared = names.filter((name) => coded.includes(name));
  const inCodeOrder = coded.filter((name) => shared.includes(name));
  const word = new Set(shared).size === shared.length && shared.find((name, index) => name !== inCodeOrder[index]);
  return word ? { clause: `has its parameters in another order than the code, which takes ${takes}`, word } : undefined;
}

/** What the first value says, and where it is silent what the second does. */
function combined(first: Value, second: Value | undefined): Value {
  if (!second) return first;
  const isStated = first.type && !first.type.inferred;
  const hasDefault = first.default !== null && !(first.defaultInferred && second.default !== null);
  const { default: fallback, defaultInferred } = hasDefault ? first : second;
  return {
    name: first.name ?? second.name,
    type: isStated ? first.type : (second.type ?? first.type),
    optional: first.optional || second.optional,
    default: fallback,
    ...(defaultInferred && { defaultInferred }),
    description: first.description || second.description,
    documented: first.documented || second.documented,
    // A description may list the fields itself.
    fields: first.fields.length > 0 || first.description !== "" ? first.fields : second.fields,
  };
}

/** One of several forms takes from the code only what it says of a parameter of the same name, or of a value's place. */
function overloadWithCode(written: Value[], coded: Value[]): Value[] {
  return written.map((param, index) => {
    if (param.name === null) return combined(param, coded[index]);
    const twin = coded.find(({ name }) => bare(name) === bare(param.name));
    return twin ? { ...combined(twin, param), name: param.name } : param;
  });
}

/** The manual's names are the ones that callers know. The code adds its types, and the parameters that it alone has. */
function onlyFormWithCode(written: Value[], coded: Value[]): Value[] {
  const [writtenNames, codedNames] = [namesOf(written), namesOf(coded)];
  const isShifted = writtenNames.some((name, index) => codedNames.includes(name) && codedNames[index] !== name);
  if (isShifted && written.length < coded.length && !written.some(isVararg))
    return coded.map((param) => combined(param, written[writtenNames.indexOf(bare(param.name))]));
  if (isShifted) return overloadWithCode(written, coded);
  const params = written.map((param, index) => {
    const twin = coded[index];
    return twin && isVararg(twin) === isVararg(param)
      ? { ...combined(twin, param), name: param.name ?? twin.name }
      : param;
  });
  const spellsOutVararg = coded.slice(0, written.length).some(isVararg);
  // Where no name is the same, the code's are placeholders, such as `arg1` or `opt2`.
  const isRenamed = written.length > 0 && !writtenNames.some((name) => codedNames.includes(name));
  const isPlaceholder = ({ name }: Value) => isRenamed && /\d$/.test(name ?? "");
  const isWhole = spellsOutVararg || written.some(isVararg);
  const unwritten = isWhole ? [] : coded.slice(written.length).filter((param) => !isPlaceholder(param));
  return [
    ...params,
    ...unwritten.map((param) => ({ ...param, optional: param.optional || (!param.type && !isVararg(param)) })),
  ];
}

const resultsOf = (heads: Head[]) => heads.flatMap(({ signature }) => signature?.returns ?? []).at(-1) ?? [];

/** Lists of results from the surest on, as one. A list of another length is about other results. */
function mergedResults(lists: Value[][]): Value[][] {
  const [first, ...others] = lists.filter(({ length }) => length > 0);
  if (!first) return [];
  const alike = others.filter(({ length }) => length === first.length);
  return [first.map((value, index) => alike.reduce((merged, list) => combined(merged, list[index]), value))];
}

/** The signatures of a subject, with what its entry says. Those of a documentation comment are only completed. */
export function joinedSignatures({ subject, original, heads, isCommented }: Entry, body: Body): Signature[] {
  const [coded = { params: [], returns: [] }, ...overloads] = subject.signatures;
  const calls = heads.filter((head) => head.signature && !contradiction(head, original));
  const byParameters = Map.groupBy(calls.filter(listsParameters), (head) => JSON.stringify(head.signature?.params));
  const written = [...byParameters.values()].map((same) => ({
    params: counted(same[0] as Head, subject),
    results: resultsOf(same),
  }));
  const keepsOwn = isCommented || overloads.length > 0 || written.length === 0;
  const withCode = written.length === 1 ? onlyFormWithCode : overloadWithCode;
  // The parameters of a function in C are only inferred, so its entry says how many there are.
  const codedFor = (params: Value[]) =>
    coded.params.slice(0, isCFile(original.source.file) ? params.length : undefined);
  const forms = keepsOwn
    ? [{ params: coded.params, results: resultsOf(calls) }]
    : written.map((form) => ({ ...form, params: withCode(form.params, codedFor(form.params)) }));

  const described = new Map(body.params.map((param) => [bare(param.name), param]));
  const joined = forms.map(({ params, results }, index): Signature => {
    const completed = params.map((param) => {
      const listed = described.get(bare(param.name));
      const givesWay = !isCommented && listed?.description;
      return combined(givesWay ? { ...param, description: "" } : param, listed);
    });
    // A parameter that several forms have is described with the first.
    for (const { name } of params) described.delete(bare(name));
    const listed = index === 0 ? body.results : [];
    const returns = coded.returns.length > 1 ? coded.returns : mergedResults([listed, coded.returns[0] ?? [], results]);
    return { ...coded, params: completed, returns: isCommented && coded.returns.length > 0 ? coded.returns : returns };
  });
  return [...joined, ...overloads];
}

/** The names that a function's parameters go by, in its entry or its code. */
export function parameterNames(subject: Documented, heads: Head[]): Set<string | null> {
  const signatures = [...heads.flatMap(({ signature }) => signature ?? []), ...subject.signatures];
  return new Set(signatures.flatMap(({ params }) => namesOf(params)));
}
