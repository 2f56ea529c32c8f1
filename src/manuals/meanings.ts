import type { Documented, Item } from "../model/api.ts";
import { idOf, isCallable, isItem, isType } from "../model/walk.ts";
import { best, leaders } from "./best.ts";
import { type Candidate, enclosingSection, isHeading, titlesAround } from "./candidates.ts";
import { familyOf, meantInFamily } from "./families.ts";
import { type Head, isConstantName, writtenName } from "./head.ts";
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

/** What a group of heads, taken together, says of where they belong. */
interface Ballot {
  /** The table that they are about, and the tables that their prefix or heading names. */
  table: Documented | undefined;
  named: Documented[];
  family: Documented[];
  votes: Map<Documented, number>;
  /** That table holds messages or defaults, whose keys a manual lists too, though its readers never reach it. */
  isData: boolean;
  /** Whether a name that the table lacks may be looked for in the whole project. */
  maySearch: boolean;
}

/** These are Lua's or the host's, unless the project has a table of that very name. */
const FOREIGN_PREFIX = /^(?:coroutine|debug|io|math|os|package|string|table|utf8|vim|ngx|love|game)(?:\.|$)/;
/** Such a title sorts entries by their kind, though a type may have its name. */
const GROUP_TITLE = /^(?:Functions|Methods|Properties|Fields|Constructors|Events)$/;
/** A name that more tables have says nothing of which is meant. */
const MOST_HOLDERS = 50;

/** The share of a group's names that a table must have. Bare names have other headings among them. */
const MOST_NAMES = 0.6;
const MOST_BARE_NAMES = 0.5;

const isMost = (count: number, names: string[], { prefix }: Head) =>
  count >= names.length * (prefix === "" ? MOST_BARE_NAMES : MOST_NAMES);

/** Tells what the heads of one guide mean. A prefix means the table that has most of the names written with it. */
export class Meanings {
  readonly #names: Names;
  readonly #variables: Map<string, string>;
  readonly #title: string;
  readonly #required: Set<Documented>;
  readonly #guideVotes: Map<Documented, number>;
  readonly #meanings = new Map<Head, Meaning[]>();

  /** `variables` has the modules that the guide's `require` lines load, by the variables that get them. */
  constructor(candidates: Candidate[], names: Names, variables: Map<string, string>, title: string) {
    this.#title = title;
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
    const table = around && !GROUP_TITLE.test(around) ? this.#names.container(around) : undefined;
    return table ? [table] : [];
  }

  #settle(group: Mention[]): void {
    const ballot = this.#ballot(group);
    for (const mention of group) {
      const { candidate, head } = mention;
      const members = meantInFamily(ballot.family, [this.#title, ...titlesAround(candidate)]).flatMap(
        (table) => this.#names.member(table, head.name, head.separator) ?? [],
      );
      const mayBeContainer = head.separator === "." || (head.separator === "" && isHeading(candidate));
      const subject =
        this.#memberFor(mention, ballot) ?? (mayBeContainer ? this.#names.container(writtenName(head)) : undefined);
      // A bare word that names nothing may be a title or a callback, unless it is set as the functions are.
      const isMissed = head.prefix !== "" || candidate.form === "directive" || (isHeading(candidate) && !head.isSpaced);
      const meaning = subject ? { head, subject } : { head, table: isMissed ? ballot.table : undefined };
      this.#meanings.set(head, members.length > 0 ? members.map((each) => ({ head, subject: each })) : [meaning]);
    }
  }

