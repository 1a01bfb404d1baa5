import { assert, assertEquals, assertThrows } from "@std/assert";
import { AttributeError, equals, kw, repr, Stock, ValueError } from "../mod.ts";
import { assertFails, loose } from "./support/helpers.ts";

const goog = () => new Stock("GOOG", 100, 490.1);
const DATA = { name: "GOOG", shares: 100, price: 490.1 };

Deno.test("Stock is created by position", () => {
  assertEquals({ ...goog() }, DATA);
  assertFails(
    () => new (loose(Stock))("AA", 50),
    TypeError,
    "Expected 3 arguments",
  );
});

Deno.test("Stock is created by keyword", () => {
  assertEquals({ ...new Stock(kw(DATA)) }, DATA);
  assertEquals(
    { ...new Stock("GOOG", kw({ price: 490.1, shares: 100 })) },
    DATA,
  );
});

Deno.test("Stock.cost is shares times price", () => {
  assertEquals(goog().cost, 49010);
});

Deno.test("Stock.sell() takes shares away, or changes nothing", () => {
  const s = goog();
  s.sell(20);
  assertFails(
    () => s.sell(81),
    ValueError,
    "Cannot sell GOOG: expected 0 to 80 whole shares, received 81",
  );
  for (const count of [-1, 0.5, NaN]) {
    assertThrows(() => s.sell(count), ValueError);
  }
  assertThrows(() => s.sell(loose("5")), TypeError, "received '5'");
  assertEquals([s.shares, s.cost], [80, 39208]);
});

Deno.test("Stock.fromRow() converts text", () => {
  assertEquals({ ...Stock.fromRow(["GOOG", "100", "490.1"]) }, DATA);
});

Deno.test("Stock prints as it is written", () => {
  for (
    const text of [
      repr(goog()),
      String(goog()),
      `${goog()}`,
      Deno.inspect(goog()),
    ]
  ) {
    assertEquals(text, "Stock('GOOG', 100, 490.1)");
  }
});

Deno.test("Stock equals its twin only", () => {
  assert(equals(goog(), goog()));
  assert(!equals(goog(), new Stock("GOOG", 100, 490.2)));
});

const REJECTED = [
  [
    "shares of the wrong type",
    "shares",
    "50",
    TypeError,
    "integer, received '50'",
  ],
  ["negative shares", "shares", -50, ValueError, "integer, received -50"],
  [
    "a price of the wrong type",
    "price",
    "45.23",
    TypeError,
    "number, received '45.23'",
  ],
  ["a negative price", "price", -45.23, ValueError, "number, received -45.23"],
] as const;

for (const [what, name, value, Class, text] of REJECTED) {
  Deno.test(`Stock rejects ${what}`, () => {
    const s = goog();
    const message = `Cannot set Stock.${name}: expected a non-negative ${text}`;
    assertFails<Error>(() => loose(s)[name] = value, Class, message);
    assertFails<Error>(
      () => new Stock(loose(kw({ ...DATA, [name]: value }))),
      Class,
      message,
    );
    assertEquals({ ...s }, DATA);
  });
}

Deno.test("Stock rejects an unknown attribute", () => {
  const s = goog();
  assertFails(
    () => loose(s).share = 50,
    AttributeError,
    "No attribute share",
  );
  s._shares = 1;
  assertEquals({ ...s }, loose({ ...DATA, _shares: 1 }));
});
