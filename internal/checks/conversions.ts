// When a value from a record is trusted: only if that check made it, for that field,
// by converting other input. Every other value is checked again.
//
// A parse notes each conversion by another library's check, and the new record keeps
// the notes. Built-in checks need none, as they can be checked again.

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
import { isUnedited } from "./snapshot.ts";

/**
 * A list of conversions, newest first. The newest of each field has the field's name,
 * and that field's conversions end where the next name comes.
 */
export type Conversions = Conversion | Group | undefined;

interface Conversion {
  readonly check: object;
  readonly output: unknown;
  /** For an object that was only tidied. The note counts while the object equals this. */
  readonly snapshot: unknown;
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

/** The note, if a check has made a value. `undefined` if it may have, but that is not known. */
export type Origin = (
  check: object,
  value: unknown,
) => Conversion | false | undefined;

/** The origin of the values in a field that has these conversions. */
export function originOf(conversions: Conversions): Origin {
  const notes = new Map<object, Map<unknown, Conversion>>();
  const lists = new Set([conversions]);
  for (const list of lists) {
    for (let item = list; item; item = nextInField(item)) {
      if ("items" in item) lists.add(item.items);
      else entryOf(notes, item.check, () => new Map()).set(item.output, item);
    }
  }
  return (check, value) => {
    const note = notes.get(check)?.get(unwrapVueProxy(value));
    if (note === undefined) return false;
    // Vue tracks only what is read through its Proxy, which `note.output` is not.
    return (!note.snapshot || isUnedited(value, note.snapshot)) && note;
  };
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
