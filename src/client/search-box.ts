import { isTyping } from "./dom.ts";
import { loadSymbols } from "./symbol-index.ts";

/** Pagefind waits for a pause in the typing. */
const PROSE_DELAY_MS = 120;

/** Keeps the search in the page's address, so that it can be shared, and found again by going back. */
function showInAddress(query: string): void {
  const address = new URL(location.href);
  if (query) address.searchParams.set("q", query);
  else address.searchParams.delete("q");
  if (address.href !== location.href) history.replaceState(history.state, "", address);
}

class SearchBox {
  readonly #input: HTMLInputElement;
  readonly #panel: HTMLElement;
  readonly #list: HTMLElement;
  readonly #status: HTMLElement;
  #options: HTMLAnchorElement[] = [];
  #selected = 0;
  #searches = 0;
  /** Settles when the first result for the text in the box is known. */
  #firstResult: Promise<void> = Promise.resolve();

  constructor(form: HTMLFormElement, input: HTMLInputElement, panel: HTMLElement) {
    this.#input = input;
    this.#panel = panel;
    this.#list = panel.querySelector("[role=listbox]") as HTMLElement;
    this.#status = panel.querySelector("[role=status]") as HTMLElement;
    const search = () => {
      this.#firstResult = new Promise((resolve) => void this.#search(resolve).finally(resolve));
      showInAddress(input.value.trim());
    };
    input.oninput = search;
    input.onfocus = () => {
      loadSymbols();
      search();
    };
    input.onkeydown = (event) => this.#onKey(event);
    form.onsubmit = async (event) => {
      event.preventDefault();
      await this.#firstResult;
      this.#options[this.#selected]?.click();
    };
    // Pressing a result must not blur the box first, which would close the list under the pointer.
    panel.onmousedown = (event) => event.preventDefault();
    this.#list.onclick = ({ target }) => {
      const query = input.value.trim();
      input.blur();
      if ((target as Element).closest("a")?.pathname !== location.pathname) showInAddress(query);
    };
    input.onblur = () => {
      // The window loses the focus when the reader goes to copy the address.
      if (document.activeElement === input) return;
      this.#setOpen(false);
      showInAddress("");
    };
    const shared = new URLSearchParams(location.search).get("q");
    if (shared) {
      input.value = shared;
      input.focus({ preventScroll: true });
    }
    if (input.value && document.activeElement === input) search();
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.hidden = !isOpen;
    this.#input.ariaExpanded = String(isOpen && this.#options.length > 0);
    if (!isOpen) this.#input.removeAttribute("aria-activedescendant");
  }

  async #search(onFirstResult: () => void): Promise<void> {
    const [query, own] = [this.#input.value.trim(), ++this.#searches];
    if (query === "") {
      this.#options = [];
      this.#setOpen(false);
      return;
    }
    const { symbolOptions, proseOptions, packageOptions } = await import("./search-results.ts");
    const symbols = await symbolOptions(query);
    if (own !== this.#searches) return;
    this.#selected = 0;
    this.#show(symbols, symbols.length > 0 ? "" : "Searching…");
    if (symbols.length > 0) onFirstResult();
    await new Promise((resolve) => setTimeout(resolve, PROSE_DELAY_MS));
    const prose = own === this.#searches ? await proseOptions(query) : [];
    // A name that has only some of the words is a worse answer than a text that has them all.
    const guesses = own === this.#searches && symbols.length === 0 ? await symbolOptions(query, true) : [];
    const ofPackages = own === this.#searches ? await packageOptions(query) : [];
    const options = [...symbols, ...prose, ...ofPackages, ...guesses].filter(
      ({ href }, index, found) => found.findIndex((other) => other.href === href) === index,
    );
    if (own === this.#searches)
      this.#show(options, options.length > 0 ? `${options.length} results` : `Nothing matches “${query}”.`);
  }

  #show(options: HTMLAnchorElement[], status: string): void {
    this.#options = options;
    for (const [index, option] of options.entries()) option.id = `search-result-${index}`;
    this.#list.replaceChildren(...options);
    this.#list.hidden = options.length === 0;
    this.#status.textContent = status;
    this.#status.classList.toggle("empty", options.length === 0);
    this.#setOpen(document.activeElement === this.#input);
    this.#select(this.#selected);
  }

  #select(index: number): void {
    this.#selected = (index + this.#options.length) % this.#options.length || 0;
    for (const [at, option] of this.#options.entries()) option.ariaSelected = String(at === this.#selected);
    const option = this.#panel.hidden ? undefined : this.#options[this.#selected];
    if (option) this.#input.setAttribute("aria-activedescendant", option.id);
    else this.#input.removeAttribute("aria-activedescendant");
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") {
      if (this.#panel.hidden) this.#input.blur();
      this.#setOpen(false);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      this.#setOpen(this.#options.length > 0);
      this.#select(this.#selected + (event.key === "ArrowDown" ? 1 : -1));
      this.#options[this.#selected]?.scrollIntoView({ block: "nearest" });
    } else return;
    event.preventDefault();
  }
}

export function enableSearch(): void {
  const form = document.querySelector<HTMLFormElement>("form.search");
  const [input, panel] = [form?.querySelector("input"), form?.querySelector<HTMLElement>(".results")];
  if (!form || !input || !panel) return;
  new SearchBox(form, input, panel);
  addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier ? event.key !== "k" : event.key !== "/" || isTyping(event)) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
