/** Not every browser opens a closed `<details>` to show the target of a link. */
export function unfoldTargets(): void {
  const unfold = () => {
    const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
    const fold = target?.closest<HTMLDetailsElement>("details:not([open])");
    if (!target || !fold) return;
    fold.open = true;
    target.scrollIntoView();
  };
  unfold();
  addEventListener("hashchange", unfold);
}
