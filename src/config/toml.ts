import { parse, TomlError } from "smol-toml";
import { UserError } from "../model/diagnostic.ts";
import type { Options } from "./options.ts";
import { validateOptions } from "./validate.ts";

export const CONFIG_FILE = "moonbook.toml";

export function parseToml(
  text: string,
  fail: (fault: { line: number; column: number; reason: string }) => void,
): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    return fail({ line: error.line, column: error.column, reason });
  }
}

export function readToml(text: string): Options {
  const keysByLine = text.split("\n").map((line) => /^\s*\[*\s*"?([^=\]"]*)/.exec(line)?.[1]?.trim().split(".") ?? []);
  const lineOf = (key: string) => keysByLine.findIndex((keys) => keys.includes(key)) + 1 || 1;
  const settings = parseToml(text, ({ line, column, reason }) => {
    const remedy = 'Settings are written as key = "value", with / in paths.';
    throw new UserError(`${CONFIG_FILE}:${line}:${column}: ${reason}. ${remedy}`, 2);
  });
  return validateOptions(settings, (key) => `${CONFIG_FILE}:${lineOf(key)}`);
}
