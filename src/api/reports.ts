import type { Report } from "../model/diagnostic.ts";
import { isLoadedAsHome } from "./paths/file-names.ts";
import type { FileNames, Paths } from "./paths/paths.ts";

function areRelated({ scope: one }: FileNames, { scope: other }: FileNames): boolean {
  if (!one.chunk || !other.chunk || one.chunk.isNative || one.result === other.result) return true;
  return one.chunk.requires.includes(other.chunk.id) || other.chunk.requires.includes(one.chunk.id);
}

/** A comment may merge a file into a module that `require` finds elsewhere, but only if that file agrees or takes part. */
export function reportClashes({ files }: Paths, report: Report): void {
  for (const [{ id: name }, sharing] of Map.groupBy(files, ({ home }) => home)) {
    const loaded = sharing.find((each) => isLoadedAsHome(each) && each.scope.result && !each.homeEntry);
    for (const each of sharing) {
      const { homeEntry, scope } = each;
      const isSubmodule = homeEntry?.partial || scope.file.moduleName.startsWith(`${name}.`);
      if (!loaded || !homeEntry || !scope.result || isSubmodule || areRelated(each, loaded)) continue;
      report({
        code: "module-clash",
        message: `This file calls itself \`${name}\`, but \`require("${name}")\` loads ${loaded.scope.file.path}. Both are on one page.`,
        remedy: "Rename this module, or add the other file to `exclude`.",
        file: scope.file.path,
        line: homeEntry.line,
        endLine: homeEntry.endLine ?? homeEntry.line,
        word: name,
      });
    }
  }
}

export function reportCuts({ files }: Paths, report: Report): void {
  for (const { scope } of files) {
    if (!scope.chunk || scope.chunk.cutAt === null) continue;
    report({
      code: "evaluation-limit",
      message:
        "This code was not followed to its end, since it passes a limit. Functions that it makes may be missing.",
      remedy: "If one is, name it in a comment with `@function` or `@field`.",
      file: scope.file.path,
      line: scope.lineOf(scope.chunk.cutAt),
    });
  }
}
