import type { NativeModule } from "../c/module.ts";
import { nativeModules } from "../c/modules.ts";
import type { Config } from "../config/options.ts";
import { buildGraph } from "../graph/build.ts";
import { type Graph, NO_SOURCE } from "../graph/graph.ts";
import type { Report } from "../model/diagnostic.ts";
import { guarded, type SourceCode } from "../sources/source-file.ts";
import { type Kept, keep, type Store } from "./cache.ts";

function nativeModulesOf(sources: SourceCode[], declaredModules: Config["declaredModules"], report: Report) {
  const files = sources.flatMap(({ path, native }) => (native ? { path, code: native } : []));
  const reportCut = (file: string) =>
    report({
      code: "evaluation-limit",
      message:
        "This C code passes a limit, and was not followed to its end. Functions that it registers may be missing.",
      remedy: "If one is, name it in a comment with `@function`, or in a manual.",
      file,
      line: 1,
    });
  const read = () => nativeModules(files, declaredModules, reportCut);
  return (files[0] && guarded(files[0].path, report, read)) || [];
}

function binaryModule(name: string): NativeModule {
  return { name, file: NO_SOURCE, line: 1, table: { kind: "table", fields: [] }, classes: [], globals: [] };
}

/** Makes the export graph of a project's sources. Its input holds their code, and none of Lua's comments. */
export function readGraph(sources: SourceCode[], config: Config, store: Store | undefined): Kept<Graph> {
  const { binaryModules = [], declaredModules, requireAliases } = config;
  const code = sources.map(({ path, moduleName, codeDigest }) => [path, moduleName, codeDigest]);
  return keep(store, "graph", [code, binaryModules, declaredModules, requireAliases], (report) => {
    const files = sources.flatMap(({ path, moduleName, text, tokenStarts, program, outline }) => {
      const declarations = outline.declarations.filter(({ inFunction }) => !inFunction);
      return program ? { path, moduleName, text, tokenStarts, program, declarations } : [];
    });
    const natives = [...binaryModules.map(binaryModule), ...nativeModulesOf(sources, declaredModules, report)];
    return buildGraph(files, natives, requireAliases, (file, work) => void guarded(file, report, work));
  });
}
