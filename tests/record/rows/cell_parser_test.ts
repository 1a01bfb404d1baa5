// Cells that are empty, or that came more than once.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { cellOf, loose } from "../../support/helpers.ts";

const KEEP = { empty: "keep" } as const;

function fromQuery(check: StandardSchema, query: string) {
  return Structure.withFields({ v: check }).fromRow(new URLSearchParams(query))
    .v;
}

function withDefault(
  check: StandardSchema,
  value: unknown,
  v: unknown,
  options = {},
) {
  const Row = Structure.withFields({
    v: field(check, { factory: () => value }),
  });
  return loose(Row).fromRow({ v }, options).v;
}

Deno.test("a repeated name fills another library's array or Set", () => {
  const tags = z.array(z.string());
  assertEquals(
    fromQuery(tags.transform((items) => new Set(items)), "v=a&v=b"),
    new Set(["a", "b"]),
  );
  assertStrictEquals(
    loose(fromQuery(z.unknown(), "v=a&v=b")).constructor,
    Array,
  );
  assertEquals(fromQuery(z.union([z.string(), tags]), "v=a&v=a"), "a");
  assertEquals(fromQuery(tags.optional(), "v=&v="), undefined);
  assertThrows(() => fromQuery(tags, "v=a&V=b"), ValueError, "given twice");
});

Deno.test("a repeated name is no list for a codec from text", () => {
  const words = is.codec(is.string, is.array(is.string), {
    decode: (text) => text.split(" "),
    encode: (words) => words.join(" "),
  });
  assertThrows(() => fromQuery(words, "v=a&v=b"), ValueError, "given twice");
});

Deno.test("values may differ only as a ticked checkbox and its one hidden input", () => {
  assertEquals(fromQuery(is.boolean, "v=&v=on"), true);
  for (const query of ["v=on&v=yes", "v=on&v=maybe", "v=0&v=on&v=x"]) {
    assertThrows(() => fromQuery(is.boolean, query), ValueError, "given twice");
  }
  assertThrows(
    () => fromQuery(z.stringbool().default(true), "v=0&v=no"),
    ValueError,
    "given twice",
  );
});

Deno.test("an array stands for a repeated name only if it has several texts, and the field is no list", () => {
  assertEquals(cellOf(is.integer, ["1", "1"]), 1);
  for (const cell of [["1"], [1, 1], ["on", 0]]) {
    assertThrows(() => cellOf(is.boolean, cell), TypeError, "a boolean");
  }
  const one = is.where(is.array(is.string), { maxLength: 1 });
  assertThrows(() => cellOf(one, ["a", "a"]), ValueError, "at most 1");
});

Deno.test("a file input that was left empty is no text", () => {
  assertThrows(() => cellOf(is.string, new File([], "")), TypeError, "missing");
});

Deno.test("a cell of spaces gives the default, unless another library takes it as text", () => {
  assertEquals(withDefault(z.string(), "x", " "), " ");
  assertEquals(withDefault(z.string().trim(), "x", " "), "");
  assertEquals(withDefault(is.array(is.string), ["x"], " "), ["x"]);
});

Deno.test('with empty: "keep", another library gets an empty cell first, then its default, then null', () => {
  const length = z.string().transform((text) => text.length);
  assertEquals(withDefault(length, "abc", "", KEEP), 0);
  assertEquals(cellOf(z.number().nullable().default(5), "", KEEP), 5);
  assertEquals(cellOf(z.number().nullable(), "", KEEP), null);
});

Deno.test('under another library, an empty cell is the default, "", the missing value, its result unless 0, or null', () => {
  assertEquals(withDefault(z.string(), "x", ""), "x");
  const table = [
    [z.string().default("x"), ""],
    [z.coerce.boolean().optional(), undefined],
    [z.coerce.number().catch(0), 0],
    [z.string().transform((text) => text.length + 1).nullable(), 1],
    [z.coerce.number().nullable(), null],
  ] as const;
  for (const [check, expected] of table) {
    assertEquals(cellOf(check, ""), expected);
  }
  for (
    const check of [
      z.coerce.number(),
      z.string().transform((text) => text.length),
    ]
  ) {
    assertThrows(() => cellOf(check, ""), TypeError, "it is missing");
    assertEquals(cellOf(check, "", KEEP), 0);
  }
});

Deno.test("an empty cell or NULL goes through the check that takes null", () => {
  const required = is.where(
    is.nullable(is.integer),
    (n) => n !== null || "fill it in",
  );
  assertThrows(() => cellOf(required, ""), ValueError, "fill it in");
  assertEquals(withDefault(required, 1, null), 1);
  const orZero = is.codec(is.nullable(is.integer), is.bigint, {
    decode: (n) => BigInt(n ?? 0),
    encode: Number,
  });
  assertEquals(withDefault(orZero, 1, null), 0n);
  const time = is.codec(is.integer, is.nullable(is.date), {
    decode: (n) => new Date(n),
    encode: Number,
  });
  assertEquals(cellOf(is.optional(time), "", KEEP), undefined);
});

Deno.test("a query that another library's list rejects gets that library's issue", () => {
  const texts = z.array(z.string()), letters = z.array(z.enum(["a", "b"]));
  const isShort = (items: unknown[]) =>
    items.length < 3 && items.every(Boolean);
  const table: [StandardSchema, string, string][] = [
    [texts.max(2), "v=a&v=a&v=a", ".v: Too big"],
    [texts.max(2), "v=a&v=b&v=c", ".v: Too big"],
    [is.optional(texts.max(2)), "v=a&v=b&v=c", ".v: Too big"],
    [z.array(z.any()).refine(isShort, "no"), "v=a&v=a&v=a", ".v: no"],
    [texts.min(2), "v=a", ".v: Too small"],
    [texts.min(3), "v=a&v=b", ".v: Too small"],
    [letters, "v=a&v=x", ".v[1]: Invalid option"],
    [letters, "v=x&v=x", ".v[0]: Invalid option"],
    [letters, "v=x", ".v[0]: Invalid option"],
    [v.array(v.picklist(["a"])), "v=a&v=x", ".v[1]: Invalid type"],
    [v.array(v.picklist(["a"])), "v=x", ".v[0]: Invalid type"],
    // These take no list.
    [z.email(), "v=x", ".v: Invalid email"],
    [z.email(), "v=x&v=x", ".v: Invalid email"],
    [z.email(), "v=x&v=y", "given twice"],
    [v.object({ a: v.string() }), "v=x&v=y", "given twice"],
  ];
  for (const [check, query, message] of table) {
    assertThrows(() => fromQuery(check, query), ValueError, message);
  }
  assertEquals(fromQuery(texts.transform((x) => x.length), "v=a&v=a"), 2);
});
