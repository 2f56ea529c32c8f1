declare module "virtual:moonbook/components" {
  /** By route, the user's components that replace the layout's own. */
  export const replaced: Record<string, Record<string, (props: Record<string, unknown>) => unknown>>;
}

/** For `tsc`, which does not read Astro's files. */
declare module "*.astro" {
  const component: import("@astrojs/runtime/server").AstroComponentFactory;
  export default component;
}
