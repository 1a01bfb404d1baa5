import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { asSchema } from "@ai-sdk/provider-utils";
import type {
  StandardJSONSchemaV1,
  StandardSchemaV1,
} from "@standard-schema/spec";
import { Ajv } from "ajv";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/2020";
import * as fc from "fast-check";
import { Hono } from "hono";
import { generateSpecs, validator } from "hono-openapi";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  repr,
  type StandardSchema,
  Stock,
  Structure,
} from "../../mod.ts";
import { issuesOf, loose, schemaOf } from "../support/helpers.ts";
import { mutate, mutations, withData } from "../support/models.ts";

const DRAFTS = { "draft-2020-12": Ajv2020, "draft-07": Ajv };

class Item extends Structure.withFields({
  id: field(is.bigint, { alias: "item_id", doc: "Unique" }),
  count: field(is.nonNegativeNumber, { default: 1 }),
  note: z.string().optional(),
}) {}

function inputOf(schema: StandardJSONSchemaV1, target = "draft-2020-12") {
  return loose(schema["~standard"].jsonSchema.input({ target }));
}

/** Ajv's test for one side of a schema. It rejects a schema that is not valid. */
function withAjv(target: keyof typeof DRAFTS) {
  const ajv = formats.default(new DRAFTS[target]({ ownProperties: true }));
  return (schema: StandardJSONSchemaV1, side: "input" | "output") =>
    ajv.compile(schema["~standard"].jsonSchema[side]({ target }));
}

Deno.test("a class and a check fit both interfaces of Standard Schema 1.1", () => {
  const schemas: (StandardSchemaV1 & StandardJSONSchemaV1)[] = [
    Item,
    Stock,
    is.date,
    is.array(Item),
  ];
  for (const schema of schemas) {
    assertThrows(
      () => inputOf(schema, "openapi-3.0"),
      TypeError,
      "draft-2020-12 or draft-07",
    );
  }
  type Input = StandardSchemaV1.InferInput<typeof Item>;
  assertType<
    IsExact<
      Input,
      {
        id: bigint | number | string;
        count?: number | undefined;
        note?: string | undefined;
      }
    >
  >(true);
  assertEquals(Item["~standard"].validate({ id: 1 }, { libraryOptions: {} }), {
    value: new Item({ id: 1 }),
  });
});

Deno.test("input is what from() takes, and output what JSON.stringify writes", () => {
  const text = { type: "string", pattern: "^[+-]?\\d+$" };
  assertEquals(Item["~standard"].jsonSchema.output({ target: "draft-07" }), {
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "object",
    properties: {
      item_id: { ...text, description: "Unique" },
      count: { type: "number", minimum: 0 },
      note: { type: "string" },
    },
    required: ["item_id", "count"],
    additionalProperties: false,
  });
  const { required, properties } = inputOf(Item);
  assertEquals([
    required,
    properties.count.default,
    properties.item_id.anyOf[0],
  ], [["item_id"], 1, text]);
});

Deno.test("a check that has no JSON Schema is an error that names the field", () => {
  for (const check of [v.string(), z.date()]) {
    const Outer = Structure.withFields({
      inner: class Inner
        extends Structure.withFields({ odd: is.array(check) }) {},
    });
    assertThrows(() => inputOf(Outer), TypeError, "JSON Schema of Inner.odd");
  }
});

for (const target of ["draft-2020-12", "draft-07"] as const) {
  Deno.test(`${target}: Ajv agrees with from() and JSON.stringify on any model`, async () => {
    const compile = withAjv(target), seen = { taken: 0, rejected: 0 };
    await fc.assert(
      fc.property(
        withData(1),
        fc.array(mutations, { minLength: 8 }),
        ({ Class, data }, all) => {
          // Ajv passes over a property of this name.
          fc.pre(!JSON.stringify(inputOf(Class)).includes("__proto__"));
          const json = JSON.parse(JSON.stringify(Class.from(data[0]))),
            input = compile(Class, "input");
          assert(compile(Class, "output")(json) && input(json));
          for (const other of all.map((choices) => mutate(json, choices))) {
            const issues = issuesOf(Class, other);
            if (
              issues.some((issue) => issue.includes("its key came before"))
            ) continue;
            assertEquals(
              input(other),
              issues.length === 0,
              `${JSON.stringify(other)} ${issues}`,
            );
            seen[issues.length > 0 ? "rejected" : "taken"]++;
          }
        },
      ),
      { seed: 11, numRuns: 120 },
    );
    assert(seen.taken > 50 && seen.rejected > 300, repr(seen));
  });

  Deno.test(`${target}: Ajv follows recursion, twin names and Zod's own references`, () => {
    const named = (check: StandardSchema) =>
      class Twin extends Structure.withFields({ n: check }) {};
    const [Texts, Numbers] = [named(is.string), named(is.number)];
    const Chain = z.object({
      get next() {
        return Chain.nullable();
      },
    });
    const shared = (check: z.ZodType) => z.array(check.meta({ id: "Twin" }));
    class Node extends Structure.withFields({
      a: is.map(Texts, Texts),
      b: is.map(Numbers, Numbers),
      chain: Chain,
      flags: shared(z.boolean()),
      kids: is.array(is.lazy<Node>(() => Node)),
    }) {}
    const leaf = {
      a: [[{ n: "" }, { n: "" }]],
      b: [[{ n: 1 }, { n: 1 }]],
      chain: { next: { next: null } },
      flags: [true],
      kids: [],
    };
    const wrong = [{ a: leaf.b }, { b: leaf.a }, { chain: { next: leaf } }, {
      chain: { next: { next: 1 } },
    }, { flags: [{ n: 1 }] }];
    const fits = withAjv(target)(Node, "output");
    assertEquals(
      [{}, ...wrong].map((change) =>
        fits({ ...leaf, kids: [{ ...leaf, ...change }] })
      ),
      [true, ...wrong.map(() => false)],
    );
  });
}

