// Walks the public paths of one version, and looks each of them up in another.
import type { Documented } from "../model/api.ts";
import { idOf, isItem, isType, originalIdOf } from "../model/walk.ts";
import { isWrittenWithColon } from "./surface/declared.ts";
import { dotted } from "./surface/reference.ts";
import type { Member, Surface, Target } from "./surface/surface.ts";

/** One path, with what it gives in the version that is walked and in the other. */
export interface Pair {
  /** The id of its listing where that is its own, and else the path as callers write it. */
  id: string;
  /** How callers get there. A `name` is a module or type that the reference has, and no path leads to. */
  step: "require" | "key" | "object" | "name";
  key: string;
  own: Member;
  other: Member | undefined;
  /** Its listing is made for this path, and not for a parent's or an alias's. */
  isListedHere: boolean;
  /** The path before it, or for a `name`, that of the module which lists it. */
  above: Pair | undefined;
  /** For a `key`, the tables that it is looked up in. */
  holders?: [own: Target, other: Target | undefined];
}

const NAME = /^[A-Za-z_]\w*$/;

const publicKeysOf = (target: Target) => [...target.members()].flatMap(([key, { isPublic }]) => (isPublic ? key : []));
const sharedKeys = (own: Target, other: Target) => publicKeysOf(own).filter((key) => other.members().has(key)).length;

function mostAlike(own: Target, candidates: Target[]): Target | undefined {
  const ranked = candidates.map((target) => ({ target, shared: sharedKeys(own, target) }));
  const [best] = ranked.sort((left, right) => right.shared - left.shared);
  return best && best.shared * 2 >= Math.max(1, publicKeysOf(own).length) ? best.target : undefined;
}

/** The classes in the reference whose objects a call gives. */
function classesGivenBy(called: Target): Map<Documented, Target> {
  return new Map(called.objects().flatMap((target) => (target.subject ? [[target.subject, target]] : [])));
}

const asMember = (target: Target): Member => ({ target, listing: target.subject, isPublic: true, isCoded: true });

function pathBelow(above: Pair | undefined, key: string, { listing }: Member): string {
  if (!above) return key;
  if (!NAME.test(key)) return `${above.id}[${JSON.stringify(key)}]`;
  return `${above.id}${listing && isWrittenWithColon(listing) ? ":" : "."}${key}`;
}

/** An object has its class's constructors too, but callers do not look for them there. */
function isUsedOnObjects({ target }: Member, holder: Target): boolean {
  const takesObject = target.calls().some(({ params }) => params?.[0]?.name === "self");
  return takesObject || holder.subject?.kind !== "class" || !target.objects().includes(holder);
}

class Walk {
  readonly pairs: Pair[] = [];
  readonly #own: Surface;
  readonly #other: Surface;
  /** The other version's targets that each target has been held against. */
  readonly #entered = new Map<Target, Set<Target | undefined>>();
  /** The pairs to go into. A table is entered under its own name before any other, so that its members have theirs. */
  readonly #ownNames: Pair[] = [];
  readonly #otherNames: Pair[] = [];
  readonly #byListing = new Map<Documented, Pair>();

  constructor(own: Surface, other: Surface) {
    this.#own = own;
    this.#other = other;
    for (const [key, member] of own.modules.members()) if (member.isPublic) this.#addModule(key, member);
    this.#addMembers(undefined, own.globals, other.globals);
    this.#enterWaiting();
    for (const subject of own.reference.subjects) if (!isItem(subject) || isType(subject)) this.#addNamed(subject);
  }

  #add(pair: Pair): void {
    const { listing, target } = pair.own;
    const { subject = listing } = target;
    const isHome = subject === listing || (subject && listing && this.#own.reference.ownersOf(subject)[0] === listing);
    this.pairs.push(pair);
    if (listing && pair.isListedHere && !this.#byListing.has(listing)) this.#byListing.set(listing, pair);
    (isHome && pair.isListedHere && pair.step !== "object" ? this.#ownNames : this.#otherNames).push(pair);
  }

  #enterWaiting(): void {
    const next = () => this.#ownNames.shift() ?? this.#otherNames.shift();
    for (let pair = next(); pair; pair = next()) this.#enter(pair);
  }

  #namesakeOf(subject: Documented | undefined): Member | undefined {
    const namesake = subject && this.#other.reference.namesakeOf(subject);
    return namesake && this.#other.memberFor(namesake);
  }

