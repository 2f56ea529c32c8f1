import { createRequire } from "node:module";
import type { Paragraph } from "mdast";
import type sanitizeHtml from "sanitize-html";
import { harmlessTags, LAYOUT_TAGS, VOID_TAGS } from "../markdown/html-tags.ts";
import { textOf } from "../markdown/parse.ts";
import { isExternal } from "../model/urls.ts";
import type { PageContext } from "./context.ts";
import { type Html, html } from "./html.ts";

/** An image on another host tells that host of every reader, so a project can refuse them. */
function isShownImage(url: string, page: PageContext): boolean {
  if (url.startsWith("data:")) return /^data:image\/(?:png|gif|jpeg|webp);/.test(url);
  return url !== "" && (!isExternal(url) || (page.medium.remoteImages && page.href(url) !== null));
}

/** The attributes of an image that is shown. GitHub too serves the image behind a link to its page of a file. */
function imageAttributes(url: string, page: PageContext): Record<string, string> {
  const src = (page.href(url) ?? url).replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, "$1/raw/");
  return { src, loading: "lazy", ...(isExternal(url) && { referrerpolicy: "no-referrer" }) };
}

/** An image that is not shown is its name, which leads to it unless it stands in a link already. */
export function imageHtml(url: string, alt: string | null | undefined, isInLink: boolean, page: PageContext): Html {
  const name = alt || imageName(url);
  if (!isShownImage(url, page))
    return page.link(isExternal(url) && !isInLink ? url : null, html`<span class="image-name">${name}</span>`);
  const { src, ...others } = imageAttributes(url, page);
  return html`<img src="${src}" alt="${name}"${Object.entries(others).map(([key, value]) => html` ${key}="${value}"`)}>`;
}

const UPLOADED_VIDEO =
  /^https:\/\/(?:user-images\.githubusercontent\.com\/[\w/-]+\.(?:mp4|mov|webm)|github\.com\/(?:user-attachments\/assets|[\w.-]+\/[\w.-]+\/assets\/\d+)\/[\da-f-]{36})$/;

/** GitHub shows a player for a paragraph that is only the address of an upload. */
export function videoHtml({ children: [link, other] }: Paragraph, page: PageContext): Html | undefined {
  const isVideo = link?.type === "link" && !other && UPLOADED_VIDEO.test(link.url) && textOf(link) === link.url;
  return isVideo && isShownImage(link.url, page)
    ? html`<video src="${link.url}" controls preload="none"></video>`
    : undefined;
}

/** An attribute with one address, if what it leads to may load. */
function shownAt(name: string, url: string | undefined, page: PageContext): Record<string, string> {
  return url && !/[\s,]/.test(url) && isShownImage(url, page) ? { [name]: page.href(url) ?? url } : {};
}

let sanitize: typeof sanitizeHtml | undefined;

/** Keeps harmless markup, and gives its links and images their addresses. No anchor repeats one of `headingIds`. */
export function sanitized(markup: string, page: PageContext, headingIds: Set<string>): string {
  sanitize ??= createRequire(import.meta.url)("sanitize-html") as typeof sanitizeHtml;
  return sanitize(markup, {
    allowedTags: harmlessTags,
    allowedAttributes: {
      "*": ["align", "title", "id", "data-slot"],
      a: ["href", "name"],
      img: ["src", "alt", "width", "height", "loading", "referrerpolicy"],
      source: ["media", "srcset", "src"],
      video: ["src", "width", "height", "controls", "preload", "loop"],
      td: ["colspan", "rowspan"],
      th: ["colspan", "rowspan"],
      details: ["open"],
      ol: ["start"],
    },
    selfClosing: VOID_TAGS,
    allowedClasses: { span: ["image-name"] },
    allowedSchemesByTag: { img: ["http", "https", "data"] },
    nonTextTags: ["script", "style", "textarea", "svg", "math", "noscript"],
    transformTags: {
      ...Object.fromEntries(LAYOUT_TAGS.map((name) => [name, "div"])),
      source: (tagName, { media = "", srcset, src }) => ({
        tagName,
        attribs: { media, ...shownAt("srcset", srcset, page), ...shownAt("src", src, page) },
      }),
      video: (tagName, { src, ...attribs }) => ({
        tagName,
        attribs: { ...attribs, ...shownAt("src", src, page), controls: "controls", preload: "none" },
      }),
      a: (tagName, { href, ...attribs }) => {
        if (headingIds.has(attribs.id ?? "")) delete attribs.id;
        const address = href ? page.href(href) : null;
        return { tagName, attribs: address === null ? attribs : { ...attribs, href: address } };
      },
      img: (tagName, { src = "", alt = "", ...attribs }): sanitizeHtml.Tag => {
        if (isShownImage(src, page))
          return { tagName, attribs: { ...attribs, alt: alt || imageName(src), ...imageAttributes(src, page) } };
        return { tagName: "span", attribs: { class: "image-name" }, text: alt || imageName(src) };
      },
    },
  });
}

function imageName(url: string): string {
  return /([\p{L}\d][\p{L}\d_-]*)(?:\.\w+)?(?:[?#].*)?$/u.exec(url.slice(0, 300))?.[1] ?? "image";
}
