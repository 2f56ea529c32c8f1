import { all, element, reveal } from "./dom.ts";

/** A file as the panel shows it. */
export interface Snapshot {
  fileName: string;
  label: string;
  lines: HTMLElement[];
  /** The `data-run` attribute of the finished file, if that can run. */
  setup: string | undefined;
}

const playground = () => import("./playground.ts");

function button(text: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, text);
}

/** Fills the panel, and returns what shows a snapshot in it. While the reader edits, new snapshots wait. */
export function createView(panel: HTMLElement): (snapshot: Snapshot) => void {
  const [name, label, code] = [element("b"), element("span", { ariaLive: "polite" }), element("code")];
  const listing = element("pre", { className: "shiki numbered", tabIndex: 0 }, code);
  let [shown, latest]: (Snapshot | undefined)[] = [];
  let editor: HTMLTextAreaElement | undefined;
  const text = () => editor?.value ?? code.textContent;

  const revealAdded = () => {
    const [added] = all(".added", listing);
    if (added) reveal(added, listing);
    else listing.scrollTop = 0;
  };
  const setOpen = (isOpen: boolean) => {
    panel.classList.toggle("open", isOpen);
    toggle.ariaExpanded = String(isOpen);
  };
  const draw = () => {
    shown = latest;
    name.textContent = shown?.fileName ?? "";
    label.textContent = shown?.label ?? "";
    code.replaceChildren(...(shown?.lines ?? []));
    run.hidden = edit.hidden = !shown?.setup;
    reset.hidden = true;
    panel.querySelector(".output")?.remove();
    revealAdded();
  };
  const runCode = async () => {
    setOpen(true);
    const [typed, setup] = [text(), shown?.setup];
    (await playground()).runInto(panel, typed, setup);
  };
  const startEditing = async () => {
    const { createEditor } = await playground();
    if (editor) return;
    editor = createEditor(text(), runCode);
    listing.replaceWith(editor);
    label.append(", your version");
    [edit.hidden, reset.hidden] = [true, false];
    setOpen(true);
    editor.focus({ preventScroll: true });
  };
  const stopEditing = () => {
    editor?.replaceWith(listing);
    editor = undefined;
    draw();
    edit.focus({ preventScroll: true });
  };
  const download = () => {
    const href = URL.createObjectURL(new Blob([text()]));
    element("a", { href, download: shown?.fileName.split("/").pop() ?? "" }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
  };
  const toggleOpen = () => {
    setOpen(!panel.classList.contains("open"));
    revealAdded();
  };

  const [run, edit, reset] = [
    button("Run", runCode, "run"),
    button("Edit", startEditing),
    button("Reset", stopEditing),
  ];
  const toggle = button("Code", toggleOpen, "toggle");
  reset.title = "Go back to the lesson's version";
  setOpen(false);
  const actions = element(
    "div",
    { className: "actions" },
    run,
    edit,
    reset,
    button("Download", download, "save"),
    toggle,
  );
  panel.append(element("div", { className: "panel-title" }, element("p", {}, name, " ", label), actions), listing);
  panel.hidden = false;
  return (snapshot) => {
    latest = snapshot;
    if (!editor) draw();
  };
}
