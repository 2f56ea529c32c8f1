import { UserError } from "../model/diagnostic.ts";
import { packageVersion } from "../package-files.ts";
import { harmlessLine } from "../terminal/style.ts";
import { oneOf, parseArguments } from "./arguments.ts";
import { type Command, commandHelp, commands, generalHelp } from "./commands.ts";

async function dispatch([first, ...rest]: string[]): Promise<number> {
  const isHelp = (word: string | undefined) => word === "--help" || word === "-h";
  if (first === "help" && rest[0]) return dispatch([rest[0], "--help"]);
  if (first === undefined || first === "help" || isHelp(first)) {
    (first ? console.log : console.error)(generalHelp());
    return first ? 0 : 2;
  }
  if (first === "--version" || first === "-v") {
    console.log(packageVersion());
    return 0;
  }
  const command = commands[oneOf("command", first, Object.keys(commands))] as Command;
  if (rest.some(isHelp)) {
    console.log(commandHelp(first, command));
    return 0;
  }
  const invocation = parseArguments(first, rest, command.flags);
  return (await command.load()).run(invocation);
}

function complain(text: string): void {
  console.error(`moonbook: ${text.split("\n").map(harmlessLine).join("\n")}`);
}

function explain(error: unknown): number {
  if (error instanceof UserError) {
    complain(error.message);
    return error.exitCode;
  }
  const isSystemError = error instanceof Error && "syscall" in error;
  const detail = isSystemError
    ? error.message
    : `an internal fault; please report it.\n${error instanceof Error ? error.stack : error}`;
  complain(detail);
  return 1;
}

/** Runs a command line, and gives its exit code. */
export const runCommand = async (args: string[]): Promise<number> => dispatch(args).catch(explain);
