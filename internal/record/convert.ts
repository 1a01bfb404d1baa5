// Records as plain data, all the way down.

import { limitDepth } from "../errors.ts";
import { isObject, isPlain } from "../values.ts";
import { type Fields, shapeOf } from "./identity.ts";

/**
 * Copies a value, with each record in it turned into an object or an array. What
 * is shared or circular in the original is so in the copy.
 */
export function convert(root: object, to: "dict" | "tuple"): unknown {
  const copies = new Map<object, unknown>();

  function visit(value: unknown, depth: number): unknown {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const begin = <Copy>(copy: Copy): Copy => {
      limitDepth(depth, "convert a record");
      copies.set(value, copy);
      return copy;
    };
    const shape = shapeOf(value);
    if (Array.isArray(value) || shape && to === "tuple") {
      const copy = begin<unknown[]>([]);
      for (const item of shape?.valuesOf(value) ?? value as unknown[]) {
        copy.push(visit(item, depth + 1));
      }
    } else if (shape || isPlain(value)) {
      const keys = shape?.names ?? Object.keys(value);
      // Made this way, `__proto__` is a key like any other.
      const copy = begin<Fields>(
        Object.fromEntries(keys.map((key) => [key, null])),
      );
      for (const key of keys) {
        copy[key] = visit((value as Fields)[key], depth + 1);
      }
    } else if (value instanceof Map) {
      const copy = begin(new Map());
      for (const [key, item] of value) {
        copy.set(visit(key, depth + 1), visit(item, depth + 1));
      }
    } else if (value instanceof Set) {
      const copy = begin(new Set());
      for (const item of value) copy.add(visit(item, depth + 1));
    }
    return copies.get(value) ?? value;
  }

  return visit(root, 1);
}
