// The targets that the reference describes. They are all that an `api.json` has, and they fill in what the graph lacks.
import type { Documented, Item, Signature, Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { idOf, isCallable, isItem, isType, originalIdOf } from "../../model/walk.ts";
import { dotted, type Reference } from "./reference.ts";
import { type Call, createTarget, type Member, once, type Surface, type Target } from "./surface.ts";

/** Styles in which a tag with only a name makes a function. */
const DECLARES_BY_NAME = /^(?:ldoc|moonwave|doc-lua)$/;
/** These serve a table's objects or a class library, and callers do not write them. */
export const MACHINERY = /^__(?:index|newindex|call|gc|mode|metatable|name)$/;
const LITERALS: [RegExp, Target["kind"]][] = [
  [/^(?:"[^"]*"|'[^']*')$/, "string"],
  [/^-?[\d.]+$/, "number"],
  [/^(?:true|false)$/, "boolean"],
];

/** A subject and the keys that lead to it from some table. */
type Entry = [keys: string[], subject: Documented];

export const isWrittenWithColon = (subject: Documented) => /:[^.:]*$/.test(idOf(subject));

/** The key in `kit["end"]` is `end`. A name such as `..` is one key, and no path. */
function keysOf(name: string): string[] {
  const quoted = /^\[(["'])(.*)\1\]$/.exec(name)?.[2];
  const keys = dotted(name).split(".");
  return quoted === undefined && !keys.includes("") ? keys : [quoted ?? name];
}

function kindOf(subject: Documented): Target["kind"] {
  if (!isItem(subject) || subject.kind === "table") return "table";
  if (isType(subject)) return "type";
  if (isCallable(subject)) return "function";
  return LITERALS.find(([form]) => form.test(subject.value ?? ""))?.[1] ?? (subject.items[0] ? "table" : "unknown");
}

/** Gives each of the code's parameters what a signature says of it. A comment may misname one, or list one too many. */
export function describedParams(names: string[], said: Value[]): Value[] {
  const rest = names.indexOf("...");
  const isUnlisted = names.length > said.length && !said.some(({ name }) => name === names[0]);
  const aligned = isUnlisted ? [createValue(names[0] ?? null), ...said] : said;
  const saidOf = (name: string, at: number) =>
    said.find((each) => each.name === name) ?? (names.includes(aligned[at]?.name ?? "") ? undefined : aligned[at]);
  const found = names.map(saidOf);
  const named = names.map((name, at) => ({ ...(found[at] ?? createValue(name)), name }));
  const spare = said.filter((each) => !found.slice(0, rest).includes(each));
  return rest < 0 || spare.length === 0 ? named : [...named.slice(0, rest), ...spare];
}

function paramsOf(subject: Documented, signature: Signature): Value[] | null {
  const own = isItem(subject) && subject.signatures[0] === signature ? subject : undefined;
  const isSpeltOut = Boolean(own?.definition ?? own?.synopsis) || signature.params.length > 0;
  // A comment over a value from elsewhere may just not list the parameters.
  if (!isSpeltOut && DECLARES_BY_NAME.test(subject.dialect ?? "")) return null;
  const params = own?.definition ? describedParams(own.definition.params, signature.params) : signature.params;
  return isWrittenWithColon(subject) && params[0]?.name !== "self" ? [createValue("self"), ...params] : params;
}

export class DeclaredTargets {
  readonly #reference: Reference;
  readonly #surface: () => Surface;
  readonly #targets = new Map<Documented, Target>();

  constructor(reference: Reference, surface: () => Surface) {
    this.#reference = reference;
    this.#surface = surface;
  }

  callsOf(subject: Documented): Call[] {
    const ownFunction = isItem(subject) ? undefined : subject.items.find(({ id }) => id === subject.name);
    const called = ownFunction?.signatures[0] ? ownFunction : subject;
    return called.signatures.map((signature) => ({
      surface: this.#surface(),
      subject: called,
      params: paramsOf(called, signature),
      returns: signature.returns,
      code: undefined,
      isNative: false,
    }));
  }

  /** The members that some subjects list, and those that they are said to inherit. */
  membersOf(owners: Documented[]): Map<string, Member> {
    const own = owners.flatMap((owner) => this.#reference.fieldsOf(owner));
    const inherited = owners.flatMap((owner) => this.#reference.inheritedBy(owner));
    const listed = [...own, ...inherited].filter(({ kind }) => kind !== "command" && kind !== "operator");
    const operators = own.filter(({ kind, name }) => kind === "operator" && name.startsWith("__"));
    const entries = [...listed, ...operators]
      .filter(({ name }) => !MACHINERY.test(name))
      .map((item): Entry => [keysOf(item.name), item]);
    return this.#tableOf(entries, (subject) => !this.#reference.isInternalItself(subject));
  }

  globals(): Map<string, Member> {
    const reference = this.#reference;
    const isValue = (item: Item) => item.kind !== "command";
    const items = reference.modules.flatMap((module) =>
      module.items.filter((item) => reference.isGlobal(item, module)),
    );
    const entries = items.filter(isValue).map((item): Entry => [keysOf(item.id), item]);
    return this.#tableOf(entries, (subject) => reference.isPublic(subject));
  }

  /** A path may pass through tables that the reference does not list. */
  #tableOf(entries: Entry[], isPublic: (subject: Documented) => boolean): Map<string, Member> {
    const members = new Map<string, Member>();
    for (const [key, group] of Map.groupBy(entries, ([keys]) => keys[0] ?? "")) {
      const direct = group.flatMap(([keys, subject]) => (keys.length === 1 ? subject : []));
      const listing = direct.find((each) => !isType(each)) ?? direct[0];
      const below = group.flatMap(([keys, subject]): Entry[] => (keys.length > 1 ? [[keys.slice(1), subject]] : []));
      const own = listing ? this.targetOf(listing) : createTarget("table");
      const inside = once(() => new Map([...this.#tableOf(below, isPublic), ...own.members()]));
      const target = below.length > 0 ? { ...own, members: inside } : own;
      const isShown = listing ? isPublic(listing) : below.some(([, subject]) => isPublic(subject));
      members.set(key, { target, listing, isPublic: isShown, isCoded: false });
    }
    return members;
  }

  /** A second name leads to the same target as the first. */
  #originalOf(subject: Documented): Documented {
    const id = originalIdOf(subject);
    const namesakes = id === undefined ? [] : this.#reference.withId(id).filter((each) => !originalIdOf(each));
    return namesakes.find((each) => !isItem(each)) ?? namesakes[0] ?? subject;
  }

  targetOf(name: Documented): Target {
    const subject = this.#originalOf(name);
    const known = this.#targets.get(subject);
    if (known) return known;
    const isOneFunction =
      !isItem(subject) && subject.items.some((item) => item.id === subject.name && isCallable(item));
    const kind = isOneFunction && this.#reference.fieldsOf(subject).length === 0 ? "function" : kindOf(subject);
    const target = createTarget(kind, {
      subject,
      members: once(() => this.membersOf([subject])),
      doubtAbout: () => (kind === "unknown" ? "nothing is known of the value that held it" : undefined),
      calls: once(() => this.callsOf(subject)),
    });
    this.#targets.set(subject, target);
    return target;
  }
}
