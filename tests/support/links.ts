import { snapshot } from "./project.ts";

/** The links, images, scripts and styles of a built site that lead nowhere, or out of its base. */
export function brokenLinks(folder, base = "/") {
  const files = new Map(
    Object.entries(snapshot(folder)).map(([path, content]) => [path, Buffer.from(content, "latin1").toString()]),
  );
  const broken = [];
  let count = 0;
  for (const [page, text] of files) {
    for (const [, written] of page.endsWith(".html")
      ? text.matchAll(/<[a-z]+\b[^<>]*? (?:href|src|action)="([^"]*)"/g)
      : []) {
      if (/^https?:/.test(written)) continue;
      const url = new URL(written.replaceAll("&amp;", "&"), `http://site${base}${page}`);
      if (url.host !== "site") continue;
      const path = decodeURIComponent(url.pathname).replace(/\/$/, "/index.html");
      const target = path.startsWith(base) ? files.get(path.slice(base.length)) : undefined;
      const anchor = decodeURIComponent(url.hash.slice(1));
      count++;
      if (
        target === undefined ||
        (anchor && !target.includes(` id="${anchor}"`) && !target.includes(` name="${anchor}"`))
      )
        broken.push(`${page}: ${written}`);
    }
  }
  return count > 0 ? broken : ["there are no links at all"];
}
