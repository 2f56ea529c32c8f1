import { SOUGHT_IN_VERSION } from "./dead-address.ts";
import { all, element } from "./dom.ts";

function currentHash(): string {
  return location.hash || (document.querySelector<HTMLAnchorElement>(".contents a[aria-current]")?.hash ?? "");
}

function carryItem(link: HTMLAnchorElement): void {
  const hash = currentHash();
  const title = document.title.replace(/ · .*/, "");
  const anchor = decodeURIComponent(hash.slice(1));
  const hasPage = link.dataset.version === "same-page";
  if (hasPage) link.hash = hash;
  const sought = { name: anchor ? `${anchor} of ${title}` : title, anchor, hasPage };
  sessionStorage.setItem(SOUGHT_IN_VERSION, JSON.stringify(sought));
}

function tellIfMissing(label: string): void {
  const sought = JSON.parse(sessionStorage.getItem(SOUGHT_IN_VERSION) ?? "null");
  sessionStorage.removeItem(SOUGHT_IN_VERSION);
  if (!sought || (sought.hasPage && (!sought.anchor || document.getElementById(sought.anchor)))) return;
  const note = element(
    "p",
    { className: "version-note", role: "status" },
    `${sought.name} is not in this version (${label}).`,
  );
  document.querySelector("main")?.prepend(note);
}

export function enableVersionSwitch(menu: HTMLDetailsElement): void {
  for (const link of all<HTMLAnchorElement>("a[data-version]")) link.onclick = () => carryItem(link);
  addEventListener("click", ({ target }) => {
    menu.open &&= menu.contains(target as Node);
  });
  menu.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  tellIfMissing(menu.querySelector("summary")?.textContent ?? "");
}
