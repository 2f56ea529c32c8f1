declare module "virtual:moonbook/components" {
  type Component = (props: { view: import("../../src/site/view.ts").PageView }) => unknown;
  export const Head: Component;
  export const Header: Component;
  export const Sidebar: Component;
  export const Contents: Component;
  export const Footer: Component;
}
