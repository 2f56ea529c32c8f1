import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import type { Loaded } from "../load-project.ts";
import type { Documented } from "../model/api.ts";
import { kindLabel } from "../model/groups.ts";
import type { Project } from "../model/project.ts";
import { segmentFor, splitUrl } from "../model/urls.ts";
import { allSubjects, idOf, publicPart } from "../model/walk.ts";
import type { FileSet } from "../output/publish.ts";
import { encodePath, type Medium, PageContext, sourcePagesOf } from "../render/context.ts";
import { html, joinHtml } from "../render/html.ts";
import { linkedFiles } from "../render/linked-files.ts";
import type { Page } from "../render/page.ts";
import { listPages } from "../render/pages/all.ts";
import { stylesheet } from "../render/stylesheet.ts";

const DOCUMENTS = "Contents/Resources/Documents/";

const ENTRY_TYPES: Record<Documented["kind"], string> = {
  module: "Module",
  script: "Script",
  class: "Class",
  function: "Function",
  method: "Method",
  constructor: "Constructor",
  operator: "Operator",
  command: "Command",
  field: "Field",
  constant: "Constant",
  variable: "Variable",
  table: "Struct",
  interface: "Interface",
  alias: "Type",
  enum: "Enum",
};

/** `file://` has no folder indexes. */
function fileOf(path: string): string {
  return path === "" || path.endsWith("/") ? `${path}index.html` : path;
}

function searchIndex({ modules, guides, tutorials, examples }: Project): Uint8Array {
  const rows = [
    ...allSubjects(publicPart(modules)).map(({ subject }) => [
      idOf(subject),
      ENTRY_TYPES[kindLabel(subject) as Documented["kind"]],
      subject.url,
    ]),
    ...[...guides.filter(({ listed }) => listed), ...tutorials].map(({ title, url }) => [title, "Guide", url]),
    ...examples.map(({ file, url }) => [file, "Sample", url]),
  ];
  const folder = mkdtempSync(join(tmpdir(), "moonbook-docset-"));
  try {
    const database = new DatabaseSync(join(folder, "index"));
    database.exec("CREATE TABLE searchIndex(id INTEGER PRIMARY KEY, name TEXT, type TEXT, path TEXT)");
    database.exec("CREATE UNIQUE INDEX anchor ON searchIndex (name, type, path); BEGIN");
    const insert = database.prepare("INSERT OR IGNORE INTO searchIndex(name, type, path) VALUES (?, ?, ?)");
    for (const [name = "", type = "", url = ""] of rows) {
      const [page, anchor] = splitUrl(url);
      insert.run(name, type, fileOf(page) + (anchor && `#${anchor}`));
    }
    database.exec("COMMIT");
    database.close();
    return readFileSync(join(folder, "index"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function propertyList(title: string): string {
  const identifier = segmentFor(title).toLowerCase();
  const strings = {
    CFBundleIdentifier: identifier,
    CFBundleName: title,
    DocSetPlatformFamily: identifier,
    DashDocSetFamily: "dashtoc",
    dashIndexFilePath: "index.html",
  };
  const entries = Object.entries(strings).map(
    ([key, value]) => html`<key>${key}</key><string>${value.replace(/\p{Cc}/gu, " ")}</string>`.markup,
  );
  const head =
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">';
  return `${head}\n<plist version="1.0">\n<dict>\n${[...entries, "<key>isDashDocset</key><true/>"].join("\n")}\n</dict>\n</plist>\n`;
}

function pageFile(page: Page, medium: Medium): string {
  const context = new PageContext(medium, page.url);
  const crumbs = page.url === "" ? [] : [{ text: medium.project.title, url: "" }, ...page.trail];
  return html`<!doctype html><html lang="en">
    <head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${page.title}</title>
    <link rel="stylesheet" href="${context.href("style.css")}"></head>
    <body><main><nav class="crumbs" aria-label="Breadcrumbs">${joinHtml(
      crumbs.map(({ text, url }) => context.link(url, text)),
      "",
    )}</nav>
    ${page.render(context).html}</main></body>
  </html>`.markup;
}

/** The contents of a `.docset` folder for Dash and Zeal. */
export function docsetFiles(loaded: Loaded): FileSet {
  const { project, config } = loaded;
  const pages = listPages(loaded).filter(({ kind, url }) => kind !== "missing" && url !== "coverage/");
  const medium: Medium = {
    project,
    address: (path, from) => "../".repeat(from.split("/").length - 1) + fileOf(path),
    remoteImages: false,
    sourcePages: sourcePagesOf(project),
    itemMarker: (kind, name) =>
      html`<a name="//apple_ref/cpp/${ENTRY_TYPES[kind]}/${encodePath(name).replaceAll("/", "%2F")}" class="dashAnchor"></a>`,
  };
  const set: FileSet = new Map();
  set.set("Contents/Info.plist", () => propertyList(project.title));
  set.set("Contents/Resources/docSet.dsidx", () => searchIndex(project));
  set.set(`${DOCUMENTS}style.css`, () => `${stylesheet(config.accent)}:root{--bar:0px}`);
  for (const page of pages) set.set(DOCUMENTS + fileOf(page.url), () => pageFile(page, medium));
  for (const [path, make] of linkedFiles(loaded)) set.set(DOCUMENTS + path, make);
  return set;
}
