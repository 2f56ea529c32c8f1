import { parse, TomlError } from "smol-toml";
import { UserError } from "../model/diagnostic.ts";
import type { Options } from "./options.ts";
import { validateOptions } from "./validate.ts";

export const CONFIG_FILE = "moonbook.toml";

function parseToml(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    const remedy = 'Settings are written as key = "value", with / in paths.';
    throw new UserError(`${CONFIG_FILE}:${error.line}:${error.column}: ${reason}. ${remedy}`, 2);
  }
}

export function readToml(text: string): Options {
  const keysByLine = text.split("\n").map((line) => /^\s*\[*\s*"?([^=\]"]*)/.exec(line)?.[1]?.trim().split(".") ?? []);
  const lineOf = (key: string) => keysByLine.findIndex((keys) => keys.includes(key)) + 1 || 1;
  return validateOptions(parseToml(text), (key) => `${CONFIG_FILE}:${lineOf(key)}`);
}
