// The error on a misspelt attribute. One Proxy stands at the root of every
// record's prototype chain. An assignment reaches it only when nothing nearer
// knows the name, so fields cost nothing to read or write.

import { defineHidden, isPrototype, nameOf } from "../objects.ts";
import { escaped } from "../values/escapes.ts";
import { viewOf } from "../values/record_view.ts";
import type { Class } from "./class_info.ts";
import { closest } from "./spelling.ts";

/**
 * An assignment names an attribute that the record does not have.
 *
 * @example
 * ```ts
 * import { AttributeError, Stock } from "@mastery/structure";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * // @ts-expect-error The compiler sees the mistake, too.
 * const error = assertThrows(() => s.share = 50, AttributeError);
 * assertEquals(error.message, "No attribute share");
 * assertEquals(error.suggestion, "shares");
 * ```
 */
export class AttributeError extends TypeError {
  /** The name that was assigned to. */
  readonly attribute: string;
  /** The field that was probably meant, if one is close. */
  readonly suggestion: string | undefined;

  /** Makes the error for one name. */
  constructor(attribute: string, suggestion?: string) {
    super(escaped(`No attribute ${attribute}`, 1000));
    this.attribute = attribute;
    this.suggestion = suggestion;
  }

  static {
    this.prototype.name = "AttributeError";
  }
}

function assignUnknown(
  receiver: object,
  key: string | symbol,
  value: unknown,
): void {
  const view = viewOf(receiver);
  const isAllowed = typeof key === "symbol" ||
    key.startsWith("_") && key !== "__proto__" ||
    isPrototype(receiver); // a mixin is being added
  if (!isAllowed) {
    throw new AttributeError(key, closest(key, view?.names ?? []));
  }
  const property = {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  };
  const isFrozen = view?.isFrozen &&
    Object.getOwnPropertyDescriptor(receiver, view.names[0] ?? "")
        ?.configurable ===
      false;
  if (isFrozen || !Reflect.defineProperty(receiver, key, property)) {
    throw new TypeError(
      `Cannot set ${nameOf(receiver.constructor)}.${
        escaped(String(key), 300)
      }: the record is frozen`,
    );
  }
}

export const GUARD: object = new Proxy({}, {
  set(_, key, value, receiver): boolean {
    assignUnknown(receiver, key, value);
    return true;
  },
});

/** Defines a name on a prototype, so that assigning to it never reaches the guard. */
export function admit(prototype: object, name: string): void {
  defineHidden(prototype, name, undefined);
}

const revokers = new WeakSet<object>();

/** Undoes a parent's {@link admit}, for a subclass that drops the field. */
export function revoke(prototype: object, name: string): void {
  function set(this: object, value: unknown): void {
    assignUnknown(this, name, value);
  }
  revokers.add(set);
  Object.defineProperty(prototype, name, { configurable: true, set });
}

/** Whether a prototype's author, not this file, gave it a member. */
export function hasMember(prototype: object, name: string): boolean {
  const { value, get, set } =
    Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  return (value ?? get ?? set) !== undefined && !(set && revokers.has(set));
}

/** Whether a value is Structure or a subclass of it. */
export function isRecordClass(value: unknown): value is Class {
  return typeof value === "function" &&
    Object.prototype.isPrototypeOf.call(GUARD, value.prototype);
}
