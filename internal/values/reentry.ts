// A user's `equals` method or inspect hook may call this module's function of the
// same purpose on its own object. That inner call must not call the method again.

export class ReentryLock {
  readonly #running = new Set<object>();

  /** Runs `call`, or returns `undefined` if it is running for that object already. */
  run<T>(object: object, call: () => T): T | undefined {
    if (this.#running.has(object)) return undefined;
    this.#running.add(object);
    try {
      return call();
    } finally {
      this.#running.delete(object);
    }
  }
}
