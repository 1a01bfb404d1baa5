// What marks an object as a record. Code that only reads records needs this, and
// nothing that makes them.

import { isObject } from "../objects.ts";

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
  /** Whether two records are equal; `undefined` if that takes a deeper look. */
  readonly same: (a: object, b: object) => boolean | undefined;
}

export const MARK: unique symbol = Symbol("record");

/** A record's mark; `undefined` for any other value. */
export function markOf(value: unknown): Mark | undefined {
  if (!isObject(value)) return undefined;
  const mark = (value as { [MARK]?: Mark })[MARK];
  return mark?.key === MARK ? mark : undefined;
}
