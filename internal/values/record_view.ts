// What marks an object as a record. Code that only reads records needs this, and
// nothing that makes them.

import type { Lazy } from "../lazy.ts";

/** The part of a class's RecordMethods that reads records. It is on their prototype. */
export interface RecordView {
  /** Tells a real view from a Proxy that returns something for every key. */
  readonly key: typeof VIEW;
  readonly owner: object;
  readonly names: readonly string[];
  /** Whether its readable form has the names of the fields. */
  readonly showsNames: boolean;
  readonly isFrozen: boolean;
  /** The names of the fields that are printed as `***`. */
  readonly secrets: readonly string[];
  /** A record's values, in order. */
  readonly valuesOf: Lazy<(record: object) => unknown[]>;
  /** Whether a record equals an object; `undefined` if that takes a deeper look. */
  readonly quickEquals: Lazy<(a: object, b: object) => boolean | undefined>;
}

// V8 treats a module's own constant as a constant, but not an exported one.
const KEY: unique symbol = Symbol("record");
export const VIEW: typeof KEY = KEY;

/** What an object has, or inherits, under the view's key. */
export function inheritedView(object: object): RecordView | undefined {
  return (object as { [KEY]?: RecordView })[KEY];
}

/** A record's view; `undefined` for any other value. */
export function viewOf(value: unknown): RecordView | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const view = inheritedView(value);
  return view?.key === KEY ? view : undefined;
}
