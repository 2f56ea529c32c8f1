import type { Session } from "./session.ts";

// Vite loads routes and content loaders in a module graph of its own, so a module's variable would not reach them.
const KEY = Symbol.for("moonbook.session");
const shared = globalThis as { [KEY]?: Session };

export function shareSession(session: Session): void {
  shared[KEY] = session;
}

export function currentSession(): Session {
  const session = shared[KEY];
  if (!session)
    throw new Error("moonbook's pages and collections need `moonbook()` in the `integrations` of astro.config.mjs.");
  return session;
}
