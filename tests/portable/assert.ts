// The part of @std/assert that this project uses, for machines without JSR.

import { AssertionError, deepStrictEqual, ok } from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  ok(expr, msg || "Expected a truthy value");
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  msg?: string,
): asserts actual is T {
  ok(Object.is(actual, expected), msg ?? `${actual} is not ${expected}`);
}

export function assertStringIncludes(
  actual: string,
  expected: string,
  msg?: string,
) {
  ok(actual.includes(expected), msg ?? `"${actual}" lacks "${expected}"`);
}

export function assertEquals<T>(actual: T, expected: T, msg?: string) {
  if (equal(actual, expected, new Map())) return;
  // Node's verdicts differ a little from @std's, but its diff is good.
  if (msg === undefined) deepStrictEqual(actual, expected);
  throw new AssertionError({ message: msg ?? "Values are not equal" });
}

export function assertThrows(fn: () => unknown, msg?: string): unknown;
export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  ErrorClass: ErrorClass<E>,
  msgIncludes?: string,
  msg?: string,
): E;
export function assertThrows(
  fn: () => unknown,
  Class?: ErrorClass<Error> | string,
  msgIncludes?: string,
) {
  try {
    fn();
  } catch (error) {
    return checked(error, Class, msgIncludes);
  }
  throw new AssertionError({ message: "Expected function to throw" });
}

export async function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  ErrorClass: ErrorClass<E>,
  msgIncludes?: string,
): Promise<E> {
  let promise;
  try {
    promise = fn();
  } catch {
    throw new AssertionError({ message: "Function throws, not rejects" });
  }
  try {
    await promise;
  } catch (error) {
    return checked(error, ErrorClass, msgIncludes) as E;
  }
  throw new AssertionError({ message: "Expected function to reject" });
}

function checked(
  error: unknown,
  Class?: ErrorClass<Error> | string,
  text = "",
) {
  if (typeof Class !== "function") return error;
  ok(error instanceof Class, `Expected a ${Class.name}, received ${error}`);
  assertStringIncludes(error.message, text);
  return error;
}

/** As in @std: 0 is -0, and a class instance's hidden and inherited keys count. */
function equal(a: unknown, b: unknown, seen: Map<unknown, unknown>): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const kind = (x: object) => Object.getPrototypeOf(x) ?? Object.prototype;
  if (kind(a) !== kind(b)) return false;
  if (a instanceof Date) return Object.is(+a, +b);
  if (a instanceof RegExp || a instanceof URL) return `${a}` === `${b}`;
  if (seen.get(a) === b) return true;
  seen.set(a, b);
  if (a instanceof Map || a instanceof Set) {
    const others = [...b as Iterable<unknown>];
    return a.size === others.length && [...a].every((item) => {
      const at = others.findIndex((other) => equal(item, other, new Map(seen)));
      return at >= 0 && others.splice(at, 1);
    });
  }
  return [...new Set([...keysOf(a), ...keysOf(b)])].every((key) =>
    key in a === key in b &&
    equal(Reflect.get(a, key), Reflect.get(b, key), seen)
  );
}

function keysOf(value: object | null): PropertyKey[] {
  if (!value || value === Object.prototype || value === Array.prototype) {
    return [];
  }
  return [...Reflect.ownKeys(value), ...keysOf(Object.getPrototypeOf(value))];
}
