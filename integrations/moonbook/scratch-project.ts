import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { AstroInlineConfig } from "astro";
import type { Config } from "../../src/config/options.ts";
import { packagePath } from "../../src/package-files.ts";
import { type Theme, themeOf } from "./theme.ts";

/** What Vite compiles. It gets copies, since moonbook itself may be installed below an awkward path. */
const THEME_FILES = [
  "src/pages",
  "src/layouts",
  "src/components",
  "src/render/html.ts",
  "integrations/moonbook/route-pages.ts",
  "integrations/moonbook/handoff.ts",
];

const modules = resolve(createRequire(import.meta.url).resolve("astro/package.json"), "../..");

/** The folder of Astro's packages, where Vite would misread its path as a URL. A build gets round that; a preview cannot. */
export const awkwardInstallFolder = /[%#?]/.test(modules) ? modules : undefined;

/**
 * An Astro project for a Lua project that has none. It lies in the temporary folder, since Astro empties its
 * `outDir` unasked, and Vite cannot work below a path that holds `#` or `%`. Astro must run from inside it.
 */
export function scratchProject(
  base: string,
  config: Config,
): { astroConfig: AstroInlineConfig & { outDir: string }; theme: Theme } {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "moonbook-")));
  const startFolder = process.cwd();
  process.once("exit", () => {
    process.chdir(startFolder);
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  });
  symlinkSync(modules, join(root, "node_modules"), "junction");
  mkdirSync(join(root, "src/pages"), { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  process.chdir(root);
  const themeFolder = join(root, "theme");
  for (const path of THEME_FILES) cpSync(packagePath(path), join(themeFolder, path), { recursive: true });
  const astroConfig: AstroInlineConfig & { outDir: string } = {
    configFile: false,
    root,
    outDir: join(root, "out"),
    cacheDir: join(root, "cache"),
    base,
    logLevel: "silent",
    devToolbar: { enabled: false },
    markdown: { syntaxHighlight: false },
    vite: {
      cacheDir: join(root, "cache/vite"),
      css: { postcss: {} },
      resolve: { preserveSymlinks: awkwardInstallFolder !== undefined },
      optimizeDeps: { noDiscovery: true },
      server: { fs: { allow: [root, modules] } },
    },
  };
  return { astroConfig, theme: themeOf(config, config.root, themeFolder) };
}
