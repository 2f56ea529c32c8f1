import type { Documented } from "../model/api.ts";
import { idOf, isCallable, isItem } from "../model/walk.ts";
import { type Candidate, enclosingSection, isHeading } from "./candidates.ts";
import { type Head, writtenName } from "./head.ts";
import type { Names } from "./names.ts";
import { contradiction } from "./signatures.ts";

/** What a head stands for: a subject, or else the table that should have it and does not. */
export interface Meaning {
  head: Head;
  subject?: Documented | undefined;
  table?: Documented | undefined;
}

interface Mention {
  candidate: Candidate;
  head: Head;
}

/** These are Lua's or the host's, unless the project has a table of that very name. */
const FOREIGN_PREFIX = /^(?:coroutine|debug|io|math|os|package|string|table|utf8|vim|ngx|love|game)(?:\.|$)/;
/** A name that more tables have says nothing of which is meant. */
const MOST_HOLDERS = 50;

/** The element with the highest score, if it is alone in that. Later scores settle a tie in earlier ones. */
function best<Element>(elements: Element[], ...scores: ((element: Element) => number)[]): Element | undefined {
  const leaders = scores.reduce((left, score) => {
    const highest = left.reduce((most, element) => Math.max(most, score(element)), -Infinity);
    return left.filter((element) => score(element) === highest);
  }, elements);
  return leaders.length === 1 ? leaders[0] : undefined;
}

/** A table of messages or defaults has keys that a manual lists too, though its readers never reach that table. */
function isData({ kind, items }: Documented): boolean {
  return kind === "enum" || kind === "table" || (kind === "module" && !items.some(isCallable));
}

/** Tells what the heads of one guide mean. A prefix means the table that has most of the names written with it. */
export class Meanings {
  readonly #names: Names;
  readonly #variables: Map<string, string>;
  readonly #required: Set<Documented>;
  readonly #guideVotes: Map<Documented, number>;
  readonly #meanings = new Map<Head, Meaning>();

  /** `variables` has the modules that the guide's `require` lines load, by the variables that get them. */
  constructor(candidates: Candidate[], names: Names, variables: Map<string, string>) {
    this.#names = names;
    this.#variables = variables;
    this.#required = new Set([...variables.values()].flatMap((name) => names.tablesCalled(name)));
    const mentions = candidates.flatMap((candidate) => headsToResolve(candidate).map((head) => ({ candidate, head })));
    this.#guideVotes = this.#votes(mentions);
    for (const group of Map.groupBy(mentions, groupKey).values()) this.#settle(group);
  }

  of(candidate: Candidate): Meaning[] {
    return candidate.heads.flatMap((head) => this.#meanings.get(head) ?? []);
  }

  /** How many of the different names each table has. */
  #votes(mentions: Mention[]): Map<Documented, number> {
    const votes = new Map<Documented, number>();
    for (const name of new Set(mentions.map(({ head }) => head.name))) {
      const holders = this.#names.holdersOf(name);
      for (const table of holders.length > MOST_HOLDERS ? [] : holders) votes.set(table, (votes.get(table) ?? 0) + 1);
    }
    return votes;
  }

  #expanded(prefix: string): string {
    return prefix.replace(/^\w+/, (variable) => this.#variables.get(variable) ?? variable);
  }

