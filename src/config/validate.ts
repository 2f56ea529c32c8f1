import type { z } from "zod";
import { diagnosticCodes, UserError } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import { componentNames, type Options, optionsSchema } from "./options.ts";
import { defaultWording } from "./wording.ts";

const { shape } = optionsSchema;
const KEYS: Record<string, readonly string[]> = {
  "": Object.keys(shape),
  ldoc: Object.keys(shape.ldoc.unwrap().shape),
  test: Object.keys(shape.test.unwrap().shape),
  checks: diagnosticCodes,
  components: componentNames,
  wording: Object.keys(defaultWording),
};

function describe(issue: z.core.$ZodIssue): { key: string; message: string }[] {
  const path = issue.path.join(".");
  if (issue.code !== "unrecognized_keys") {
    const key = String(issue.path.findLast((part) => typeof part === "string"));
    return [{ key, message: `\`${path}\`: ${issue.message.replace(/^Invalid (?:input|option): /, "")}.` }];
  }
  return issue.keys.map((key) => {
    const known = KEYS[path] ?? [];
    const remedy = suggest(
      nearNames(key, known)[0],
      known.length > 0 ? `The options are: ${known.join(", ")}.` : "Remove it.",
    );
    return { key, message: `unknown option \`${path ? `${path}.` : ""}${key}\`. ${remedy}` };
  });
}

/** Checks one layer of options. `where` says where a key stands, for the message. */
export function validateOptions(input: unknown, where: (key: string) => string): Options {
  const { error } = optionsSchema.safeParse(input);
  if (!error) return input as Options;
  const problems = error.issues.flatMap(describe).map(({ key, message }) => `${where(key)}: ${message}`);
  throw new UserError(problems.join("\n"), 2);
}
