// Finding the secrets in a value.

import { isDate, isMap, isObject, isSet } from "../../objects.ts";
import { MASK } from "../../values/forms.ts";
import { partsOf } from "../../values/parts.ts";
import { viewOf } from "../../values/record_view.ts";
import { memoOfEncoding } from "../memo.ts";

function contentsOf(value: object): ArrayLike<unknown> {
  if (value instanceof Error) {
    // `message`, `cause` and `errors` are not enumerable.
    const keys = Object.getOwnPropertyNames(value).filter((key) =>
      key !== "stack"
    );
    return keys.map((key) => Reflect.get(value, key));
  }
  if (ArrayBuffer.isView(value) || isDate(value)) return [];
  if (isSet(value) || isMap(value)) return [...value].flat();
  return partsOf(value) ?? Object.values(value);
}

/** Some values, and everything inside them. Only objects that pass `opens` are opened. */
export function withContents(
  values: readonly unknown[],
  opens = (_: object): boolean => true,
): unknown[] {
  const found = new Set(values);
  for (const value of found) {
    if (!isObject(value) || !opens(value)) continue;
    try {
      for (const part of Array.from(contentsOf(value))) found.add(part);
    } catch {
      // What cannot be read here could not be quoted or written either.
    }
  }
  return [...found];
}

/** The records with a secret field anywhere in a value that is being encoded. */
export function recordsWithSecrets(root: unknown): unknown[] {
  const harmless = memoOfEncoding().table<true>(recordsWithSecrets);
  const objects = withContents([root], (value) => !harmless.has(value)).filter(
    isObject,
  );
  const records = objects.filter((value) => viewOf(value)?.secrets.length);
  if (records.length === 0) {
    for (const value of objects) harmless.set(value, true);
  }
  return records;
}

/**
 * What the user's code has encoded a value to, or the mask if it took apart a record with
 * secrets. It could have written them in any form. A record that it kept is masked later.
 */
export function maskedIfUnpacked(value: unknown, encoded: unknown): unknown {
  const records = recordsWithSecrets(value);
  const kept = new Set(records.length > 0 ? recordsWithSecrets(encoded) : []);
  return records.every((record) => kept.has(record)) ? encoded : MASK;
}
