import type { Node } from "../../graph/graph.ts";
import { NO_SOURCE } from "../../graph/graph.ts";
import { asTable } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Documented, Item, Module } from "../../model/api.ts";
import type { Report } from "../../model/diagnostic.ts";
import { noteFormerPage } from "../../model/urls.ts";
import { compareNames, idOf, isCallable, isItem, isType } from "../../model/walk.ts";
import { guarded } from "../../sources/source-file.ts";
import type { ApiSettings, AssembledApi } from "../api.ts";
import type { Draft } from "../draft.ts";
import { FROM_CLASS_LIBRARY, grounds, idAt, type Listing, splitName } from "../listing.ts";
import { type FileNames, moduleAt, type Paths, type TypeListing } from "../paths/paths.ts";
import { addCodePaths, addConstructor, addParents } from "./classes.ts";
import { typeOfObjects } from "./code-drafts.ts";
import { type Commented, listFields } from "./fields.ts";
import { finishItems } from "./finish.ts";
import { writeLocalTypes } from "./local-types.ts";
import { describeFromTable, describeModule, writeModules } from "./modules.ts";
import { type Place, Registry } from "./registry.ts";
import { listBesideFields } from "./syntax.ts";
import { tidyModule } from "./tidy.ts";
import { ItemWriter } from "./writer.ts";

/** Tables come before what is in them, and aliases after all that they may stand for. */
function inWritingOrder(listings: Listing[]): Listing[] {
  const rankOf = (listing: Listing) => {
    const depth = listing.address.path.length === 0 ? 0 : splitName(idAt(listing.address)).length;
    return (listing.grounds === "alias" ? 1_000_000 : 0) + depth * grounds.length + grounds.indexOf(listing.grounds);
  };
  const ranked = listings.map((listing) => ({ listing, rank: rankOf(listing) }));
  return ranked.sort((left, right) => left.rank - right.rank).map(({ listing }) => listing);
}

/** Writes listings into the model, and remembers which item stands for which value. */
class ListingWriter {
  readonly subjects = new Map<Node, Documented>();
  readonly #paths: Paths;
  readonly #writer: ItemWriter;
  readonly #registry: Registry;
  readonly #files: Map<Listing["scope"], FileNames>;
  /** The comment of each item that is hidden, for any other name that its value has. */
  readonly #hiddenComments = new Map<Documented, Draft>();

  constructor(paths: Paths, writer: ItemWriter) {
    this.#paths = paths;
    this.#writer = writer;
    this.#registry = writer.registry;
    this.#files = new Map(paths.files.map((file) => [file.scope, file]));
  }

