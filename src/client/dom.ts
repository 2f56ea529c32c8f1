/** Where the scripts are, and the other files that the sites of a catalog share. */
export const themeRoot = new URL("../", import.meta.url);
/** A worker has no page. */
const stated = globalThis.document?.documentElement.dataset ?? {};
/** The address of the site's home page. */
export const siteRoot = new URL(stated.root ?? themeRoot, themeRoot);
/** The address of the list of installed packages, if the site has them or is one of them. */
export const packagesRoot = stated.packages && new URL(stated.packages, themeRoot).href;

export function siteUrl(path: string): string {
  return new URL(path, siteRoot).href;
}

export function themeUrl(path: string): string {
  return new URL(path, themeRoot).href;
}

/** Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function all<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

export function isTyping({ target }: Event): boolean {
  return target instanceof HTMLElement && target.matches("input, textarea, select, [contenteditable]");
}

/** Scrolls a box, and not the page, until something inside it shows. */
export function reveal(inner: HTMLElement, box: HTMLElement): void {
  const [own, outer] = [inner.getBoundingClientRect(), box.getBoundingClientRect()];
  if (own.top < outer.top || own.bottom > outer.bottom - 40) box.scrollTop += own.top - outer.top - outer.height / 3;
}

/** Tells which of some elements, in page order, the reader has scrolled to. `line` is how far down the eye is. */
export function followScroll(targets: HTMLElement[], line: () => number, show: (index: number) => void): void {
  let isWaiting = false;
  const update = () => {
    isWaiting = false;
    let [low, high] = [-1, targets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((targets[middle]?.getBoundingClientRect().top ?? 0) <= line()) low = middle;
      else high = middle - 1;
    }
    show(low);
  };
  addEventListener("scroll", () => {
    if (!isWaiting) requestAnimationFrame(update);
    isWaiting = true;
  });
  update();
}

export async function fetchJson<Data>(path: string): Promise<Data> {
  const response = await fetch(siteUrl(path), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path} could not be loaded (${response.status}).`);
  return response.json();
}

export function codeOf(block: HTMLElement): string {
  return block.querySelector("textarea")?.value ?? block.querySelector("code")?.textContent.replace(/\n$/, "") ?? "";
}
