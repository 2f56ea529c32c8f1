import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { AstroInlineConfig } from "astro";
import { packagePath } from "../../src/package-files.ts";

/**
 * An Astro project for a Lua project that has none. It lies in the temporary folder, since Astro empties its
 * `outDir` unasked, and Vite cannot work below a path that holds `#`. Astro must run from inside it.
 */
export function scratchProject(base: string): AstroInlineConfig & { outDir: string } {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "moonbook-")));
  const startFolder = process.cwd();
  process.once("exit", () => {
    process.chdir(startFolder);
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  });
  const modules = resolve(createRequire(import.meta.url).resolve("astro/package.json"), "../..");
  symlinkSync(modules, join(root, "node_modules"), "junction");
  mkdirSync(join(root, "src/pages"), { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  process.chdir(root);
  return {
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
      optimizeDeps: { noDiscovery: true },
      server: { fs: { allow: [root, packagePath(""), modules] } },
    },
  };
}
