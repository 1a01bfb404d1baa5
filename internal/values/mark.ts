// What marks an object as a record. Code that only reads records needs this, and
// nothing that makes them.

/** What the records of one class have in common. It is on their prototype. */
export interface Mark {
  /** Keeps out a Proxy that answers to every name. */
  readonly key: typeof MARK;
  readonly owner: object;
  readonly names: readonly string[];
  /** Whether its readable form has the names of the fields. */
  readonly showsNames: boolean;
  readonly isFrozen: boolean;
  /** The names of the fields that are never shown. */
  readonly secrets: readonly string[];
  /** A record's values, in order. */
  readonly valuesOf: (record: object) => unknown[];
  /** Whether a record equals an object; `undefined` if that takes a deeper look. */
  readonly same: (a: object, b: object) => boolean | undefined;
}

// V8 takes a module's own constant for a constant, but not an exported one.
const KEY: unique symbol = Symbol("record");
export const MARK: typeof KEY = KEY;

/** What an object has, or inherits, in the mark's place. */
export function underMark(object: object): Mark | undefined {
  return (object as { [KEY]?: Mark })[KEY];
}

/** A record's mark; `undefined` for any other value. */
export function markOf(value: unknown): Mark | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const mark = underMark(value);
  return mark?.key === KEY ? mark : undefined;
}
