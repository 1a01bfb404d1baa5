// Checks, defaults, and Standard Schema in both directions.

import { sValidator } from "@hono/standard-validator";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { type } from "arktype";
import { Hono } from "hono";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  kw,
  replace,
  signature,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertRefuses, loose } from "../support/helpers.ts";

function boxOf(check: StandardSchema) {
  return class Box extends Structure.withFields([field("width", check)]) {};
}

Deno.test("is tells a wrong type from a wrong value", () => {
  const table: [
    StandardSchema,
    good: unknown[],
    wrongValue: unknown[],
    wrongType: unknown[],
  ][] = [
    [is.string, ["", "a"], [], [1, null, undefined, Object("a")]],
    [is.boolean, [true, false], [], [0, "true"]],
    [is.number, [0, -1.5, 1e308], [NaN, Infinity, -Infinity], ["1", 1n]],
    [is.integer, [-3, 2 ** 53 - 1], [1.5, 2 ** 53, NaN], ["1", true]],
    [is.nonNegativeNumber, [0, 0.1], [-0.1, NaN, Infinity], ["1", null]],
    [is.nonNegativeInteger, [0, 7], [-1, 0.5, 2 ** 53], [[1], Symbol()]],
    [is.any(), [undefined, null, NaN, {}], [], []],
  ];
  for (const [check, good, wrongValue, wrongType] of table) {
    const Box = boxOf(check);
    for (const value of good) assertStrictEquals(new Box(value).width, value);
    for (const value of wrongValue) {
      assertThrows(() => new Box(value), ValueError, "Box.width");
    }
    for (const value of wrongType) {
      assertEquals(
        loose(assertThrows(() => new Box(value), TypeError)).issues.length,
        1,
      );
    }
  }
});

const LIBRARIES = {
  Zod: [z.array(z.string()), z.string().transform(Number)],
  Valibot: [v.array(v.string()), v.pipe(v.string(), v.transform(Number))],
  ArkType: [type("string[]"), type("string.numeric.parse")],
} as const;

for (const [library, [strings, numeric]] of Object.entries(LIBRARIES)) {
  class Server extends Structure.withFields([
    field("tags", strings),
    field("port", numeric),
  ]) {}

  Deno.test(`${library}: a refusal is a ValueError with paths, and the old value stays`, () => {
    const server = new Server(["a"], "80");
    const error = assertThrows(
      () => server.tags = loose(["a", 2]),
      ValueError,
      "Server.tags[1]: ",
    );
    assert(error.message.endsWith(`: ${error.issues[0]!.message}`));
    assertEquals(error.issues.map(({ path }) => path), [["tags", 1]]);
    assertEquals(server.tags, ["a"]);
  });

  Deno.test(`${library}: the output is stored, and is not converted twice`, () => {
    const server = new Server([], "80");
    assertEquals([server.port, replace(server, { tags: ["b"] }).port], [
      80,
      80,
    ]);
    assertEquals(replace(server, { port: "81" }).port, 81);
    assertEquals(Server.from({ tags: [], port: "82" }).port, 82);
    assertEquals(new Server(kw({ port: "83", tags: [] })).port, 83);
    loose(server).port = "84";
    assertEquals(server.port, 84);
  });
}

Deno.test("an asynchronous check is refused, even one that rejects", () => {
  const checks = [
    z.string().refine(() => Promise.resolve(true)),

    v.pipeAsync(v.string(), v.checkAsync(() => Promise.resolve(true))),
  ];
  for (const check of checks) {
    assertThrows(
      () => new (boxOf(check))("a"),
      TypeError,
      "Box.width: its check is asynchronous",
    );
  }
  const validate = () => Promise.reject(new Error("late"));
  const Box = boxOf({ "~standard": { version: 1, vendor: "test", validate } });
  assertThrows(() => new Box(1), TypeError, "asynchronous");
});

Deno.test("a check runs once for each value, however the record is made", () => {
  const validate = spy((value: unknown) => ({ value }));
  const Box = boxOf({ "~standard": { version: 1, vendor: "test", validate } });
  replace(new Box(1), { width: 2 });
  new Box(kw({ width: 1 }));
  Box.from({ width: 1 });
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
  assertRefuses(() => new (loose(Job))("a"), TypeError, "Expected 2 arguments");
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
  assertRefuses(
    () => new (loose(Cart))(1, 2),
    TypeError,
    "Expected 0 to 1 arguments",
  );
});

Deno.test("field() refuses a default that records could change", () => {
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

Deno.test("field() and withFields() refuse a bad declaration at once", () => {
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

class Trade extends Structure.withFields([
  field("id", is.integer),
  field("stock", Stock),
]) {}

Deno.test("a class as a check keeps an instance and reads an object", () => {
  const stock = new Stock("A", 1, 2);
  assertStrictEquals(new Trade(1, stock).stock, stock);
  assertEquals(new Trade(1, { ...stock }).stock.cost, 2);
  assertRefuses(
    () => new Trade(1, loose({ ...stock, price: "2" })),
    TypeError,
    "Cannot set Trade.stock.price: expected a non-negative number, received '2'",
  );
});

Deno.test("a class's validate() reports every issue with its path", () => {
  const { validate } = Trade["~standard"];
  assertEquals(validate({ id: 0.5, stock: { name: 1, share: 1, price: 1 } }), {
    issues: [
      { message: "expected an integer, received 0.5", path: ["id"] },
      {
        message: "no such field; did you mean shares?",
        path: ["stock", "share"],
      },
      { message: "expected a string, received 1", path: ["stock", "name"] },
      { message: "it is missing", path: ["stock", "shares"] },
    ],
  });
  assertEquals(validate(null), {
    issues: [{ message: "expected an object, received null", path: [] }],
  });
});

Deno.test("Hono takes a class as a route's body schema", async () => {
  const app = new Hono().post("/", sValidator("json", Trade), (c) => {
    const trade = c.req.valid("json");
    return c.json({ isTrade: trade instanceof Trade, cost: trade.stock.cost });
  });
  const post = (stock: object) =>
    app.request("/", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ id: 1, stock }),
    });
  const good = await post({ name: "A", shares: 3, price: 2 });
  assertEquals(await good.json(), { isTrade: true, cost: 6 });
  const bad = await post({ name: "A", shares: -3, price: 2 });
  assertEquals([bad.status, (await bad.json()).error[0].path], [400, [
    "stock",
    "shares",
  ]]);
});
