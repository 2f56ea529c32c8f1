/** Below a catalog's front page. The public names of all its packages are split into small files here. */
export const NAMES_FOLDER = "assets/names/";
/** In that folder: the shards that exist. */
export const SHARD_LIST = "index.json";

/** The shard that holds the names whose last part starts like this word. */
export function shardOf(word: string): string {
  return (
    word
      .toLowerCase()
      .replace(/[^a-z\d]/g, "")
      .slice(0, 2) || "other"
  );
}