  /** The tables that a group's prefix names. Bare names go by their directive's owner, or by the heading above. */
  #namedTables({ candidate, head }: Mention): Documented[] {
    if (head.prefix !== "") {
      const loaded = this.#names.tablesCalled(this.#expanded(head.prefix));
      const isAnotherLibrary = this.#expanded(head.prefix) !== head.prefix && head.separator === ".";
      return loaded.length > 0 || isAnotherLibrary ? loaded : this.#names.tablesCalled(head.prefix);
    }
    if (candidate.owner) return this.#names.tablesCalled(candidate.owner);
    const around = enclosingSection(candidate)?.title;
    const table = around ? this.#names.container(around) : undefined;
    return table ? [table] : [];
  }

  #settle(group: Mention[]): void {
    const [first] = group as [Mention];
    const { prefix, separator } = first.head;
    const named = this.#namedTables(first);
    const votes = this.#votes(group);
    const choose = (tables: Documented[], name: string) =>
      best(
        tables,
        (table) => votes.get(table) ?? 0,
        (table) => Number(this.#isWrittenAs(table, name, separator)),
        (table) => Number(this.#required.has(table)),
        (table) => this.#guideVotes.get(table) ?? 0,
        (table) => Number(!isItem(table)),
        (table) => -idOf(table).split(".").length,
      );
    // Before a dot, a name that the project does not know may well be another library's.
    const isPath = prefix !== "" && separator === ".";
    const isForeign = isPath && (FOREIGN_PREFIX.test(prefix) || this.#expanded(prefix) !== prefix);
    const distinct = new Set(group.map(({ head }) => head.name)).size;
    const leader = choose([...votes.keys()], first.head.name);
    const share = leader ? (votes.get(leader) ?? 0) : 0;
    const elected = !isForeign && share >= 2 && share * 2 >= distinct ? leader : undefined;
    const stated = choose(named, first.head.name);
    const isStatedOverruled = elected && !isPath && (!stated || !votes.has(stated));
    const table = isStatedOverruled ? elected : (stated ?? elected);

    for (const { candidate, head } of group) {
      const holds = (each: Documented) => this.#names.member(each, head.name, separator) !== undefined;
      const searchesEverywhere = prefix === "" || (!isPath && !table);
      const tiers = [table ? [table] : [], named, searchesEverywhere ? this.#ownersOfCallable(head) : []];
      const holder = choose(tiers.map((tier) => tier.filter(holds)).find(({ length }) => length > 0) ?? [], head.name);
      const item = holder && this.#names.member(holder, head.name, separator);
      const isOnlyWord = separator === "" && !head.isCall && candidate.form !== "directive";
      const member =
        item && (!isOnlyWord || isCallable(item) || named.includes(holder) || !isData(holder)) ? item : undefined;
      const mayBeContainer = separator === "." || (separator === "" && isHeading(candidate));
      const subject = member ?? (mayBeContainer ? this.#names.container(writtenName(head)) : undefined);
      // A bare word that names nothing may be a title or a callback, unless it is set as the functions are.
      const isMissed = prefix !== "" || candidate.form === "directive" || (isHeading(candidate) && !head.isSpaced);
      this.#meanings.set(head, subject ? { head, subject } : { head, table: isMissed ? table : undefined });
    }
  }

  #isWrittenAs(table: Documented, name: string, separator: string): boolean {
    return (this.#names.member(table, name, separator)?.kind === "method") === (separator === ":");
  }

  /** With no table to go by, a word is too common to be taken for some field, or for a namesake that it does not fit. */
  #ownersOfCallable(head: Head): Documented[] {
    const holders = this.#names.holdersOf(head.name);
    return (holders.length > MOST_HOLDERS ? [] : holders).filter((table) => {
      const item = this.#names.member(table, head.name, head.separator);
      return item && (head.isCall || isCallable(item)) && !contradiction(head, item);
    });
  }
}

/** A bare heading gives way to the signatures below it, which tell whose it is. */
function headsToResolve({ heads }: Candidate): Head[] {
  const detail = ({ prefix, isCall }: Head) => Number(prefix !== "") + Number(isCall);
  const isRefined = (head: Head) =>
    head.prefix === "" && heads.some((other) => other.name === head.name && detail(other) > detail(head));
  return heads.filter((head) => !isRefined(head) || Boolean(head.signature?.params.length));
}

/** Heads with one prefix go together throughout a guide. Bare ones go with their neighbours of the same form. */
function groupKey({ candidate, head }: Mention): string {
  if (head.prefix !== "") return head.prefix + head.separator;
  return [candidate.form, candidate.owner, enclosingSection(candidate)?.anchor].join(" ");
}
