// These import @std's names, so they hold the adapter and the real packages to
// the same verdicts. Node's own assertions are the judge.

import { deepStrictEqual, rejects, strictEqual, throws } from "node:assert";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { assertType, type IsExact } from "@std/testing/types";
import config from "../../deno.json" with { type: "json" };
import portable from "./imports.json" with { type: "json" };

const failure = { name: "AssertionError" };

function boom(): never {
  throw new RangeError("out of range");
}

Deno.test("assert() fails on a falsy value", () => {
  assert(1);
  throws(() => assert(0), failure);
});

Deno.test("assertStrictEquals() fails on a twin", () => {
  assertStrictEquals(NaN, NaN);
  throws(() => assertStrictEquals([], []), failure);
  throws(() => assertStrictEquals(0, -0), failure);
});

Deno.test("assertStringIncludes() fails on other text", () => {
  assertStringIncludes("abc", "b");
  throws(() => assertStringIncludes("abc", "d"), failure);
});

Deno.test("assertEquals() passes what @std passes", () => {
  assertEquals([0, NaN], [-0, NaN]);
  assertEquals(Object.create(null), {});
  assertEquals(new Set([[1], [2]]), new Set([[2], [1]]));
  assertEquals(new Date(5), new Date(5));
});

Deno.test("assertEquals() fails what @std fails", () => {
  class Secret {
    #n;
    constructor(n: number) {
      this.#n = n;
    }
    get n() {
      return this.#n;
    }
  }
  const pairs: [unknown, unknown][] = [
    [1, "1"],
    [[1], [1, undefined]],
    [{ a: undefined }, {}],
    [{ a: [1] }, { a: [2] }],
    [new Secret(1), { n: 1 }],
    [new Secret(1), new Secret(2)],
    [new Date(5), new Date(6)],
    [/a/, /b/],
    [new Map([[1, 2]]), new Map([[1, 3]])],
    [new Set([1]), new Set([1, 2])],
  ];
  for (const [a, b] of pairs) throws(() => assertEquals(a, b), failure);
});

Deno.test("assertThrows() fails on no error, another class or other text", () => {
  strictEqual(assertThrows(boom, RangeError, "of").message, "out of range");
  throws(() => assertThrows(() => {}, Error), failure);
  throws(() => assertThrows(boom, TypeError), failure);
  throws(() => assertThrows(boom, RangeError, "other"), failure);
});

Deno.test("assertRejects() fails on success, a throw or the wrong error", async () => {
  const rejecting = () => Promise.resolve().then(boom);
  await assertRejects(rejecting, RangeError, "of");
  await rejects(assertRejects(() => Promise.resolve(), Error), failure);
  await rejects(assertRejects(boom, RangeError), failure);
  await rejects(assertRejects(rejecting, TypeError), failure);
  await rejects(assertRejects(rejecting, RangeError, "other"), failure);
});

Deno.test("assertSpyCalls() fails on another count", () => {
  const double = spy((n: number) => 2 * n);
  strictEqual(double(4), 8);
  assertSpyCalls(double, 1);
  throws(() => assertSpyCalls(double, 2), failure);
});

Deno.test("assertType() fails to compile on another type", () => {
  assertType<IsExact<{ a: 1 }, { a: 1 }>>(true);
  // @ts-expect-error A wider type is not exact.
  assertType<IsExact<1, number>>(true);
  // @ts-expect-error Nor is `any`.
  assertType<IsExact<ReturnType<typeof JSON.parse>, number>>(true);
});

Deno.test("the two import maps differ only in @std", () => {
  const rest = (imports: object) =>
    Object.entries(imports).filter(([name]) => !name.startsWith("@std/"));
  deepStrictEqual(rest(portable.imports), rest(config.imports));
  for (const [name, target] of rest(config.imports)) {
    assert(/^npm:.+@\d+\.\d+\.\d+(\/|$)/.test(target), `${name} is not pinned`);
  }
});
