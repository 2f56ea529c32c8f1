import { posix } from "node:path";
import { codeSpan, escapeMarkdown } from "../../../markdown/code-spans.ts";
import type { GuideSource } from "../../flavours/source.ts";
import { anchor, image, link, words } from "../blocks.ts";
import { argumentOf } from "./page.ts";
import { anchorFor, type Place, type SphinxProject, TITLED_TARGET } from "./sphinx.ts";
import { type Directive, type Node, normalName } from "./tree.ts";

/** Markup opens after a blank or some punctuation, closes before them, and has no blank just inside its marks. */
const BEFORE = String.raw`(?<=^|[\s\-:/'"<(\[{\p{Pd}\p{Pi}\p{Ps}])`;
const AFTER = String.raw`(?=$|[\s\-.,:;!?\\/'")\]}>\p{Pd}\p{Pf}\p{Pe}\p{Po}])`;
const between = (name: string, sign: string) => String.raw`(?<${name}>(?!\s)(?:\\[^]|[^${sign}\\]){1,1000}?(?<!\s))`;
const ROLE = String.raw`[\w.+-]{1,50}(?::[\w.+-]{1,50}){0,2}`;
const FORMS = [
  String.raw`\x60\x60(?<literal>(?!\s)[^]{1,1000}?(?<!\s))\x60\x60`,
  String.raw`\*\*(?<strong>(?!\s)[^]{1,1000}?(?<!\s))\*\*`,
  String.raw`\*(?!['")\]])${between("emphasis", "*")}\*`,
  String.raw`_\x60${between("target", "\\x60")}\x60`,
  String.raw`(?::(?<role>${ROLE}):)?\x60${between("text", "\\x60")}\x60(?:(?<underscores>__?)|:(?<roleAfter>${ROLE}):)?`,
  String.raw`\|${between("substitution", "|")}\|(?<linked>__?)?`,
  String.raw`\[(?<footnote>[\w#*.-]{1,100})\]_`,
  String.raw`(?<word>[\p{L}\d]{1,50}(?:[-._+][\p{L}\d]{1,50}){0,5})(?<marks>__?)`,
];
const MARKUP = new RegExp(
  String.raw`\\(?<escaped>[^])|https?://[^\s<>\x60]+|${BEFORE}(?:${FORMS.join("|")})${AFTER}`,
  "gu",
);

const ROLE_TAGS = new Map(
  Object.entries({
    emphasis: "em",
    dfn: "em",
    term: "em",
    title: "em",
    t: "em",
    "title-reference": "em",
    strong: "b",
    guilabel: "b",
    menuselection: "b",
    command: "b",
    program: "b",
    sub: "sub",
    subscript: "sub",
    sup: "sup",
    superscript: "sup",
    kbd: "kbd",
    abbr: "span",
  }),
);
const OBJECT_ROLE = /^(?:func|meth|class|data|attr|const|obj|mod|exc|alias|lua|any)$/;
const DEEPEST_SUBSTITUTION = 3;

const withoutEscapes = (text: string) => text.replace(/\\\s|\\([\s\S])/g, "$1");

/** Markdown's own marks fail beside punctuation. */
function stressed(text: string, mark: string, tag: string): string {
  const content = words(withoutEscapes(text));
  return /^[\p{L}\d](?:[\s\S]*[\p{L}\d])?$/u.test(content) ? mark + content + mark : `<${tag}>${content}</${tag}>`;
}

/** Writes the text within one page's blocks, and resolves its references. */
export class InlineWriter {
  /** The module or class that names are looked up in first. */
  owner = "";
  readonly #source: GuideSource;
  readonly #project: SphinxProject;
  readonly #addresses = new Map<string, string>();
  readonly #anonymous: string[] = [];
  readonly #substitutions = new Map<string, Directive>();
  readonly #footnotes = new Map<Node, string>();
  readonly #footnoteNumbers = new Map<string, string[]>();
  #depth = 0;

