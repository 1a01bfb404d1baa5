// What the compiler knows of a class that is declared by name. Each
// `@ts-expect-error` fails the check of this file if its line compiles.

import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { z } from "zod";
import {
  field,
  type fields,
  is,
  replace,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { issuesOf } from "../../support/helpers.ts";

class Basket extends Structure.withFields({
  status: is.oneOf("open", 1, null),
  placed: is.date,
  note: is.optional(is.string),
  stocks: is.array(Stock),
  groups: field(is.dict(is.array(is.nullable(Stock))), { factory: () => ({}) }),
  tags: field(is.optional(is.set(is.oneOf(Stock, "cash"))), { doc: "Any" }),
  byId: is.optional(is.map(is.bigint, is.lazy(() => Stock))),
}) {}

class Fixed extends Basket.withFields({ id: is.integer }, { frozen: true }) {}

Deno.test("the compiler knows literals, items, optional keys and subclasses", () => {
  assertType<IsExact<Basket["status"], "open" | 1 | null>>(true);
  assertType<
    IsExact<
      [Basket["placed"], Basket["note"], Basket["stocks"]],
      [Date, string | undefined, Stock[]]
    >
  >(true);
  assertType<IsExact<Basket["groups"], { [key: string]: (Stock | null)[] }>>(
    true,
  );
  assertType<IsExact<Basket["tags"], Set<Stock | "cash"> | undefined>>(true);
  assertType<IsExact<Basket["byId"], Map<bigint, Stock> | undefined>>(true);
  const basket = new Basket({
    status: 1,
    placed: "2026-01-01",
    stocks: [{ name: "A", shares: 2, price: 3 }],
  });
  basket.note = "paid";
  assertEquals(basket.stocks[0]?.cost, 6);
  // @ts-expect-error It is none of the literals.
  assertThrows(() => basket.status = "shut", ValueError);
  // @ts-expect-error The name is misspelt.
  assertThrows(() => replace(basket, { nte: "" }), TypeError);
  // @ts-expect-error It is not called by position.
  assertThrows(() => new Basket(1, new Date()), TypeError);
});

Deno.test("a frozen class's arrays and dicts are read-only, inherited ones too", () => {
  assertType<IsExact<Fixed["stocks"], readonly Stock[]>>(true);
  assertType<
    IsExact<
      Fixed["groups"],
      { readonly [key: string]: readonly (Stock | null)[] }
    >
  >(true);
  const fixed = new Fixed({
    id: 1,
    status: null,
    placed: new Date(),
    stocks: [],
  });
  // @ts-expect-error It is frozen.
  assertThrows(() => fixed.stocks.push(new Stock("A", 1, 2)), TypeError);
  // @ts-expect-error So is the record.
  assertThrows(() => fixed.id = 2, TypeError);
  assertEquals(
    replace(fixed, { stocks: fixed.stocks, groups: fixed.groups }),
    fixed,
  );
  const Listed = Structure.withFields([
    field("a", is.array(is.string)),
    field("b", is.any<string[]>()),
  ], { frozen: true });
  assertType<
    IsExact<
      Pick<InstanceType<typeof Listed>, "a" | "b">,
      { readonly a: readonly string[]; readonly b: string[] }
    >
  >(true);
  assertEquals(Listed._fields, ["a", "b"]);
});

Deno.test("no field of a mutable class is read-only, whatever its check takes", () => {
  class Query extends Structure.withFields({
    n: z.coerce.number<string>(),
    debug: is.optional(z.stringbool()),
  }) {}
  const query = new Query({ n: "1" });
  query.n = 5;
  assertThrows(() => query.debug = false, ValueError, "Query.debug");
  assertEquals([query.n, replace(query, { debug: "no" }).debug], [5, false]);
});

Deno.test("a rule gets typed fields, its parents' too", () => {
  const Ruled = Stock.withFields({ day: is.date }, {
    check(fields) {
      assertType<
        IsExact<[typeof fields.shares, typeof fields.day], [number, Date]>
      >(true);
      return fields.shares > 0 || "it is empty";
    },
  });
  assertThrows(
    () => new Ruled({ name: "A", shares: 0, price: 1, day: new Date() }),
    ValueError,
    "empty",
  );
  // @ts-expect-error A rule says what is wrong.
  Structure.withFields({ n: is.number }, { check: ({ n }) => n > 0 });
});

Deno.test("is.lazy hands a framework the subclass's full type", () => {
  const schema = is.lazy(() => Stock);
  assertType<IsExact<StandardSchemaV1.InferOutput<typeof schema>, Stock>>(true);
  assertEquals(issuesOf(schema, new Stock("A", 1, 2)), []);
});
