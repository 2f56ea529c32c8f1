import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Config, componentNames } from "../../src/config/options.ts";
import { UserError } from "../../src/model/diagnostic.ts";
import { packagePath } from "../../src/package-files.ts";

const ID = "virtual:moonbook/components";

/** A Vite plugin that gives the layout its components: the user's where there are any, else moonbook's. */
export function componentsPlugin({ components }: Config, base: string) {
  const lines = componentNames.map((name) => {
    const own = components[name];
    const path = own ? resolve(base, own) : packagePath(`src/components/${name}.astro`);
    if (!existsSync(path))
      throw new UserError(`\`components.${name}\` names ${own}, which does not exist. Correct the path.`, 2);
    return `export { default as ${name} } from ${JSON.stringify(path.replaceAll("\\", "/"))};`;
  });
  return {
    name: "moonbook:components",
    resolveId: (id: string) => (id === ID ? `\0${ID}` : undefined),
    load: (id: string) => (id === `\0${ID}` ? lines.join("\n") : undefined),
  };
}
