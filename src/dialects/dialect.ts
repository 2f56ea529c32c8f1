import type { LdocSettings } from "../config/options.ts";
import type { CommentBlock } from "../lua/comment-blocks.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Documentation, Item, ItemKind, Module, Signature, Value } from "../model/api.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { SourceFile } from "../sources/source-file.ts";

/**
 * How well a block fits a style. `sure` wins outright. `likely` yields to the style of the rest of the file.
 * `possible` needs the file or the project to speak for it.
 */
export type Match = "sure" | "likely" | "possible" | "no";

export interface ReadContext {
  file: SourceFile;
  ldoc: LdocSettings;
  report(finding: Omit<Finding, "file">): void;
}

/** A comment style. */
export interface Dialect {
  name: string;
  recognise(block: CommentBlock, context: ReadContext): Match;
  /** How many signs of the style a file has outside its comment blocks, such as docstrings. */
  marks?(file: SourceFile): number;
  /** Reads the blocks that were given to this style, in source order. */
  read(blocks: CommentBlock[], context: ReadContext): Entry[];
  /** In a file of this style, what the style does not document is private. */
  hidesUnmarked?: boolean;
}

type Details = Partial<
  Pick<
    Documentation,
    | "examples"
    | "see"
    | "errors"
    | "notes"
    | "badges"
    | "deprecated"
    | "since"
    | "generics"
    | "parents"
    | "externals"
    | "namespaces"
    | "helpTags"
  >
>;

/** What any entry can say. In `text`, `@{name}` is a reference; `@{?name}` is one that may lead outside the project. */
export interface EntryBase extends Details {
  line: number;
  endLine?: number;
  /** Markdown. Its first sentence becomes the summary, unless `summary` is given. */
  text?: string;
  summary?: string;
  params?: Value[];
  returns?: Value[][];
  /** Further signatures. */
  overloads?: Signature[];
  /** Fields or enum values that the comment lists. */
  members?: ItemEntry[];
  /** By default, an item is shown when a caller can reach it. An `internal` one is shown, but not as part of the API. */
  visibility?: "public" | "internal" | "private" | "hidden" | undefined;
}

/** Opens a module, to which the entries after it belong. Without a name, it describes the file's own. */
export interface ModuleEntry extends EntryBase {
  role: "module";
  name?: string | undefined;
  kind?: Module["kind"];
  /** The code's names for the module's table. */
  aliases?: string[];
  /** The field of the module's table that holds its objects' methods, such as `prototype`. */
  prototype?: string | undefined;
  /** Adds items to a module that another file describes. */
  partial?: boolean;
  /** It is only the comment that happens to open the file, and gives way to one that is marked as the module's. */
  opening?: boolean;
  /** Names of the items that come first. */
  order?: string[];
}

/** A heading or a run of prose between items. Items join it by its `key`. */
export interface SectionEntry extends EntryBase {
  role: "section";
  key: string;
  title: string;
  /** The page keeps its source order. */
  literate?: boolean;
}

export interface ItemEntry extends EntryBase, Partial<Pick<Item, "type" | "value" | "optional" | "synopsis">> {
  role: "item";
  /** The code that it documents, which gives the name, kind and parameters that the comment leaves out. */
  declaration?: Declaration | null;
  name?: string | undefined;
  /**
   * How `name` is read. By default it starts in the file's module. `qualified`: it starts with the name of a module,
   * in any file. `type`: it is a type's name, the same throughout the project.
   */
  naming?: "qualified" | "type";
  kind?: ItemKind | undefined;
  /** The class that it belongs to, where its name and code do not tell. */
  owner?: string | undefined;
  /** The class whose section it stands in, which is its `owner` too. The code overrules it. */
  enclosingClass?: string | undefined;
  /** A section's key or title. An unknown one is created. */
  section?: string | undefined;
  /** `params` is the whole signature, not to be completed from the code. */
  complete?: boolean;
  /** A comment after the `)` of its parameter list describes the last parameter, though no other has one. */
  inlineParams?: boolean;
  /** It is a private overload of a public function, and adds no signature. */
  unlisted?: boolean;
  /** It is the file's first comment, so it describes the module unless its declaration is exported. */
  opening?: boolean;
}

export type Entry = ModuleEntry | SectionEntry | ItemEntry;
