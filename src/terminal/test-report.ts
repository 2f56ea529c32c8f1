import type { Problem } from "../doctests/problems.ts";
import type { Outcome } from "../doctests/run.ts";
import { counted, harmless, harmlessLine, type painter } from "./style.ts";

type Paint = ReturnType<typeof painter>;

const MOST_PLACES = 3;
const LONGEST_VALUE = 2000;

function problemText({ file, line, message, expected, actual, hint }: Problem, label: string, paint: Paint): string {
  const row = (name: string, text: string | undefined) => {
    if (text === undefined) return [];
    const shown = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text.trimEnd();
    return [`  ${name.padEnd(9)} ${harmless(shown).replaceAll("\n", `\n${" ".repeat(12)}`)}`];
  };
  return [
    `${paint("bold", harmlessLine(`${file}:${line}`))}: ${label}: ${harmlessLine(message.split("\n")[0] ?? "")}`,
    ...row("", message.includes("\n") ? message.slice(message.indexOf("\n") + 1) : undefined),
    ...row("expected:", expected),
    ...row("actual:", actual),
    ...row("hint:", hint),
  ].join("\n");
}

/** An example is one failure, however many of its lines are wrong. */
export function failureText({ problems }: Outcome, paint: Paint): string {
  return problems
    .map((problem, at) => problemText(problem, at === 0 ? paint("red", "failed") : "also", paint))
    .join("\n");
}

/** Each reason once, with where it holds. */
export function skipTexts(outcomes: Outcome[]): string[] {
  const explained = outcomes.filter(({ reason }) => reason);
  return [...Map.groupBy(explained, ({ reason }) => reason)].map(([reason, group]) => {
    const [first, ...others] = group.map(({ example }) => harmlessLine(`${example.file}:${example.lines[0]}`));
    const rest = others.length > MOST_PLACES ? `, and ${others.length - MOST_PLACES} more` : "";
    const likewise = others.length > 0 ? `\n  Likewise ${others.slice(0, MOST_PLACES).join(", ")}${rest}.` : "";
    return `${first}: skipped: ${harmlessLine(reason ?? "")}${likewise}`;
  });
}

export function summaryText(outcomes: Outcome[]): string {
  const count = (status: Outcome["status"]) => outcomes.filter((outcome) => outcome.status === status).length;
  return [
    count("ran") > 0 && `${counted(count("ran"), "example")} with no expectation ran without error.`,
    count("unchecked") > 0 &&
      `${counted(count("unchecked"), "skipped example")} had no expectation; --all runs those too.`,
    outcomes.length === 0 && "No examples were found. Write one as `f(1) --> 2` in a comment or a guide.",
    `${count("passed")} passed, ${count("failed")} failed, ${count("skipped") + count("unchecked")} skipped`,
  ]
    .filter(Boolean)
    .join("\n");
}
