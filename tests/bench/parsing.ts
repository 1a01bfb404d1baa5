// Turning outside data into checked values, and back.

import { deepStrictEqual, ok } from "node:assert";
import type { z } from "zod";
import { loose } from "../support/loose.ts";
import { Plain } from "./hand_written.ts";
import { parseOrder } from "./hand_written_order.ts";
import * as inputs from "./inputs.ts";
import { memoryOf, type Subjects, timeOf } from "./measure.ts";
import {
  arktype,
  compiledZod,
  effect,
  type Library,
  type Model,
  structure,
  sury,
  valibot,
  zod,
} from "./schemas.ts";

const { BAD_USERS, HEADED_ROWS, ORDERS, ROWS, SHORT_STOCKS, STOCKS, USERS } =
  inputs;

const mod = () => import("./warm_up.ts").then(() => import("../../mod.ts"));
const ours = structure({ checkAssignment: false });

const lowerCase = (zod: typeof z) => zod.string().toLowerCase();

const FASTEST = {
  "Zod": zod,
  "checkAssignment: false": ours,
  "z.compile": compiledZod,
  "Sury": sury,
};
const ALL = {
  ...FASTEST,
  "Valibot": valibot,
  "ArkType": arktype,
  "Effect Schema.Class": effect,
};

function handWritten(isFrozen: boolean): Library {
  const parse = (data: unknown) => parseOrder(data, isFrozen);
  return () => Promise.resolve({ parse, validate: parse });
}

/** Each subject must first show that it gives the `expected` result. */
function parsing(
  model: Model,
  data: unknown[],
  libraries: Record<string, Library<never>>,
  { method = "parse", ignores = false, expected = data[1] } = {},
): Subjects {
  return Object.fromEntries(
    Object.entries(libraries).map(([name, library]) => [
      name,
      async () => {
        const parse = (await loose(library)(model, ignores))[method];
        const result = parse(data[1]);
        if (expected === "issues") ok(result.issues.length > 0);
        else {
          const value = method === "parse" ? result : result.value;
          deepStrictEqual(JSON.parse(JSON.stringify(value)), expected);
        }
        return timeOf((at) => parse(data[at]));
      },
    ]),
  );
}

/** The input is made in the call, as a program that builds its own data makes it. */
function fromLiteral(library: Library, ignores: boolean) {
  return async () => {
    const { parse } = await library("Stock", ignores);
    return timeOf((at) =>
      parse({ name: STOCKS[at]!.name, shares: at, price: at + 0.25 })
    );
  };
}

function rows(data: object[], byHand: (row: never) => Plain): Subjects {
  return {
    "hand-written": () => timeOf((at) => byHand(data[at] as never)),
    async "checkAssignment: false"() {
      const { Once } = await import("./stock_classes.ts");
      return timeOf((at) => Once.fromRow(loose(data[at])));
    },
  };
}

async function withLimits(hasLimits: boolean) {
  const { is, Structure } = await mod();
  const Stock = Structure.withFields({
    name: hasLimits
      ? is.where(is.string, { minLength: 1, maxLength: 20 })
      : is.string,
    shares: hasLimits ? is.where(is.integer, { min: 0, max: 1e6 }) : is.integer,
    price: is.nonNegativeNumber,
  }, { checkAssignment: false });
  return timeOf((at) => Stock.from(STOCKS[at]));
}

async function withZodObject(
  viewAt: (at: number) => unknown,
  measure: typeof timeOf,
) {
  const { Once } = await import("./stock_classes.ts"),
    { z } = await import("zod");
  await mod();
  const Stock = Once.withFields({
    view: z.object({ size: z.int(), theme: z.string().default("light") })
      .default({ size: 1, theme: "light" }),
  });
  const data = STOCKS.map((stock, at) =>
    JSON.parse(JSON.stringify({ ...stock, view: viewAt(at) }))
  );
  return measure((at) => Stock.from(data[at]));
}

function zodObjects(measure: typeof timeOf): Subjects {
  return {
    "as it is": () =>
      withZodObject((at) => ({ size: at, theme: "dark" }), measure),
    "a default inside": () => withZodObject((at) => ({ size: at }), measure),
    "the whole default": () => withZodObject(() => undefined, measure),
  };
}

