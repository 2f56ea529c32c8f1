import { posix } from "node:path";
import { canonicalModuleName, partialName, type Required } from "../lua/requires.ts";
import { lastPart } from "../model/walk.ts";
import { Table, type Unit, type Value } from "./value.ts";

const RELATIVE_PATH = /^(?:\.\.?|@self)\//;
const FINDS_CHILD = /^(?:WaitForChild|FindFirstChild)$/;

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/** A file's path as Roblox and Luau see it, where a folder stands for its `init` file. */
function stemOf(path: string): string {
  return `/${path}`.replace(/(?:\/init)?(?:\.d)?\.[^./]*$/, "");
}

/** `script.Parent:WaitForChild("a").b` as its names. */
function instancePath(value: Value): string[] {
  const names: string[] = [];
  for (let at = value; at instanceof Table && names.length < 50; ) {
    const [owner, child] =
      at.making && FINDS_CHILD.test(at.making.name) ? at.making.args : [at.source?.table, at.source?.key];
    if (typeof child === "string") names.unshift(child);
    at = owner;
  }
  return names;
}

/** Finds the project's own file behind a call of `require`. */
export class RequiredFiles {
  readonly #byName = new Map<string, Unit>();
  readonly #byStem = new Map<string, Unit>();
  readonly #byLastPart = new Map<string, { unit: Unit; path: string }[]>();

  constructor(units: Unit[]) {
    for (const unit of units) {
      const path = stemOf(unit.path).replaceAll("/", ".");
      this.#byName.set(unit.moduleName, unit);
      this.#byStem.set(stemOf(unit.path), unit);
      if (!this.#byLastPart.get(lastPart(path))?.push({ unit, path }))
        this.#byLastPart.set(lastPart(path), [{ unit, path }]);
    }
  }

  /** `written` is what the argument looks like, which serves where its value leads nowhere. */
  find(argument: Value, written: Required | null, from: Unit): Unit | undefined {
    if (typeof argument === "string" && !/^[.@]/.test(argument)) {
      const name = canonicalModuleName(argument);
      // A host may put a name of its own before the path, as Factorio's `__mod__/a/b` has.
      const inner = name.slice(name.indexOf(".") + 1);
      const ending = written?.isPartial ? written.module : inner.includes(".") ? inner : undefined;
      const unit = this.#byName.get(name) ?? (ending ? this.#nearest(ending, from, !written?.isPartial) : undefined);
      // Stray capitals work on Windows and macOS. The other way round, `socket` would be taken for one's own `Socket`.
      return unit ?? this.#byName.get(name.toLowerCase());
    }
    const ending = typeof argument === "string" ? partialName(argument)?.module : written?.module;
    return this.#beside(argument, from) ?? (ending ? this.#nearest(ending, from, false) : undefined);
  }

  #beside(argument: Value, from: Unit): Unit | undefined {
    const stem = stemOf(from.path);
    const at = (...parts: string[]) => this.#byStem.get(posix.join("/", ...parts).replace(/(?:\/init)?\/?$/, ""));
    if (typeof argument === "string") {
      const path = argument.replace(/^@self/, ".");
      return RELATIVE_PATH.test(argument) ? (at(posix.dirname(from.path), path) ?? at(stem, "..", path)) : undefined;
    }
    const [root, ...names] = instancePath(argument);
    return root === "script" ? at(stem, ...names.map((name) => (name === "Parent" ? ".." : name))) : undefined;
  }

  /** Of several files whose paths end in a name, the one nearest to the file that asks. */
  #nearest(ending: string, from: Unit, isWholePath: boolean): Unit | undefined {
    const name = canonicalModuleName(ending);
    const nearness = (unit: Unit) => sharedLength(unit.path, from.path);
    let nearest: Unit | undefined;
    for (const { unit, path } of this.#byLastPart.get(lastPart(name)) ?? []) {
      const fits = unit !== from && (isWholePath ? path === `.${name}` : path.endsWith(`.${name}`));
      if (fits && (!nearest || nearness(unit) > nearness(nearest))) nearest = unit;
    }
    return nearest;
  }
}
