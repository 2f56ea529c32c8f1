import { Closure } from "../values/value.ts";
import { copyOf, type Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";
import { spelling } from "./naming-rules.ts";
import { definitionOf } from "./origins.ts";
import { joinSection } from "./place-modules.ts";
import type { Workshop } from "./workshop.ts";

/**
 * A file that exports nothing may still give its functions names, as in `register("assertion", "same", same)`. They are
 * listed as commands, with no signature: the framework calls them, with parameters of its own.
 */
export function placeRegistered(scope: FileScope, shop: Workshop): void {
  const { unit, home, entries } = scope;
  if (!unit || unit.result !== undefined || !scope.listsUnmarked) return;
  const comments = new Map(
    entries.flatMap((entry) => (entry.role === "item" && entry.declaration ? [[entry.declaration, entry]] : [])),
  );
  for (const { name: callee, args, at } of unit.calls) {
    const index = args.findIndex((arg) => arg instanceof Closure);
    const [closure, name, group] = [args[index], args[index - 1], args[index - 2]];
    if (!spelling.registers.test(callee) || !(closure instanceof Closure) || typeof name !== "string" || name === "")
      continue;
    const definition = definitionOf(closure, shop);
    const comment = definition && comments.get(definition);
    const section = typeof group === "string" ? group : undefined;
    const said: Draft = comment ? copyOf(comment) : { role: "item", line: scope.lineAt(at), dialect: null };
    const draft: Draft = {
      ...said,
      kind: "command",
      declaration: null,
      params: undefined,
      returns: undefined,
      section,
    };
    joinSection(shop.writer.write(draft, { owner: home, path: [name], isMethod: false }, scope), draft, scope, shop);
  }
}
