import type { SymbolRow } from "../site/symbols.ts";
import { element, siteRoot, siteUrl } from "./dom.ts";
import { loadSymbols, signatureOf } from "./symbol-index.ts";

const SHOW_DELAY_MS = 200;
/** Long enough to move the pointer onto the preview. */
const HIDE_DELAY_MS = 200;

function referenceAt(target: EventTarget | null): HTMLAnchorElement | null {
  const link =
    target instanceof Element
      ? target.closest<HTMLAnchorElement>("article a[href]:not(.name, .source, .anchor)")
      : null;
  return link && /^(?:modules|classes)\/./.test(link.href.replace(siteRoot.href, "")) ? link : null;
}

/** Shows a reference's signature and summary while it is hovered or focused. */
export function enablePreviews(): void {
  const card = element("div", { className: "preview", id: "reference-preview", role: "tooltip" });
  let byAddress: Map<string, SymbolRow> | undefined;
  let current: HTMLAnchorElement | null = null;
  let timer: ReturnType<typeof setTimeout>;

  const show = async (link: HTMLAnchorElement | null) => {
    current?.removeAttribute("aria-describedby");
    current = link;
    card.remove();
    if (!link) return;
    byAddress ??= new Map((await loadSymbols()).map((row) => [siteUrl(row[2]), row]));
    const row = byAddress.get(link.href);
    if (!row || current !== link) return;
    card.replaceChildren(signatureOf(row), element("p", {}, row[4] || row[1]));
    document.body.append(card);
    link.setAttribute("aria-describedby", card.id);
    const { left, top, bottom } = link.getBoundingClientRect();
    const fitsBelow = bottom + card.offsetHeight + 12 < innerHeight;
    card.style.left = `${Math.max(4, Math.min(left, document.documentElement.clientWidth - card.offsetWidth - 8))}px`;
    card.style.top = `${scrollY + (fitsBelow ? bottom + 6 : top - card.offsetHeight - 6)}px`;
  };
  const follow = ({ target }: Event) => {
    clearTimeout(timer);
    const link = referenceAt(target);
    if (link !== current && !card.contains(target as Node))
      timer = setTimeout(show, link ? SHOW_DELAY_MS : HIDE_DELAY_MS, link);
  };
  addEventListener("mouseover", follow);
  addEventListener("focusin", follow);
  addEventListener("hashchange", () => show(null));
  addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
}
