import { firstUrl } from "../model/first-url.ts";
import type { NavGroup, NavNode } from "../site/navigation.ts";
import { all, element, fetchJson, reveal, siteUrl } from "./dom.ts";

const here = location.origin + location.pathname;

function isCurrent({ url }: NavNode): boolean {
  return url !== null && siteUrl(url) === here;
}

function leadsHere(node: NavNode): boolean {
  return isCurrent(node) || node.children.some(leadsHere);
}

/** A branch gets its children when it is first opened. */
function treeItems(nodes: NavNode[]): HTMLElement[] {
  return nodes.map((node) => {
    const item = element(
      "li",
      {},
      element("a", { href: siteUrl(firstUrl(node)), ariaCurrent: isCurrent(node) ? "page" : null }, node.label),
    );
    if (node.children.length === 0) return item;
    const list = element("ul", { hidden: true });
    const button = element("button", { type: "button", ariaLabel: `Contents of ${node.label}`, ariaExpanded: "false" });
    const toggle = () => {
      if (!list.firstChild) list.append(...treeItems(node.children));
      list.hidden = !list.hidden;
      button.ariaExpanded = String(!list.hidden);
    };
    button.onclick = toggle;
    if (nodes.length === 1 || leadsHere(node)) toggle();
    item.className = "branch";
    item.append(button, list);
    return item;
  });
}

/** A page carries only its own part of the tree. Where that leaves anything out, the whole tree takes its place. */
export async function enhanceSidebar(): Promise<void> {
  const sidebar = document.querySelector<HTMLElement>(".sidebar");
  if (!sidebar) return;
  const showCurrent = () => {
    for (const link of all("[aria-current]", sidebar)) reveal(link, sidebar);
  };
  showCurrent();
  sidebar.addEventListener("toggle", showCurrent);
  const partial = all("[data-group]", sidebar).filter((list) => list.querySelector(".more, .branch"));
  if (partial.length === 0) return;
  const groups = await fetchJson<NavGroup[]>("assets/navigation.json").catch(() => []);
  for (const list of partial) {
    const group = groups.find(({ key }) => key === list.dataset.group);
    if (group && !list.contains(document.activeElement)) list.replaceChildren(...treeItems(group.children));
  }
  showCurrent();
}
