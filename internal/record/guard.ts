// The error on a misspelt attribute. One Proxy stands at the root of every
// record's prototype chain. An assignment reaches it only when nothing nearer
// knows the name, so fields cost nothing to read or write.

import { defineHidden, isPrototype, nameOf } from "../values.ts";
import { shapeOf } from "./identity.ts";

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
    super(`No attribute ${attribute}`);
    this.attribute = attribute;
    this.suggestion = suggestion;
  }

  static {
    this.prototype.name = "AttributeError";
  }
}

/** The fewest insertions, deletions, changes and swaps that turn `a` into `b`. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isSwap = a[i] === b[j - 1] && a[i - 1] === b[j];
      row.push(Math.min(
        row[j]! + 1,
        above[j + 1]! + 1,
        above[j]! + (a[i] === b[j] ? 0 : 1),
        isSwap ? older[j - 1]! + 1 : Infinity,
      ));
    }
    [older, above] = [above, row];
  }
  return above[b.length]!;
}

/** The name that `typo` is likeliest to mean: at most a third of it differs. */
export function closest(
  typo: string,
  names: readonly string[],
): string | undefined {
  // The search is quadratic in a name's length, and nobody types a longer one.
  if (typo.length > 64) return undefined;
  let best: string | undefined;
  let least = Math.floor((typo.length + 1) / 3) + 1;
  for (const name of names) {
    if (Math.abs(name.length - typo.length) >= least) continue;
    const edits = distance(typo.toLowerCase(), name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

function assignUnknown(
  receiver: object,
  key: string | symbol,
  value: unknown,
): void {
  const isAllowed = typeof key === "symbol" ||
    key.startsWith("_") && key !== "__proto__" ||
    isPrototype(receiver); // a mixin is being added
  if (!isAllowed) {
    throw new AttributeError(key, closest(key, shapeOf(receiver)?.names ?? []));
  }
  const property = {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  };
  if (!Reflect.defineProperty(receiver, key, property)) {
    throw new TypeError(
      `Cannot set ${nameOf(receiver.constructor)}.${
        String(key)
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

/** Lets assignments to a name stop short of the guard. */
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
  return (value ?? get ?? set) !== undefined && !revokers.has(set!);
}

/** Whether a value is Structure or a subclass of it. */
export function isRecordClass(value: unknown): boolean {
  return typeof value === "function" &&
    Object.prototype.isPrototypeOf.call(GUARD, value.prototype);
}
