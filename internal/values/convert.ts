// Records as plain data, all the way down.

import { limitDepth } from "../errors.ts";
import {
  asKeyed,
  isMap,
  isObject,
  isPlain,
  isSet,
  type Keyed,
} from "../objects.ts";
import { viewOf } from "./record_view.ts";
import { argumentError } from "./repr.ts";

/**
 * Copies a value, with each record in it turned into an object or an array. What
 * is shared or circular in the original is so in the copy.
 */
function convert(root: object, to: "dict" | "tuple"): unknown {
  if (!viewOf(root)) throw argumentError("convert a record", "a record", root);
  const copies = new Map<object, unknown>();

  function visit(value: unknown, depth: number): unknown {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const begin = <Copy>(copy: Copy): Copy => {
      limitDepth(depth, "convert a record");
      copies.set(value, copy);
      return copy;
    };
    const view = viewOf(value);
    if (Array.isArray(value) || view && to === "tuple") {
      const copy = begin<unknown[]>([]);
      for (const item of view?.valuesOf.value(value) ?? value as unknown[]) {
        copy.push(visit(item, depth + 1));
      }
    } else if (view || isPlain(value)) {
      const keys = view?.names ?? Object.keys(value);
      // Made this way, `__proto__` is a key like any other.
      const copy = begin<Keyed>(
        Object.fromEntries(keys.map((key) => [key, null])),
      );
      for (const key of keys) {
        copy[key] = visit(asKeyed(value)[key], depth + 1);
      }
    } else if (isMap(value)) {
      const copy = begin(new Map());
      for (const [key, item] of value) {
        copy.set(visit(key, depth + 1), visit(item, depth + 1));
      }
    } else if (isSet(value)) {
      const copy = begin(new Set());
      for (const item of value) copy.add(visit(item, depth + 1));
    }
    return copies.get(value) ?? value;
  }

  return visit(root, 1);
}

/**
 * A record's fields as a plain object. Records inside it become plain objects
 * too, through copies of the arrays, objects, Maps and Sets that hold them.
 *
 * @example
 * ```ts
 * import { asDict, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(asDict(s), { name: "GOOG", shares: 100, price: 490.1 });
 * ```
 *
 * @param record The record to copy.
 * @returns Its values by field name.
 * @throws {TypeError} If the argument is no record.
 */
export function asDict(record: object): Record<string, unknown> {
  return convert(record, "dict") as Record<string, unknown>;
}

/**
 * A record's values as an array. Records inside it become arrays too.
 *
 * @example
 * ```ts
 * import { asTuple, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(asTuple(new Stock("GOOG", 100, 490.1)), ["GOOG", 100, 490.1]);
 * ```
 *
 * @param record The record to copy.
 * @returns Its values, in the order of its fields.
 * @throws {TypeError} If the argument is no record.
 */
export function asTuple(record: object): unknown[] {
  return convert(record, "tuple") as unknown[];
}
