import type { Diagnostic } from "../model/diagnostic.ts";
import { widthOf } from "../model/text-width.ts";
import { counted, harmless, harmlessLine, painter } from "./style.ts";

const COLOURS = { error: "red", warning: "yellow", info: "cyan" } as const;
/** A build shows this many, and leaves the rest to `moonbook check`. */
const SHOWN_BY_BUILD = 20;
/** Notes that tell of something missing from the output, or possibly misread. */
const ALWAYS_SHOWN = /^(?:file-skipped|encoding-guessed|config-ignored)$/;

export function formatDiagnostic(
  { file, line, column, length, severity, code, message, remedy, excerpt }: Diagnostic,
  withColour: boolean,
): string {
  const paint = painter(withColour);
  const lines = [
    `${paint("bold", harmlessLine(`${file}:${line}:${column}`))}: ${paint(COLOURS[severity], severity)}: ${harmlessLine(message)} ${paint("dim", `[${code}]`)}`,
  ];
  if (length > 0 && column <= excerpt.length) {
    const shown = (text: string) => harmless(text).replaceAll("\t", "  ");
    const gutter = " ".repeat(String(line).length);
    const underline =
      " ".repeat(widthOf(shown(excerpt.slice(0, column - 1)))) +
      "^".repeat(Math.max(1, widthOf(shown(excerpt.slice(column - 1, column - 1 + length)))));
    lines.push(
      `  ${paint("dim", `${line} |`)} ${shown(excerpt)}`,
      `  ${paint("dim", `${gutter} |`)} ${paint(COLOURS[severity], underline)}`,
    );
  }
  return [...lines, `  ${harmlessLine(remedy)}`].join("\n");
}

/** What a build or an export tells of its diagnostics. Files that were not read whole come first. */
export function formatProblems(diagnostics: Diagnostic[], withColour: boolean): string {
  const isAboutFile = ({ code }: Diagnostic) => Number(/^(?:syntax|file|encoding|reader)-/.test(code));
  const shown = diagnostics
    .filter(({ severity, code }) => severity !== "info" || ALWAYS_SHOWN.test(code))
    .sort((left, right) => isAboutFile(right) - isAboutFile(left));
  const more =
    shown.length > SHOWN_BY_BUILD
      ? [`…and ${counted(shown.length - SHOWN_BY_BUILD, "other problem")}, which \`moonbook check\` lists.`]
      : [];
  return [
    ...shown.slice(0, SHOWN_BY_BUILD).map((diagnostic) => formatDiagnostic(diagnostic, withColour)),
    ...more,
  ].join("\n");
}

/** A workflow command, which GitHub shows beside the line. `folder` is the project's path in the repository. */
export function githubAnnotation(
  { file, line, column, length, severity, code, message, remedy }: Diagnostic,
  folder: string,
): string {
  const data = (text: string) => harmless(text.replace(/[%\r\n]/g, encodeURIComponent));
  const property = (text: string) => data(text).replace(/[:,]/g, encodeURIComponent);
  const place = `file=${property(folder + file)},line=${line},col=${column},endColumn=${column + Math.max(length - 1, 0)}`;
  return `::${severity === "info" ? "notice" : severity} ${place},title=${code}::${data(`${message} ${remedy}`)}`;
}

export function isFailure(diagnostics: Diagnostic[], strict: boolean): boolean {
  return diagnostics.some(({ severity }) => severity === "error" || (strict && severity === "warning"));
}

export function tallyText(diagnostics: Diagnostic[]): string[] {
  return (["error", "warning"] as const).flatMap((level) => {
    const count = diagnostics.filter(({ severity }) => severity === level).length;
    return count > 0 ? counted(count, level) : [];
  });
}
