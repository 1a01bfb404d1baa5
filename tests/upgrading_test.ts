// The steps of docs/upgrading.md that have no example on that page.

import { assertEquals, assertThrows } from "@std/assert";
import {
  field,
  is,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../mod.ts";

Deno.test("a codec with text on both sides copies once its encoded check is widened", () => {
  const formatted = is.where(is.string, { pattern: /^\d{3}-\d{4}$/ });
  const digits = is.where(is.string, { pattern: /^\d{7}$/ });
  const contactWith = (encoded: StandardSchema<string>) =>
    Structure.withFields({
      phone: is.codec(encoded, digits, {
        decode: (text) => text.replace("-", ""),
        encode: String,
      }),
    });
  const Narrow = contactWith(formatted);
  assertThrows(
    () => Narrow.from(Narrow.from({ phone: "555-0100" })),
    ValueError,
    "phone",
  );

  const Contact = contactWith(is.oneOf(formatted, digits));
  const ada = Contact.from({ phone: "555-0100" });
  assertEquals(Contact.from(ada), ada);
  assertEquals(Contact.from({ phone: "5550100" }), ada);
});

Deno.test("a conversion that moves to a static method leaves the JSON as it is", () => {
  const Base = Structure.withFields([field("cents", is.integer)]);
  class OldPrice extends Base {
    #dollars: number;

    constructor(dollars: number) {
      super(dollars * 100);
      this.#dollars = dollars;
    }

    get dollars() {
      return this.#dollars;
    }
  }
  const stored = JSON.stringify(new OldPrice(5));
  assertThrows(() => OldPrice.from(JSON.parse(stored)), TypeError, "dollars");

  class Price extends Base {
    static ofDollars(dollars: number) {
      return new Price(dollars * 100);
    }

    get dollars() {
      return this.cents / 100;
    }
  }
  assertEquals(JSON.stringify(Price.ofDollars(5)), '{"cents":500}');
  assertEquals(JSON.stringify(Price.ofDollars(5)), stored);
  assertEquals(Price.from(JSON.parse(stored)).dollars, 5);
  assertEquals(replace(Price.ofDollars(5), { cents: 250 }).dollars, 2.5);
});

Deno.test("a validate that moves to a subclass no longer runs for a field", () => {
  class Price extends Structure.withFields({ amount: is.number }) {}

  class PriceInCents extends Price {
    static override get "~standard"() {
      const standard = Price["~standard"];
      const validate = (data: unknown) =>
        standard.validate({ amount: Object(data).amount / 100 });
      return { ...standard, validate };
    }
  }
  class Item extends Structure.withFields({ price: Price }) {}

  const stored = '{"price":{"amount":5}}';
  assertEquals(JSON.stringify(Item.from(JSON.parse(stored))), stored);
  assertEquals(PriceInCents["~standard"].validate({ amount: 500 }), {
    value: new Price({ amount: 5 }),
  });
});
