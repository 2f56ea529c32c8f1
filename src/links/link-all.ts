import { replaceInProse } from "../markdown/code-spans.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Guide } from "../model/project.ts";
import type { Tutorial } from "../model/tutorial.ts";
import { isExternal } from "../model/urls.ts";
import { allSubjects, namesIn, type Placed, rewriteProse, typesOf, valuesOf } from "../model/walk.ts";
import type { Destinations, Origin } from "./destinations.ts";
import { asLinks, collectCodeLinks, linkProse, type ProseReport, reportOutcome } from "./link-prose.ts";

export function scopeOf({ subject, owners }: Placed) {
  return subject.items.length > 0 || owners.length === 0 ? [subject, ...owners] : owners;
}

function linkSubject(placed: Placed, destinations: Destinations, report: Report): void {
  const { subject, owners } = placed;
  const { file, line, comment = [line, line] } = subject.source;
  const origin: Origin = { file, scope: scopeOf(placed) };
  const reportHere: ProseReport = (finding) => report({ ...finding, file, line: comment[0], endLine: comment[1] });

  const generics = [subject, ...owners].flatMap((each) => each.generics);
  for (const type of typesOf(subject)) {
    for (const node of namesIn(type.tree)) {
      node.url = generics.some(({ name }) => name === node.name)
        ? null
        : destinations.linker.typeUrl(node.name, origin.scope);
    }
  }
  for (const see of subject.see.filter(({ text }) => text !== "")) {
    const outcome =
      isExternal(see.text) && see.text.includes("//") ? { url: see.text } : destinations.reference(see.text, origin);
    see.url = outcome.url ?? null;
    // `@see the manual` is a sentence.
    const isSentence = see.description !== "" && !/[.:_]/.test(see.text);
    if (see.url === null && isSentence) Object.assign(see, { text: "", description: `${see.text} ${see.description}` });
    else reportOutcome(outcome, see.text, "reference", 1, reportHere);
  }
  const links = new Map<string, string>();
  let names: Set<string | null> | undefined;
  const isLocal = (code: string) => {
    names ??= new Set([subject.name, ...valuesOf(subject).map(({ name }) => name)]);
    return names.has(code);
  };
  rewriteProse(subject, (markdown) => {
    collectCodeLinks(markdown, origin, destinations, links, isLocal);
    return linkProse(markdown, origin, destinations, reportHere);
  });
  subject.links = asLinks(links).filter(({ url }) => url !== subject.url);
}

export function linkModules(modules: Module[], destinations: Destinations, report: Report): void {
  for (const placed of allSubjects(modules)) linkSubject(placed, destinations, report);
}

/** LDoc's `@lookup module` line makes that module's names usable bare in the rest of a guide. */
export function linkGuide(guide: Guide, destinations: Destinations, report: Report): void {
  const links = new Map<string, string>();
  const origin: Origin = { file: guide.file, scope: [], guide };
  let linesBefore = 0;
  const marked = guide.markdown.includes("@lookup")
    ? replaceInProse(guide.markdown, /^@lookup +(\S+) *$/gm, ([, name]) => `\0${name}\0`)
    : guide.markdown;
  const parts = marked.split("\0").map((part, index) => {
    if (index % 2 === 1) {
      origin.scope = [destinations.linker.find(part, [])].filter((module) => module !== undefined);
      return "";
    }
    collectCodeLinks(part, origin, destinations, links);
    const linked = linkProse(part, origin, destinations, (finding) =>
      report({ ...finding, file: guide.file, line: linesBefore + finding.line }),
    );
    linesBefore += part.split("\n").length - 1;
    return linked;
  });
  Object.assign(guide, { markdown: parts.join(""), links: asLinks(links) });
}

export function linkTutorial(tutorial: Tutorial, destinations: Destinations, report: Report): void {
  const { file } = tutorial;
  const links = new Map<string, string>();
  const link = (markdown: string) => {
    collectCodeLinks(markdown, { file, scope: [] }, destinations, links);
    return linkProse(markdown, { file, scope: [] }, destinations, (finding) =>
      report({ ...finding, file, line: 1, endLine: Number.POSITIVE_INFINITY }),
    );
  };
  tutorial.introduction = link(tutorial.introduction);
  for (const step of tutorial.steps) step.comment = link(step.comment);
  tutorial.links = asLinks(links);
}
