// A record class as a check, and as a Standard Schema.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import {
  field,
  is,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  boxOf,
  issuesOf,
  loose,
  MODES,
  parseWith,
  roundTrip,
} from "../../support/helpers.ts";

class Trade extends Structure.withFields([
  field("id", is.integer),
  field("stock", Stock),
]) {}

Deno.test("a class as a check keeps an instance and reads an object", () => {
  const stock = new Stock("A", 1, 2);
  assertStrictEquals(new Trade(1, stock).stock, stock);
  assertEquals(new Trade(1, { ...stock }).stock.cost, 2);
  assertFails(
    () => new Trade(1, loose({ ...stock, price: "2" })),
    TypeError,
    "Cannot set Trade.stock.price: expected a non-negative number, received '2'",
  );
});

Deno.test("a subclass that widens a field passes its parent's validate and field, but not its from", () => {
  const Parent = Structure.withFields({ name: is.string });
  const Child = Parent.withFields({ name: is.nullable(is.string) });
  const child = new Child({ name: null });
  assertStrictEquals(loose(Parent["~standard"].validate(child)).value, child);
  assertStrictEquals(parseWith(Parent, child), child);
  assertThrows(() => Parent.from(child), TypeError, "name: expected a string");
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

Deno.test("a class's own validate runs wherever the class is a check", () => {
  class Even extends Structure.withFields({
    kind: field(is.oneOf("even"), { default: "even" }),
    n: is.integer,
  }) {}
  const inherited = Even["~standard"];
  const validate = (data: unknown) => {
    const result = loose(inherited.validate(data));
    return result.value?.n % 2
      ? { issues: [{ message: "it is odd" }] }
      : result;
  };
  Object.defineProperty(Even, "~standard", {
    get: () => ({ ...inherited, validate }),
  });
  const Other = Structure.withFields({ kind: is.oneOf("other") });
  for (
    const check of [
      Even,
      is.lazy(() => Even),
      is.oneOf(Other, Even, null),
    ]
  ) {
    for (const mode of MODES) {
      const Box = loose(boxOf(check, mode));
      assertEquals(roundTrip(Box.fromRow(['{"n":2}'])).item.n, 2);
      assertEquals(
        Box.from({ item: { n: 2, x: 1 } }, { unknown: "ignore" }).item.n,
        2,
      );
      assertEquals(issuesOf(Box, { item: { n: 2, x: 1 } }), [
        "item.x: no such field",
      ]);
      for (const item of [{ n: 1 }, new Even({ n: 1 })]) {
        assertFails(
          () => new Box(item),
          ValueError,
          "Cannot set Box.item: it is odd",
        );
      }
    }
  }
  assertEquals(parseWith(is.row(Even), { N: "2" }), new Even({ n: 2 }));
});

Deno.test("a class's own validate may pass its value to a check that holds the class", () => {
  for (
    const wrap of [
      is.nullable,
      (check: StandardSchema) => is.oneOf(check, null),
    ]
  ) {
    const Point = loose(Structure.withFields({ x: is.number }));
    const inherited = Point["~standard"];
    const validate = (data: unknown) => wrap(Point)["~standard"].validate(data);
    Object.defineProperty(Point, "~standard", {
      get: () => ({ ...inherited, validate }),
    });
    assertEquals([validate(null), validate({ x: 1 })], [{ value: null }, {
      value: new Point({ x: 1 }),
    }]);
    assertEquals(issuesOf(Point, {}), ["x: it is missing"]);
    const data = { item: { x: 1, y: 2 } };
    assertEquals(
      boxOf(Point).from(data, { unknown: "ignore" }).item,
      new Point({ x: 1 }),
    );
  }
});

Deno.test("a class's own validate runs inside another schema's own validate", () => {
  const Range = loose(
    Structure.withFields({ low: is.number, high: is.number }),
  );
  const inherited = Range["~standard"];
  const validate = (data: unknown) => {
    const result = inherited.validate(data);
    return result.value?.low > result.value?.high
      ? { issues: [{ message: "low is above high" }] }
      : result;
  };
  Object.defineProperty(Range, "~standard", {
    value: { ...inherited, validate },
  });
  const Box = boxOf({
    "~standard": {
      ...Range["~standard"],
      validate: (data: unknown) =>
        is.nullable(Range)["~standard"].validate(data),
    },
  });
  assertEquals(issuesOf(Box, { item: { low: 2, high: 1 } }), [
    "item: low is above high",
  ]);
  assertEquals(
    Box.from({ item: { low: 1, high: 2, x: 3 } }, { unknown: "ignore" }).item,
    new Range({ low: 1, high: 2 }),
  );
});

Deno.test("the options that reach a class through its own validate do not reach the next choice", () => {
  for (const isFirst of [true, false]) {
    const Point = loose(Structure.withFields({ x: is.number }));
    const Empty = Structure.withFields({});
    const validate = (data: unknown) =>
      (isFirst ? is.oneOf(Point, Empty) : is.oneOf(Empty, Point))["~standard"]
        .validate(data);
    Object.defineProperty(Point, "~standard", {
      value: { ...Point["~standard"], validate },
    });
    const box = boxOf(Point).from({ item: { x: 1, y: 2 } }, {
      unknown: "ignore",
    });
    assertEquals(box.item, new Point({ x: 1 }));
  }
});

class User extends Structure.withFields({ name: is.string }) {}
class Admin
  extends User.withFields({ key: field(is.string, { secret: true }) }) {}

Deno.test("a subclass's own toJSON() is written where its parent is declared", () => {
  const Team = boxOf(is.array(User));
  const admin = { name: "ada", key: "hunter2" };
  assertEquals(
    JSON.stringify(new Team([new Admin(admin)])),
    '{"item":[{"name":"ada"}]}',
  );
  for (const json of ["ada", ["ada"]]) {
    class Brief extends Admin {}
    Object.assign(Brief.prototype, { toJSON: () => json });
    assertEquals(
      JSON.stringify(new Team([new Brief(admin)])),
      JSON.stringify({ item: [json] }),
    );
  }
});

Deno.test("a narrowed field stays out where a subclass's own toJSON() leaves it out", () => {
  class Post extends Structure.withFields({ id: is.integer, author: User }) {}
  class Notice extends Post.withFields({ author: Admin }) {}
  Object.assign(Notice.prototype, { toJSON: () => ({ id: 1 }) });
  const notice = new Notice({ id: 1, author: { name: "ada", key: "hunter2" } });
  assertEquals(JSON.stringify(new (boxOf(Post))(notice)), '{"item":{"id":1}}');
});
