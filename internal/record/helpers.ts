// Free functions over records, so that no field's name can collide with one.

import type { Callable } from "../values.ts";
import { convert } from "./convert.ts";
import { misuse } from "./faults.ts";
import type { AnyField } from "./field.ts";
import { isRecordClass } from "./guard.ts";
import { shapeOf } from "./identity.ts";
import { type Class, layoutOf } from "./layout.ts";
import { planOf } from "./plan.ts";
import { withChanges } from "./read.ts";
import type { Changes, Typed } from "./types.ts";

function classOf(record: unknown, action: string): Class {
  const shape = shapeOf(record);
  if (shape === undefined) throw misuse(action, "a record", record);
  return shape.owner as Class;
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
  const Class = isRecordClass(recordOrClass)
    ? recordOrClass as Class
    : classOf(recordOrClass, "list fields");
  return layoutOf(Class).requireFields().fields;
}

/**
 * A record's fields as a plain object. Records inside it become plain objects
 * too, through copies of the arrays, objects, Maps and Sets that hold them.
 *
 * @example
 * ```ts
 * import { asDict, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(asDict(s), { name: "GOOG", shares: 100, price: 490.1 });
 * ```
 */
export function asDict(record: object): Record<string, unknown> {
  classOf(record, "convert a record");
  return convert(record, "dict") as Record<string, unknown>;
}

/**
 * A record's values as an array. Records inside it become arrays too.
 *
 * @example
 * ```ts
 * import { asTuple, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(asTuple(new Stock("GOOG", 100, 490.1)), ["GOOG", 100, 490.1]);
 * ```
 */
export function asTuple(record: object): unknown[] {
  classOf(record, "convert a record");
  return convert(record, "tuple") as unknown[];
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
  const plan = planOf(classOf(record, "replace fields"));
  return withChanges(plan, record, changes) as T;
}
