// One value for each function, which lives no longer than the function does.
//
// It is kept in a private field on the function itself, where no other code can
// see it. A WeakMap would do, but filling one and collecting its garbage take
// longer than parsing a short function.

import { type Callable, Onto } from "../objects.ts";

/** The part of a WeakMap that a cache needs. */
interface Cache<T> {
  get(fn: Callable): T | undefined;
  set(fn: Callable, value: T): void;
}

export function createCache<T>(): Cache<T> {
  /** An engine may refuse a private field to a frozen function. */
  const refused = new WeakMap<Callable, T>();

  return class Holder extends Onto {
    #value: T | undefined;

    static get(fn: Callable): T | undefined {
      return #value in fn ? fn.#value : refused.get(fn);
    }

    static set(fn: Callable, value: T): void {
      try {
        (#value in fn ? fn : new Holder(fn)).#value = value;
      } catch {
        refused.set(fn, value);
      }
    }
  };
}
