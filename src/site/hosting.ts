import { UserError } from "../model/diagnostic.ts";
import { encodePath } from "../render/context.ts";
import type { VersionSite } from "./version-view.ts";

export interface Hosting {
  /** The path of the home page, with a slash at each end. */
  root: string;
  /** The site's scheme and host, when known. */
  origin: string | undefined;
  /** The sites of all versions, newest first, when releases are published too. */
  versions?: VersionSite[];
  /** The list of installed packages, where the site has one. Its URL counts from the outermost site. */
  packages?: { title: string; url: string } | undefined;
  /** For a package's site: the root of the outermost site, whose theme, scripts and Lua it uses. */
  themeRoot?: string;
}

export const DEPENDENCIES = { title: "Dependencies", url: "deps/" };

export function trimSlashes(path: string): string {
  return path.replace(/^\/+|\/+$/g, "");
}

/** Without a `base`, the path of `site` is the base. */
export function hostingOf({
  base,
  site,
  route = "",
}: {
  base?: string | undefined;
  site?: string | undefined;
  route?: string;
}): Hosting {
  const address = site ? new URL(site) : undefined;
  const parts = `${base ?? address?.pathname ?? ""}/${route}`.split("/").filter((part) => part !== "" && part !== ".");
  if (parts.some((part) => part === ".." || /[:?#\\]/.test(part))) {
    throw new UserError(`The base "${base}" is not a path. Write it as /repo/, and give a whole address as --site.`, 2);
  }
  return { root: `/${parts.map((part) => `${encodePath(part)}/`).join("")}`, origin: address?.origin };
}
