// Other libraries' schemas as checks.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  kw,
  replace,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  boxOf,
  cellOf,
  loose,
  parseWith,
  schemaOf,
} from "../../support/helpers.ts";

const LIBRARIES = {
  Zod: [z.array(z.string()), z.string().transform(Number)],
  Valibot: [v.array(v.string()), v.pipe(v.string(), v.transform(Number))],
  ArkType: [type("string[]"), type("string.numeric.parse")],
} as const;

for (const [library, [strings, numeric]] of Object.entries(LIBRARIES)) {
  class Server extends Structure.withFields([
    field("tags", strings),
    field("port", numeric),
  ]) {}

  Deno.test(`${library}: a rejection is a ValueError with paths, and the old value stays`, () => {
    const server = new Server(["a"], "80");
    const error = assertThrows(
      () => server.tags = loose(["a", 2]),
      ValueError,
      "Server.tags[1]: ",
    );
    assert(error.message.endsWith(`: ${error.issues[0]!.message}`));
    assertEquals(error.issues.map(({ path }) => path), [["tags", 1]]);
    assertEquals(server.tags, ["a"]);
  });

  Deno.test(`${library}: the output is stored, and is not converted twice`, () => {
    const server = new Server([], "80");
    assertEquals([server.port, replace(server, { tags: ["b"] }).port], [
      80,
      80,
    ]);
    assertEquals(replace(server, { port: "81" }).port, 81);
    assertEquals(Server.from({ tags: [], port: "82" }).port, 82);
    assertEquals(new Server(kw({ port: "83", tags: [] })).port, 83);
    loose(server).port = "84";
    assertEquals(server.port, 84);
  });
}

Deno.test("an asynchronous check is an error, even one whose promise rejects", () => {
  const checks = [
    z.string().refine(() => Promise.resolve(true)),

    v.pipeAsync(v.string(), v.checkAsync(() => Promise.resolve(true))),
  ];
  for (const check of checks) {
    assertThrows(
      () => new (boxOf(check))("a"),
      TypeError,
      "Box.item: its check is asynchronous",
    );
  }
  const validate = () => Promise.reject(new Error("late"));
  const Box = boxOf({ "~standard": { version: 1, vendor: "test", validate } });
  assertThrows(() => new Box(1), TypeError, "asynchronous");
});

Deno.test("a Zod schema that throws, or holds a class, points to is.array", () => {
  for (
    const [check, value] of [[z.string().transform(BigInt), "abc"], [
      z.array(loose(Stock)),
      [{}],
    ]] as const
  ) {
    assertThrows(
      () => parseWith(check, value),
      TypeError,
      "asynchronous or threw, and a record cannot wait; for a list of records, use is.array",
    );
  }
});

Deno.test("a missing value is not coerced to the text 'undefined'", () => {
  const text = z.coerce.string();
  const coercing = [
    text,
    text.toUpperCase().nullable(),
    text.transform((s) => s.split(",")),
    text.catch("none"),
    z.union([z.number(), z.lazy(() => text)]),
    v.pipe(v.unknown(), v.transform(String)),
    is.oneOf(is.number, text),
  ];
  for (const check of coercing) {
    for (const data of [{}, { item: undefined }]) {
      assertThrows(() => boxOf(check).from(data), TypeError);
    }
  }
  assertThrows(() => cellOf(text, null), TypeError, "cell: it is missing");
  assertEquals(schemaOf(boxOf(text), "input").required, ["item"]);
  const table: [StandardSchema, unknown][] = [
    [z.coerce.boolean(), false],
    [text.optional(), undefined],
    [text.default("undefined"), "undefined"],
    [v.optional(v.string(), "undefined"), "undefined"],
    [z.preprocess((s) => s ?? 5, text), "5"],
    [text.regex(/^\d+$/).catch("0"), "0"],
    [text.pipe(z.email()).catch("none"), "none"],
    [z.union([text.max(3), z.number().default(1)]), 1],
  ];
  for (const [check, value] of table) {
    assertEquals(boxOf(check).from({}).item, value);
  }
});

Deno.test("an empty cell is an error only if the check rejects it or makes it a zero", () => {
  const table: [StandardSchema, unknown][] = [
    [z.string().transform((s) => s ? s.split(",") : []), []],
    [z.string().transform((s) => s || null), null],
    [z.stringbool({ falsy: [""] }), false],
    [v.pipe(v.string(), v.transform((s) => s || null)), null],
    [z.string().transform((s) => s || null).default("none"), "none"],
  ];
  for (const [check, value] of table) assertEquals(cellOf(check, ""), value);
  const seconds = is.codec(z.coerce.number<string>(), Date, {
    decode: (n) => new Date(n * 1000),
    encode: (date) => +date / 1000,
  });
  for (
    const check of [
      z.email(),
      z.coerce.bigint(),
      z.string().transform(Number),
      seconds,
    ]
  ) {
    assertThrows(() => cellOf(check, " "), TypeError, "cell: it is missing");
  }
});

Deno.test("a path has only property keys, so it ends at Valibot's Set", () => {
  const Box = boxOf(v.object({ tags: v.set(v.object({ n: v.number() })) }));
  const error = assertThrows(
    () => Box.from({ item: { tags: new Set([{}]) } }),
    ValueError,
  );
  assertEquals(error.issues[0]?.path, ["item", "tags"]);
});
