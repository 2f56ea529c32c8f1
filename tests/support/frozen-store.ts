import { storeInMemory } from "../../src/reading/cache.ts";

function freeze(value) {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return;
  Object.freeze(value);
  for (const part of value instanceof Map || value instanceof Set ? value : Object.values(value)) freeze(part);
}

/** A store that makes any later change of a result throw. */
export function frozenStore() {
  const memory = storeInMemory();
  return {
    ...memory,
    set(stage, kept) {
      freeze(kept);
      memory.set(stage, kept);
    },
  };
}
