// `fields`. Like `replace`, it is a free function, so that no field's name can
// collide with it.

import type { Callable } from "../objects.ts";
import { classInfoOf } from "./declare.ts";
import type { AnyField } from "./field.ts";
import { isRecordClass } from "./guard.ts";
import { requireMethods } from "./methods.ts";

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
 *
 * @param recordOrClass A record, or a class with fields.
 * @returns A frozen array.
 * @throws {TypeError} If the argument is neither a record nor a class with fields.
 */
export function fields(recordOrClass: object | Callable): readonly AnyField[] {
  const info = isRecordClass(recordOrClass)
    ? classInfoOf(recordOrClass).requireFields()
    : requireMethods(recordOrClass, "list fields").info;
  return info.declarations;
}
