// Arrays, Sets, dicts and Maps.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  is,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  boxOf,
  cellOf,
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

Deno.test("a cell of JSON text is parsed for lists, dicts, Maps and records", () => {
  class Card extends Structure.withFields({ kind: is.oneOf("card") }) {}
  class Cash extends Structure.withFields({ kind: is.oneOf("cash") }) {}
  const table: [StandardSchema, string, unknown][] = [
    [is.array(is.string), '["a","b"]', ["a", "b"]],
    [is.optional(is.array(is.string)), " [] ", []],
    [is.array(is.nullable(is.string)), '["",null]', ["", null]],
    [is.set(is.bigint), '["1"]', new Set([1n])],
    [is.dict(is.integer), '{"a":1}', { a: 1 }],
    [is.map(is.integer, is.boolean), "[[1,true]]", new Map([[1, true]])],
    [Stock, '{"name":"A","shares":1,"price":2}', new Stock("A", 1, 2)],
    [
      is.oneOf(Card, Cash, false),
      '{"kind":"cash"}',
      new Cash({ kind: "cash" }),
    ],
    [is.oneOf(Card, is.string), '{"kind":"card"}', '{"kind":"card"}'],
    [is.array(is.string), "[draft] Title", ["[draft] Title"]],
    [is.array(is.string), "{a,b}", ["{a,b}"]],
    [is.array(is.string), '{"a":1}', ['{"a":1}']],
    [is.array(is.string), "a,b", ["a,b"]],
  ];
  for (const [check, cell, value] of table) {
    assertEquals(cellOf(check, cell), value, cell);
  }
  assertThrows(
    () => cellOf(is.array(is.integer), '[1,"x"]'),
    TypeError,
    "cell[1]: expected an integer",
  );
  assertThrows(
    () => cellOf(is.dict(is.integer), '{"a":'),
    TypeError,
    "cell: expected a plain object",
  );
});

Deno.test("JSON text in a cell has the limits on depth and on issues", () => {
  const tree: StandardSchema = is.array(is.lazy(() => tree));
  assertThrows(
    () => cellOf(tree, "[".repeat(1e5) + "]".repeat(1e5)),
    ValueError,
    "more than 1000 levels",
  );
  const many = JSON.stringify(Array(1000).fill("x"));
  assertEquals(
    loose(assertThrows(() => cellOf(is.array(is.integer), many))).issues.length,
    100,
  );
});

Deno.test("in a query string or a form, a value is one item even if it is JSON", () => {
  const Box = boxOf(is.array(is.string)), form = new FormData();
  form.append("item", '["a"]');
  for (const row of [form, new URLSearchParams({ item: '["a"]' })]) {
    assertEquals(Box.fromRow(row).item, ['["a"]']);
  }
});

Deno.test("an array in a cell has its items converted, and a name may end in []", () => {
  const Box = boxOf(is.array(is.integer));
  for (
    const row of [
      { item: ["4", 5n] },
      { "item[]": ["4", "5"] },
      [["4", 5]],
      new URLSearchParams("item[]=4&item[]=5"),
    ]
  ) {
    assertEquals(Box.fromRow(row).item, [4, 5]);
  }
  const table: [StandardSchema, unknown[], unknown][] = [
    [is.array(is.array(is.number)), [["1.5"]], [[1.5]]],
    [is.oneOf("all", is.set(is.integer)), ["1"], new Set([1])],
    [is.array(is.nullable(is.string)), ["", null], ["", null]],
    [is.array(is.oneOf(is.string, is.integer)), ["1", 1], ["1", 1]],
  ];
  for (const [check, cell, value] of table) {
    assertEquals(cellOf(check, cell), value);
  }
});

Deno.test("a file input that was left empty is an empty cell, and one file is a list of one", () => {
  const empty = new File([], ""),
    file = new File([], "a.txt"),
    blob = new Blob(["a"]);
  assertEquals([
    cellOf(is.optional(is.any()), empty),
    cellOf(is.array(is.any()), empty),
  ], [undefined, []]);
  assertThrows(() => cellOf(z.file(), empty), TypeError, "cell: it is missing");
  for (const one of [file, blob]) {
    assertStrictEquals(loose(cellOf(is.array(is.any()), one))[0], one);
  }
});

Deno.test("a Map reports each invalid key at its place, and takes a pair twice", () => {
  const counts = is.map(is.string, is.integer);
  assertEquals(issuesOf(counts, [[1, 1], [2, 2]]), [
    "0.0: expected a string, received 1",
    "1.0: expected a string, received 2",
  ]);
  assertEquals(parseWith(counts, [["a", 1], ["a", 1]]), new Map([["a", 1]]));
});

Deno.test("only a frozen record's array is frozen", () => {
  const isFrozen = MODES.map((mode) =>
    Object.isFrozen(new (boxOf(is.array(is.integer), mode))([1]).item)
  );
  assertEquals(isFrozen, [false, false, true]);
});

Deno.test("validate() on a container gives one that can be changed", () => {
  const table = [[is.dict(is.integer), { a: 1 }], [is.array(is.integer), [1]]];
  for (const [check, data] of table) {
    const { value } = loose(check)["~standard"].validate(data);
    assertEquals([value, Object.isFrozen(value)], [data, false]);
  }
});
