import { all, element, followScroll, isTyping } from "./dom.ts";
import { createView, type Snapshot } from "./tutorial-view.ts";

const MOVES: Record<string, number> = { ArrowRight: 1, j: 1, ArrowLeft: -1, k: -1 };

function numbered(line: HTMLElement, at: number, isAdded = false): HTMLElement {
  const copy = line.cloneNode(true) as HTMLElement;
  copy.dataset.n = String(at + 1).padStart(2, "0");
  copy.classList.toggle("added", isAdded);
  return copy;
}

/** The file after the last of some steps, replayed from the code that they show. They leave out blank lines at the edges. */
function fileAfter(steps: HTMLElement[]): HTMLElement[] {
  const lines: { line: HTMLElement; step: HTMLElement }[] = [];
  for (const step of steps) {
    for (const edit of all("[data-line]", step)) {
      const { line, remove, insert, blank } = edit.dataset;
      const shown = all("code > span", edit);
      const inserted = Array.from({ length: Number(insert) }, (_, at) => ({
        line: shown[at - Number(blank)] ?? element("span", {}, "\n"),
        step,
      }));
      lines.splice(Number(line) - 1, Number(remove), ...inserted);
    }
  }
  return lines.map(({ line, step }, at) => numbered(line, at, step === steps.at(-1)));
}

/** Until there is code to show, the panel shows the goal. */
function snapshotter(steps: HTMLElement[]): (index: number) => Snapshot {
  const finished = new Map(
    all("[data-finished]").map((box) => [box.dataset.finished, box.cloneNode(true) as HTMLElement]),
  );
  const headingOf = (index: number) => steps.at(index)?.querySelector("h2")?.textContent ?? "";
  return (index) => {
    const fileName = steps[index]?.dataset.file ?? steps.at(-1)?.dataset.file ?? "";
    const goal = finished.get(fileName) ?? element("div");
    const setup = goal.querySelector<HTMLElement>("[data-run]")?.dataset.run;
    const lines = fileAfter(steps.slice(0, index + 1).filter(({ dataset }) => dataset.file === fileName));
    if (lines.length > 0) return { fileName, setup, lines, label: headingOf(index) };
    return {
      fileName,
      setup,
      lines: all("pre code > span", goal).map((line, at) => numbered(line, at)),
      label: headingOf(-1),
    };
  };
}

export function enableTutorialPanel(): void {
  const panel = document.querySelector<HTMLElement>(".panel");
  if (!panel) return;
  const steps = all(".step");
  const [snapshotAt, view] = [snapshotter(steps), createView(panel)];
  let current = -1;
  /** After a key, the step stays until the reader scrolls: the last steps may not reach the top of the window. */
  let pinnedAt: number | null = null;

  const show = (index: number) => {
    if (index === current) return;
    steps[current]?.classList.remove("current");
    steps[index]?.classList.add("current");
    current = index;
    view(snapshotAt(index));
  };
  const pinToHash = () => {
    const index = steps.findIndex((step) => location.hash === `#${step.querySelector("h2")?.id}`);
    if (index < 0) return;
    steps[index]?.querySelector("h2")?.scrollIntoView();
    pinnedAt = scrollY;
    show(index);
  };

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
