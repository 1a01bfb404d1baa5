// Arrays, dicts, Sets and Maps. Each stores a new container, never the caller's.

import { ValueError } from "../errors.ts";
import { isMap, isPlain, isSet } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { type Check, never, type Read, type Write } from "./check.ts";
import { INVALID, type ParseContext } from "./context.ts";

/** Reads each item, and files its faults under its position or its key. */
export function readItems(
  items: readonly unknown[],
  read: Read,
  context: ParseContext,
  freeze: boolean,
  keys?: readonly string[],
): unknown[] | typeof INVALID {
  const before = context.enter();
  const values = [];
  for (let at = 0, first = before; at < items.length; at++) {
    const value = read(items[at], context, freeze);
    if (value !== INVALID) values.push(value);
    else {
      context.prefixPath(keys?.[at] ?? at, first);
      first = context.issues.length;
      if (context.isFull) break;
    }
  }
  return context.leave(before) ? values : INVALID;
}

function writeItem({ write }: Check): Write {
  return (value, refuse) =>
    write === undefined
      ? value
      : value === undefined
      ? refuse("JSON has no undefined inside a container; use is.nullable")
      : write(value, refuse);
}

/** Adds what all containers share: a value of another sort is left alone. */
function container(
  kind: Check["kind"],
  expected: string,
  parts: readonly Check[],
  takes: Check["takes"],
  read: (value: never, context: ParseContext, freeze: boolean) => unknown,
  write?: (value: never, refuse: Parameters<Write>[1]) => unknown,
): Check {
  return {
    kind,
    expected,
    parts,
    takes,
    passes: never,
    read: (value, context, freeze) =>
      takes(value)
        ? read(value as never, context, freeze)
        : context.addMismatch(TypeError, expected, value, true),
    write: write &&
      ((value, refuse) => takes(value) ? write(value as never, refuse) : value),
  };
}

export function arrayOf(item: Check): Check {
  const write = writeItem(item);
  return container(
    "array",
    "an array",
    [item],
    Array.isArray,
    (items: unknown[], context, freeze) => {
      const values = readItems(items, item.read, context, freeze);
      return freeze ? Object.freeze(values) : values;
    },
    item.write &&
      ((items: unknown[], refuse) =>
        Array.from(items, (x) => write(x, refuse))),
  );
}

export function setOf(item: Check): Check {
  const write = writeItem(item);
  return container(
    "set",
    "a Set or an array",
    [item],
    (value) => Array.isArray(value) || isSet(value),
    (items: Iterable<unknown>, context, freeze) => {
      const values = readItems([...items], item.read, context, freeze);
      return values === INVALID ? values : new Set(values);
    },
    (items: Iterable<unknown>, refuse) =>
      Array.from(items, (x) => write(x, refuse)),
  );
}

/** `Object.fromEntries` makes `__proto__` a key like any other. */
export function dictOf(item: Check): Check {
  const write = writeItem(item);
  return container(
    "dict",
    "a plain object",
    [item],
    isPlain,
    (data: object, context, freeze) => {
      const keys = Object.keys(data);
      const values = readItems(
        Object.values(data),
        item.read,
        context,
        freeze,
        keys,
      );
      if (values === INVALID) return values;
      const dict = Object.fromEntries(keys.map((key, at) => [key, values[at]]));
      return freeze ? Object.freeze(dict) : dict;
    },
    item.write &&
      ((data: object, refuse) =>
        Object.fromEntries(
          Object.entries(data).map(([key, x]) => [key, write(x, refuse)]),
        )),
  );
}

export function mapOf(key: Check, item: Check): Check {
  const writeKey = writeItem(key), write = writeItem(item);
  return container(
    "map",
    "a Map or an array of pairs",
    [key, item],
    (value) => Array.isArray(value) || isMap(value),
    (pairs: Iterable<unknown>, context, freeze) => {
      const map = new Map();
      function readPair(pair: unknown): unknown {
        if (!Array.isArray(pair) || pair.length !== 2) {
          return context.addMismatch(TypeError, "a pair", pair, true);
        }
        const before = context.issues.length;
        const [name, value] = [key, item].map(({ read }, at) => {
          const first = context.issues.length;
          const part = read(pair[at], context, freeze);
          context.prefixPath(at, first);
          return part;
        });
        if (context.issues.length > before) return INVALID;
        return map.has(name) && !equals(map.get(name), value)
          ? context.addIssue(
            ValueError,
            "its key came before, with another value",
          )
          : map.set(name, value);
      }
      return readItems([...pairs], readPair, context, freeze) === INVALID
        ? INVALID
        : map;
    },
    (pairs: Iterable<unknown[]>, refuse) =>
      Array.from(
        pairs,
        ([name, x]) => [writeKey(name, refuse), write(x, refuse)],
      ),
  );
}
