import type { Macro } from "./file.ts";
import type { Token } from "./syntax.ts";

/** The macros whose expansion made a token. C does not expand them in it again. */
interface Origin {
  name: string;
  outer: Origin | undefined;
}

type Expanded = Token & { origin?: Origin | undefined };

const comesFrom = (origin: Origin | undefined, name: string): boolean =>
  origin !== undefined && (origin.name === name || comesFrom(origin.outer, name));

/** A few lines of macros can stand for billions of tokens. */
const MAX_EXPANDED_TOKENS = 2_000_000;

/** Takes `(a, b)` from the end of a reversed list. Commas after the last parameter's stay in that argument. */
function takeArguments(pending: Expanded[], count: number): Expanded[][] {
  const args: Expanded[][] = [[]];
  pending.pop();
  let depth = 0;
  for (let token = pending.pop(); token; token = pending.pop()) {
    if (token.text === "(") depth++;
    else if (token.text === ")" && depth-- === 0) break;
    if (token.text === "," && depth === 0 && args.length < count) args.push([]);
    else args.at(-1)?.push(token);
  }
  return args;
}

/** The macros that are defined at one point of a translation unit. */
export class Macros {
  definitions = new Map<string, Macro>();
  #budget = MAX_EXPANDED_TOKENS;

  /** Each token of an expansion gets the place where the macro is used. Throws a RangeError at the limit. */
  expand(tokens: Expanded[]): Token[] {
    const result: Token[] = [];
    const pending = tokens.toReversed();
    for (let token = pending.pop(); token; token = pending.pop()) {
      const macro = this.definitions.get(token.text);
      if (!macro || comesFrom(token.origin, token.text) || (macro.params && pending.at(-1)?.text !== "(")) {
        result.push(token);
        continue;
      }
      const args = macro.params ? takeArguments(pending, macro.params.length) : [];
      this.#spend(args.reduce((sum, { length }) => sum + length, 1));
      for (const each of this.#substitute(macro, args, token).reverse()) pending.push(each);
    }
    return result;
  }

  #spend(tokens: number): void {
    this.#budget -= tokens;
    if (this.#budget < 0) throw new RangeError("The macros expand to too many tokens");
  }

  #substitute({ params, tokens }: Macro, args: Expanded[][], use: Expanded): Expanded[] {
    const origin = { name: use.text, outer: use.origin };
    const made = (text: string): Expanded => ({ text, file: use.file, line: use.line, origin });
    const result: Expanded[] = [];
    for (const [index, text] of tokens.entries()) {
      if (text === "#" || text === "##") continue;
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const argument = params?.includes(text) ? (args[params.indexOf(text)] ?? []) : null;
      let parts = argument ?? [made(text)];
      if (before === "#") parts = [made(JSON.stringify(parts.map((part) => part.text).join("")))];
      else if (argument && before !== "##" && after !== "##") parts = this.expand(argument);
      const isPasted = before === "##" && result.at(-1)?.text !== ",";
      this.#spend(parts.length);
      for (const [position, part] of parts.entries()) {
        const next = isPasted && position === 0 ? made((result.pop()?.text ?? "") + part.text) : part;
        this.#spend(next.text.length >> 6);
        result.push(next);
      }
    }
    return result;
  }
}
