import { canonicalModuleName, type Required } from "../lua/requires.ts";
import { lastPart } from "../model/walk.ts";
import type { SourceFile } from "../sources/source-file.ts";

function sharedLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/** Finds the project's own file behind a call of `require`. */
export class RequiredFiles<Holder extends { file: SourceFile }> {
  readonly #byName = new Map<string, Holder>();
  readonly #byLastPart = new Map<string, { holder: Holder; path: string }[]>();

  add(holder: Holder): void {
    if (holder.file.language !== "lua") return;
    const path = `.${canonicalModuleName(holder.file.path.replace(/\.[^./]*$/, ""))}`;
    this.#byName.set(holder.file.moduleName, holder);
    const entry = { holder, path };
    if (!this.#byLastPart.get(lastPart(path))?.push(entry)) this.#byLastPart.set(lastPart(path), [entry]);
  }

  /** Of several files that a partial name fits, the one nearest to the file that asks. */
  find({ module, isPartial }: Required, from: SourceFile): Holder | undefined {
    const name = canonicalModuleName(module);
    if (!isPartial) return this.#byName.get(name);
    const nearness = (holder: Holder) => sharedLength(holder.file.path, from.path);
    let nearest: Holder | undefined;
    for (const { holder, path } of this.#byLastPart.get(lastPart(name)) ?? []) {
      const fits = holder.file !== from && path.endsWith(`.${name}`);
      if (fits && (!nearest || nearness(holder) > nearness(nearest))) nearest = holder;
    }
    return nearest;
  }
}