  #ballot(group: Mention[]): Ballot {
    const [first] = group as [Mention];
    const { head } = first;
    const [named, votes] = [this.#namedTables(first), this.#votes(group)];
    const names = [...new Set(group.map((each) => each.head.name))];
    const { table, isNamed } = this.#tableFor(head, names, named, votes);

    const members = names.flatMap((name) => (table && this.#names.member(table, name, head.separator)) ?? []);
    const holdsData = table && !isType(table) && members.filter(isCallable).length * 2 < members.length;
    const isData = Boolean(holdsData && !isNamed && !this.#required.has(table));
    const areOurs = isMost(names.filter((name) => this.#names.holdersOf(name).length > 0).length, names, head);
    const isVariable = head.separator === ":" && /^[a-z]+$/.test(head.prefix) && !this.#variables.has(head.prefix);
    const family = isVariable ? familyOf(head.prefix, votes, names.length) : [];
    const maySearch = head.prefix === "" || (head.separator === ":" && !table && areOurs);
    return { table, named, family, votes, isData, maySearch };
  }

  /** The table that a group's prefix or heading names, unless the group's names plainly belong to another. */
  #tableFor(head: Head, names: string[], named: Documented[], votes: Ballot["votes"]) {
    // A variable that a `require` line sets may hold what a call of the module gave.
    const isObject = head.separator === ":" && this.#variables.has(head.prefix) && names.length > 1;
    const stated = this.#choose(isObject ? named.filter((each) => votes.has(each)) : named, votes, head);
    const elected = this.#elected(head, names, votes);
    if (!stated || !elected) return { table: stated ?? elected, isNamed: stated !== undefined };
    // `Kiln.fire()` is no call of the class's method, if another table has such functions.
    const hasMethods = (table: Documented) =>
      names.some((name) => this.#names.member(table, name, ".")?.kind === "method");
    const givesWay =
      head.separator === "." ? isType(stated) && hasMethods(stated) && !hasMethods(elected) : !votes.has(stated);
    return { table: givesWay ? elected : stated, isNamed: !givesWay };
  }

  /** The table that has most of a group's names. */
  #elected(head: Head, names: string[], votes: Ballot["votes"]): Documented | undefined {
    // Before a dot, a name that the project does not know may well be another library's.
    const isForeign = FOREIGN_PREFIX.test(head.prefix) || this.#expanded(head.prefix) !== head.prefix;
    if (head.separator === "." && isForeign) return undefined;
    const leader = this.#choose([...votes.keys()], votes, head);
    const count = leader ? (votes.get(leader) ?? 0) : 0;
    return count >= 2 && isMost(count, names, head) ? leader : undefined;
  }

  #choose(tables: Documented[], votes: Ballot["votes"], head: Head): Documented | undefined {
    return best(this.#likeliest(tables, votes, head));
  }

  #likeliest(tables: Documented[], votes: Ballot["votes"], { name, separator }: Head): Documented[] {
    return leaders(
      tables,
      (table) => votes.get(table) ?? 0,
      (table) => Number(this.#defines(table, name)),
      (table) => Number(this.#isWrittenAs(table, name, separator)),
      (table) => Number(this.#required.has(table)),
      (table) => this.#guideVotes.get(table) ?? 0,
      (table) => Number(!isItem(table)),
      (table) => -idOf(table).split(".").length,
    );
  }

  #memberFor({ candidate, head }: Mention, { table, named, votes, isData, maySearch }: Ballot): Item | undefined {
    const isOnlyWord = head.separator === "" && !head.isCall && candidate.form !== "directive";
    if (isOnlyWord && isData && !isConstantName(head.name)) return undefined;
    const memberOf = (holder: Documented | undefined) =>
      holder && this.#names.member(holder, head.name, head.separator);
    const inBestOf = (tables: Documented[]) => {
      const tied = this.#likeliest(tables.filter(memberOf), votes, head).flatMap((each) => memberOf(each) ?? []);
      // Several entry points may hand out one function, and then any of its names will do.
      const isOne = new Set(tied.map(this.#names.originalOf)).size === 1;
      return isOne ? leaders(tied, ({ id }) => -id.length)[0] : undefined;
    };
    const searches = maySearch && (!isOnlyWord || isHeading(candidate));
    // One variable may stand for another class in each chapter.
    const isVariable = head.separator === ":" && named.length === 0;
    const titled = isVariable ? titlesAround(candidate).map((title) => memberOf(this.#names.container(title))) : [];
    return (
      titled.find((member) => member?.kind === "method") ??
      memberOf(table) ??
      inBestOf(named) ??
      (searches ? inBestOf(this.#ownersOfCallable(head)) : undefined)
    );
  }

  /** A type's field may only repeat the name of the function or class that a manual means. */
  #defines(table: Documented, name: string): boolean {
    const member = this.#names.member(table, name, "");
    return member !== undefined && (isCallable(member) || !isType(table));
  }

  #isWrittenAs(table: Documented, name: string, separator: string): boolean {
    return (this.#names.member(table, name, separator)?.kind === "method") === (separator === ":");
  }

  /** With no table to go by, a word is too common to be taken for some field, or for a namesake that it does not fit. */
  #ownersOfCallable(head: Head): Documented[] {
    const holders = this.#names.holdersOf(head.name);
    return (holders.length > MOST_HOLDERS ? [] : holders).filter((table) => {
      const item = this.#names.member(table, head.name, head.separator);
      const takesObject = item?.kind === "method" || item?.definition?.params[0] === head.prefix;
      const isWrittenSo = head.separator !== ":" || takesObject;
      return item && isWrittenSo && (head.isCall || isCallable(item)) && !contradiction(head, item);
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
