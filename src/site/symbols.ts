import { plainText } from "../markdown/parse.ts";
import { kindLabel } from "../model/groups.ts";
import type { Project } from "../model/project.ts";
import { declarationLines } from "../model/signature-text.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, idOf } from "../model/walk.ts";
import { encodePath } from "../render/context.ts";

/** A row of the search index. `detail` is the signature after the name. */
export type SymbolRow = [name: string, kind: string, url: string, detail: string, summary: string];

const LONGEST = 160;

function clipped(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
}

/** What the search box and the previews know of every name and page. */
export function symbolIndex({ modules, guides, tutorials }: Project): SymbolRow[] {
  const address = (url: string) => splitUrl(url).filter(Boolean).map(encodePath).join("#");
  const symbols = allSubjects(modules).map(({ subject }): SymbolRow => {
    const detail = (declarationLines(subject, "")[0] ?? "").replace(" -> ", " → ");
    return [
      idOf(subject),
      kindLabel(subject),
      address(subject.url),
      clipped(detail),
      clipped(plainText(subject.summary)),
    ];
  });
  const pages = (kind: string, entries: { title: string; url: string }[]) =>
    entries.map(({ title, url }): SymbolRow => [title, kind, address(url), "", ""]);
  return [
    ...symbols,
    ...pages(
      "guide",
      guides.filter(({ listed }) => listed),
    ),
    ...pages("tutorial", tutorials),
  ];
}
