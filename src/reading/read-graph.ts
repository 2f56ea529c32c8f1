import type { NativeModule } from "../c/module.ts";
import { nativeModules } from "../c/modules.ts";
import type { Config } from "../config/options.ts";
import { buildGraph } from "../graph/build.ts";
import { type Graph, NO_SOURCE } from "../graph/graph.ts";
import type { Report } from "../model/diagnostic.ts";
import { guarded, type SourceCode } from "../sources/source-file.ts";

function nativeModulesOf(sources: SourceCode[], { declaredModules }: Config, report: Report) {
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

/** Makes the export graph of a project's sources, and takes their programs from them: a quarter of their memory. */
export function readGraph(sources: SourceCode[], config: Config, report: Report): Graph {
  const files = sources.flatMap(({ path, moduleName, text, tokenStarts, program, outline }) => {
    const declarations = outline.declarations.filter(({ inFunction }) => !inFunction);
    return program ? { path, moduleName, text, tokenStarts, program, declarations } : [];
  });
  for (const source of sources) source.program = null;
  const guard = (file: string, work: () => void) => void guarded(file, report, work);
  const natives = [...(config.binaryModules ?? []).map(binaryModule), ...nativeModulesOf(sources, config, report)];
  return buildGraph(files, natives, config.requireAliases, guard);
}
