import { scopeOf } from "../api/name-index.ts";
import type { LinkEntry } from "../manuals/apply.ts";
import { replaceInProse } from "../markdown/code-spans.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Guide } from "../model/project.ts";
import type { PlacedLesson } from "../model/tutorial.ts";
import { allSubjects, isItem, namesIn, type Placed, rewriteProse, typesOf, valuesOf } from "../model/walk.ts";
import type { Origin } from "./destinations.ts";
import { asLinks, collectCodeLinks, linkProse, type ProseReport, type Resolver, reportOutcome } from "./link-prose.ts";

function linkSee(see: Documented["see"][number], origin: Origin, resolver: Resolver, report: ProseReport): void {
  // A handler of config.ld may take the whole line, as in `@see wiki Moon phase`.
  const whole = see.description ? resolver.linker.outside?.handled(`${see.text} ${see.description}`) : undefined;
  if (whole?.url) {
    Object.assign(see, { text: whole.label ?? see.description, url: whole.url, description: "" });
    return;
  }
  const [name = "", label] = see.text.split(/\|(.+)/);
  const outcome = resolver.reference(name, origin);
  see.url = outcome.url ?? null;
  see.text = label ?? name;
  // `@see the manual` is a sentence.
  const isSentence = see.description !== "" && !label && !/[.:_]/.test(name);
  if (see.url === null && isSentence) Object.assign(see, { text: "", description: `${see.text} ${see.description}` });
  else reportOutcome(outcome, name, "reference", 1, report);
}

/** A type may be a choice of constants, as in `socket.TCP|socket.UDP`. */
function constantUrl(name: string, { linker }: Resolver): string | null {
  const target = linker.exactly(name);
  return target && isItem(target) && target.value !== null ? target.url : null;
}

function linkSubject(placed: Placed, resolver: Resolver, report: Report, guide?: Guide): void {
  const { subject, owners } = placed;
  const { file, line, comment = [line, line] } = subject.source;
  const origin: Origin = { file: guide?.file ?? file, scope: scopeOf(placed), ...(guide && { guide }) };
  const reportHere: ProseReport = (finding) => report({ ...finding, file, line: comment[0], endLine: comment[1] });

  const generics = [subject, ...owners].flatMap((each) => each.generics);
  for (const type of typesOf(subject)) {
    for (const node of namesIn(type.tree)) {
      node.url = generics.some(({ name }) => name === node.name)
        ? null
        : (resolver.linker.typeUrl(node.name, origin.scope, subject.namespaces) ?? constantUrl(node.name, resolver));
    }
  }
  for (const see of subject.see.filter(({ text }) => text !== "")) linkSee(see, origin, resolver, reportHere);
  const links = new Map<string, string>();
  let names: Set<string | null> | undefined;
  const isLocal = (code: string) => {
    names ??= new Set([subject.name, ...valuesOf(subject).map(({ name }) => name)]);
    return names.has(code);
  };
  rewriteProse(subject, (markdown) => {
    collectCodeLinks(markdown, origin, resolver, links, isLocal);
    return linkProse(markdown, origin, resolver, reportHere);
  });
  subject.links = asLinks(links).filter(({ url }) => url !== subject.url);
}

export function linkModules(modules: Module[], resolver: Resolver, report: Report): void {
  for (const placed of allSubjects(modules)) linkSubject(placed, resolver, report);
}

/** An entry's links are meant as in its guide, which reports the broken ones itself. */
export function entryLinker(resolver: Resolver): LinkEntry {
  return (said, entry) => {
    const owners = entry.owners.length > 0 ? entry.owners : [entry.subject];
    linkSubject({ subject: said, module: entry.module, owners }, resolver, () => {}, entry.found.guide);
  };
}

/** LDoc's `@lookup module` line makes that module's names usable bare in the rest of a guide. */
export function linkGuide(guide: Guide, resolver: Resolver, report: Report): void {
  const links = new Map<string, string>();
  const origin: Origin = { file: guide.file, scope: [], guide };
  let linesBefore = 0;
  const marked = guide.markdown.includes("@lookup")
    ? replaceInProse(guide.markdown, /^@lookup +(\S+) *$/gm, ([, name]) => `\0${name}\0`)
    : guide.markdown;
  const parts = marked.split("\0").map((part, index) => {
    if (index % 2 === 1) {
      origin.scope = [resolver.linker.find(part, [])].filter((module) => module !== undefined);
      return "";
    }
    collectCodeLinks(part, origin, resolver, links);
    const linked = linkProse(part, origin, resolver, (finding) =>
      report({ ...finding, file: guide.file, line: linesBefore + finding.line }),
    );
    linesBefore += part.split("\n").length - 1;
    return linked;
  });
  Object.assign(guide, { markdown: parts.join(""), links: asLinks(links) });
}

export function linkTutorial(tutorial: PlacedLesson, resolver: Resolver, report: Report): void {
  const { file } = tutorial;
  const links = new Map<string, string>();
  const link = (markdown: string) => {
    collectCodeLinks(markdown, { file, scope: [] }, resolver, links);
    return linkProse(markdown, { file, scope: [] }, resolver, (finding) =>
      report({ ...finding, file, line: 1, endLine: Number.POSITIVE_INFINITY }),
    );
  };
  tutorial.introduction = link(tutorial.introduction);
  for (const step of tutorial.steps) step.comment = link(step.comment);
  tutorial.links = asLinks(links);
}
