import { NAMES_FOLDER, SHARD_LIST, shardOf } from "../model/name-shards.ts";
import type { SymbolRow } from "../site/symbols.ts";
import { fetchJson, packagesRoot } from "./dom.ts";

const loaded = new Map<string, Promise<unknown[]>>();

function load<Row>(file: string): Promise<Row[]> {
  const rows =
    loaded.get(file) ??
    fetchJson<Row[]>(`${packagesRoot}${NAMES_FOLDER}${file}`).catch(() => {
      loaded.delete(file);
      return [];
    });
  loaded.set(file, rows);
  return rows as Promise<Row[]>;
}

/** The packages' public names that start like one of the query's last two words. URLs count from their front page. */
export async function packageNames(query: string): Promise<SymbolRow[]> {
  const words = query
    .replace(/\(.*/, "")
    .split(/[\s.:]+/)
    .filter(Boolean);
  const wanted = new Set(words.slice(-2).map(shardOf));
  const shards = (await load<string>(SHARD_LIST)).filter((shard) => wanted.has(shard));
  return (await Promise.all(shards.map((shard) => load<SymbolRow>(`${shard}.json`)))).flat();
}
