// Zod's codecs are written with their own encoder.

import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { is, type StandardSchema, ValueError } from "../../../mod.ts";
import {
  boxOf,
  loose,
  MODES,
  parseWith,
  roundTrip,
  schemaOf,
} from "../../support/helpers.ts";

const units = z.codec(z.int(), z.number(), {
  decode: (cents) => cents / 100,
  encode: (n) => Math.round(n * 100),
});
const bytes = z.codec(z.base64(), z.instanceof(Uint8Array), {
  decode: (text) => Uint8Array.from(atob(text), (char) => char.charCodeAt(0)),
  encode: (array) => btoa(String.fromCharCode(...array)),
});

Deno.test("a price in a Zod codec is the same after any number of round trips", () => {
  for (const mode of MODES) {
    const Box = boxOf(units, mode), box = Box.from({ item: 120000 });
    assertEquals(
      [box.item, roundTrip(roundTrip(box)).item, Box.from(box).item],
      [1200, 1200, 1200],
    );
    assertEquals(JSON.stringify(box), '{"item":120000}');
  }
});

Deno.test("a Zod codec is found wherever a schema holds it", () => {
  const Tree = z.object({
    price: units,
    get next() {
      return Tree.optional();
    },
  });
  const table: [StandardSchema, unknown][] = [
    [bytes, "AQI="],
    [z.stringbool(), "true"],
    [units.optional(), undefined],
    [units.nullable().default(1), 500],
    [z.array(z.lazy(() => units)), [500]],
    [z.tuple([z.string(), units]), ["a", 500]],
    [z.record(z.string(), z.union([z.boolean(), units])), { a: 500 }],
    [Tree, { price: 500, next: { price: 700 } }],
    [is.dict(is.array(bytes)), { a: ["AQI="] }],
    [is.oneOf("free", units), 500],
    [is.oneOf(units, bytes), "AQI="],
    [is.oneOf(is.boolean, is.array(units)), [500]],
  ];
  for (const [check, item] of table) {
    assertEquals(
      JSON.stringify(roundTrip(boxOf(check).from({ item }))),
      JSON.stringify({ item }),
    );
  }
});

Deno.test("the output JSON Schema of a Zod codec describes what is written", () => {
  assertEquals(
    [units, bytes].map((check) =>
      schemaOf(boxOf(check), "output").properties.item.type
    ),
    ["integer", "string"],
  );
});

Deno.test("a Zod schema with a one-way transform is written as it is", () => {
  const mixed = z.object({
    on: z.stringbool(),
    n: z.string().transform(Number),
  });
  assertEquals(
    JSON.stringify(new (boxOf(mixed))({ on: "yes", n: "1" })),
    '{"item":{"on":true,"n":1}}',
  );
});

Deno.test("JSON.stringify throws, naming the field, for a value that Zod cannot encode", () => {
  const box = new (boxOf(units, { checkAssignment: false }))(1);
  box.item = "x";
  assertThrows(
    () => JSON.stringify(box),
    ValueError,
    "Box.item: its Zod schema cannot encode",
  );
});

Deno.test("a value that Zod cannot encode is written plainly, if that is read back as equal", () => {
  const decode = (text: string) => new Date(text);
  const instant = z.codec(z.iso.datetime(), z.date(), {
    decode,
    encode: (date) => date.toJSON(),
  });
  const oneWay = z.codec(z.iso.datetime(), z.date(), {
    decode,
    encode() {
      throw new Error("not written");
    },
  });
  const table: [StandardSchema, unknown][] = [
    [instant.catch(loose(null)), null],
    [oneWay, "2024-01-02T03:04:05.000Z"],
    [is.array(z.object({ at: oneWay })), [{ at: "2024-01-02T03:04:05.000Z" }]],
  ];
  for (const [check, item] of table) {
    assertEquals(
      JSON.stringify(roundTrip(boxOf(check).from({ item }))),
      JSON.stringify({ item }),
    );
  }
  const lossy = z.codec(z.int(), z.number(), {
    decode: (n) => n / 100,
    encode: () => loose(null).x,
  });
  assertThrows(
    () => JSON.stringify(new (boxOf(lossy))(500)),
    ValueError,
    "its Zod codec threw",
  );
});

Deno.test("z.coerce.string() turns a given value into text", () => {
  assertEquals(parseWith(z.coerce.string(), 5), "5");
});

Deno.test("a limit on a Zod codec's value is not written into the JSON Schema of its text", () => {
  const upper = z.codec(z.string(), z.string(), {
    decode: (text) => text.slice(1),
    encode: (text) => `#${text}`,
  });
  const schema = schemaOf(is.where(upper, { maxLength: 3 }), "output");
  assertEquals([schema.type, schema.maxLength], ["string", undefined]);
});
