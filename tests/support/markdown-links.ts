import { posix } from "node:path";
import { descendants, headingsOf, parseMarkdown } from "../../src/markdown/parse.ts";

/** The relative links among some Markdown files that GitHub would not resolve. */
export function brokenMarkdownLinks(files) {
  const trees = new Map(
    Object.entries(files)
      .filter(([path]) => path.endsWith(".md"))
      .map(([path, text]) => [path, parseMarkdown(Buffer.from(text, "latin1").toString())]),
  );
  const links = [...trees].flatMap(([path, tree]) =>
    descendants(tree)
      .filter(({ url }) => url !== undefined && !/^(?:https?|mailto):/.test(url))
      .map(({ url }) => [path, url]),
  );
  const resolves = ([from, url]) => {
    const [path, anchor] = url.split("#").map(decodeURIComponent);
    const target = path ? posix.join(posix.dirname(from), path) : from;
    return (
      target in files &&
      (anchor === undefined || headingsOf(trees.get(target)).some((heading) => heading.anchor === anchor))
    );
  };
  return links.length > 0 ? links.filter((link) => !resolves(link)) : ["there are no links at all"];
}
