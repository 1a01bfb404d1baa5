// A user's `equals` method or inspect hook may call this module's function of the
// same purpose on its own object. That inner call must not call the method again.

/** Runs `ask`, or returns `undefined` if it is running for that object already. */
export type ReentryLock = <T>(object: object, ask: () => T) => T | undefined;

export function createReentryLock(): ReentryLock {
  const running = new Set<object>();
  return (object, ask) => {
    if (running.has(object)) return undefined;
    running.add(object);
    try {
      return ask();
    } finally {
      running.delete(object);
    }
  };
}