  writeType(listing: TypeListing): void {
    const { draft, address, scope, type, formerName, isModuleTable } = listing;
    const owner = this.#registry.subjectOf(address.owner);
    if (address.path.length === 0) {
      describeModule(owner, draft, scope, this.#writer);
      return;
    }
    const item = this.#write(listing, { ...address, owner });
    this.#registry.noteSubject(type, item);
    if (formerName) noteFormerPage(item, `${idOf(owner)}.${formerName}`);
    if (!isModuleTable) return;
    this.#registry.inPlace.add(item);
    if (!owner.documented && item.summary)
      Object.assign(owner, { summary: item.summary, documented: true, dialect: draft.dialect });
  }

  write(listing: Listing): void {
    const { grounds, draft, address, scope } = listing;
    const owner = this.#registry.subjectOf(address.owner);
    const place = this.#registry.descend({ ...address, owner });
    const known = this.#registry.members(place.owner, place.path.join("."));
    if (address.path.length === 0) describeFromTable(owner as Module, draft, scope, this.#writer);
    else if (grounds === "alias") this.#writeAlias(listing, place, known);
    else this.#writeItem(listing, place, known);
  }

  #writeItem(listing: Listing, place: Place, known: Item[]): void {
    const { grounds, draft, node } = listing;
    const isDocumentedTwin = ({ documented, kind }: Item) =>
      documented && !(kind === "function" && draft.kind === "method");
    const givesWay =
      (grounds === "mixin's comment" && known.some(isDocumentedTwin)) ||
      (grounds === "supplied" && known.length > 0) ||
      (draft.dialect === null && draft.kind !== "command" && !this.#isWorthListing(draft, place));
    const item = givesWay ? (grounds === "supplied" ? known[0] : undefined) : this.#write(listing, place);
    if (!item || !node) return;
    this.#noteValue(node, item);
    const type = draft.dialect === null && !isType(item) && typeOfObjects(asTable(node)?.objectOf, this.#paths);
    if (type) item.type ??= type;
  }

  #write({ draft, scope, internalBecause }: Listing, place: Place): Item {
    const item = this.#writer.write(draft, place, scope);
    if (internalBecause) this.#registry.internalBecause.set(item, internalBecause);
    if (draft.dialect !== null && this.#writer.hidden.has(item)) this.#hiddenComments.set(item, draft);
    const file = draft.section === undefined ? undefined : this.#files.get(scope);
    if (file) this.#registry.joinSection(item, this.#registry.module(moduleAt(file, draft.line)), draft.section ?? "");
    return item;
  }

  /** The first item that stands for a function, or for a table that has a name, is the one that aliases lead to. */
  #noteValue(node: Node, item: Item): void {
    const table = asTable(node);
    const isNamedTable = table && this.#paths.routes.tables.has(table) && (table.kind === "table" || table.fields[0]);
    if ((isNamedTable || node.kind === "function") && !this.subjects.has(node)) this.subjects.set(node, item);
  }

  /** Functions are listed at any depth. The values inside a table are, where someone has documented them or the table. */
  #isWorthListing({ declaration, origin = declaration ?? undefined, params }: Draft, { owner, path }: Place): boolean {
    if (path.join() === "__call") {
      const hasOwnFunction = owner.items.some((item) => item.id === idOf(owner) && isCallable(item));
      if (owner.signatures.length > 0 || hasOwnFunction) return false;
    }
    if (origin?.shape.kind === "function" || params || this.#registry.isInDocumentedTable(owner)) return true;
    return (
      path.length === 1 &&
      (!isItem(owner) || owner.kind === "class" || owner.documented || Boolean(declaration?.comment))
    );
  }

  #isShown(subject: Documented): boolean {
    const isLibraryMethod = this.#registry.internalBecause.get(subject) === FROM_CLASS_LIBRARY;
    return !isLibraryMethod && !(isItem(subject) && this.#writer.hidden.has(subject));
  }

  #writeAlias(listing: Listing, place: Place, namesakes: Item[]): void {
    const { draft, scope } = listing;
    const node = listing.node as Node;
    const table = asTable(node);
    const module = table && this.#paths.moduleTables.get(table);
    const isConstructor = table && draft.origin?.shape.kind === "function";
    const target = isConstructor ? undefined : module ? this.#registry.subjectOf(module) : this.subjects.get(node);
    const known = namesakes.find(({ kind }) => kind !== "alias" && kind !== "interface");
    const isOwnGlobal = place.prefix === "" && target && !isItem(target);
    const isLibraryMethod = known && this.#registry.internalBecause.get(known) === FROM_CLASS_LIBRARY;
    if (isOwnGlobal || target === place.owner || isLibraryMethod) return;
    if (known ? known === target : !this.#isWorthListing(draft, place)) return;

    const comment = target && this.#hiddenComments.get(target);
    const said = comment && {
      ...comment,
      ...draft,
      dialect: comment.dialect,
      name: undefined,
      visibility: undefined,
    };
    const isKnownEnough = known && (isCallable(known) || node.kind !== "function");
    const item = isKnownEnough ? known : this.#writer.write(said ?? draft, place, scope);
    if (target && this.#isShown(target)) this.#registry.addAlias(item, target);
    else if (!known && !isConstructor) this.#noteValue(node, item);
  }
}

/** The classes and modules by the variables that hold them, which prose may use as names. */
function noteNicknames({ routes, files }: Paths, registry: Registry): void {
  const note = (variable: string | null | undefined, subject: Documented) => {
    if (variable && !spelling.anyTable.test(variable) && !registry.nicknames.has(variable))
      registry.nicknames.set(variable, subject);
  };
  for (const table of routes.tables) {
    const owner = routes.holderOf(table)?.owner;
    if (owner && table.isClass) note(table.variable, registry.subjectOf(owner));
  }
  for (const { scope, home } of files) note(scope.result?.variable, registry.module(home));
}

/** Makes the modules and their items: from the comments that have been attached, and from one walk over the fields. */
export function writeItems(paths: Paths, attached: Listing[], config: ApiSettings, report: Report): AssembledApi {
  const { routes, files, typeListings } = paths;
  const registry = new Registry();
  const writer = new ItemWriter(registry, report, config.private);
  const listings = new ListingWriter(paths, writer);
  const said = [
    ...typeListings.filter((each) => each.grounds === "comment"),
    ...attached.filter(({ address }) => address.path[0]),
  ];
  const commented: Commented = {
    declarations: new Set(said.flatMap(({ draft }) => draft.declaration ?? [])),
    nodes: new Set(said.flatMap(({ node }) => node ?? [])),
  };

  writeModules(files, writer);
  for (const listing of typeListings) guarded(listing.scope.file.path, report, () => listings.writeType(listing));
  const held = [...routes.tables].flatMap((table) => {
    const owner = routes.holderOf(table)?.owner;
    return owner ? { table, subject: registry.subjectOf(owner) } : [];
  });
  for (const { table, subject } of held) listings.subjects.set(table, subject);
  const coded = [...listFields(paths, commented), ...files.flatMap((file) => listBesideFields(file, commented, paths))];
  for (const listing of inWritingOrder([...attached, ...coded]))
    guarded(listing.scope.file.path, report, () => listings.write(listing));
  for (const file of files) writeLocalTypes(file, commented.declarations, writer);
  for (const { table, subject } of held) {
    addParents(subject, table, paths);
    addConstructor(subject, table, paths);
  }
  for (const [type, parts] of Map.groupBy(typeListings, (each) => each.type))
    addCodePaths(registry.subjectOf(type), parts, paths);
  noteNicknames(paths, registry);

  // A manual may still give entries to a module that is only a binary.
  const hasContent = ({ documented, items, sections, source }: Module) =>
    documented || items.length > 0 || sections.length > 0 || source.file === NO_SOURCE;
  for (const module of registry.modules.values()) tidyModule(module, registry, writer.hidden, config.sort);
  const modules = [...registry.modules.values()].filter(hasContent);
  finishItems(modules);
  const types = [...paths.types].map(([name, type]) => [name, registry.subjectOf(type)] as const);
  return {
    modules: modules.sort((left, right) => compareNames(left.name, right.name)),
    subjects: new Map([...listings.subjects].map(([{ id }, subject]) => [id, subject])),
    homes: new Map([...paths.byChunk].map(([chunk, { home }]) => [chunk, registry.module(home)])),
    aliases: registry.aliases,
    nicknames: [...types, ...registry.nicknames],
    inPlace: registry.inPlace,
    marked: registry.marked,
    stated: writer.stated,
    remarks: writer.remarks,
    internalBecause: registry.internalBecause,
    hiddenTypes: [...writer.hidden].filter(isType).flatMap(({ id, name }) => [id, name]),
  };
}
