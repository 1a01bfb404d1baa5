// Limits that json.md, checks.md and types.md state in prose, with their remedies.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";
import {
  asJson,
  field,
  is,
  namedtuple,
  repr,
  Stock,
  Structure,
  ValueError,
} from "../mod.ts";
import {
  boxOf,
  MODES,
  nest,
  parseWith,
  roundTrip,
  schemaOf,
} from "./support/helpers.ts";

const tagWithDefault = <const T extends string>(value: T) =>
  field(is.oneOf(value), { factory: () => value as never });

Deno.test("a subclass in a union needs a tag without a default", () => {
  for (const mode of MODES) {
    const Parent = Structure.withFields({ name: is.string }, mode);
    const Child = Parent.withFields({ kind: is.oneOf("child") });
    const Box = boxOf(is.oneOf(Parent, Child), mode);
    const stored = { name: "a" };
    roundTrip(new Box(Parent.from(stored)));
    roundTrip(new Box(Child.from({ ...stored, kind: "child" })));

    const Defaulted = Parent.withFields({ kind: tagWithDefault("child") });
    const Tagged = Parent.withFields({ kind: tagWithDefault("parent") });
    for (const First of [Parent, Tagged]) {
      assertThrows(
        () => parseWith(is.oneOf(First, Defaulted), stored),
        ValueError,
        "ambiguous",
      );
    }
  }
});

Deno.test("a spread value is decoded again or rejected by a Zod codec, but kept by is.codec", () => {
  const copyOf = (check: Parameters<typeof boxOf>[0], value: unknown) =>
    parseWith(check, parseWith(check, value));
  const text = { decode: Number, encode: String };
  const cents = z.codec(z.number(), z.number(), {
    decode: (n) => n / 100,
    encode: (n) => n * 100,
  });
  assertEquals(copyOf(is.codec(is.string, is.number, text), "5"), 5);
  assertEquals(copyOf(cents, 500), 0.05);
  assertThrows(
    () => copyOf(z.codec(z.string(), z.number(), text), "5"),
    ValueError,
    "expected string",
  );
});

Deno.test("under is.any, a cycle prints and deep data serializes, but not the other way round", () => {
  const Box = boxOf(is.any()), cycle: unknown[] = [];
  cycle.push(cycle);
  const deep = new Box(nest<unknown>(1500, 1, (inner) => [inner]));
  assertEquals(repr(new Box(cycle)), "Box([[...]])");
  assertThrows(() => asJson(new Box(cycle)), ValueError, "cyclic");
  assertEquals(JSON.stringify(deep).length, '{"item":1}'.length + 2 * 1500);
  assertThrows(() => repr(deep), ValueError, "1000 levels");
});

Deno.test("the JSON Schema omits a pattern with the flag i, m, s or v", () => {
  const isShown = (flag: string) =>
    "pattern" in
      schemaOf(
        is.where(is.string, { pattern: new RegExp("a", flag) }),
        "input",
      );
  assertEquals([..."dgimsuvy"].filter(isShown), [..."dguy"]);
});

Deno.test("InferOutput has a class's methods only if the class is inside a check", () => {
  const lazy = is.lazy(() => Stock);
  type HasSell<Check extends StandardSchemaV1> = "sell" extends
    keyof StandardSchemaV1.InferOutput<Check> ? true : false;
  assertType<IsExact<HasSell<typeof Stock>, false>>(true);
  assertType<IsExact<HasSell<typeof lazy>, true>>(true);
});

Deno.test("a default whose type is a parameter compiles as a factory", () => {
  const _withDefault = <const T extends string>(value: T) =>
    // @ts-expect-error The compiler cannot match T to the check's input.
    field(is.oneOf(value), { default: value });
  const { kind } = Structure.withFields({ kind: tagWithDefault("a") }).from({});
  assertType<IsExact<typeof kind, "a">>(true);
  assertEquals(kind, "a");
});

Deno.test("a namedtuple whose names the compiler cannot know needs a cast after fromRow", () => {
  const Row = namedtuple("Row", ["id", "unit price"], { rename: true });
  const bare = Row.fromRow(["1", "2"]);
  assertType<IsExact<typeof bare, Structure>>(true);
  const row = bare as unknown as InstanceType<typeof Row>;
  assertEquals([row.id, row[1]], ["1", "2"]);
});
