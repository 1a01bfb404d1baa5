// Snapshots of plain data: object literals, arrays, Sets, Maps and Dates. A snapshot
// tells whether a record's value is still what its schema made.

import { MAX_DEPTH } from "../errors.ts";
import { asKeyed, isLiteralObject, isObject } from "../objects.ts";
import { unwrapVueProxy } from "../vue.ts";

/** Whether an output is plain data that has no object from the input, other than Dates. */
export function isNewData(output: unknown, input: unknown, depth = 1): boolean {
  const Class = classOf(output);
  if (!isObject(output) || Class === Date) return true;
  if (output === input || depth > MAX_DEPTH) return false;
  if (Class !== Object) {
    const given = isCollection(input) ? [...input] : [];
    return isCollection(output) &&
      [...output].every((item, at) => isNewData(item, given[at], depth + 1));
  }
  for (const key in output) {
    const part = asKeyed(output)[key];
    if (!isObject(part)) continue;
    if (!isNewData(part, Object(input)[key], depth + 1)) return false;
  }
  return true;
}

/** A deep copy of plain data, frozen where that is. An instance of a class is shared. */
export function clone(value: unknown): unknown {
  if (!isObject(value)) return value;
  const copy = cloneUnfrozen(value);
  return Object.isFrozen(value) ? Object.freeze(copy) : copy;
}

function cloneUnfrozen(value: object): unknown {
  const Class = classOf(value);
  if (Class === Object) {
    const copy = asKeyed({ ...value });
    for (const key in copy) {
      if (isObject(copy[key])) copy[key] = clone(copy[key]);
    }
    return copy;
  }
  if (Class === Date) return new Date(Number(value));
  if (!isCollection(value)) return value;
  const items = [...value].map(clone);
  if (Class === Array) return items;
  return Class === Set ? new Set(items) : new Map(items as [never, never][]);
}

/** Unlike `equals`, this counts the order of keys and items, which a clone would undo. */
export function isUnedited(value: unknown, snapshot: unknown): boolean {
  if (Object.is(value, snapshot)) return true;
  if (classOf(value) !== classOf(snapshot)) return false;
  const ours = contentsOf(value), theirs = contentsOf(snapshot);
  if (ours === undefined) {
    // A snapshot shares each instance of a class, which Vue may have wrapped.
    return Object.is(unwrapVueProxy(value), unwrapVueProxy(snapshot));
  }
  return ours.length === theirs?.length &&
    ours.every((part, at) => isUnedited(part, theirs[at]));
}

function contentsOf(value: unknown): unknown[] | undefined {
  if (isCollection(value)) return [...value];
  if (classOf(value) === Date) return [Number(value)];
  if (classOf(value) === Object) return Object.entries(Object(value));
}

function isCollection(value: unknown): value is Iterable<unknown> {
  const Class = classOf(value);
  return Class === Array || Class === Set || Class === Map;
}

function classOf(value: unknown): unknown {
  if (isLiteralObject(value)) return Object;
  return isObject(value) && Object.getPrototypeOf(value)?.constructor;
}
