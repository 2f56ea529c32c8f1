import { posix } from "node:path";

const ONLY_AN_INCLUDE = /^\s*\.\. (?:md)?include:: +(\S+)\s*$|^\s*include::([^[\s]+)\[\]\s*$/;

/** Whether a page only includes the README, or is only VitePress's hero, which the home page shows. */
export function addsNothingTo(home: string, file: string, frontMatter: string, body: string): boolean {
  if (/^layout: *["']?home\b/m.test(frontMatter) && /^hero:/m.test(frontMatter)) return body.trim() === "";
  const included = body.length < 500 && ONLY_AN_INCLUDE.exec(body.trim())?.slice(1).join("");
  return Boolean(included) && posix.join(posix.dirname(file), included || "") === home;
}
