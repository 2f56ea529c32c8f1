import { hash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { type CommentSettings, type Reading, readFileComments } from "../dialects/detect.ts";
import type { Finding } from "../model/diagnostic.ts";
import { guarded, type SourceFile, type SourceText, sourceFileOf } from "../sources/source-file.ts";

/** All that one file says by itself. `reading` is missing where moonbook failed on it. */
export interface FileResult {
  reading: Reading | undefined;
  findings: Finding[];
}

export interface Settings extends CommentSettings {
  /** The styles that it follows if it has no marks of its own. */
  projectStyles: string[];
}

/** `parsed` is the same file from an earlier reading. */
export function readFile(source: SourceText, settings: Settings, parsed?: SourceFile): FileResult {
  const findings: Finding[] = [];
  const report = (finding: Finding) => void findings.push(finding);
  const file = parsed ?? guarded(source.path, report, () => sourceFileOf(source));
  if (file?.outline.fault) report({ ...file.outline.fault, file: file.path });
  return { reading: file && readFileComments(file, settings, settings.projectStyles, report), findings };
}

/** `salt` stands for the settings and for moonbook's own code. */
export function keyOf({ path, moduleName, text }: SourceText, salt: string): string {
  return hash("sha1", `${salt}\0${path}\0${moduleName}\0${text}`);
}

/** Without the text, which whoever unpacks it has. Undefined for a result that is too deep to be stored. */
export function pack({ reading, findings }: FileResult): Buffer | undefined {
  try {
    return reading && serialize({ reading: { ...reading, file: { ...reading.file, text: "" } }, findings });
  } catch {
    return undefined;
  }
}

export function unpack(packed: Uint8Array, { text }: SourceText): FileResult | undefined {
  try {
    const result: FileResult & { reading: Reading } = deserialize(packed);
    result.reading.file.text = text;
    return result;
  } catch {
    return undefined;
  }
}
