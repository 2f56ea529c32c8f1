import { hasOwnPage, idOf, isItem } from "../model/walk.ts";
import { PageContext } from "./context.ts";
import { documentationHtml } from "./documentation.ts";
import { breakable, type Html, html } from "./html.ts";
import { itemHtml, runSetupFor } from "./item.ts";
import { withoutInternals } from "./pages/internals.ts";

/** The entry of an item, class or module within a guide. Its heading gets `anchor`, which its other ids start with. */
export function embeddedHtml(url: string, anchor: string, guidePage: PageContext): Html {
  const embed = guidePage.around.embeds.get(url);
  if (!embed) return html``;
  const page = new PageContext(guidePage.medium, guidePage.url, guidePage.around, { url, anchor });
  const [{ shown: subject }, { module }] = [withoutInternals(embed.subject), embed];
  if (isItem(subject)) return html`<div data-pagefind-ignore>${itemHtml(subject, module, page)}</div>`;
  const layout = { headingLevel: 4, run: runSetupFor(subject, module), showsFirstSignature: false };
  return html`<div data-pagefind-ignore>
    <section class="item">
      <header class="signature"><h3 id="${anchor}"><code><span class="k">module</span> <a class="name" href="${page.href(url)}">${breakable(idOf(subject))}</a></code></h3></header>
      <div class="body">${documentationHtml(subject, page, layout)}</div>
    </section>
    ${subject.items.filter((item) => !hasOwnPage(item)).map((item) => itemHtml(item, module, page))}
  </div>`;
}