  /** An `api.json` has ids, which are not always paths. */
  #foundById({ listing }: Member): Member | undefined {
    return this.#own.code && this.#other.code ? undefined : this.#namesakeOf(listing);
  }

  /** A file that stays where it is keeps its name, whatever is guessed about that, unless manifests say otherwise. */
  #addModule(key: string, own: Member): void {
    const modules = this.#other.modules.members();
    const file = own.listing?.source.file ?? "";
    const [was, is] = [this.#own.moduleIn(file), this.#other.moduleIn(file)];
    const inSameFile = is && was?.name === key && !(is.isDeclared && was.isDeclared) ? modules.get(is.name) : undefined;
    const other = modules.get(key) ?? this.#foundById(own) ?? inSameFile;
    const id = own.listing?.name ?? key;
    this.#add({ id, step: "require", key, own, other, isListedHere: true, above: undefined });
  }

  #addMembers(above: Pair | undefined, holder: Target, otherHolder: Target | undefined): void {
    for (const [key, own] of holder.members()) {
      const { listing, isPublic, isCoded } = own;
      const isOnlyTypeName = listing && isType(listing) && !isCoded && !originalIdOf(listing);
      if (!isPublic || isOnlyTypeName || (above?.step === "object" && !isUsedOnObjects(own, holder))) continue;
      const path = pathBelow(above, key, own);
      const owners = listing ? this.#own.reference.ownersOf(listing) : [];
      const isInOwner = above?.isListedHere && owners.some((each) => each === above.own.listing);
      const isListedHere = listing !== undefined && (isInOwner || dotted(idOf(listing)) === dotted(path));
      const mayGoById = isListedHere || !above;
      const other = otherHolder && (otherHolder.members().get(key) ?? (mayGoById ? this.#foundById(own) : undefined));
      const id = listing && isListedHere ? idOf(listing) : path;
      this.#add({ id, step: "key", key, own, other, isListedHere, above, holders: [holder, otherHolder] });
    }
  }

  /** Objects are compared with those that the same call gives now. Not every class that it may give is seen. */
  #addObjects(above: Pair, other: Target): void {
    const [classes, otherClasses] = [classesGivenBy(above.own.target), classesGivenBy(other)];
    if (classes.size === 0) this.#addClassless(above, other);
    for (const [subject, target] of classes) {
      const namesake = this.#namesakeOf(subject)?.target;
      const [only] = classes.size === 1 && otherClasses.size === 1 ? otherClasses.values() : [];
      const match = only ?? mostAlike(target, [namesake ?? [], other.objects()].flat());
      if (!match || !this.#own.reference.isPublic(subject)) continue;
      // If the class lives on and the call now gives another, it is the call's result that changes.
      const isListedHere = namesake === undefined || namesake === match || match.subject === undefined;
      const id = isListedHere ? idOf(subject) : `${above.id}()`;
      this.#add({ id, step: "object", key: "", own: asMember(target), other: asMember(match), isListedHere, above });
    }
  }

  /** An object whose constructor gives it its methods one by one has no class in the reference. */
  #addClassless(above: Pair, other: Target): void {
    const [[own, ...more], [match, ...others]] = [above.own.target.objects(), other.objects()];
    if (!own || !match || more.length + others.length > 0) return;
    const pair = { id: `${above.id}()`, key: "", own: asMember(own), other: asMember(match), isListedHere: false };
    this.#add({ ...pair, step: "object", above });
  }

  #enter(pair: Pair): void {
    const [own, other] = [pair.own.target, pair.other?.target];
    const met = this.#entered.get(own) ?? new Set();
    if (met.has(other)) return;
    this.#entered.set(own, met.add(other));
    this.#addMembers(pair, own, other);
    if (other) this.#addObjects(pair, other);
  }

  /** A class that no path leads to may have been renamed, which callers cannot tell. */
  #renamed({ target }: Member): Member | undefined {
    if (!target.isCoded) return undefined;
    const fresh = this.#other.reference.subjects.filter(
      (each) => isType(each) && !this.#own.reference.namesakeOf(each),
    );
    const candidates = fresh.map((each) => this.#other.memberFor(each));
    const match = mostAlike(
      target,
      candidates.map((each) => each.target),
    );
    return candidates.find((each) => each.target === match);
  }

  /** Callers know a parent that no path leads to only by what its heirs offer. */
  #isComparedInHeirs(parent: Target): boolean {
    const members = [...parent.members().values()].filter(({ isPublic }) => isPublic);
    return parent.isCoded && members.length > 0 && members.every(({ target }) => this.#entered.has(target));
  }

  #addNamed(subject: Documented): void {
    const own = this.#own.memberFor(subject);
    const [owner] = this.#own.reference.ownersOf(subject);
    const above = owner && this.#byListing.get(owner);
    const isModuleTable = owner && !isItem(owner) && isItem(subject) && this.#own.reference.isTableOf(subject, owner);
    const isDone = this.#entered.has(own.target) || this.#byListing.get(subject)?.own.target.kind === own.target.kind;
    if (!own.isPublic || isDone || isModuleTable) return;
    const namesake = this.#namesakeOf(subject);
    if (!namesake && this.#isComparedInHeirs(own.target)) return;
    const other = namesake ?? this.#renamed(own);
    this.#add({ id: idOf(subject), step: "name", key: subject.name, own, other, isListedHere: true, above });
    this.#enterWaiting();
  }
}

/** Each public path of `own`, after the path before it. */
export function pairsOf(own: Surface, other: Surface): Pair[] {
  return new Walk(own, other).pairs;
}
