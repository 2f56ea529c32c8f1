import { isCodeFile } from "../files/paths.ts";
import type { Documented, Module } from "../model/api.ts";

/** What reading a manual needs to know of the project's code. */
export interface Code {
  modules: Module[];
  /** Classes and modules by the variables that hold them. */
  nicknames: Map<string, Documented>;
  /** The text of each source file. */
  texts: string[];
  /** Whether a table has a field, though the model may not show it. An open table gives `unknown`. */
  lookUp(table: Documented, name: string): "present" | "absent" | "unknown";
  /** Whether a subject's text is a plain remark, and no documentation comment. */
  isRemark(subject: Documented): boolean;
}

/** A table that is filled in a loop, or that answers for any key, may have fields that no text names. */
const MAKES_FIELDS = /\]\s*=[^=]|__index\s*=\s*function|function [\w.]+[.:]__index|\brequire\b/;
const DOCUMENTATION_MARK = /^\s*(?:---(?!-)|--\[=*\[-|--\[=+\[|\/\*\*|\/\/\/)/;

/** Judges tables and comments by the text of their files. */
export function codeFromTexts(
  { modules, nicknames }: Pick<Code, "modules" | "nicknames">,
  sources: { path: string; text: string }[],
): Code {
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  const lines = new Map<string, string[]>();
  const linesOf = (file: string) => {
    if (!lines.has(file)) lines.set(file, texts.get(file)?.split("\n") ?? []);
    return lines.get(file) ?? [];
  };
  return {
    modules,
    nicknames,
    texts: [...texts.values()],
    lookUp({ source }, name) {
      const text = texts.get(source.file);
      if (text === undefined || !isCodeFile(source.file)) return "unknown";
      if (text.includes(name)) return "present";
      return MAKES_FIELDS.test(text) ? "unknown" : "absent";
    },
    isRemark({ dialect, source }) {
      const firstLine = () => linesOf(source.file)[(source.comment?.[0] ?? 0) - 1] ?? "";
      return dialect === "plain" && !DOCUMENTATION_MARK.test(firstLine());
    },
  };
}
