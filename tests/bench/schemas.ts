// The same models in this module and in each of its peers. All reject unknown
// keys, unless they are asked to drop them.

import type { z } from "zod";
import type { StandardSchema } from "../../mod.ts";
import { loose } from "../support/loose.ts";

export type Model = "Stock" | "Short" | "User" | "Order" | "Drawing" | "Shape";

/** The library's own fastest functions. `parse` throws, and `validate` does not. */
export interface Reader {
  parse(data: unknown): unknown;
  validate(data: unknown): unknown;
}

export type Library<Models = Exclude<Model, "Shape">> = (
  model: Models,
  ignores: boolean,
) => Promise<Reader>;

function validatorOf({ "~standard": standard }: StandardSchema) {
  return (data: unknown) => standard.validate(data);
}

/** With `nameCheck`, a stock's name is checked by that Zod schema. */
export function structure(
  mode: object,
  nameCheck?: (zod: typeof z) => StandardSchema,
): Library<Model> {
  return async (model, ignores) => {
    await import("./warm_up.ts");
    const { field, is, Structure } = await import("../../mod.ts");
    const record = (fields: object) =>
      loose(class extends Structure.withFields(loose(fields), mode) {});
    const stock = {
      name: nameCheck ? nameCheck((await import("zod")).z) : is.string,
      shares: is.nonNegativeInteger,
      price: is.nonNegativeNumber,
    };
    const circle = record({ kind: is.oneOf("circle"), radius: is.number });
    const square = record({ kind: is.oneOf("square"), side: is.number });
    const Class = model === "Shape" ? is.oneOf(circle, square) : record(
      {
        Stock: stock,
        Short: { ...stock, price: field(stock.price, { default: 0 }) },
        User: {
          id: is.integer,
          name: is.string,
          email: is.string,
          age: is.nonNegativeInteger,
          balance: is.number,
          active: is.boolean,
          address: record({
            street: is.string,
            city: is.string,
            floor: is.integer,
          }),
        },
        Order: {
          id: is.integer,
          status: is.oneOf("open", "paid"),
          note: is.nullable(is.string),
          lines: is.array(record(stock)),
        },
        Drawing: {
          id: is.integer,
          shape: is.oneOf(
            circle,
            square,
            record({
              kind: is.oneOf("box"),
              width: is.number,
              height: is.number,
            }),
          ),
        },
      }[model],
    );
    return {
      parse: ignores
        ? (data) => Class.from(data, { unknown: "ignore" })
        : (data) => Class.from(data),
      validate: validatorOf(Class),
    };
  };
}

async function zodSchema(model: Model, ignores: boolean) {
  const { z } = await import("zod");
  const record = loose(ignores ? z.object : z.strictObject);
  const stock = {
    name: z.string(),
    shares: z.int().nonnegative(),
    price: z.number().nonnegative(),
  };
  const circle = record({ kind: z.literal("circle"), radius: z.number() });
  const square = record({ kind: z.literal("square"), side: z.number() });
  if (model === "Shape") return z.discriminatedUnion("kind", [circle, square]);
  return record(
    {
      Stock: stock,
      Short: { ...stock, price: stock.price.default(0) },
      User: {
        id: z.int(),
        name: z.string(),
        email: z.string(),
        age: z.int().nonnegative(),
        balance: z.number(),
        active: z.boolean(),
        address: record({
          street: z.string(),
          city: z.string(),
          floor: z.int(),
        }),
      },
      Order: {
        id: z.int(),
        status: z.enum(["open", "paid"]),
        note: z.string().nullable(),
        lines: z.array(record(stock)),
      },
      Drawing: {
        id: z.int(),
        shape: z.discriminatedUnion("kind", [
          circle,
          square,
          record({
            kind: z.literal("box"),
            width: z.number(),
            height: z.number(),
          }),
        ]),
      },
    }[model],
  );
}

export const zod: Library<Model> = async (model, ignores) => {
  const schema = await zodSchema(model, ignores);
  return { parse: (data) => schema.parse(data), validate: validatorOf(schema) };
};

export const compiledZod: Library<Model> = async (model, ignores) => {
  const schema = (await import("zod")).z.compile(
    await zodSchema(model, ignores),
  );
  return { parse: (data) => schema.parse(data), validate: validatorOf(schema) };
};

