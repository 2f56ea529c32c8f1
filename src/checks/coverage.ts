import type { Item, Module } from "../model/api.ts";
import { allItems, allSubjects, idOf, standsAlone } from "../model/walk.ts";

export interface Tally {
  documented: number;
  total: number;
  /** Rounded down to one decimal, so that only full coverage shows as 100. */
  percent: number;
}

export interface Coverage extends Tally {
  modules: (Tally & { name: string; undocumented: string[] })[];
}

function tally(documented: number, total: number): Tally {
  return { documented, total, percent: total === 0 ? 100 : Math.floor((documented * 1000) / total) / 10 };
}

/** A public type may stand in an internal module, so each item counts by its own flag. */
export function exportsOf(module: Module): Item[] {
  return allItems([module])
    .filter((placed) => standsAlone(placed) && !placed.subject.internal)
    .map(({ subject }) => subject);
}

export function coverageOf(modules: Module[]): Coverage {
  const rows = modules.flatMap((module) => {
    const items = exportsOf(module);
    if (module.internal && items.length === 0) return [];
    const undocumented = items.filter((item) => !item.documented).map(({ id }) => id);
    return { name: module.name, ...tally(items.length - undocumented.length, items.length), undocumented };
  });
  const sum = (key: "documented" | "total") => rows.reduce((count, row) => count + row[key], 0);
  return { ...tally(sum("documented"), sum("total")), modules: rows };
}

/** What coverage and warnings leave out, and why. An internal module or class stands for its members. */
export function internalsOf(modules: Module[]): { id: string; because: string; file: string; line: number }[] {
  return allSubjects(modules)
    .filter(({ subject, owners: [owner] }) => subject.internal && !owner?.internal)
    .map(({ subject }) => {
      const { file, line } = subject.source;
      return { id: idOf(subject), because: subject.internalBecause ?? "", file, line };
    });
}
