// What counts in a value, for `equals` and its hash alike.

import {
  isDate,
  isPlain,
  isTemporal,
  isTypedArray,
  tagOf,
} from "../objects.ts";
import { classNameOf } from "./forms.ts";
import { viewOf } from "./record_view.ts";

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || a !== a && b !== b;
}

/** Whether one class made both, counting the built-in ones of all realms as one. */
export function isSameClass(a: object, b: object): boolean {
  return Object.getPrototypeOf(a) === Object.getPrototypeOf(b) ||
    isPlain(a) && isPlain(b) ||
    [a, b].every((value) =>
        classNameOf(value) === tagOf(a) && tagOf(value) === tagOf(a)
      ) &&
      !isPlain(a) && !isPlain(b);
}

/** What is compared, in order; `undefined` where order or contents do not count. */
export function partsOf(value: object): ArrayLike<unknown> | undefined {
  if (Array.isArray(value)) return value;
  const view = viewOf(value);
  if (view !== undefined) return view.valuesOf.value(value);
  if (isPlain(value)) {
    return Object.keys(value).sort().flatMap((key) => [key, value[key]]);
  }
  if (isDate(value)) return [value.getTime()];
  if (isTypedArray(value)) return value;
  if (tagOf(value) === "URL" || isTemporal(value) && !hasEquals(value)) {
    return [String(value)];
  }
}

/** Whether a value's class says for itself what is equal, as Decimal does. */
export function hasEquals(
  value: object,
): value is { equals(other: unknown): unknown } {
  return typeof Object.getPrototypeOf(value)?.equals === "function";
}
