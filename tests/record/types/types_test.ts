// What the compiler knows. Each `@ts-expect-error` fails the check of this file if
// its line compiles.

import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { z } from "zod";
import {
  call,
  field,
  is,
  kw,
  namedtuple,
  replace,
  Stock,
  Structure,
} from "../../../mod.ts";

class Order extends Structure.withFields([
  field("name", is.string),
  field("port", z.string().transform(Number), { default: "80" }),
  field("tags", is.any<string[]>(), { factory: () => [] }),
]) {
  rename(name: string): this {
    return replace(this, { name });
  }
}

Deno.test("withFields() types the fields and the constructor", () => {
  const order = new Order("a", kw({ tags: ["t"] }));
  assertType<
    IsExact<
      [typeof order.name, typeof order.port, typeof order.tags],
      [string, number, string[]]
    >
  >(true);
  assertType<
    IsExact<
      ConstructorParameters<typeof Order>,
      [string, (string | undefined)?, (string[] | undefined)?]
    >
  >(true);
  assertEquals(new Order(kw({ name: "a", port: "1" })).port, 1);
  // @ts-expect-error A required argument is missing.
  assertThrows(() => new Order(), TypeError);
  // @ts-expect-error There is one too many.
  assertThrows(() => new Order("a", "1", [], 4), TypeError);
  // @ts-expect-error The type is wrong.
  assertThrows(() => new Order(1), TypeError);
  // @ts-expect-error So it is by keyword.
  assertThrows(() => new Order(kw({ name: 1 })), TypeError);
  // @ts-expect-error A required keyword is missing.
  assertThrows(() => new Order(kw({ port: "1" })), TypeError);
  // @ts-expect-error An optional keyword is misspelt.
  assertThrows(() => new Order(kw({ name: "a", tag: [] })), TypeError);
  // @ts-expect-error One argument is given twice.
  assertThrows(() => new Order("a", kw({ name: "b" })), TypeError);
  // @ts-expect-error A default has the wrong type.
  field("a", is.number, { default: "1" });
});

Deno.test("from(), fromRow(), replace() and call() give the subclass", () => {
  const from = Order.from({ name: "a" }), row = Order.fromRow(["a"]);
  const changed = replace(from, { port: "1" }), called = call(Order, "a");
  assertType<
    IsExact<
      [typeof from, typeof row, typeof changed, typeof called],
      [Order, Order, Order, Order]
    >
  >(true);
  assertEquals(row.rename("b").name, "b");
  // @ts-expect-error The name is misspelt.
  assertThrows(() => replace(from, { nam: "b" }), TypeError);
  // @ts-expect-error The type is wrong.
  assertThrows(() => replace(from, { name: 1 }), TypeError);
});

Deno.test("a subclass adds fields, and keeps methods, statics and its parent's type", () => {
  class Base extends Order {
    static kind = "base";
  }
  class Rush extends Base.withFields([
    field("due", is.integer),
    field("name", is.string, { default: "x" }),
  ]) {
    override rename(name: string): this {
      return super.rename(name.toUpperCase());
    }
  }
  const rush = new Rush(kw({ due: 1 }));
  const order: Order = rush;
  assertType<
    IsExact<
      ConstructorParameters<typeof Rush>,
      [string | undefined, string | undefined, string[] | undefined, number]
    >
  >(true);
  assertEquals([
    order.rename("b").name,
    replace(rush, { due: 2 }).due,
    Rush.kind,
  ], ["B", 2, "base"]);
  class Numbered extends Order.withFields([field("name", is.integer)]) {}
  assertType<IsExact<Numbered["name"], number>>(true);
  assertEquals(new Numbered(1).name, 1);
});

Deno.test("frozen fields are read-only, inherited ones too", () => {
  class Fixed
    extends Stock.withFields([field("id", is.integer)], { frozen: true }) {}
  class More extends Fixed.withFields([field("note", is.string)]) {}
  const more = new More("A", 1, 2, 3, "n");
  // @ts-expect-error It is frozen.
  assertThrows(() => more.id = 1, TypeError);
  // @ts-expect-error So is a field of the mutable parent.
  assertThrows(() => more.shares = 1, TypeError);
  // @ts-expect-error So is one of the child.
  assertThrows(() => more.note = "", TypeError);
  assertEquals(more.cost, 2);
});

Deno.test("a class as a check types its field as that class", () => {
  class Trade extends Structure.withFields([field("stock", Stock)]) {}
  assertType<IsExact<Trade["stock"], Stock>>(true);
  // @ts-expect-error The nested object lacks a field.
  assertThrows(() => new Trade({ name: "A", shares: 1 }), TypeError);
});

Deno.test("namedtuple() types names, places and destructuring", () => {
  const Point = namedtuple("Point", [
    field("label", is.string),
    field("x", is.number),
  ], { defaults: [0] });
  const point = new Point("a");
  const [label, x] = point;
  assertType<
    IsExact<
      [typeof label, typeof x, typeof point[1], typeof point.length],
      [string, number, number, 2]
    >
  >(true);
  // @ts-expect-error It is frozen.
  assertThrows(() => point.x = 1, TypeError);
  // @ts-expect-error It is no array.
  assertThrows(() => point.map(String), TypeError);
  const Pair = namedtuple("Pair", "left, right");
  assertType<IsExact<ConstructorParameters<typeof Pair>, [unknown, unknown]>>(
    true,
  );
  // @ts-expect-error The keyword is misspelt.
  assertThrows(() => new Pair(kw({ left: 1, rihgt: 2 })), TypeError);
  const header: string[] = ["a", "b"];
  assertEquals(new (namedtuple("Row", header))(1, 2).b, 2);
});

Deno.test("the issues of validate compile only once a promise is ruled out", async () => {
  const result = is.integer["~standard"].validate(1.5);
  // @ts-expect-error It may be a promise.
  assertEquals(result.issues.length, 1);
  assertEquals((await result).issues?.length, 1);
});

Deno.test("a union's type can be taken from its field, or from its check", () => {
  class Card extends Structure.withFields({ kind: is.oneOf("card") }) {}
  class Cash extends Structure.withFields({ kind: is.oneOf("cash") }) {}
  const payment = is.oneOf(Card, Cash);
  class Sale extends Structure.withFields({ payment }) {}
  assertEquals(
    new Sale({ payment: { kind: "cash" } }).payment.constructor,
    Cash,
  );
  assertType<IsExact<Sale["payment"], Card | Cash>>(true);
  assertType<
    IsExact<StandardSchemaV1.InferOutput<typeof payment>, Card | Cash>
  >(true);
});
