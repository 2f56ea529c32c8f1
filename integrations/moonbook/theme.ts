import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Config, componentNames } from "../../src/config/options.ts";
import { UserError } from "../../src/model/diagnostic.ts";

/** The Astro files of the site. */
export interface Theme {
  /** Holds `src/pages`. */
  folder: string;
  /** The file of each component of the layout. */
  components: Record<string, string>;
}

/** moonbook's files in `folder`, with the user's own components, counted from `base`, in place of its. */
export function themeOf({ components }: Config, base: string, folder: string): Theme {
  const paths = componentNames.map((name) => {
    const own = components[name];
    const path = own ? resolve(base, own) : resolve(folder, `src/components/${name}.astro`);
    if (!existsSync(path))
      throw new UserError(`\`components.${name}\` names ${own}, which does not exist. Correct the path.`, 2);
    return [name, path];
  });
  return { folder, components: Object.fromEntries(paths) };
}
