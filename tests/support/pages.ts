import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { allSubjects, idOf } from "../../src/model/walk.ts";
import { Site } from "../../src/site/site.ts";
import { folderWith } from "./project.ts";

/** Markup as a reader sees it, with a space between blocks. */
export function textOf(markup) {
  const entities = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
  return markup
    .replace(/<\/?(?:a|b|i|code|span|wbr|strong)\b[^>]*>/g, "")
    .replace(/(?:<[^>]*>|\s)+/g, " ")
    .replace(/&\w+;/g, (entity) => entities[entity])
    .trim();
}

/** The pages of some files, or of one file `m.lua`, with no build. Exactly the ids that `internal` matches are so. */
export function pagesOf(files, { internal = /^$/, adjust = () => {}, ...options } = {}) {
  const root = folderWith(typeof files === "string" ? { "m.lua": files } : files);
  const loaded = readProject(loadConfig({ root, ...options }));
  for (const { subject } of allSubjects(loaded.project.modules)) {
    subject.internal = internal.test(idOf(subject));
    adjust(subject);
  }
  const site = new Site(loaded, { root: "/", origin: undefined });
  const body = (url) => site.view(site.pages.get(url)).body;
  return {
    urls: [...site.pages.keys()],
    body,
    text: (url) => textOf(body(url)),
    input: (url) => JSON.stringify(site.pages.get(url).input),
  };
}
