import { posix } from "node:path";
import { canonicalModuleName } from "../lua/requires.ts";
import type { Workshop } from "./workshop.ts";

const REQUIRE = /\brequire\s*[(,]?\s*["']([^"'\n]+)["']/g;
/** A computed name right below the top package is more likely a lazy way to the public modules. */
const INNER_PACKAGE = /\..+\.$/;
const ROBLOX_REQUIRE = /\brequire\s*\(\s*script\b/;

/** Notes which modules the project's own files require, and which of them callers cannot require at all. */
export function noteDependencies({ scopes, scopeOf, registry }: Workshop): void {
  const byName = new Map(scopes.map((scope) => [scope.file.moduleName, scope]));
  // `require("kit.plugins." .. name)` may load any module of that package.
  const byPackage = Map.groupBy(scopes, ({ file }) => file.moduleName.replace(/[^.]*$/, ""));
  const packages = new Set<string>();
  for (const { unit, file, home } of scopes) {
    // The evaluator does not come to a `require` in a function that loading does not call.
    const written = [...file.text.matchAll(REQUIRE)].flatMap(([, name = ""]) =>
      INNER_PACKAGE.test(name) ? (byPackage.get(name) ?? []) : (byName.get(canonicalModuleName(name)) ?? []),
    );
    const evaluated = [...(unit?.requires ?? [])].map((each) => scopeOf.get(each));
    for (const other of [...written, ...evaluated]) if (other && other.home !== home) registry.required.add(other.home);
    if (/(?:^|\/)init\.luau?$/.test(file.path) && ROBLOX_REQUIRE.test(file.text))
      packages.add(posix.dirname(file.path));
  }
  for (const { file, home, homeEntry } of packages.size > 0 ? scopes : []) {
    const folders = posix.dirname(file.path.replace(/\/init\.luau?$/, "")).split("/");
    const isInside =
      !/^init\./.test(file.path) &&
      (packages.has(".") || folders.some((_, index) => packages.has(folders.slice(0, index + 1).join("/"))));
    if (isInside && !homeEntry) registry.encapsulated.add(home);
  }
}
