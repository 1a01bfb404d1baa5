// `replace`.

import { requireMethods } from "./methods.ts";
import type { Changes, PatchOf, Typed } from "./types/record.ts";

/**
 * A new record of the same class, with some fields changed. Only the changes go
 * through the checks, so the other values are not converted again.
 *
 * @example
 * ```ts
 * import { replace, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(replace(s, { shares: 10 }).cost, 4901);
 * assertEquals(s.shares, 100);
 * ```
 *
 * @typeParam T The record's class.
 * @typeParam Fields Its fields.
 * @typeParam Patch The class of the patch, if the changes are one.
 * @param record The record to copy, which is left as it is.
 * @param changes New values by field name, where `undefined` means the default. Or a
 * patch: a record of another class, as `partial` gives. Its `undefined` fields count
 * as not given, and a value that the same check has converted is not converted again.
 * A record of another class in it is a patch for the nested record.
 * @returns The new record.
 * @throws {TypeError} If a name is no field, or a value has the wrong type.
 * @throws {ValueError} If a value is invalid, or the result breaks a class's `check`.
 */
export function replace<T extends object, Fields = unknown, Patch = never>(
  record: T & Typed<Fields>,
  changes: Changes<NoInfer<Fields>> | Patch & NoInfer<PatchOf<Fields, Patch>>,
): T {
  return requireMethods(record, "replace fields").replace.value(
    record,
    changes,
  ) as T;
}
