// `fields` and `replace`. They are free functions, so that no field's name can
// collide with one.

import type { Callable } from "../objects.ts";
import { viewOf } from "../values/record_view.ts";
import { argumentError } from "../values/repr.ts";
import { classInfoOf } from "./declare.ts";
import type { Engine } from "./engine.ts";
import type { AnyField } from "./field.ts";
import { isRecordClass } from "./guard.ts";
import type { Class } from "./class_info.ts";
import type { Changes, Typed } from "./types.ts";

function engineFor(record: unknown, action: string): Engine {
  const view = viewOf(record);
  if (view === undefined) throw argumentError(action, "a record", record);
  return view as Engine;
}

/**
 * The declarations of a record's or a class's fields, in order.
 *
 * @example
 * ```ts
 * import { fields, is, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fields(Stock).map((f) => f.name), ["name", "shares", "price"]);
 * assertEquals(fields(Stock)[0]?.check, is.string);
 * ```
 */
export function fields(recordOrClass: object | Callable): readonly AnyField[] {
  return isRecordClass(recordOrClass)
    ? classInfoOf(recordOrClass as Class).requireFields().fields
    : engineFor(recordOrClass, "list fields").info.fields;
}

/**
 * A new record of the same class, with some fields changed. Only the changes go
 * through the checks, so no value is converted twice.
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
 */
export function replace<T extends object, Fields = unknown>(
  record: T & Typed<Fields>,
  changes: Changes<NoInfer<Fields>>,
): T {
  return engineFor(record, "replace fields").replace(record, changes) as T;
}
