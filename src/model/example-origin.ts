import type { Documented } from "./api.ts";

/** For outputs with no links: an example that is taken from a file says so in its first line. */
export function withOrigin(example: Documented["examples"][number]): Documented["examples"][number] {
  const { code, source } = example;
  return source ? { ...example, code: `-- From ${source.file.replace(/\s/g, " ")}:${source.line}\n${code}` } : example;
}
