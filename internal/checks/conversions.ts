// When a value from a record is trusted: only if that check made it, for that field,
// by converting other input. Every other value is checked again.
//
// A parse notes each conversion by another library's check, and the new record keeps
// the notes. Built-in checks and most tidied objects need none, as they can be checked again.

import { MAX_DEPTH } from "../errors.ts";
import {
  entryOf,
  isDate,
  isLiteralObject,
  isMap,
  isPlain,
  isSet,
} from "../objects.ts";
import { equals } from "../values/equals.ts";
import { isSame } from "../values/parts.ts";
import { unwrapVueProxy } from "../vue.ts";

/**
 * A list of conversions, newest first. The newest of each field has the field's name,
 * and that field's conversions end where the next name comes.
 */
export type Conversions = Conversion | Group | undefined;

interface Conversion {
  readonly check: object;
  readonly output: unknown;
  readonly next: Conversions;
  field: string | undefined;
}

/** The conversions of a trial, or of another record's field, as one item. */
interface Group {
  readonly items: Conversions;
  readonly next: Conversions;
  field: string | undefined;
}

/** Stands for the conversions of a copy of a record, or of a Proxy for one. */
export const UNKNOWN: Group = {
  items: undefined,
  next: undefined,
  field: undefined,
};

/** The next item of the same field. */
function nextInField({ next }: Conversion | Group): Conversions {
  return next?.field === undefined ? next : undefined;
}

/** One field's conversions, from those of its record. */
export function ofField(list: Conversions, field: string): Conversions {
  if (list === UNKNOWN) return list;
  while (list && list.field !== field) list = list.next;
  // Opening a lone group keeps a chain of copies from nesting ever deeper.
  return list && "items" in list && !nextInField(list) ? list.items : list;
}

/** A list with a field's conversions added. */
export function withField(
  next: Conversions,
  field: string | undefined,
  items: Conversions,
): Conversions {
  return items ? { items, next, field } : next;
}

/** Whether a check has made a value. `undefined` if it may have, but that is not known. */
export type Origin = (check: object, value: unknown) => boolean | undefined;

/** The origin of the values in a field that has these conversions. */
export function originOf(conversions: Conversions): Origin {
  const outputs = new Map<object, Set<unknown>>();
  const lists = new Set([conversions]);
  for (const list of lists) {
    for (let item = list; item; item = nextInField(item)) {
      if ("items" in item) lists.add(item.items);
      else entryOf(outputs, item.check, () => new Set()).add(item.output);
    }
  }
  return (check, value) =>
    outputs.get(check)?.has(unwrapVueProxy(value)) ?? false;
}

/** Whether a check's output is its input, or a copy of it, and so no conversion. */
export function isCopy(input: unknown, output: unknown, depth = 1): boolean {
  if (isSame(input, output)) return true;
  if (depth > MAX_DEPTH) return false;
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
