import type { Documents } from "../guides/documents.ts";
import type { Guide } from "../model/project.ts";
import { decoded } from "../model/urls.ts";

const LINK_WITHIN_PAGE = /\]\(#([^\s()]+)\)/g;
/** Fewer such links are more likely stale ones. */
const FEWEST_CROSSINGS = 5;

/** Pandoc and its like join many files into one page, so their `#links` lead from file to file. */
export class SplitManual {
  readonly #documents: Documents;
  #isSplit: boolean | undefined;

  constructor(documents: Documents) {
    this.#documents = documents;
  }

  /** The other part that has an anchor, if the guides are such parts. */
  partWith(anchor: string): Guide | undefined {
    this.#isSplit ??= this.#hasManyCrossings();
    return this.#isSplit ? this.#onlyGuideWith(anchor) : undefined;
  }

  #parts(): Guide[] {
    return [...this.#documents.guides.values()].filter(({ url, listed }) => listed && url !== "");
  }

  #onlyGuideWith(anchor: string): Guide | undefined {
    const [only, other] = this.#parts().filter((guide) => this.#documents.anchorIn(guide, anchor));
    return other ? undefined : only;
  }

  #hasManyCrossings(): boolean {
    const missing = this.#parts().flatMap((guide) =>
      [...guide.markdown.matchAll(LINK_WITHIN_PAGE)]
        .map(([, anchor = ""]) => decoded(anchor))
        .filter((anchor) => !this.#documents.anchorIn(guide, anchor)),
    );
    const crossings = missing.filter((anchor) => this.#onlyGuideWith(anchor)).length;
    return crossings >= FEWEST_CROSSINGS && crossings * 2 > missing.length;
  }
}
