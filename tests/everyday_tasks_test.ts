// What the manual says around its examples of a computed key, of old stored data and of
// a printed form: each first attempt that goes wrong, and each limit.

import { assertEquals, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import { asJson, field, is, repr, Structure } from "../mod.ts";
import { examplesOf } from "./support/examples.ts";
import { boxOf, needs, roundTrip, schemaOf } from "./support/helpers.ts";

const READ = needs("read");
const ada = { first: "Ada", last: "King" };

const computedKey = () =>
  examplesOf("json.md")("A computed key in the JSON", "User");
const oldData = (edit?: (code: string) => string) =>
  examplesOf("recipes.md")("Old data under", "Loan", edit);
const printedForm = () =>
  examplesOf("values.md")("A printed form of your own", "Price");

Deno.test(
  "a computed key stands beside encoded fields, also in a nested record",
  READ,
  async () => {
    const { User } = await computedKey();
    const Member = User.withFields({ tags: is.set(is.string) });
    const box = new (boxOf(Member))({ ...ada, tags: ["a"] });
    assertEquals(asJson(roundTrip(box)).item, {
      given: "Ada",
      last: "King",
      tags: ["a"],
      full: "Ada King",
    });
  },
);

Deno.test("a toJSON that spreads the record skips encoding, and one that calls asJson overflows", () => {
  const Post = Structure.withFields({
    tags: field(is.set(is.string), { alias: "labels" }),
  });
  class Spread extends Post {
    toJSON() {
      return { ...this };
    }
  }
  class Recursive extends Post {
    toJSON(): unknown {
      return asJson(this);
    }
  }
  assertEquals(JSON.stringify(new Spread({ tags: ["a"] })), '{"tags":{}}');
  assertThrows(
    () => JSON.stringify(new Recursive({ tags: [] })),
    RangeError,
    "stack",
  );
});

Deno.test(
  "a computed key is unknown to from and to the output JSON Schema",
  READ,
  async () => {
    const { User } = await computedKey();
    const json = asJson(new User(ada));
    assertThrows(
      () => User.from(json, { unknown: "refuse" }),
      TypeError,
      "User.full",
    );
    const { properties, additionalProperties } = schemaOf(User, "output");
    assertEquals(Object.keys(properties), ["given", "last"]);
    assertEquals(additionalProperties, false);
  },
);

Deno.test(
  "masked JSON has a computed key only if the class has no secrets",
  READ,
  async () => {
    const { User } = await computedKey();
    const Spy = User.withFields({ last: field(is.string, { secret: true }) });
    assertEquals(asJson([new User(ada), new Spy(ada)], { secrets: "mask" }), [
      { given: "Ada", last: "King", full: "Ada King" },
      { given: "Ada", last: "***" },
    ]);
  },
);

Deno.test("a field calls neither the from nor the fromRow of its class", () => {
  class Fine extends Structure.withFields({
    cents: field(is.integer, { default: 0 }),
  }, { unknown: "ignore" }) {}
  const convert = () => new Fine({ cents: 200 });
  Object.assign(Fine, { from: convert, fromRow: convert });
  const old = { euros: 2 };
  assertEquals([Fine.from(old).cents, Fine.fromRow(old).cents], [200, 200]);
  for (const check of [Fine, is.row(Fine)]) {
    const Loan = Structure.withFields({ fine: check });
    assertEquals(Loan.from({ fine: old }).fine.cents, 0);
    assertEquals(Loan.fromRow({ fine: old }).fine.cents, 0);
  }
});

Deno.test(
  "the codec converts old data while cents is required, whatever is ignored",
  READ,
  async () => {
    const { Loan } = await oldData();
    const fine = { euros: 19.99 };
    for (
      const loan of [
        Loan.from({ fine }),
        Loan.from({ fine }, { unknown: "ignore" }),
        Loan.fromRow({ fine: JSON.stringify(fine) }),
      ]
    ) {
      assertEquals(JSON.stringify(roundTrip(loan)), '{"fine":{"cents":1999}}');
    }
    const { anyOf } = schemaOf(Loan, "output").properties.fine;
    assertEquals([anyOf[0].required, anyOf[1].required], [["euros"], [
      "cents",
    ]]);
  },
);

Deno.test(
  "with a default for cents, ignoring unknown keys loses the old amount",
  READ,
  async () => {
    const withDefault = (options: string) =>
      oldData((code) =>
        code.split("const loan")[0]!.replace("asJson,", "field,").replace(
          "{ cents: is.integer }",
          `{ cents: field(is.integer, { default: 0 }) }, ${options}`,
        )
      );
    const old = { fine: { euros: 2 } };
    const strict = await withDefault("{}");
    const lenient = await withDefault('{ unknown: "ignore" }');
    assertEquals(strict.Loan.from(old).fine.cents, 200);
    assertEquals(strict.Loan.from(old, { unknown: "ignore" }).fine.cents, 0);
    assertEquals(lenient.Loan.from(old).fine.cents, 0);
  },
);

Deno.test("an own toString changes String alone", () => {
  class Price extends Structure.withFields({ cents: is.integer }) {
    override toString() {
      return "own";
    }
  }
  const price = new Price({ cents: 1 });
  assertEquals(
    [String(price), Deno.inspect(price), repr(price), repr([price])],
    ["own", "Price(cents=1)", "Price(cents=1)", "[Price(cents=1)]"],
  );
});

Deno.test(
  "an own printed form shows in Node and in another record, and masks nothing",
  READ,
  async () => {
    const { Price } = await printedForm();
    const Secret = Price.withFields({
      cents: field(is.integer, { secret: true }),
    }, { frozen: true });
    const price = new Secret({ cents: 250 });
    assertEquals(inspect(price), "<Price 2.5>");
    assertEquals(String(new (boxOf(Price))(price)), "Box(<Price 2.5>)");
    assertEquals(repr(price), "Price(cents=***)");
  },
);
