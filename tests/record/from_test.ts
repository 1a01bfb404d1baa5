// `from`, and the stored format.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  asDict,
  equals,
  field,
  is,
  kw,
  replace,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { loose, needs, nest } from "../support/helpers.ts";

const DATA = { name: "GOOG", shares: 100, price: 490.1 };

class Trade extends Structure.withFields([
  field("stock", Stock),
  field("note", z.string().optional()),
  field("tags", z.array(z.string()), { factory: () => [] }),
]) {
  seen = 0;
}

Deno.test("the stored format opens whole", () => {
  // Users have this text on disk. It must never be edited to make the test pass.
  const stored =
    '{"stock":{"name":"GOOG","shares":100,"price":490.1},"tags":["a"]}';
  const trade = new Trade(DATA, undefined, ["a"]);
  trade._cache = 1;
  assertEquals(JSON.stringify(trade), stored);
  assert(equals(Trade.from(JSON.parse(stored)), trade));
});

Deno.test("from() takes keys in any order, and only an object's own", () => {
  const goog = new Stock(kw(DATA));
  assertEquals(Stock.from({ price: 490.1, name: "GOOG", shares: 100 }), goog);
  assertEquals(Stock.from(Object.assign(Object.create(null), DATA)), goog);
  assertEquals(
    Stock.from(Object.assign(new Stock(kw(DATA)), { _cache: 1 })),
    goog,
  );
  assertThrows(
    () => Stock.from(Object.create(DATA)),
    TypeError,
    "name: it is missing (and 2 more)",
  );
  const Named = Structure.withFields([field("toString")]);
  assertThrows(() => Named.from({}), TypeError, "toString: it is missing");
});

Deno.test("a misspelt key is rejected in a record of any width", () => {
  for (const width of [1, 8, 9, 40]) {
    const names = Array.from({ length: width }, (_, at) => `f${at}`);
    const Wide = loose(Structure.withFields(names.map((name) => field(name))));
    const data = Object.fromEntries(names.toReversed().map((n) => [n, n]));
    assertEquals(Object.values(Wide.from(data)), names);
    assertEquals(Object.values(new Wide(kw(data))), names);

    const { f0: typo, ...others } = data;
    const misspelt = { ...others, typo };
    assertThrows(() => Wide.from(misspelt), TypeError, "(and 1 more)");
    assertThrows(() => new Wide(kw(misspelt)), TypeError, '"typo"');
  }
});

Deno.test("from() rejects what is not an object of fields", () => {
  const Lax = Structure.withFields([field("a", is.any(), { default: 1 })]);
  const Empty = Structure.withFields([]);
  for (
    const data of [
      null,
      undefined,
      1,
      "",
      [],
      new Map(),
      new Date(),
      kw({ a: 2 }),
      () => {},
    ]
  ) {
    assertThrows(() => Lax.from(data), TypeError, "expected an object");
    assertThrows(() => Empty.from(data), TypeError, "expected an object");
  }
  assertThrows(
    () => Lax.from({}, loose({ unknown: "skip" })),
    TypeError,
    "received 'skip'",
  );
});

Deno.test("__proto__ in outside data changes no prototype", () => {
  const data = JSON.parse(
    '{"name":"A","shares":1,"price":1,"__proto__":{"cost":0}}',
  );
  assertThrows(
    () => Stock.from(data),
    TypeError,
    "Stock.__proto__: no such field",
  );
  assertThrows(
    () => new Stock(kw(data)),
    TypeError,
    'unknown keyword "__proto__"',
  );
  const stock = Stock.from(data, { unknown: "ignore" });
  assertThrows(() => replace(stock, data), TypeError, "__proto__");
  assertStrictEquals(Object.getPrototypeOf(stock), Stock.prototype);
  const Box = Structure.withFields([field("data")]);
  const copy = asDict(new Box(data)).data;
  assertStrictEquals(Object.getPrototypeOf(copy), Object.prototype);
  assertEquals(JSON.stringify(copy), JSON.stringify(data));
});

Deno.test("from() reads 1,000 nested records, and rejects more or a cycle", () => {
  const next: StandardSchema = {
    "~standard": {
      version: 1,
      vendor: "test",
      validate: (value) =>
        value === null ? { value } : Link["~standard"].validate(value),
    },
  };
  class Link extends Structure.withFields([field("next", next)]) {}
  const chain = (depth: number) =>
    nest<unknown>(depth, null, (next) => ({ next }));
  const cycle = { next: {} };
  cycle.next = cycle;
  for (const data of [chain(1001), cycle]) {
    assertThrows(() => Link.from(data), ValueError, "more than 1000 levels");
  }
  assertEquals(asDict(Link.from(chain(1000))), chain(1000));
});

Deno.test(
  "a record comes back equal from a Worker",
  needs("read"),
  async () => {
    const worker = new Worker(
      new URL("../support/worker.ts", import.meta.url),
      {
        type: "module",
      },
    );
    const stock = new Stock(kw(DATA));
    try {
      const { data } = await new Promise<MessageEvent>((resolve, reject) => {
        worker.onmessage = resolve;
        worker.onerror = reject;
        worker.postMessage(stock);
      });
      assertEquals(data.cost, 49010);
      assert(equals(Stock.from(data.stock), stock));
    } finally {
      worker.terminate();
    }
  },
);
