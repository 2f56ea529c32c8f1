import type { Nodes } from "mdast";
import { type Alert, asAlert } from "../markdown/alerts.ts";
import type { PageContext } from "./context.ts";
import { escapeHtml } from "./html.ts";

/** The markup before and after a block's content. */
type Frame = [opening: string, closing: string];

export function alertFrame({ kind, label, fold }: Alert): Frame {
  const title = escapeHtml(label);
  return fold
    ? [`<details class="alert ${kind}"${fold === "+" ? " open" : ""}><summary>${title}</summary>`, "</details>"]
    : [
        `<div class="alert ${kind}" role="note"><p class="${label.toLowerCase() === kind ? "label" : "title"}">${title}</p>`,
        "</div>",
      ];
}

export const isTab = (node: Nodes | undefined): boolean => node?.type === "blockquote" && asAlert(node)?.kind === "tab";

const tabSets = new WeakMap<PageContext, number>();

/** Tabs are radio buttons, so they need no script. */
export function tabFrame({ label }: Alert, isFirst: boolean, isLast: boolean, page: PageContext): Frame {
  const set = (tabSets.get(page) ?? 0) + (isFirst ? 1 : 0);
  tabSets.set(page, set);
  const button = `<label><input type="radio" name="tabs-${set}"${isFirst ? " checked" : ""}>${escapeHtml(label)}</label>`;
  return [`${isFirst ? '<div class="tabs">' : ""}${button}<div class="tab">`, isLast ? "</div></div>" : "</div>"];
}
