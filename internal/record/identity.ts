// What makes an object a record. It stands apart so that code which only reads
// records, such as `repr`, depends on nothing that builds them.

import { defineHidden, isObject } from "../values.ts";

/** What the records of one class have in common. */
export interface Shape {
  readonly owner: { readonly prototype: object };
  readonly names: readonly string[];
  /** Whether it is a namedtuple, which prints its field names. */
  readonly isTuple: boolean;
}

export type Fields = Record<string, unknown>;

const SHAPE = Symbol("shape");

export function setShape(shape: Shape): void {
  defineHidden(shape.owner.prototype, SHAPE, shape);
}

/** A record's shape; `undefined` for any other value. */
export function shapeOf(value: unknown): Shape | undefined {
  if (!isObject(value)) return undefined;
  // Asking the prototype keeps a Proxy that answers to every name out of it.
  return Object.getPrototypeOf(value)?.[SHAPE];
}

export function valuesOf(record: object, { names }: Shape): unknown[] {
  return names.map((name) => (record as Fields)[name]);
}

/** A record's `toJSON`: just the fields, so that `from` can always read it. */
export function fieldsToJSON(this: Fields): Fields {
  const data: Fields = {};
  for (const name of shapeOf(this)?.names ?? []) data[name] = this[name];
  return data;
}
