import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { equals, field, is, Structure, ValueError } from "../../../mod.ts";
import { boxOf, issuesOf, loose, parseWith } from "../../support/helpers.ts";

Deno.test("is.oneOf keeps an instance, and rejects data that two choices read differently", () => {
  class Metres extends Structure.withFields({ n: is.number }) {}
  class Feet extends Structure.withFields({ n: is.number }) {}
  const Box = boxOf(is.oneOf(Metres, Feet)), feet = new Feet({ n: 1 });
  assertStrictEquals(new Box(feet).item, feet);
  assertThrows(
    () => new Box({ n: 1 }),
    ValueError,
    "ambiguous: it could be Metres, or else Feet",
  );
  assertThrows(
    () => parseWith(is.oneOf(is.string, is.date), "2023-01-01"),
    ValueError,
    "ambiguous",
  );
  assertEquals(parseWith(is.oneOf(is.integer, is.number), 1), 1);
  assertThrows(() => is.oneOf(), TypeError, "at least one choice");
  assertThrows(() => is.oneOf(loose({})), TypeError, "a check, a string");
});

Deno.test("a union's index of tags agrees with its search", () => {
  const tags = fc.uniqueArray(fc.constantFrom("a", "b", "c", 1), {
    minLength: 1,
    maxLength: 2,
  });
  const choice = fc.tuple(fc.constantFrom("kind", "kind", "sort"), tags);
  const data = fc.dictionary(
    fc.constantFrom("kind", "sort", "size"),
    fc.constantFrom("a", "b", "c", 1),
  );
  return fc.assert(
    fc.property(
      fc.array(choice, { minLength: 2, maxLength: 3 }),
      fc.constantFrom<unknown>(null, is.string, is.dict(is.string)),
      data,
      (choices, other, data) => {
        const classes = choices.map(([key, values]) =>
          Structure.withFields({
            [key]: is.oneOf(...values),
            size: is.optional(is.number),
          })
        );
        const { validate } = is.oneOf(loose(other), ...classes)["~standard"];
        // Only an object that inherits from Object is looked up in the index.
        const bare = Object.assign(Object.create(null), data);
        assert(equals(validate({ ...data }), validate(bare)));
      },
    ),
    { seed: 9, numRuns: 1000 },
  );
});

Deno.test("a matching tag picks its class over one whose field takes any string", () => {
  class Quote extends Structure.withFields({
    type: is.oneOf("quote"),
    price: is.number,
  }) {}
  class Other extends Structure.withFields({ type: is.string }) {}
  class Lax extends Other.withFields({}, { unknown: "ignore" }) {}
  for (
    const [Rest, options] of [[Other, { unknown: "ignore" }], [
      Lax,
      {},
    ]] as const
  ) {
    const Box = boxOf(is.oneOf(Rest, Quote));
    const read = (item: object) => Box.from({ item }, options).item;
    assert(read({ type: "quote", price: 1 }) instanceof Quote);
    assert(read({ type: "trade", price: 1 }) instanceof Other);
    assertThrows(
      () => read({ type: "quote", price: "x" }),
      TypeError,
      "item.price: expected a finite",
    );
    assertThrows(
      () => read({ type: "quote" }),
      TypeError,
      "item.price: it is missing",
    );
  }
  assertEquals(
    issuesOf(is.oneOf(Other, Quote), { type: "quote", price: "x" }),
    [
      "price: expected a finite number, received 'x'",
    ],
  );
  // Version 0.2.0 stored this, and it must still open.
  assert(
    boxOf(is.oneOf(Other, Quote)).from(JSON.parse('{"item":{"type":"quote"}}'))
      .item instanceof Other,
  );
});

Deno.test("JSON.stringify throws for a record that another class's tag would take", () => {
  class Ping extends Structure.withFields({ type: is.oneOf("ping") }) {}
  class Other extends Structure.withFields({ type: is.string }) {}
  const box = new (boxOf(is.oneOf(Ping, Other)))(new Other({ type: "ping" }));
  assertThrows(
    () => JSON.stringify(box),
    ValueError,
    "ambiguous when it is read back",
  );
});

Deno.test("is.oneOf reports an issue for one class's tag under another's field name", () => {
  class Ping extends Structure.withFields({
    kind: field(is.oneOf("ping"), { alias: "type" }),
  }) {}
  class Pong extends Structure.withFields({ type: is.oneOf("pong") }) {}
  assertEquals(issuesOf(is.oneOf(Ping, Pong), { kind: "pong" }), [
    ": expected Ping or Pong, received { kind: 'pong' }",
  ]);
});