export const sury: Library<Model> = async (model, ignores) => {
  const S = loose(await import("sury"));
  const record = (fields: object) =>
    (ignores ? S.strip : S.strict)(S.schema(fields));
  const stock = {
    name: S.string,
    shares: S.gte(S.integer, 0),
    price: S.gte(S.number, 0),
  };
  const circle = record({ kind: "circle", radius: S.number });
  const square = record({ kind: "square", side: S.number });
  const schema = model === "Shape" ? S.union([circle, square]) : record(
    {
      Stock: stock,
      Short: { ...stock, price: S.optional(stock.price, 0) },
      User: {
        id: S.integer,
        name: S.string,
        email: S.string,
        age: stock.shares,
        balance: S.number,
        active: S.boolean,
        address: record({ street: S.string, city: S.string, floor: S.integer }),
      },
      Order: {
        id: S.integer,
        status: S.union(["open", "paid"]),
        note: S.union([S.string, null]),
        lines: S.array(record(stock)),
      },
      Drawing: {
        id: S.integer,
        shape: S.union([
          circle,
          square,
          record({ kind: "box", width: S.number, height: S.number }),
        ]),
      },
    }[model],
  );
  return { parse: S.parseOrThrow(schema), validate: validatorOf(schema) };
};

export const valibot: Library = async (model, ignores) => {
  const v = await import("valibot");
  const record = loose(ignores ? v.object : v.strictObject);
  const integer = v.pipe(v.number(), v.safeInteger());
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const number = v.pipe(v.number(), v.finite());
  const price = v.pipe(v.number(), v.finite(), v.minValue(0));
  const stock = { name: v.string(), shares: count, price };
  const schema = record(
    {
      Stock: stock,
      Short: { ...stock, price: v.optional(price, 0) },
      User: {
        id: integer,
        name: v.string(),
        email: v.string(),
        age: count,
        balance: number,
        active: v.boolean(),
        address: record({
          street: v.string(),
          city: v.string(),
          floor: integer,
        }),
      },
      Order: {
        id: integer,
        status: v.picklist(["open", "paid"]),
        note: v.nullable(v.string()),
        lines: v.array(record(stock)),
      },
      Drawing: {
        id: integer,
        shape: v.variant("kind", [
          record({ kind: v.literal("circle"), radius: number }),
          record({ kind: v.literal("square"), side: number }),
          record({ kind: v.literal("box"), width: number, height: number }),
        ]),
      },
    }[model],
  );
  return {
    parse: (data) => v.parse(schema, data),
    validate: validatorOf(schema),
  };
};

export const arktype: Library = async (model, ignores) => {
  const { type } = await import("arktype");
  const record = (fields: object) =>
    loose(type)({ "+": ignores ? "delete" : "reject", ...fields });
  const stock = {
    name: "string",
    shares: "number.integer >= 0",
    price: "number >= 0",
  };
  const schema = record(
    {
      Stock: stock,
      Short: { ...stock, price: "number >= 0 = 0" },
      User: {
        id: "number.integer",
        name: "string",
        email: "string",
        age: "number.integer >= 0",
        balance: "number",
        active: "boolean",
        address: record({
          street: "string",
          city: "string",
          floor: "number.integer",
        }),
      },
      Order: {
        id: "number.integer",
        status: "'open' | 'paid'",
        note: "string | null",
        lines: record(stock).array(),
      },
      Drawing: {
        id: "number.integer",
        shape: record({ kind: "'circle'", radius: "number" })
          .or(record({ kind: "'square'", side: "number" }))
          .or(record({ kind: "'box'", width: "number", height: "number" })),
      },
    }[model],
  );
  return {
    parse: (data) => schema.assert(data),
    validate: validatorOf(schema),
  };
};

export const effect: Library = async (model, ignores) => {
  const { Effect, Schema: S } = await import("effect");
  let count = 0;
  const record = (fields: object) =>
    loose(class extends loose(S.Class)(`Class${count++}`)(fields) {});
  const price = S.Finite.check(S.isGreaterThanOrEqualTo(0));
  const stock = { name: S.String, shares: S.Natural, price };
  const Class = record(
    {
      Stock: stock,
      Short: {
        ...stock,
        price: price.pipe(S.withDecodingDefaultKey(Effect.succeed(0))),
      },
      User: {
        id: S.Int,
        name: S.String,
        email: S.String,
        age: S.Natural,
        balance: S.Finite,
        active: S.Boolean,
        address: record({ street: S.String, city: S.String, floor: S.Int }),
      },
      Order: {
        id: S.Int,
        status: S.Literals(["open", "paid"]),
        note: S.NullOr(S.String),
        lines: S.Array(record(stock)),
      },
      Drawing: {
        id: S.Int,
        shape: S.Union([
          record({ kind: S.Literal("circle"), radius: S.Finite }),
          record({ kind: S.Literal("square"), side: S.Finite }),
          record({ kind: S.Literal("box"), width: S.Finite, height: S.Finite }),
        ]),
      },
    }[model],
  );
  const parseOptions = {
    onExcessProperty: ignores ? "ignore" : "error",
  } as const;
  const decode = S.decodeUnknownSync(Class, parseOptions);
  return {
    parse: (data) => decode(data),
    validate: validatorOf(loose(S.toStandardSchemaV1(Class, { parseOptions }))),
  };
};
