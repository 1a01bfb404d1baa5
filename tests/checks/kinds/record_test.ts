// A record class as a check, and as a Standard Schema.

import { assertEquals, assertStrictEquals } from "@std/assert";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { field, is, Stock, Structure } from "../../../mod.ts";
import { assertFails, loose } from "../../support/helpers.ts";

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
