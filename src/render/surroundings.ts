import type { Documented, Link, Module, Value } from "../model/api.ts";
import type { Type } from "../model/type.ts";

/** The fields of a table that callers write, as the parameter that takes it shows them. */
export interface OptionTable extends Link {
  fields: Value[];
  /** How many more its own page has. */
  omitted: number;
  /** Where the code spans in the fields' text lead. */
  links: Link[];
}

/** The functions that deal in a type. */
export interface Uses {
  returnedBy: Link[];
  takenBy: Link[];
}

export interface CodeLink {
  start: number;
  end: number;
  url: string;
}

/** One text can name different types in different scopes, which the links in the tree tell apart. */
export function typeKey({ tree }: Type): string {
  return JSON.stringify(tree);
}

/**
 * What a page shows from other parts of the model. It is part of the page's `input`, and renderers have no other way
 * to those parts, so a page that is used again is never out of date.
 */
export class Surroundings {
  /** By the `typeKey` of a parameter's type. */
  readonly optionTables = new Map<string, OptionTable[]>();
  /** By the type's URL. */
  readonly uses = new Map<string, Uses>();
  /** The URL of what each alias stands for, by that target's id. */
  readonly aliasTargets = new Map<string, string>();
  /** By the text of a code block. Positions count in its visible part. */
  readonly codeLinks = new Map<string, CodeLink[]>();
  /** What a guide shows in place, by its URL. The module comes without its items. */
  readonly embeds = new Map<string, { subject: Documented; module: Module }>();
  /** Where the reference shows what a guide's heading describes, by the heading's anchor. */
  readonly entries = new Map<string, string>();
  /** The URLs of the inherited members that are internal. */
  readonly internalMembers = new Set<string>();

  toJSON(): unknown {
    return Object.values(this).map((entries) => [...entries]);
  }
}
