export const severities = ["error", "warning", "info"] as const;
export type Severity = (typeof severities)[number];

/** Every diagnostic code with its default severity. Codes are stable: users name them in their configuration. */
export const defaultSeverities = {
  "syntax-error": "warning",
  "file-skipped": "info",
  "file-unreadable": "warning",
  "file-limit": "warning",
  "encoding-guessed": "info",
  "encoding-invalid": "warning",
  "config-ignored": "info",
  "config-unreadable": "warning",
  "language-unread": "info",
  "missing-path": "warning",
  "reader-failed": "warning",
  "unattached-comment": "info",
  "unknown-tag": "info",
  "misspelt-tag": "warning",
  "duplicate-item": "warning",
  "module-clash": "warning",
  "broken-reference": "warning",
  "broken-link": "warning",
  "link-left-out": "warning",
  "content-dropped": "info",
  "unread-manual": "warning",
  "manual-drift": "warning",
  "evaluation-limit": "info",
  "inheritance-cycle": "warning",
  "signature-mismatch": "warning",
  "unknown-parameter": "warning",
  "undocumented-parameter": "warning",
  "duplicate-parameter": "warning",
  "parameter-order": "warning",
  "result-never-returned": "warning",
  "unknown-type": "info",
  "misspelt-type": "warning",
} as const satisfies Record<string, Severity>;

export type DiagnosticCode = keyof typeof defaultSeverities;
export const diagnosticCodes = Object.keys(defaultSeverities) as [DiagnosticCode, ...DiagnosticCode[]];

export type { Diagnostic } from "./project.ts";

/** A problem as a stage reports it, before it gets a severity and an exact position. */
export interface Finding {
  code: DiagnosticCode;
  message: string;
  remedy: string;
  file: string;
  line: number;
  column?: number;
  /** The text to underline, looked for from `line` to `endLine`. */
  word?: string;
  endLine?: number;
  /** The author may well be right, so it is a notice unless the configuration sets the severity of its code. */
  doubtful?: boolean | undefined;
  /** Names what the author does here. Done again and again it is a convention and no slip, and so is doubtful. */
  habit?: string | undefined;
}

export type Report = (finding: Finding) => void;

/** A problem that stops a command, and that the user can mend: shown without a stack trace. */
export class UserError extends Error {
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
