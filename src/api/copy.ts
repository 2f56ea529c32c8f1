import type { AssembledApi } from "./api.ts";

const isSubject = (value: object) => "items" in value;

/**
 * A copy for later stages to complete in place, with verdicts, links and text from manuals. A module or an item stays
 * one object wherever it is named. Anything else that two of them share is copied for each, since its links may differ.
 */
export function copyOfApi(api: AssembledApi): AssembledApi {
  const subjects = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    if (value instanceof Set) return new Set(value.values().map(copy));
    if (value instanceof Map) return new Map(value.entries().map(([key, each]) => [copy(key), copy(each)]));
    const known = isSubject(value) && subjects.get(value);
    if (known) return known;
    const own: Record<string, unknown> = { ...value };
    if (isSubject(value)) subjects.set(value, own);
    for (const key in own) if (typeof own[key] === "object") own[key] = copy(own[key]);
    return own;
  };
  return copy(api) as AssembledApi;
}
