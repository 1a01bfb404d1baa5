// Arrays, dicts, Sets and Maps. Each stores a new container, never the caller's.

import { ValueError } from "../errors.ts";
import { isMap, isPlain, isSet } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { type Check, never, type Read, type Write } from "./check.ts";
import { type Reading, REFUSED } from "./reading.ts";

/** Reads each item, and files its faults under its position or its key. */
export function readItems(
  items: readonly unknown[],
  read: Read,
  reading: Reading,
  freezes: boolean,
  keys?: readonly string[],
): unknown[] | typeof REFUSED {
  const before = reading.enter();
  const values = [];
  for (let at = 0, first = before; at < items.length; at++) {
    const value = read(items[at], reading, freezes);
    if (value !== REFUSED) values.push(value);
    else {
      reading.under(keys?.[at] ?? at, first);
      first = reading.faults.length;
      if (reading.isFull) break;
    }
  }
  return reading.leave(before) ? values : REFUSED;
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
  wanted: string,
  parts: readonly Check[],
  takes: Check["takes"],
  read: (value: never, reading: Reading, freezes: boolean) => unknown,
  write?: (value: never, refuse: Parameters<Write>[1]) => unknown,
): Check {
  return {
    kind,
    wanted,
    parts,
    takes,
    passes: never,
    read: (value, reading, freezes) =>
      takes(value)
        ? read(value as never, reading, freezes)
        : reading.mismatch(TypeError, wanted, value, true),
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
    (items: unknown[], reading, freezes) => {
      const values = readItems(items, item.read, reading, freezes);
      return freezes ? Object.freeze(values) : values;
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
    (items: Iterable<unknown>, reading, freezes) => {
      const values = readItems([...items], item.read, reading, freezes);
      return values === REFUSED ? values : new Set(values);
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
    (data: object, reading, freezes) => {
      const keys = Object.keys(data);
      const values = readItems(
        Object.values(data),
        item.read,
        reading,
        freezes,
        keys,
      );
      if (values === REFUSED) return values;
      const dict = Object.fromEntries(keys.map((key, at) => [key, values[at]]));
      return freezes ? Object.freeze(dict) : dict;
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
    (pairs: Iterable<unknown>, reading, freezes) => {
      const map = new Map();
      function readPair(pair: unknown): unknown {
        if (!Array.isArray(pair) || pair.length !== 2) {
          return reading.mismatch(TypeError, "a pair", pair, true);
        }
        const before = reading.faults.length;
        const [name, value] = [key, item].map(({ read }, at) => {
          const first = reading.faults.length;
          const part = read(pair[at], reading, freezes);
          reading.under(at, first);
          return part;
        });
        if (reading.faults.length > before) return REFUSED;
        return map.has(name) && !equals(map.get(name), value)
          ? reading.refuse(
            ValueError,
            "its key came before, with another value",
          )
          : map.set(name, value);
      }
      return readItems([...pairs], readPair, reading, freezes) === REFUSED
        ? REFUSED
        : map;
    },
    (pairs: Iterable<unknown[]>, refuse) =>
      Array.from(
        pairs,
        ([name, x]) => [writeKey(name, refuse), write(x, refuse)],
      ),
  );
}
