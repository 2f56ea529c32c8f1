import { all, followScroll, reveal } from "./dom.ts";

export function followContents(): void {
  const box = document.querySelector<HTMLElement>(".contents");
  if (!box) return;
  // On a narrow screen the list covers the page.
  box.addEventListener("click", () => box.popover && box.togglePopover(false));
  const entries = all<HTMLAnchorElement>("a", box).flatMap((link) => {
    const target = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return target ? { link, target } : [];
  });
  let current: HTMLElement | undefined;
  followScroll(
    entries.map(({ target }) => target),
    () => 130,
    (index) => {
      current?.removeAttribute("aria-current");
      current = entries[index]?.link;
      current?.setAttribute("aria-current", "location");
      if (current) reveal(current, box);
    },
  );
}
