import { createRequire } from "node:module";

/** Not inside a word or a time of day, as in `queue:pop:name` or `1:100:2`. */
const SHORTCODE = /(?<![\w/]):([a-z\d_+-]{1,50}):(?!\w)/g;

let emoji: Record<string, string> | undefined;

/** Turns GitHub's codes, such as `:fire:`, into their characters. */
export function withEmoji(text: string): string {
  return text.replace(SHORTCODE, (code, name: string) => {
    emoji ??= (createRequire(import.meta.url)("gemoji") as typeof import("gemoji")).nameToEmoji;
    return (Object.hasOwn(emoji, name) && emoji[name]) || code;
  });
}
