import { assertEquals, assertThrows } from "@std/assert";

export { loose } from "./loose.ts";

/** A function with exactly this text, which the compiler would have rewritten. */
export function evaluate(source: string, scope: Record<string, unknown> = {}) {
  return new Function(...Object.keys(scope), `return (${source}\n)`)(
    ...Object.values(scope),
  );
}

/** Test options that skip the test unless these permissions are granted. */
export function needs(
  ...names: ("env" | "net" | "read" | "run" | "sys" | "write")[]
) {
  return {
    ignore: names.some((name) =>
      Deno.permissions.querySync({ name }).state !== "granted"
    ),
  };
}

/** Like `assertThrows`, but the class and the message must be exactly these. */
export function assertRefuses<E extends Error>(
  fn: () => unknown,
  Class: new (...args: never[]) => E,
  message: string,
): E {
  const error = assertThrows(fn, Error);
  assertEquals([error.constructor, error.message], [Class, message]);
  return error as E;
}

/** `inner` inside `depth` layers of `wrap`. */
export function nest<T>(depth: number, inner: T, wrap: (inner: T) => T): T {
  while (depth-- > 0) inner = wrap(inner);
  return inner;
}
