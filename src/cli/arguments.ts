import { parseArgs } from "node:util";
import { UserError } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";

/** A flag, with the name of its value if it takes one, and its line of help. */
export type Flags = Record<string, { value?: string; help: string; repeats?: true }>;

export interface Invocation {
  positionals: string[];
  text(flag: string): string | undefined;
  /** The values of a flag that `repeats`. */
  texts(flag: string): string[] | undefined;
  has(flag: string): boolean;
}

export function usageError(message: string): UserError {
  return new UserError(message, 2);
}

export function oneOf<Choice extends string>(
  what: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(given as Choice)) return given as Choice;
  const problem = given === undefined ? `Name a ${what}.` : `Unknown ${what} "${given}".`;
  throw usageError(
    `${problem} ${suggest(nearNames(given ?? "", choices)[0], "")} Choose from: ${choices.join(", ")}.`.replace(
      "  ",
      " ",
    ),
  );
}

export function numberFlag({ text }: Invocation, flag: string, most: number): number | undefined {
  const written = text(flag);
  if (written === undefined) return undefined;
  const value = Number(written.replace(/%$/, "") || Number.NaN);
  if (!(value >= 0 && value <= most)) throw usageError(`--${flag} takes a number from 0 to ${most}, not "${written}".`);
  return value;
}

export function parseArguments(command: string, args: string[], flags: Flags): Invocation {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, repeats = false }]) => [
      name,
      { type: value ? "string" : "boolean", multiple: repeats } as const,
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens.filter((each) => each.kind === "option")) {
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    if (!flag) {
      const [near] = nearNames(token.name, Object.keys(flags));
      throw usageError(
        `Unknown option ${token.rawName}. ${suggest(near && `--${near}`, "")} See \`moonbook ${command} --help\`.`.replace(
          "  ",
          " ",
        ),
      );
    }
    const isMissing = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
    if (flag.value && isMissing)
      throw usageError(`${token.rawName} needs a value, as in ${token.rawName} ${flag.value}.`);
    if (!flag.value && token.value !== undefined) throw usageError(`${token.rawName} takes no value. Write it alone.`);
  }
  return {
    positionals,
    text: (flag) => values[flag] as string | undefined,
    texts: (flag) => values[flag] as string[] | undefined,
    has: (flag) => values[flag] === true,
  };
}
