// Arrays, Sets, dicts and Maps.

import { assertEquals, assertThrows } from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { is, type StandardSchema } from "../../../mod.ts";
import {
  boxOf,
  issuesOf,
  loose,
  MODES,
  parseWith,
  roundTrip,
} from "../../support/helpers.ts";

Deno.test("containers hold checks, classes and other libraries' schemas, in every mode", () => {
  for (const mode of MODES) {
    for (const inner of [is.string, z.string(), v.string(), type("string")]) {
      const table: [
        StandardSchema,
        (item: unknown) => unknown,
        PropertyKey[],
      ][] = [
        [is.array(inner), (x) => ["a", x], [1]],
        [is.set(inner), (x) => new Set(["a", x]), [1]],
        [is.dict(inner), (x) => ({ "a b": x }), ["a b"]],
        [is.map(inner, inner), (x) => new Map([["a", x]]), [0, 1]],
        [is.optional(inner), (x) => x, []],
        [is.nullable(inner), (x) => x, []],
        [is.oneOf(true, inner), (x) => x, []],
        [is.lazy(() => inner), (x) => x, []],
      ];
      for (const [check, around, path] of table) {
        const Box = boxOf(check, mode);
        assertEquals(roundTrip(new Box(around("b"))).item, around("b"));
        assertEquals(
          loose(assertThrows(() => new Box(around(5)), Error)).issues[0].path,
          ["item", ...path],
        );
      }
    }
  }
});

Deno.test("a container reports a value of another type", () => {
  assertEquals(
    [
      issuesOf(is.array(is.string), new Set()),
      issuesOf(is.set(is.string), "ab"),
      issuesOf(is.dict(is.string), new Map()),
      issuesOf(is.map(is.string, is.integer), [["a"], ["b", 1], ["b", 2]]),
      issuesOf(is.array(is.string), Array(1)),
    ].flat(),
    [
      ": expected an array, received Set()",
      ": expected a Set or an array, received 'ab'",
      ": expected a plain object, received Map()",
      "0: expected a pair, received ['a']",
      "2: its key came before, with another value",
      "0: expected a string, received undefined",
    ],
  );
});

Deno.test("a frozen class freezes its own arrays and dicts, and not the caller's", () => {
  const check = is.array(is.optional(is.dict(is.array(is.any()))));
  const given = [{ a: [[]] }];
  const layers = (value: typeof given) =>
    [value, value[0], value[0]!.a, value[0]!.a[0]].map(Object.isFrozen);
  assertEquals(
    layers(loose(new (boxOf(check, { frozen: true }))(given).item)),
    [true, true, true, false],
  );
  assertEquals(
    [layers(given), layers(loose(parseWith(check, given)))],
    Array(2).fill(Array(4).fill(false)),
  );
});
