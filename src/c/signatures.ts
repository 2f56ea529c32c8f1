import { type Argument, ArgumentReader } from "./argument-reader.ts";
import type { NativeFunction, NativeParam } from "./module.ts";
import type { Program } from "./program.ts";
import type { CFunction } from "./unit.ts";
import type { CValue } from "./value.ts";

type Signature = Pick<NativeFunction, "params" | "returns">;

/** The keywords of Lua that a C variable may be named after. */
const LUA_KEYWORD = /^(?:and|elseif|end|function|in|local|nil|not|or|repeat|then|until)$/;
const PRINTABLE_ASCII = /^[ -~]*$/;

const agreed = <T>(values: T[]): T | null => (new Set(values).size === 1 ? (values[0] ?? null) : null);

function luaSource(value: CValue, type: string | null): string | null {
  if (typeof value === "string") return PRINTABLE_ASCII.test(value) ? JSON.stringify(value) : null;
  return typeof value === "number" && type !== "string" ? String(value) : null;
}

function paramOf(argument: Argument | undefined, name: string, optional: boolean): NativeParam {
  // An argument whose type is tested may have other types than the one that some branch checks.
  const isOneType = argument && (argument.isAlwaysChecked || !argument.isTested);
  const type = isOneType ? agreed([...argument.checkedTypes]) : null;
  const defaults = optional && argument ? argument.defaults.map((value) => luaSource(value, type)) : [];
  return { name, type, optional, default: agreed(defaults) };
}

function readSignature(target: CFunction, program: Program): Signature {
  const reader = new ArgumentReader(target, program);
  const { arguments: read, countsArguments } = reader;
  // A function that fails whatever it is given is a stand-in for another platform's, or was misread.
  const readsMore = reader.readsMore || reader.fails;
  const returns = [...reader.made.keys()];
  if (read.size === 0) return { params: readsMore || countsArguments ? null : [], returns };

  /** The code has to look whether the argument is there, and to get along without it. */
  const isOptional = (argument: Argument, position: number) =>
    !argument.isAlwaysChecked &&
    (argument.isReadAsOptional || argument.isTested || countsArguments) &&
    !new ArgumentReader(target, program, position).fails;

  const params: NativeParam[] = [];
  for (let position = 1; position <= Math.max(...read.keys()); position++) {
    const argument = read.get(position);
    const variable = argument?.variable?.name.replace(LUA_KEYWORD, "$&_");
    const name = variable && !params.some((param) => param.name === variable) ? variable : `arg${position}`;
    params.push(paramOf(argument, name, !argument || isOptional(argument, position)));
  }
  return { params: readsMore ? [...params, paramOf(undefined, "...", false)] : params, returns };
}

/** The parameters of the functions that Lua calls, and the classes of the objects that they make. */
export class Signatures {
  readonly #program: Program;
  readonly #known = new Map<CFunction, Signature>();

  constructor(program: Program) {
    this.#program = program;
  }

  of(target: CFunction): Signature {
    const signature = this.#known.get(target) ?? readSignature(target, this.#program);
    this.#known.set(target, signature);
    return signature;
  }
}