Deno.test("hono-openapi writes a route's body from a class", async () => {
  const app = new Hono().post(
    "/",
    validator("json", Item),
    (c) => c.json(c.req.valid("json").count),
  );
  const { paths } = await generateSpecs(app);
  const { schema } =
    loose(paths)["/"].post.requestBody.content["application/json"];
  assertEquals([schema.required, schema.properties.item_id.description], [[
    "item_id",
  ], "Unique"]);
  const headers = { "content-type": "application/json" };
  assertEquals(
    await (await app.request("/", {
      method: "POST",
      headers,
      body: '{"item_id":"5"}',
    })).json(),
    1,
  );
});

Deno.test("the AI SDK takes a class as a tool's input", async () => {
  const schema = asSchema(Item);
  assertEquals((await schema.jsonSchema).required, ["item_id"]);
  assertEquals(await schema.validate!({ item_id: "5" }), {
    success: true,
    value: new Item({ id: 5n }),
  });
});

Deno.test("another library's check gets the libraryOptions", () => {
  const jsonSchema = {
    input: ({ libraryOptions }: { libraryOptions: object }) => libraryOptions,
  };
  const check = loose({
    "~standard": {
      version: 1,
      vendor: "test",
      validate: () => ({}),
      jsonSchema,
    },
  });
  const options = {
    target: "draft-07",
    libraryOptions: { title: "passed on" },
  };
  assertEquals(is.array(check)["~standard"].jsonSchema.input(options).items, {
    title: "passed on",
  });
});

Deno.test("null as a literal is only a type", () => {
  const { $schema: _, ...schema } = inputOf(is.oneOf(null));
  assertEquals(schema, { type: "null" });
});

Deno.test("another library's reference to an outside document stays as it is", () => {
  const reference = { $ref: "https://example.com/name.json" };
  const Box = Structure.withFields({ name: z.any().meta(reference) });
  assertEquals(inputOf(Box).properties, { name: reference });
});

Deno.test("the output requires each field that JSON always has", () => {
  const Model = Structure.withFields([
    field("unchecked"),
    field("uncheckedOrNothing", is.any(), { default: undefined }),
    field("optional", is.optional(is.integer)),
    field("defaulted", is.optional(is.integer), { default: 1 }),
    field("made", is.optional(is.integer), { factory: () => 1 }),
  ]);
  assertEquals(schemaOf(Model, "output").required, [
    "unchecked",
    "defaulted",
    "made",
  ]);
});

Deno.test("a class that is used twice is written once, and referred to", () => {
  const Trade = Structure.withFields({ sold: Stock, bought: Stock });
  const stock = { $ref: "#/$defs/Stock" };
  assertEquals(schemaOf(Trade, "input").properties, {
    sold: stock,
    bought: stock,
  });
});

Deno.test("a limit is in the JSON Schema only beside a type, and on input only if nothing converts", () => {
  const same = { decode: String, encode: String };
  const table: [StandardSchema, input: boolean, output: boolean][] = [
    [is.string, true, true],
    [z.string(), true, true],
    [is.oneOf("a", "bb"), true, true],
    [z.string().trim(), false, true],
    [z.string().meta({ id: "S" }), false, false],
    [is.lazy(() => is.string), false, false],
    [is.oneOf(is.string, is.array(is.string)), false, false],
    [z.union([z.email(), z.uuid()]), false, false],
    [is.codec(is.string, is.string, same), false, false],
    [is.any(), false, false],
  ];
  for (const [at, [inner, ...expected]] of table.entries()) {
    const check = loose(is.where)(inner, { minLength: 2 });
    const hasLimit = (["input", "output"] as const)
      .map((side) =>
        JSON.stringify(schemaOf(check, side)).includes("minLength")
      );
    assertEquals(hasLimit, expected, `row ${at}`);
  }
});
