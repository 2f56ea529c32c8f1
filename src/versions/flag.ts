import type { Options } from "../config/options.ts";
import { UserError } from "../model/diagnostic.ts";

/** The `versions` option, as `--versions` writes it. */
export function versionsFlag(written: string | undefined): Options["versions"] {
  if (written === undefined || written === "all") return written;
  if (/^\d+$/.test(written)) return Number(written);
  const tags = written.split(",").map((tag) => tag.trim());
  if (tags.every((tag) => /^[^-]/.test(tag))) return tags;
  throw new UserError(
    `--versions takes a number of releases, "all", or tags with commas between, not "${written}".`,
    2,
  );
}
