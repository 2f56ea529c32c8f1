import { createRequire } from "node:module";
import type sanitizeHtml from "sanitize-html";
import { harmlessTags, VOID_TAGS } from "../markdown/html-tags.ts";
import { isExternal } from "../model/urls.ts";
import type { PageContext } from "./context.ts";

/** An image on another host would tell that host of every reader. */
export function isShownImage(url: string, page: PageContext): boolean {
  if (url.startsWith("data:")) return /^data:image\/(?:png|gif|jpeg|webp);/.test(url);
  return url !== "" && (!isExternal(url) || (page.medium.remoteImages && page.href(url) !== null));
}

let sanitize: typeof sanitizeHtml | undefined;

/** Keeps harmless markup, and gives its links and images their addresses. */
export function sanitized(markup: string, page: PageContext): string {
  sanitize ??= createRequire(import.meta.url)("sanitize-html") as typeof sanitizeHtml;
  return sanitize(markup, {
    allowedTags: harmlessTags,
    allowedAttributes: {
      "*": ["align", "title", "id", "data-slot"],
      a: ["href", "name"],
      img: ["src", "alt", "width", "height"],
      td: ["colspan", "rowspan"],
      th: ["colspan", "rowspan"],
      details: ["open"],
      ol: ["start"],
    },
    selfClosing: VOID_TAGS,
    allowedClasses: { span: ["image-name"] },
    allowedSchemesByTag: { img: ["http", "https", "data"] },
    nonTextTags: ["script", "style", "textarea", "svg", "math"],
    transformTags: {
      a: (tagName, { href, ...attribs }) => {
        const address = href ? page.href(href) : null;
        return { tagName, attribs: address === null ? attribs : { ...attribs, href: address } };
      },
      img: (tagName, { src = "", alt = "", ...attribs }): sanitizeHtml.Tag => {
        if (isShownImage(src, page))
          return { tagName, attribs: { ...attribs, alt: alt || imageName(src), src: page.href(src) ?? src } };
        return { tagName: "span", attribs: { class: "image-name" }, text: alt || imageName(src) };
      },
    },
  });
}

export function imageName(url: string): string {
  return /([\p{L}\d][\p{L}\d_-]*)(?:\.\w+)?(?:[?#].*)?$/u.exec(url.slice(0, 300))?.[1] ?? "image";
}
