import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Config } from "../../src/config/options.ts";
import { UserError } from "../../src/model/diagnostic.ts";

/** The Astro files of the site. */
export interface Theme {
  /** Holds `src/pages`. */
  folder: string;
  /** The file of each component that the user replaces. */
  components: Record<string, string>;
}

/** moonbook's files in `folder`, and the user's own components, counted from `base`. */
export function themeOf({ components }: Config, base: string, folder: string): Theme {
  const paths = Object.entries(components).map(([name, file]) => {
    if (!existsSync(resolve(base, file)))
      throw new UserError(`\`components.${name}\` names ${file}, which does not exist. Correct the path.`, 2);
    return [name, resolve(base, file)];
  });
  return { folder, components: Object.fromEntries(paths) };
}