class Name {
  text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const NAME_CODEC = {
  decode: (text: string) => new Name(text),
  encode: ({ text }: Name) => text,
};

export const PARSING: Record<string, Subjects> = {
  "from, three fields": parsing("Stock", STOCKS, {
    ...ALL,
    "with a Zod field": structure(
      { checkAssignment: false },
      (z) => z.string(),
    ),
  }),
  "from, a Zod field that converts": parsing("Stock", STOCKS, {
    "checkAssignment: false": structure({ checkAssignment: false }, lowerCase),
    "frozen": structure({ frozen: true }, lowerCase),
  }, { expected: { ...STOCKS[1], name: "s1" } }),
  "from, a field with a Zod object": zodObjects(timeOf),
  "from, a field with a Zod object, memory": zodObjects(memoryOf),
  "from, an object literal": {
    "z.object": fromLiteral(zod, true),
    "checkAssignment: false": fromLiteral(ours, false),
  },
  "from, one default": parsing("Short", SHORT_STOCKS, ALL, {
    expected: { ...SHORT_STOCKS[1], price: 0 },
  }),
  "from, nested": parsing("User", USERS, ALL),
  "validate, nested": {
    ...parsing("User", USERS, { "Zod's parse": zod }),
    ...parsing("User", USERS, ALL, { method: "validate" }),
  },
  "from, an order": parsing("Order", ORDERS, {
    ...ALL,
    "hand-written": handWritten(false),
    "frozen": structure({ frozen: true }),
    "hand-written, frozen": handWritten(true),
    "default mode": structure({}),
  }),
  "from, three fields and three unknown keys": parsing(
    "Stock",
    inputs.WIDER_STOCKS,
    {
      ...FASTEST,
      "the class's own option": (model) =>
        structure({ checkAssignment: false, unknown: "ignore" })(model, false),
    },
    { ignores: true, expected: STOCKS[1] },
  ),
  "from, ignoring unknown keys": parsing("User", inputs.WIDER_USERS, ALL, {
    ignores: true,
    expected: USERS[1],
  }),
  "from, a field with a tagged union": parsing("Drawing", inputs.DRAWINGS, ALL),
  "validate, a tagged union of two": {
    ...parsing("Shape", inputs.SHAPES, { "Zod's parse": zod }),
    ...parsing("Shape", inputs.SHAPES, FASTEST, { method: "validate" }),
  },
  "validate, one invalid value": parsing("User", BAD_USERS, ALL, {
    method: "validate",
    expected: "issues",
  }),
  "from, limits on two of three fields": {
    "without limits": () => withLimits(false),
    "is.where": () => withLimits(true),
    async "Zod"() {
      const { z } = await import("zod");
      const Stock = z.strictObject({
        name: z.string().min(1).max(20),
        shares: z.int().min(0).max(1e6),
        price: z.number().nonnegative(),
      });
      return timeOf((at) => Stock.parse(STOCKS[at]));
    },
  },
  "from, one field with a codec": {
    async "z.codec"() {
      const { z } = await import("zod");
      const Stock = z.strictObject({
        name: z.codec(z.string(), z.instanceof(Name), NAME_CODEC),
        shares: z.int().nonnegative(),
        price: z.number().nonnegative(),
      });
      return timeOf((at) => Stock.parse(STOCKS[at]));
    },
    async "is.codec"() {
      const { is } = await mod(), { Once } = await import("./stock_classes.ts");
      const Stock = Once.withFields({
        name: is.codec(is.string, Name, NAME_CODEC),
      });
      return timeOf((at) => Stock.from(STOCKS[at]));
    },
  },
  "fromRow, by position": rows(
    ROWS,
    (row: string[]) => new Plain(row[0]!, Number(row[1]), Number(row[2])),
  ),
  "fromRow, by header": {
    async "Zod's coerce"() {
      const { z } = await import("zod");
      const Row = z.strictObject({
        Name: z.string(),
        Shares: z.coerce.number().int().nonnegative(),
        Price: z.coerce.number().nonnegative(),
      });
      return timeOf((at) => Row.parse(HEADED_ROWS[at]));
    },
    ...rows(
      HEADED_ROWS,
      (row: typeof HEADED_ROWS[0]) =>
        new Plain(row.Name, Number(row.Shares), Number(row.Price)),
    ),
    async "is.row"() {
      const { is } = await mod(), { Once } = await import("./stock_classes.ts");
      const { validate } = is.row(Once)["~standard"];
      return timeOf((at) => validate(HEADED_ROWS[at]));
    },
  },
  "asJson, an order": {
    async "through JSON text"() {
      const orders = ORDERS.map((await ours("Order", false)).parse);
      return timeOf((at) => JSON.parse(JSON.stringify(orders[at])));
    },
    async "asJson"() {
      const { asJson } = await mod();
      const orders = ORDERS.map((await ours("Order", false)).parse);
      return timeOf((at) => asJson(loose(orders[at])));
    },
  },
};
