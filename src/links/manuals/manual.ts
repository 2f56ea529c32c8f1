/** The manual of a host, as rules from names to addresses. */
export interface Manual {
  /** The names that are the host's, though the manual may have no place for them. */
  claims?: RegExp;
  /** `name` is as Lua writes it, with no brackets. */
  url(name: string): string | undefined;
  /** For names that are the host's only where a type is expected. */
  typeUrl?(name: string): string | undefined;
}

export function wordsOf(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}
