import { visibleCode } from "../../markdown/code-language.ts";
import { opensWithHeading, plainText } from "../../markdown/parse.ts";
import type { Documented, Item, Value } from "../../model/api.ts";
import { typeParts } from "../../model/format-type.ts";
import { groupsOf } from "../../model/groups.ts";
import type { Guide, Project } from "../../model/project.ts";
import { declarationLines } from "../../model/signature-text.ts";
import type { Type } from "../../model/type.ts";
import { isExternal, isSafeExternal, splitUrl } from "../../model/urls.ts";
import {
  allSubjects,
  badgesOf,
  compareNames,
  fullText,
  idOf,
  isItem,
  lastPart,
  standsAlone,
} from "../../model/walk.ts";
import { lessonMarkdown } from "../../tutorials/markdown.ts";
import { forReaders, listedSignatures, overloadText } from "../for-readers.ts";
import { describedWithDefault, flatValues } from "../markdown/tables.ts";
import { latexProse, type ProseContext } from "./prose.ts";
import { latexCode, latexListing, latexText, latexUrl, MACROS, PREAMBLE } from "./text.ts";

export const LATEX_HEADER = "% Written by moonbook. Run LaTeX twice, for the contents and the index.";

class Manual {
  readonly #project: Project;
  readonly #guides: Guide[];
  /** Labels are numbers, so no name has to be safe inside `\label`. */
  readonly #labels: Map<string, string>;

  constructor(project: Project) {
    this.#project = project;
    this.#guides = project.guides.filter(({ listed }) => listed);
    const urls = [
      ...allSubjects(project.modules).map(({ subject }) => subject),
      ...this.#guides,
      ...project.tutorials,
    ].map(({ url }) => url);
    this.#labels = new Map(urls.map((url, index) => [url, `moonbook:${index}`]));
  }

  readonly #link = (url: string | null, content: string): string => {
    if (url && isExternal(url)) return isSafeExternal(url) ? `\\mburl{${latexUrl(url)}}{${content}}` : content;
    const label = url ? (this.#labels.get(url) ?? this.#labels.get(splitUrl(url)[0])) : undefined;
    return label ? `\\mbref{${label}}{${content}}` : content;
  };

  #type(type: Type | null): string {
    return type
      ? typeParts(type)
          .map(({ text, url }) => this.#link(url, latexCode(text)))
          .join("")
      : "";
  }

