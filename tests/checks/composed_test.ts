// The checks that hold others, and dates and bigints.

import {
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  kw,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { issuesOf, loose, MODES, roundTrip } from "../support/helpers.ts";

function boxOf(check: StandardSchema, mode = {}) {
  return class Box
    extends Structure.withFields([field("item", check)], mode) {};
}

function read(check: StandardSchema, value: unknown) {
  return new (boxOf(check))(value).item;
}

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

Deno.test("a container refuses a value of another sort", () => {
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
    [layers(given), layers(loose(read(check, given)))],
    Array(2).fill(Array(4).fill(false)),
  );
});

Deno.test("is.optional lets its field be left out, by position too", () => {
  const Box = boxOf(is.optional(is.string));
  for (
    const box of [
      new (loose(Box))(),
      new Box(loose(kw({}))),
      Box.from({}),
      Box.fromRow([]),
    ]
  ) {
    assertEquals([String(box), JSON.stringify(box)], ["Box(undefined)", "{}"]);
  }
  assertEquals(issuesOf(Box, { item: null }), [
    "item: expected a string, received null",
  ]);
  assertEquals(issuesOf(boxOf(is.nullable(is.string)), {}), [
    "item: it is missing",
  ]);
});

Deno.test("is.date takes what is unambiguous, and a real day", () => {
  const table = {
    "2024-02-29": "2024-02-29T00:00:00.000Z",
    "2023-03-04T05:06Z": "2023-03-04T05:06:00.000Z",
    "2023-03-04 05:06:07.123456+01:30": "2023-03-04T03:36:07.123Z",
    "2023-03-04T05:06:07-02": "2023-03-04T07:06:07.000Z",
    "0001-01-01": "0001-01-01T00:00:00.000Z",
    "+020000-01-01T00:00:00.000Z": "+020000-01-01T00:00:00.000Z",
  };
  for (const [text, time] of Object.entries(table)) {
    assertEquals(loose(read(is.date, text)).toJSON(), time);
  }
  const wrong = [
    "2023-02-30",
    "1900-02-29",
    "03/04/2023",
    "2023-03-04T05:06:07",
    "2023-03-04T24:00Z",
    "2023",
    "",
    new Date(NaN),
  ];
  for (const value of wrong) {
    assertThrows(() => read(is.date, value), ValueError, "ISO 8601");
  }
  assertThrows(() => read(is.date, 0), TypeError, "received 0");
});

Deno.test("is.bigint takes nothing that has lost digits", () => {
  assertEquals(
    [5n, -5, "18446744073709551617"].map((x) => read(is.bigint, x)),
    [5n, -5n, 2n ** 64n + 1n],
  );
  for (const value of [2 ** 53, 0.5, "", " 1", "0x10", "1e3", "1n"]) {
    assertThrows(() => read(is.bigint, value), ValueError);
  }
  assertThrows(() => read(is.bigint, true), TypeError);
});

Deno.test("is.oneOf keeps an instance, and refuses data that two choices read differently", () => {
  class Metres extends Structure.withFields({ n: is.number }) {}
  class Feet extends Structure.withFields({ n: is.number }) {}
  const Box = boxOf(is.oneOf(Metres, Feet)), feet = new Feet({ n: 1 });
  assertStrictEquals(new Box(feet).item, feet);
  assertThrows(
    () => new Box({ n: 1 }),
    ValueError,
    "ambiguous: it could be Metres, or else Feet",
  );
  assertThrows(
    () => read(is.oneOf(is.string, is.date), "2023-01-01"),
    ValueError,
    "ambiguous",
  );
  assertEquals(read(is.oneOf(is.integer, is.number), 1), 1);
  assertThrows(() => is.oneOf(), TypeError, "at least one choice");
  assertThrows(() => is.oneOf(loose({})), TypeError, "a check, a string");
});

Deno.test("what could not come back is refused, by field, when it is written", () => {
  class Metres extends Structure.withFields({ n: is.number }) {}
  class Feet extends Structure.withFields({ n: is.number }) {}
  const Noted = Structure.withFields([
    field("item", is.optional(is.string), { default: "none" }),
  ]);
  const spoilt = new Date(0);
  const table: [object, string][] = [
    [
      new (boxOf(is.oneOf(Metres, Feet)))(new Feet({ n: 1 })),
      "ambiguous when it is read back",
    ],
    [
      new (boxOf(is.oneOf(is.string, is.bigint)))(1n),
      "ambiguous when it is read back",
    ],
    [
      new (boxOf(is.oneOf(is.array(is.string), is.set(is.string))))(new Set()),
      "ambiguous",
    ],
    [
      new (boxOf(is.array(is.optional(is.string))))([undefined]),
      "use is.nullable",
    ],
    [
      new (boxOf(is.dict(is.optional(is.string))))({ a: undefined }),
      "use is.nullable",
    ],
    [
      Object.assign(new Noted(), { item: undefined }),
      "would come back as its default",
    ],
    [new (boxOf(is.date))(spoilt), "its Date is invalid"],
  ];
  spoilt.setTime(NaN);
  for (const [record, why] of table) {
    assertStringIncludes(
      assertThrows(() => JSON.stringify(record), ValueError, why).message,
      ".item: ",
    );
  }
});

Deno.test("a Zod schema that throws, or holds a class, points to is.array", () => {
  for (
    const [check, value] of [[z.string().transform(BigInt), "abc"], [
      z.array(loose(Stock)),
      [{}],
    ]] as const
  ) {
    assertThrows(
      () => read(check, value),
      TypeError,
      "asynchronous or threw, and a record cannot wait; for a list of records, use is.array",
    );
  }
});

Deno.test("is.lazy finds its check on first use, and says if there is none", () => {
  const Box = boxOf(is.lazy(() => loose(undefined)));
  assertThrows(
    () => new Box(1),
    TypeError,
    "Cannot use is.lazy: expected a Standard Schema",
  );
  assertThrows(
    () => is.lazy(loose(Stock)),
    TypeError,
    "a function that returns a check",
  );
});
