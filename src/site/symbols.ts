import { plainText } from "../markdown/parse.ts";
import { kindLabel } from "../model/groups.ts";
import type { Project } from "../model/project.ts";
import { declarationLines } from "../model/signature-text.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, idOf } from "../model/walk.ts";
import { encodePath } from "../render/context.ts";
import { type TypeRow, typeRowsOf } from "./search-types.ts";

/** A row of the search index. `detail` is the signature after the name. */
export type SymbolRow = [
  name: string,
  kind: string,
  url: string,
  detail: string,
  summary: string,
  isInternal?: 0 | 1,
  types?: TypeRow[],
];

const LONGEST_DETAIL = 160;
const LONGEST_SUMMARY = 300;

export function clipped(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}

/** What the search box and the previews know of every name and page. */
export function symbolIndex({ modules, guides, tutorials }: Project): SymbolRow[] {
  const address = (url: string) => splitUrl(url).filter(Boolean).map(encodePath).join("#");
  const symbols = allSubjects(modules).map((placed): SymbolRow => {
    const { subject } = placed;
    const detail = (declarationLines(subject, "")[0] ?? "").replace(" -> ", " → ");
    return [
      idOf(subject),
      kindLabel(subject),
      address(subject.url),
      clipped(detail, LONGEST_DETAIL),
      clipped(plainText(subject.summary), LONGEST_SUMMARY),
      subject.internal ? 1 : 0,
      typeRowsOf(placed),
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
