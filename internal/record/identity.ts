// What makes an object a record. It stands apart so that code which only reads
// records, such as `repr`, depends on nothing that builds them.

import { defineHidden, isObject } from "../values.ts";

/** What the records of one class have in common. */
export interface Shape {
  readonly owner: { readonly prototype: object };
  readonly names: readonly string[];
  /** Whether it is a namedtuple, which prints its field names. */
  readonly isTuple: boolean;
  /** A record's values, in order. */
  readonly valuesOf: (record: object) => unknown[];
}

export type Fields = Record<string, unknown>;

const SHAPE = Symbol("shape");

export function setShape(shape: Shape): void {
  defineHidden(shape.owner.prototype, SHAPE, { mark: SHAPE, shape });
}

/** A record's shape; `undefined` for any other value. */
export function shapeOf(value: unknown): Shape | undefined {
  if (!isObject(value)) return undefined;
  const found = (value as { [SHAPE]?: { mark: symbol; shape: Shape } })[SHAPE];
  // The mark keeps out a Proxy that answers to every name.
  return found?.mark === SHAPE ? found.shape : undefined;
}

/** A record's `toJSON`: just the fields, so that `from` can always read it. */
export function fieldsToJSON(this: Fields): Fields {
  const data: Fields = {};
  for (const name of shapeOf(this)?.names ?? []) data[name] = this[name];
  return data;
}