  #section(title: string, url: string): string {
    return `\\section{${latexText(title)}}\\label{${this.#labels.get(url)}}\n`;
  }

  #values(label: string, values: Value[], context: ProseContext): string {
    const rows = flatValues(values)
      .filter(({ description, type, default: fallback }) => description || type || fallback)
      .map((value) => {
        const head = [
          value.name && `\\textbf{${latexCode(value.name)}}`,
          this.#type(value.type),
          value.optional && "\\emph{optional}",
        ]
          .filter(Boolean)
          .join(" ");
        return `\\item{} ${head}${head && "\\quad "}${latexProse(describedWithDefault(value), context)}\n`;
      });
    return rows.length > 0
      ? `\\mblabel{${label}}\n\\begin{list}{}{\\leftmargin=3em\\itemindent=-2em\\topsep=0pt\\parsep=0pt\\itemsep=2pt}\n${rows.join("")}\\end{list}\n`
      : "";
  }

  #documentation(subject: Documented): string {
    const context = { link: this.#link, links: subject.links };
    const { parents, deprecated, notes, examples, see, errors, inherited } = subject;
    const declarations = declarationLines(subject);
    const reference = (text: string, url: string | null) => this.#link(url, latexCode(text));
    const flags = badgesOf(subject);
    const calls = listedSignatures(subject).map((signature, index) => {
      const { params, returns } = signature;
      const head = index > 0 || !isItem(subject) ? `\\mblabel{${latexCode(declarations[index] ?? "")}}\n` : "";
      return (
        head +
        latexProse(overloadText(signature), context) +
        this.#values("Parameters", params, context) +
        returns.map((results, at) => this.#values(at ? "Or" : "Returns", results, context)).join("")
      );
    });
    return [
      parents.length > 0 && `Extends ${parents.map((parent) => this.#type(parent)).join(", ")}.\n\n`,
      flags.length > 0 && `\\emph{${latexText(flags.join(", "))}}\n\n`,
      deprecated !== null && `\\textbf{Deprecated.} ${latexProse(deprecated, context)}\n\n`,
      latexProse(fullText(subject), context),
      ...calls,
      this.#values("Raises", errors, context),
      ...notes.map(({ label, text }) => `\\mblabel{${latexText(label)}}\n${latexProse(text, context)}`),
      ...examples.map(({ code }) => `\\mblabel{Example}\n${latexListing(visibleCode(code))}`),
      see.length > 0 &&
        `\\mblabel{See also}\n${see.map(({ text, url, description }) => `${reference(text, url)} ${latexProse(description, context)}`.trim()).join(", ")}\n\n`,
      ...inherited.map(
        ({ from, members }) =>
          `\\mblabel{Inherited from ${reference(from.text, from.url)}}\n${members.map(({ text, url }) => reference(text, url)).join(", ")}\n\n`,
      ),
    ]
      .filter(Boolean)
      .join("");
  }

  #item(item: Item): string {
    const keyword = /^(?:class|enum|alias|interface)$/.test(item.kind) ? `${item.kind} ` : "";
    const head = `\\mbitem{${this.#labels.get(item.url)}}{${keyword}${latexCode(declarationLines(item)[0] ?? "")}}\n`;
    return head + this.#documentation(item) + item.items.map((member) => this.#item(member)).join("");
  }

  /** A guide's or tutorial's own title is the section's. */
  #chapter({ title, url, links }: Pick<Guide, "title" | "url" | "links">, markdown: string): string {
    let isFirst = opensWithHeading(markdown);
    const heading = (depth: number, content: string) => {
      const command = isFirst ? "" : `\\${depth <= 2 ? "subsection" : "subsubsection"}*{${content}}\n`;
      isFirst = false;
      return command;
    };
    return this.#section(title, url) + latexProse(markdown, { link: this.#link, links, heading });
  }

  body(): string {
    const modules = this.#project.modules.map((module) => {
      const groups = groupsOf(module).map(({ title, description, items }) => {
        const heading = title && `\\subsection*{${latexText(plainText(title))}}\n`;
        return (
          heading +
          latexProse(description, { link: this.#link, links: module.links }) +
          items.map((item) => this.#item(item)).join("")
        );
      });
      return this.#section(module.name, module.url) + this.#documentation(module) + groups.join("");
    });
    const guides = this.#guides.map((guide) => this.#chapter(guide, guide.markdown));
    return [
      ...guides,
      ...this.#project.tutorials.map((tutorial) => this.#chapter(tutorial, lessonMarkdown(tutorial))),
      ...modules,
    ].join("\n");
  }

  /** Sorted here, so that no run of makeindex is needed. */
  index(): string {
    const entries = allSubjects(this.#project.modules)
      .filter(standsAlone)
      .map(({ subject }) => ({
        name: lastPart(idOf(subject)),
        id: idOf(subject),
        label: this.#labels.get(subject.url),
      }))
      .sort((left, right) => compareNames(left.name, right.name) || compareNames(left.id, right.id));
    const lines = entries.map(
      ({ name, id, label }) =>
        `\\item ${latexCode(name)}${id === name ? "" : ` {\\scriptsize ${latexCode(id.slice(0, -name.length - 1))}}`}, \\pageref{${label}}\n`,
    );
    return `\\begin{theindex}\\raggedright\n\\phantomsection\\addcontentsline{toc}{section}{Index}\n${lines.join("")}\\end{theindex}\n`;
  }
}

/** A reference manual: a whole document, or a fragment to `\input` into one. */
export function latexManual(project: Project, isFragment: boolean): string {
  const manual = new Manual(forReaders(project));
  if (isFragment) return `${LATEX_HEADER}\n${MACROS}\n${manual.body()}`;
  const title = `\\title{${latexText(project.title)}}\n\\author{${latexText(project.description)}}\n\\date{}`;
  return `${LATEX_HEADER}\n${PREAMBLE}\n${MACROS}\n${title}\n\\begin{document}\n\\maketitle\n{\\parskip=-0.6em\\tableofcontents}\n\\clearpage\n${manual.body()}${manual.index()}\\end{document}\n`;
}
