import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Config, componentNames } from "../../src/config/options.ts";
import { UserError } from "../../src/model/diagnostic.ts";
import { packagePath } from "../../src/package-files.ts";

/** The file of each component of the layout: the user's, counted from `base`, or else moonbook's. */
export function componentPaths({ components }: Config, base: string): Record<string, string> {
  const paths = componentNames.map((name) => {
    const own = components[name];
    const path = own ? resolve(base, own) : packagePath(`src/components/${name}.astro`);
    if (!existsSync(path))
      throw new UserError(`\`components.${name}\` names ${own}, which does not exist. Correct the path.`, 2);
    return [name, path];
  });
  return Object.fromEntries(paths);
}
