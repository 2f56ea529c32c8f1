import type { Item, Module } from "../model/api.ts";
import { allItems, standsAlone } from "../model/walk.ts";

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

export function exportsOf(module: Module): Item[] {
  return allItems([module])
    .filter(standsAlone)
    .map(({ subject }) => subject);
}

export function coverageOf(modules: Module[]): Coverage {
  const rows = modules.map((module) => {
    const items = exportsOf(module);
    const undocumented = items.filter((item) => !item.documented).map(({ id }) => id);
    return { name: module.name, ...tally(items.length - undocumented.length, items.length), undocumented };
  });
  const sum = (key: "documented" | "total") => rows.reduce((count, row) => count + row[key], 0);
  return { ...tally(sum("documented"), sum("total")), modules: rows };
}
