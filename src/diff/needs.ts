// Whether a caller must give a parameter, or a field of one.
import type { Value } from "../model/api.ts";
import type { NilUse } from "./code/function-code.ts";
import type { Call } from "./surface/surface.ts";
import { StatedType } from "./types.ts";

/** A parameter or an option in one version. */
export interface Input {
  call: Call;
  value: Value;
  /** As the code writes it, such as `options.port`. */
  name: string;
}

export type Need = "required" | "optional" | "unsure";

const SAYS_OPTIONAL = /\b(?:optional(?:ly)?|defaults?|if (?:given|provided|present|omitted|nil|set|true))\b/i;

export const typeOf = ({ value, call }: Input) => StatedType.of(value.type, call.surface.reference);

export function isStatedOptional(input: Input): boolean {
  const { optional, default: fallback, description } = input.value;
  return Boolean(optional || fallback !== null || typeOf(input)?.allowsNil || SAYS_OPTIONAL.test(description));
}

/** A type makes a value required. LDoc's users leave a `@bool` out for false, and seldom mark an option as optional. */
export function isStatedRequired(input: Input): boolean {
  if (input.call.isNative) return !input.value.optional && input.name !== "...";
  const type = typeOf(input);
  const isLeftOutInLdoc = input.call.subject?.dialect === "ldoc" && (type?.isBoolean || input.name.includes("."));
  return type !== undefined && !isStatedOptional(input) && !isLeftOutInLdoc;
}

/** Undefined without code, and for a parameter that the code takes from `...` and only its comment names. */
export function nilUseOf({ call, name }: Input, absent: string[] = []): NilUse | undefined {
  return call.code?.takes(name.split(".")[0] ?? name) ? call.code.nilUse(name, absent) : undefined;
}

/**
 * The code decides, and else the type. Each of `situations` lists the other inputs that some old call leaves out:
 * one that fails in any of them is broken.
 */
export function needOf(input: Input, situations: string[][] = [[]]): Need {
  if (input.name === "...") return "optional";
  const uses = situations.map((absent) => nilUseOf(input, absent));
  if (uses.includes("fails")) return input.value.optional ? "unsure" : "required";
  if (uses.includes("may fail"))
    return isStatedOptional(input) ? "optional" : isStatedRequired(input) ? "required" : "unsure";
  return !uses.includes("tested") && isStatedRequired(input) ? "required" : "optional";
}
