// The class option `unknown`.

import { assertEquals, assertThrows } from "@std/assert";
import { field, is, kw, replace, Stock, Structure } from "../../mod.ts";
import {
  issuesOf,
  loose,
  MODES,
  parseWith,
  schemaOf,
} from "../support/helpers.ts";

Deno.test("unknown: ignore drops a class's own unknown keys in from, fromRow, validate and nested", () => {
  for (const mode of MODES) {
    for (const declared of [{ id: is.integer }, [field("id", is.integer)]]) {
      const Event = loose(
        Structure.withFields(declared, { ...mode, unknown: "ignore" }),
      );
      const Child = Event.withFields({ note: is.optional(is.string) });
      const data = { id: 1, extra: 2 };
      assertEquals(
        [
          Event.from(data),
          Child.from(data),
          Event.fromRow(data),
          Event.fromRow(["1", "2"]),
          Event["~standard"].validate(data).value,
          loose(parseWith(is.array(Event), [data]))[0],
        ].map((record) => JSON.stringify(record)),
        Array(6).fill('{"id":1}'),
      );
      for (
        const make of [
          () => Event.from(data, { unknown: "refuse" }),
          () => Event.fromRow(data, { unknown: "refuse" }),
          () => new Event(kw(data)),
          () => new Child(data),
          () => replace(Event.from(data), data),
          () => Child.withFields({}, { unknown: "refuse" }).from(data),
        ]
      ) assertThrows(make, TypeError, "extra");
    }
  }
});

Deno.test("unknown: ignore on a class does not reach the classes inside it", () => {
  const Trade = Structure.withFields({ stock: Stock }, { unknown: "ignore" });
  assertEquals(
    issuesOf(Trade, { a: 1, stock: { name: "A", shares: 1, price: 1, b: 2 } }),
    ["stock.b: no such field"],
  );
});

Deno.test("unknown: ignore allows further keys in the input JSON Schema only", () => {
  const Event = Structure.withFields({ id: is.integer }, { unknown: "ignore" });
  assertEquals(
    [schemaOf(Event, "input"), schemaOf(Event, "output")].map((schema) =>
      schema.additionalProperties
    ),
    [undefined, false],
  );
  assertThrows(
    () => Structure.withFields({}, loose({ unknown: "keep" })),
    TypeError,
    "received 'keep'",
  );
});
