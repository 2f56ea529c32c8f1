import { escapeMarkdown } from "../../markdown/code-spans.ts";
import { plainText } from "../../markdown/parse.ts";
import { escapeUnsafeHtml, relink } from "../../markdown/portable.ts";
import type { Project } from "../../model/project.ts";
import { isExternal, isSafeExternal, splitUrl } from "../../model/urls.ts";
import type { FileSet } from "../../output/publish.ts";
import { lessonMarkdown } from "../../tutorials/markdown.ts";
import { forReaders } from "../for-readers.ts";
import { MarkdownDocument } from "./document.ts";
import { writeModule } from "./reference.ts";

/** Each module, guide and tutorial as `index.md` beside its page, and an `llms.txt` that lists them. */
export function markdownCopies(project: Project, addressOf: (path: string) => string): FileSet {
  const { title, description, modules, guides, tutorials } = forReaders(project);
  const destination = (url: string) => {
    if (isExternal(url)) return isSafeExternal(url) ? url : undefined;
    const [page, anchor] = splitUrl(url.replace(/^\.\//, ""));
    return addressOf(page) + (anchor && `#${anchor}`);
  };
  const moduleText = (module: (typeof modules)[number]) => {
    const document = new MarkdownDocument();
    writeModule(module, document, 1, false);
    return document.toString();
  };
  const sections = {
    Modules: modules.map((module) => ({
      title: module.name,
      url: module.url,
      summary: module.summary,
      text: () => moduleText(module),
    })),
    Guides: guides
      .filter(({ listed }) => listed)
      .map((guide) => ({ ...guide, summary: "", text: () => escapeUnsafeHtml(guide.markdown) })),
    Tutorials: tutorials.map((tutorial) => ({
      ...tutorial,
      summary: "",
      text: () => escapeUnsafeHtml(lessonMarkdown(tutorial)),
    })),
  };
  const listing = () => {
    const lists = Object.entries(sections)
      .filter(([, entries]) => entries.length > 0)
      .map(([heading, entries]) => {
        const lines = entries.map(
          (entry) =>
            `- [${escapeMarkdown(entry.title)}](${addressOf(`${entry.url}index.md`)})${entry.summary && `: ${escapeUnsafeHtml(plainText(entry.summary))}`}`,
        );
        return `## ${heading}\n\n${lines.join("\n")}`;
      });
    return `${[`# ${escapeMarkdown(title)}`, `> ${escapeMarkdown(description || `Documentation of ${title}, a Lua project.`)}`, ...lists].join("\n\n")}\n`;
  };
  // An internal module keeps its page, and so its copy, but is not listed.
  const unlisted = project.modules
    .filter(({ internal }) => internal)
    .map((module) => ({ url: module.url, text: () => moduleText(module) }));
  const copies = [...Object.values(sections).flat(), ...unlisted].map(
    ({ url, text }) => [`${url}index.md`, () => relink(text(), destination)] as const,
  );
  return new Map([...copies, ["llms.txt", listing]]);
}