  /** `nodes` are all that the page has, nested ones too. */
  constructor(nodes: Node[], project: SphinxProject, source: GuideSource) {
    this.#project = project;
    this.#source = source;
    for (const node of nodes) {
      if (node.kind === "section" && !this.#addresses.has(normalName(node.title)))
        this.#addresses.set(normalName(node.title), `#${anchorFor(node.title)}`);
      else if (node.kind === "target" && node.name === "_") this.#anonymous.push(node.address);
      else if (node.kind === "target")
        this.#addresses.set(normalName(node.name), node.address || `#${anchorFor(node.name)}`);
      else if (node.kind === "directive" && node.substitutes)
        this.#substitutions.set(normalName(node.substitutes), node);
      else if (node.kind === "footnote") {
        const number = /^[#*]/.test(node.label) ? String(this.#footnotes.size + 1) : node.label;
        this.#footnotes.set(node, number);
        const numbers = this.#footnoteNumbers.get(node.label) ?? [];
        numbers.push(number);
        this.#footnoteNumbers.set(node.label, numbers);
      }
    }
    this.#anonymous.reverse();
    for (const numbers of this.#footnoteNumbers.values()) numbers.reverse();
  }

  footnoteNumber(node: Node): string {
    return this.#footnotes.get(node) ?? "";
  }

  /** The Markdown of some text, and the part of that text which is not markup, for the check of the conversion. */
  convert(text: string): { markdown: string; content: string } {
    let [markdown, content, copied] = ["", "", 0];
    for (const match of text.matchAll(MARKUP)) {
      const groups = match.groups ?? {};
      const written = this.#markup(groups);
      if (written === undefined) continue;
      const before = text.slice(copied, match.index);
      markdown += words(before) + written;
      const shown = groups.text?.replace(TITLED_TARGET, "$1") ?? groups.literal ?? groups.strong ?? groups.emphasis;
      const isName = /ref$|doc$/.test(groups.role ?? "") || shown?.startsWith("~");
      content += before + (groups.escaped?.trim() ?? (isName ? " " : withoutEscapes(shown ?? groups.word ?? " ")));
      copied = match.index + match[0].length;
    }
    return { markdown: markdown + words(text.slice(copied)), content: content + text.slice(copied) };
  }

  markdown(text: string): string {
    return this.convert(text).markdown;
  }

  /** A link to a place, labelled with its title unless `label` is given. */
  linkTo({ file, anchor, title }: Place, label?: string): string {
    const isOutside = file.includes("://");
    const path = isOutside ? file : file === this.#source.file && anchor ? "" : this.relative(file);
    const text = label ?? title?.replace(/:[\w:]+:(?=`)|[`*]/g, "") ?? (anchor || posix.parse(file).name);
    return link(label ?? escapeMarkdown(text), path + (anchor && `#${anchor}`));
  }

  relative(file: string): string {
    return posix.relative(`/${posix.dirname(this.#source.file)}`, `/${file}`);
  }

  /** Sphinx counts a path that starts with a slash from its own folder. */
  address(written: string): string {
    return written.startsWith("/") ? this.relative(this.#project.pathOf(written, this.#source.file)) : written;
  }

  image(node: Directive): string {
    const alt = node.options.get("alt") ?? node.substitutes ?? "";
    const picture = image(alt, this.address(argumentOf(node).replaceAll(" ", "")));
    const target = this.#followed(node.options.get("target"));
    return target ? link(picture, target) : picture;
  }

  /** Undefined leaves the text as it is. */
  #markup(groups: Record<string, string | undefined>): string | undefined {
    const { escaped, literal, strong, emphasis, target, text, substitution, footnote, word, underscores, marks } =
      groups;
    if (escaped !== undefined) return escapeMarkdown(escaped.trim());
    if (literal !== undefined) return codeSpan(literal);
    if (strong !== undefined) return stressed(strong, "**", "b");
    if (emphasis !== undefined) return stressed(emphasis, "*", "em");
    if (target !== undefined) {
      this.#addresses.set(normalName(target), `#${anchorFor(target)}`);
      return anchor(anchorFor(target)) + words(target);
    }
    if (footnote !== undefined) return this.#footnote(footnote);
    if (substitution !== undefined) return this.#substitution(substitution, groups.linked);
    if (word !== undefined) return this.#reference(word, marks);
    if (text === undefined) return undefined;
    if (underscores) return this.#reference(text, underscores) ?? words(text);
    return this.#role((groups.role ?? groups.roleAfter ?? "code").replace(/.*:/, ""), text);
  }

  /** An address may be the name of another target. */
  #followed(written: string | undefined, steps = 0): string | undefined {
    const name = written && /^(?:`([^`]+)`|([\w.-]+))_$/.exec(written)?.slice(1).join("");
    if (!name) return written?.replace(/\s+/g, "").replace(/\\(.)/g, "$1");
    return steps < 10 ? this.#followed(this.#addresses.get(normalName(name)), steps + 1) : undefined;
  }

  #reference(text: string, marks: string | undefined): string | undefined {
    const [, title, embedded] = TITLED_TARGET.exec(text) ?? /^()<([^<>]+)>$/.exec(text) ?? [];
    const label = title || embedded || text;
    if (embedded && marks === "_") this.#addresses.set(normalName(label), embedded);
    const address = this.#followed(
      embedded ?? (marks === "__" ? this.#anonymous.pop() : this.#addresses.get(normalName(text))),
    );
    return address ? link(escapeMarkdown(withoutEscapes(label)), address) : undefined;
  }

  #footnote(label: string): string | undefined {
    const numbers = this.#footnoteNumbers.get(label);
    const number = /^[#*]$/.test(label) ? numbers?.pop() : numbers?.at(-1);
    return number && `<sup>${link(`\\[${escapeMarkdown(number)}\\]`, `#footnote-${anchorFor(number)}`)}</sup>`;
  }

  #substitution(name: string, marks: string | undefined): string | undefined {
    const definition = this.#substitutions.get(normalName(name));
    if (!definition) {
      // The date of a build would make every build differ.
      const setting =
        name === "today"
          ? ""
          : /^(?:version|release)$/.test(name)
            ? (this.#project.settings.get(name) ?? "")
            : undefined;
      return setting && escapeMarkdown(setting);
    }
    if (this.#depth >= DEEPEST_SUBSTITUTION) return undefined;
    this.#depth++;
    const argument = argumentOf(definition).slice(0, 1000);
    const content =
      definition.name === "image"
        ? this.image(definition)
        : definition.name === "unicode"
          ? escapeMarkdown(characters(argument))
          : definition.name === "replace"
            ? this.markdown(argument)
            : definition.body.some(({ text }) => /^<br ?\/?>$/.test(text))
              ? "<br>"
              : undefined;
    this.#depth--;
    const address =
      marks && this.#followed(marks === "__" ? this.#anonymous.pop() : this.#addresses.get(normalName(name)));
    return content && address ? link(content, address) : content;
  }

  #role(role: string, text: string): string {
    const [, title, name = text] = TITLED_TARGET.exec(text) ?? [];
    const label = title && escapeMarkdown(withoutEscapes(title));
    if (role === "doc") return this.linkTo(this.#project.page(name, this.#source.file), label);
    if (role === "download") return link(label ?? codeSpan(name), this.address(name));
    if (role === "ref" || role === "numref") {
      const place = this.#project.label(name);
      return place ? this.linkTo(place, label) : (label ?? words(name));
    }
    const tag = ROLE_TAGS.get(role);
    if (tag) return `<${tag}>${words(withoutEscapes(role === "term" ? (title ?? text) : text))}</${tag}>`;
    if (!OBJECT_ROLE.test(role)) return codeSpan(withoutEscapes(text));
    const bare = name.replace(/^[~!.]+/, "");
    const shown = codeSpan(title ?? (name.startsWith("~") ? bare.replace(/.*\./, "") : bare));
    const place = name.startsWith("!") ? undefined : this.#project.object(bare.replace(/\(.*/s, ""), this.owner);
    return place ? this.linkTo(place, shown) : shown;
  }
}

/** The argument of `unicode`, such as `U+00A9 .. copyright sign`. */
function characters(argument: string): string {
  const codes = argument.replace(/ \.\. .*/, "").split(" ");
  const codePoint = (code: string) =>
    /^\d+$/.test(code)
      ? Number(code)
      : Number.parseInt(/^(?:0x|\\?x|U\+?|\\u|&#x)([\da-f]+);?$/i.exec(code)?.[1] ?? "", 16);
  return codes.map((code) => (codePoint(code) <= 0x10ffff ? String.fromCodePoint(codePoint(code)) : code)).join("");
}
