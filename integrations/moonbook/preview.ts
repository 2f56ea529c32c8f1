import type { IncomingMessage, ServerResponse } from "node:http";
import { resolve } from "node:path";
import type { HookParameters } from "astro";
import { lookup } from "mrmime";
import { isInside, relativePath } from "../../src/files/paths.ts";
import { type Content, whole } from "../../src/output/content.ts";
import { SEARCH_FOLDER } from "../../src/site/prose-index.ts";
import type { Session } from "./session.ts";

type ServerHook = HookParameters<"astro:server:setup">;

/** Editors save in several steps. */
const SETTLE_MS = 10;
const SOURCE_OR_SETTINGS =
  /\.(?:luau?|tl|c|cc|cpp|cxx|h|hpp|mm?|toml|ya?ml|json|ld|rockspec|py|m?[jt]s)$|(?:^|\/)\.gitignore$/i;
const DOCUMENT =
  /\.(?:mdx?|markdown|mdown|mkdn?|html?|te?xt|re?st|adoc|asciidoc|inc|css|png|jpe?g|gif|webp|avif|svg)$/i;
/** Such as README. */
const BARE_DOCUMENT = /(?:^|\/)[A-Z]+$/;
const IN_HIDDEN_FOLDER = /(?:^|\/)\.(?!vitepress\/config\.)[^./][^/]*\//;

/** The project's own pages are Astro's to serve. */
async function fileAt(path: string, session: Session, isPage: boolean): Promise<(() => Content) | undefined> {
  const { packages } = session.hosting;
  if (packages && path.startsWith(packages.url)) return (await session.dependencyFiles()).get(path);
  if (isPage) return undefined;
  if (path.startsWith(SEARCH_FOLDER)) return (await session.searchFiles()).get(path);
  // The packages may need Lua where the project does not.
  return (
    session.files().get(path) ?? (path.startsWith("assets/") ? (await session.dependencyFiles()).get(path) : undefined)
  );
}

/** Serves what a build would write beside the pages, the search index included. */
function serveFiles({ server }: ServerHook, session: Session): void {
  const handle = async (
    request: IncomingMessage & { originalUrl?: string },
    response: ServerResponse,
    next: (error?: unknown) => void,
  ) => {
    try {
      const { pathname } = new URL(request.originalUrl ?? request.url ?? "/", "http://localhost");
      const { root } = session.hosting;
      if (!pathname.startsWith(root) || /\/(?:@|node_modules\/)/.test(pathname)) return next();
      const path = decodeURIComponent(pathname.slice(root.length)).replace(/(?<=^|\/)$/, "index.html");
      const make = await fileAt(path, session, pathname.endsWith("/"));
      if (!make) return next();
      const content = whole(make());
      const type = lookup(path) ?? (/\.luau?$/i.test(path) ? "text/plain" : "application/octet-stream");
      response.writeHead(200, {
        "content-type": typeof content === "string" ? `${type}; charset=utf-8` : type,
        "cache-control": "no-store",
      });
      response.end(content);
    } catch (error) {
      next(error instanceof URIError ? undefined : error);
    }
  };
  server.middlewares.use(handle);
}

function reloadOnChange({ server, refreshContent }: ServerHook, session: Session, onReload: () => void): void {
  const { root, sources = [], guides = [], tutorials = [], examples = [], examplesFrom } = session.site.loaded.config;
  const outside = [...sources, ...guides, ...tutorials, ...examples, ...examplesFrom]
    .map((path) => resolve(root, path))
    .filter((path) => !isInside(root, path));
  const watched = [root, ...outside];
  let timer: NodeJS.Timeout | undefined;

  const reload = async () => {
    session.reload();
    onReload();
    // Astro has logged a loader's failure, and the pages can still be shown.
    await refreshContent?.({ loaders: ["moonbook"] }).catch(() => {});
    // This is how Astro's own content layer makes it ask the routes for their paths again.
    for (const [name, environment] of Object.entries(server.environments)) {
      if (name !== "client") environment.hot.send("astro:content-changed", {});
    }
    server.environments.client.hot.send({ type: "full-reload", path: "*" });
  };
  server.watcher.add(watched);
  server.watcher.on("all", (event: string, path: string) => {
    const file = relativePath(root, path);
    const matters =
      event === "unlinkDir" || [SOURCE_OR_SETTINGS, DOCUMENT, BARE_DOCUMENT].some((kind) => kind.test(file));
    if (!matters || IN_HIDDEN_FOLDER.test(file) || !watched.some((folder) => isInside(folder, path))) return;
    clearTimeout(timer);
    timer = setTimeout(reload, SETTLE_MS);
  });
}

export function startPreview(hook: ServerHook, session: Session, onReload: () => void): void {
  session.showProblems();
  // They are built while the project's own pages are read. A failure surfaces when one of them is asked for.
  session.dependencyFiles().catch(() => {});
  serveFiles(hook, session);
  reloadOnChange(hook, session, onReload);
}
