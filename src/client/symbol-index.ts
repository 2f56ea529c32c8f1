import type { SymbolRow } from "../site/symbols.ts";
import { element, fetchJson } from "./dom.ts";

let loading: Promise<SymbolRow[]> | undefined;

export function loadSymbols(): Promise<SymbolRow[]> {
  loading ??= fetchJson<SymbolRow[]>("assets/symbols.json").catch(() => {
    loading = undefined;
    return [];
  });
  return loading;
}

export function signatureOf([name, , , detail]: SymbolRow): HTMLElement {
  return element("code", {}, element("b", {}, name), detail);
}
