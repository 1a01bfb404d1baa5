// When a value from a record is trusted: only if that check made it, for that field,
// by converting other input. Every other value is checked again.
//
// A parse notes each conversion by another library's check, and the new record keeps
// the notes. Built-in checks need none, since they accept their own output.

import {
  entryOf,
  isDate,
  isLiteralObject,
  isMap,
  isObject,
  isPlain,
  isSet,
} from "../objects.ts";
import { MAX_DEPTH } from "../errors.ts";
import { equals } from "../values/equals.ts";
import { isSame } from "../values/parts.ts";

/** A list of conversions, newest first. Lists share their tails, so none is changed. */
export type Conversions = Conversion | Group | undefined;

interface Conversion {
  readonly check: object;
  readonly output: unknown;
  readonly next: Conversions;
  readonly field?: undefined;
}

/** The conversions of one field, or of one trial, as one item. */
interface Group {
  readonly field: string | undefined;
  /** They end where another field's group starts. */
  readonly items: Conversions;
  readonly next: Conversions;
}

/** Stands for the conversions of a copy of a record, or of a Proxy for one. */
export const UNKNOWN: Group = {
  field: undefined,
  items: undefined,
  next: undefined,
};

/** A list in which the items that belong to no field yet are this field's. */
export function closeField(list: Conversions, field: string): Conversions {
  let next = list;
  while (next && next.field === undefined) next = next.next;
  return next === list ? list : { field, items: list, next };
}

/** One field's conversions, from those of its record. */
export function ofField(list: Conversions, field: string): Conversions {
  if (list === UNKNOWN) return list;
  while (list && list.field !== field) list = list.next;
  return list && "items" in list ? list.items : undefined;
}

/** A list with a field's conversions added. */
export function withField(
  next: Conversions,
  field: string | undefined,
  items: Conversions,
): Conversions {
  return items ? { field, items, next } : next;
}

/** Whether a check has made a value. `undefined` if it may have, but that is not known. */
export type Origin = (check: object, value: unknown) => boolean | undefined;

/** The origin of the values in a field that has these conversions. */
export function originOf(conversions: Conversions): Origin {
  const outputs = new Map<object, Set<unknown>>();
  const lists = new Set([conversions]);
  for (const list of lists) {
    for (let item = list; item && item.field === undefined; item = item.next) {
      if ("items" in item) lists.add(item.items);
      else entryOf(outputs, item.check, () => new Set()).add(item.output);
    }
  }
  return (check, value) => outputs.get(check)?.has(unwrapped(value)) ?? false;
}

/** The object behind one of Vue's Proxies, in which a form keeps its draft. */
export function unwrapped<T>(value: T): T {
  // The Proxy answers to this name, though it has no such property.
  if (!isObject(value) || "__v_raw" in value) return value;
  const raw = Reflect.get(value, "__v_raw");
  return isObject(raw) && raw.constructor === value.constructor
    ? unwrapped(raw as T)
    : value;
}

/** Whether a check's output is its input, or a copy of it, and so no conversion. */
export function isCopy(input: unknown, output: unknown, depth = 1): boolean {
  if (isSame(input, output)) return true;
  if (typeof output !== "object" || depth > MAX_DEPTH) return false;
  // These loops are several times as fast as `equals`, and every parse runs them.
  if (Array.isArray(output)) {
    if (!Array.isArray(input) || input.length !== output.length) return false;
    for (let at = 0; at < output.length; at++) {
      if (!isCopy(input[at], output[at], depth + 1)) return false;
    }
    return true;
  }
  if (isLiteralObject(output)) {
    if (!isLiteralObject(input) && !isPlain(input)) return false;
    let moreKeys = 0;
    for (const key in output) {
      if (!isCopy(input[key], output[key], depth + 1)) return false;
      moreKeys++;
    }
    for (const _ in input) moreKeys--;
    return moreKeys === 0;
  }
  return (isDate(input) || isSet(input) || isMap(input)) &&
    equals(input, output);
}
