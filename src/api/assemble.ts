import type { Config } from "../config/options.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { compareNames, isType } from "../model/walk.ts";
import type { Reading } from "../reading/read-file.ts";
import { guarded } from "../sources/source-file.ts";
import { isKnownTable } from "../values/value.ts";
import { noteDependencies } from "./dependencies.ts";
import { FileScope } from "./file-scope.ts";
import { finishItems } from "./finish-items.ts";
import { ItemWriter } from "./item-writer.ts";
import { nameFunctions, nameTables } from "./name-values.ts";
import { spelling } from "./naming-rules.ts";
import { findParents } from "./parents.ts";
import { placeCodedClasses } from "./place-classes.ts";
import { allExports, placeAliases, placeUnevaluated, placeUnmarked } from "./place-code.ts";
import { placeEntries } from "./place-entry.ts";
import { placeLocalTypes } from "./place-local-types.ts";
import { isLoadedAsHome, placeAdditions, placeModules, reportClashes } from "./place-modules.ts";
import { placeRegistered } from "./place-registered.ts";
import { placeDeclaredTypes } from "./place-types.ts";
import { Reach } from "./reach.ts";
import { evaluate } from "./reachable.ts";
import { Registry } from "./registry.ts";
import { tidyModule } from "./tidy.ts";
import type { Workshop } from "./workshop.ts";

export interface Assembly {
  modules: Module[];
  registry: Registry;
  /** The names of types that exist, but are not shown. */
  hiddenTypes: string[];
}

function setUp(readings: Reading[], config: Config, report: Report): Workshop {
  const [world, registry] = [
    evaluate(
      readings.map(({ file }) => file),
      report,
    ),
    new Registry(),
  ];
  const units = new Map(world.units.map((unit) => [unit.path, unit]));
  const scopes = readings.map(
    (reading) => new FileScope(reading, units.get(reading.file.path), world.globals, registry),
  );
  return {
    config,
    report,
    world,
    // Of the files that make one module, the one that `require` loads speaks first.
    scopes: [...scopes.filter(isLoadedAsHome), ...scopes.filter((scope) => !isLoadedAsHome(scope))],
    scopeOf: new Map(scopes.flatMap((scope) => (scope.unit ? [[scope.unit, scope]] : []))),
    reach: new Reach(world.globals),
    registry,
    writer: new ItemWriter(registry, report, config.private),
    moduleTables: new Map(),
    served: new Map(),
    functionNames: new Map(),
    exported: new Map(),
    subjects: new Map(),
    bases: new Map(),
    placed: new Map(),
    sections: new Map(),
    orders: new Map(),
  };
}

/** Containers come before their members, comments before bare code, and a value's name before its aliases. */
function runPasses(shop: Workshop): void {
  const eachFile = (pass: (scope: FileScope) => void) => {
    for (const scope of shop.scopes) guarded(scope.file.path, shop.report, () => pass(scope));
  };
  eachFile((scope) => placeModules(scope, shop));
  eachFile((scope) => placeAdditions(scope, shop));
  reportClashes(shop);
  nameTables(shop);
  // A class that is declared over several files belongs where its table is.
  eachFile((scope) => placeDeclaredTypes(scope, shop, { withTables: true }));
  eachFile((scope) => placeDeclaredTypes(scope, shop, { withTables: false }));
  eachFile((scope) => placeCodedClasses(scope, shop));
  findParents(shop);
  nameFunctions(shop);
  const fields = Map.groupBy(allExports(shop), ({ scope }) => scope);
  const fieldsOf = (scope: FileScope) => fields.get(scope) ?? [];
  eachFile((scope) => placeEntries(scope, shop, "table"));
  eachFile((scope) =>
    placeUnmarked(
      fieldsOf(scope).filter(({ write }) => isKnownTable(write.value)),
      shop,
    ),
  );
  eachFile((scope) => placeEntries(scope, shop, "member"));
  eachFile((scope) => placeEntries(scope, shop, "hidden"));
  eachFile((scope) =>
    placeUnmarked(
      fieldsOf(scope).filter(({ write }) => !isKnownTable(write.value)),
      shop,
    ),
  );
  eachFile((scope) => placeUnevaluated(scope, shop));
  eachFile((scope) => placeAliases(fieldsOf(scope), shop));
  eachFile((scope) => placeRegistered(scope, shop));
  eachFile((scope) => placeLocalTypes(scope, shop));
  noteDependencies(shop);
}

/** Builds modules from what the files' comments say and what their code makes. */
export function assemble(readings: Reading[], config: Config, report: Report): Assembly {
  const shop = setUp(readings, config, report);
  runPasses(shop);
  const { registry, writer, sections, orders } = shop;
  for (const { result, home } of shop.scopes) {
    const variable = result?.variable ?? "";
    if (!spelling.anyTable.test(variable) && !registry.nicknames.has(variable)) registry.nicknames.set(variable, home);
  }
  for (const module of registry.modules.values()) {
    tidyModule(module, {
      hidden: writer.hidden,
      sections: [...new Set(registry.sectionsOf(module).values())],
      sectionOf: sections,
      order: orders.get(module) ?? [],
      sort: config.sort,
      aliases: registry.aliases,
    });
  }
  const hasContent = (module: Module) => module.documented || module.items.length > 0 || module.sections.length > 0;
  const modules = [...registry.modules.values()].filter(hasContent);
  finishItems(modules);
  return {
    modules: modules.sort((left, right) => compareNames(left.name, right.name)),
    registry,
    hiddenTypes: [...writer.hidden].filter(isType).flatMap(({ id, name }) => [id, name]),
  };
}
