// A field's declaration, default and factory.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import {
  field,
  is,
  kw,
  replace,
  signature,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertFails, boxOf, loose } from "../support/helpers.ts";

Deno.test("a check runs once for each value, however the record is made", () => {
  const validate = spy((value: unknown) => ({ value }));
  const Box = boxOf({ "~standard": { version: 1, vendor: "test", validate } });
  replace(new Box(1), { item: 2 });
  new Box(kw({ item: 1 }));
  Box.from({ item: 1 });
  Box.fromRow(["1"]);
  assertSpyCalls(validate, 5);
});

Deno.test("a default stands in for undefined only", () => {
  class Job extends Structure.withFields([
    field("tries", is.any(), { default: 3 }),
    field("name"),
  ]) {}
  assertEquals([undefined, null, 0].map((tries) => new Job(tries, "a").tries), [
    3,
    null,
    0,
  ]);
  assertEquals(Job.from({ name: "a" }).tries, 3);
  assertEquals(replace(new Job(1, "a"), { tries: undefined }).tries, 3);
  assertFails(() => new (loose(Job))("a"), TypeError, "Expected 2 arguments");
});

Deno.test("a factory runs for each record, and only when it is needed", () => {
  const factory = spy((): number[] => []);
  class Cart extends Structure.withFields([
    field("items", is.any<number[]>(), { factory }),
  ]) {}
  new Cart().items.push(1);
  assertEquals(new Cart().items, []);
  replace(new Cart([1]), {});
  Cart.from({ items: [] });
  assertSpyCalls(factory, 2);
  assertEquals(String(signature(Cart)), "(items = <factory>)");
  assertFails(
    () => new (loose(Cart))(1, 2),
    TypeError,
    "Expected 0 to 1 arguments",
  );
});

Deno.test("field() rejects a default that records could change", () => {
  const { freeze } = Object;
  const stock = new Stock("A", 1, 1);
  for (
    const value of [
      [],
      {},
      freeze(new Date()),
      freeze(new Map()),
      freeze([[]]),
      freeze(stock),
    ]
  ) {
    assertThrows(
      () => field("a", is.any(), { default: value }),
      ValueError,
      "use a factory",
    );
  }
  const Frozen = Structure.withFields([field("a")], { frozen: true });
  for (
    const value of [null, 1n, freeze([freeze({})]), new Frozen(1), Math.max]
  ) {
    assertStrictEquals(field("a", is.any(), { default: value }).default, value);
  }
});

Deno.test("field() and withFields() reject a bad declaration at once", () => {
  assertThrows(
    () => field("a", loose(String)),
    TypeError,
    "expected a Standard Schema",
  );
  assertThrows(
    () => field("a", is.any(), loose({ defualt: 1 })),
    TypeError,
    "'defualt'",
  );
  assertThrows(
    () => field("a", is.any(), loose({ factory: [] })),
    TypeError,
    "a function",
  );
  assertThrows(
    () => field("a", is.any(), { default: 1, factory: () => 1 }),
    TypeError,
    "and a factory",
  );
  assertThrows(
    () => Structure.withFields([field("a", is.integer, { default: 0.5 })]),
    ValueError,
    ".a",
  );
});

Deno.test("the error for a mutable default shows it, unless it is a secret", () => {
  for (const [secret, shown] of [[false, "['key']"], [true, "***"]] as const) {
    assertThrows(
      () => field("keys", is.any(), { default: ["key"], secret }),
      ValueError,
      `its mutable default ${shown};`,
    );
  }
});

Deno.test("is.optional is suggested only for a default of undefined", () => {
  const messageFor = (value: unknown) =>
    assertThrows(
      () =>
        Structure.withFields([
          field("n", is.integer, { default: loose(value) }),
        ]),
      TypeError,
    ).message;
  assertEquals(
    [undefined, "1"].map((value) => messageFor(value).endsWith("is.optional")),
    [true, false],
  );
});

Deno.test("withFields() does not take a Map for an object of checks", () => {
  assertThrows(
    () => Structure.withFields(loose(new Map([["n", is.integer]]))),
    TypeError,
    "expected an array of fields, or an object of checks",
  );
});
