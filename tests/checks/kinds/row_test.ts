// `is.row`.

import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Hono } from "hono";
import { generateSpecs, validator } from "hono-openapi";
import { asJson, field, is, Stock, Structure } from "../../../mod.ts";
import {
  boxOf,
  issuesOf,
  loose,
  MODES,
  roundTrip,
  schemaOf,
} from "../../support/helpers.ts";

class Query extends Structure.withFields({
  page: field(is.integer, { default: 1 }),
  ids: is.optional(is.array(is.integer)),
}, { frozen: true }) {
  get offset() {
    return (this.page - 1) * 10;
  }
}

Deno.test("is.row reads a framework's query, path, header and form, and keeps the class's type", async () => {
  const row = is.row(Query), headers = is.row(Query, { prefix: "x-" });
  assertType<IsExact<StandardSchemaV1.InferOutput<typeof row>, Query>>(true);
  const app = new Hono()
    .get(
      "/query",
      validator("query", row),
      (c) => c.json([c.req.valid("query").offset, c.req.valid("query").ids]),
    )
    .get(
      "/path/:page",
      validator("param", row),
      (c) => c.json(c.req.valid("param").offset),
    )
    .get(
      "/header",
      validator("header", headers),
      (c) => c.json(c.req.valid("header").offset),
    )
    .post(
      "/form",
      validator("form", row),
      (c) => c.json(c.req.valid("form").ids),
    );
  const responses = await Promise.all([
    app.request("/query?page=2&ids=4&ids=5"),
    app.request("/path/3"),
    app.request("/header", { headers: { "X-Page": "4", accept: "*/*" } }),
    app.request("/form", {
      method: "POST",
      body: new URLSearchParams("ids[]=4&ids[]=5"),
    }),
  ]);
  assertEquals(
    await Promise.all(responses.map((response) => response.json())),
    [[10, [4, 5]], 20, 30, [4, 5]],
  );
  const bad = await app.request("/query?page=x");
  assertEquals([bad.status, (await bad.json()).error[0].path], [400, ["page"]]);
  const { parameters } = loose(await generateSpecs(app)).paths["/query"].get;
  assertEquals(parameters.map(({ name }: { name: string }) => name), [
    "page",
    "ids",
  ]);
});

Deno.test("the JSON Schema of is.row lists the class's properties, with the options applied", () => {
  assertEquals(schemaOf(is.row(Stock), "input"), schemaOf(Stock, "input"));
  const { required, additionalProperties } = schemaOf(
    is.row(Stock, { prefix: "s_" }),
    "input",
  );
  assertEquals([required, additionalProperties], [[
    "s_name",
    "s_shares",
    "s_price",
  ], undefined]);
  assertEquals(
    schemaOf(is.row(Stock, { unknown: "ignore" }), "input")
      .additionalProperties,
    undefined,
  );
});

Deno.test("is.row nests in every mode, and its options end with it", () => {
  for (const mode of MODES) {
    const Import = Structure.withFields({
      rows: is.array(is.row(Stock, { unknown: "ignore", prefix: "s_" })),
      last: is.optional(Stock),
    }, mode);
    const rows = [["A", "1", "2", "x"], {
      S_NAME: "B",
      s_shares: "3",
      s_price: 4,
    }];
    const record = roundTrip(Import.from({ rows }));
    assertEquals(record.rows, [new Stock("A", 1, 2), new Stock("B", 3, 4)]);
    assertEquals(
      issuesOf(Import, {
        rows: [...rows, ["C", "x", "1"]],
        last: { ...record.rows[0], x: 1 },
      }),
      [
        "rows.2.shares: expected a non-negative integer, received 'x'",
        "last.x: no such field",
      ],
    );
  }
});

Deno.test("is.row throws at once for what is no record class, or for a wrong option", () => {
  for (const wrong of [is.string, Map, undefined]) {
    assertThrows(
      () => is.row(loose(wrong)),
      TypeError,
      "Cannot use is.row: expected a record class",
    );
  }
  assertThrows(
    () => is.row(Stock, loose({ prefix: 1 })),
    TypeError,
    "prefix to be a string",
  );
});

Deno.test("in a union, is.row is not tried for a value that is no object", () => {
  assertEquals(issuesOf(is.oneOf(is.row(Query), is.integer), "x"), [
    ": expected Query or an integer, received 'x'",
  ]);
});

Deno.test("is.row with a prefix serializes an unchecked value as it is", () => {
  const Box = Structure.withFields({ query: is.row(Query, { prefix: "q_" }) }, {
    checkAssignment: false,
  });
  const box = Object.assign(Box.from({ query: {} }), { query: { a: 1 } });
  assertEquals(JSON.stringify(box), '{"query":{"a":1}}');
});

Deno.test("a form is still read as a form after a field with is.row", () => {
  const Form = Structure.withFields({
    query: is.row(Query),
    tags: is.array(is.string),
  });
  const form = new URLSearchParams({ query: "{}", tags: '["a"]' });
  assertEquals(Form.fromRow(form).tags, ['["a"]']);
});

Deno.test("is.row() writes the fields' own keys, after its prefix if it has one", () => {
  class Login extends Structure.withFields({
    pin: field(is.integer, { secret: true }),
  }) {}
  const login = new Login({ pin: 1234 });
  const plain = new (boxOf(is.row(Login)))(login);
  assertEquals(JSON.stringify(plain), '{"item":{"pin":1234}}');
  const prefixed = new (boxOf(is.row(Login, { prefix: "db_" })))(login);
  assertEquals(JSON.stringify(prefixed), '{"item":{"db_pin":1234}}');
  assertEquals<unknown>(asJson(prefixed, { secrets: "mask" }), {
    item: { db_pin: "***" },
  });
});
