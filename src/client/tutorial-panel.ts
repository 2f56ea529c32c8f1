import { all, followScroll, isTyping, reveal } from "./dom.ts";

const MOVES: Record<string, number> = { ArrowRight: 1, j: 1, ArrowLeft: -1, k: -1 };

/** The reader's file after a step, replayed from the code that the steps show. */
function fileAfter(steps: HTMLElement[], index: number): HTMLElement[] {
  const lines: { line: HTMLElement; step: number }[] = [];
  for (const [step, section] of steps.slice(0, index + 1).entries()) {
    for (const edit of all("[data-line]", section)) {
      const inserted = all("code > span", edit).map((line) => ({ line, step }));
      lines.splice(Number(edit.dataset.line) - 1, Number(edit.dataset.remove), ...inserted);
    }
  }
  return lines.map(({ line, step }, at) => {
    const copy = line.cloneNode(true) as HTMLElement;
    copy.dataset.n = String(at + 1).padStart(2, "0");
    copy.classList.toggle("added", step === index);
    return copy;
  });
}

export function enableTutorialPanel(): void {
  const panel = document.querySelector<HTMLElement>(".panel");
  const listing = panel?.querySelector("pre");
  if (!panel || !listing) return;
  const steps = all(".step");
  let current = -1;
  /** After a key, the step stays until the reader scrolls: the last steps may not reach the top of the window. */
  let pinnedAt: number | null = null;

  const show = (index: number) => {
    if (index === current) return;
    steps[current]?.classList.remove("current");
    steps[index]?.classList.add("current");
    current = index;
    listing.querySelector("code")?.replaceChildren(...fileAfter(steps, index));
    panel.querySelector("[aria-live]")?.replaceChildren(steps[index]?.querySelector("h2")?.textContent ?? "");
    const added = listing.querySelector<HTMLElement>(".added");
    if (added) reveal(added, listing);
  };
  const pinToHash = () => {
    const index = steps.findIndex((step) => location.hash === `#${step.querySelector("h2")?.id}`);
    if (index < 0) return;
    steps[index]?.querySelector("h2")?.scrollIntoView();
    pinnedAt = scrollY;
    show(index);
  };

  panel.hidden = false;
  followScroll(
    steps,
    () => Math.min(innerHeight * 0.3, 90 + scrollY),
    (index) => scrollY !== pinnedAt && show(Math.max(index, 0)),
  );
  pinToHash();
  addEventListener("hashchange", pinToHash);
  addEventListener("keydown", (event) => {
    const isScrollingCode = event.key.startsWith("Arrow") && (event.target as HTMLElement).matches("pre");
    const heading = Object.hasOwn(MOVES, event.key)
      ? steps[current + (MOVES[event.key] ?? 0)]?.querySelector("h2")
      : null;
    if (!heading || isTyping(event) || isScrollingCode || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    history.replaceState(null, "", `#${heading.id}`);
    heading.focus({ preventScroll: true });
    pinToHash();
  });
}
