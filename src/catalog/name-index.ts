import { appendFileSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NAMES_FOLDER, SHARD_LIST, shardOf } from "../model/name-shards.ts";
import { compareText, lastPart } from "../model/walk.ts";
import type { OutputFile } from "../output/publish.ts";
import { remove } from "../output/retry.ts";
import { encodePath } from "../render/context.ts";
import { clipped, type SymbolRow } from "../site/symbols.ts";

const LONGEST_TEXT = 100;
const ROWS_IN_MEMORY = 20_000;

/**
 * The public names of all packages, in shards of which a search loads one or two. They wait on disk, so that memory
 * does not grow with the catalog.
 */
export class NameIndex {
  readonly #folder = mkdtempSync(join(tmpdir(), "moonbook-names-"));
  #waiting: SymbolRow[] = [];

  constructor() {
    process.once("exit", this.close);
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    remove(this.#folder, { recursive: true, force: true });
  };

  /** Takes the rows of one package's own search. */
  add(packageUrl: string, rows: SymbolRow[]): void {
    for (const [name, kind, url, detail, summary, isInternal] of rows) {
      // The rows of guides and tutorials have no such mark.
      if (isInternal !== 0) continue;
      const address = encodePath(packageUrl) + url;
      this.#waiting.push([name, kind, address, clipped(detail, LONGEST_TEXT), clipped(summary, LONGEST_TEXT)]);
    }
    if (this.#waiting.length > ROWS_IN_MEMORY) this.#flush();
  }

  #flush(): void {
    for (const [shard, rows] of Map.groupBy(this.#waiting, ([name]) => shardOf(lastPart(name))))
      appendFileSync(join(this.#folder, shard), rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
    this.#waiting = [];
  }

  *files(): Generator<OutputFile> {
    this.#flush();
    const shards = readdirSync(this.#folder).sort(compareText);
    yield { path: NAMES_FOLDER + SHARD_LIST, content: JSON.stringify(shards) };
    for (const shard of shards) {
      // Packages finish in any order, and the same packages must give the same file.
      const rows = readFileSync(join(this.#folder, shard), "utf8").trimEnd().split("\n").sort();
      yield { path: `${NAMES_FOLDER}${shard}.json`, content: `[${rows.join(",")}]` };
    }
  }
}
