// Turning outside data into checked values.

import { deepStrictEqual, ok } from "node:assert";
import { loose } from "../support/loose.ts";
import { Plain } from "./hand_written.ts";
import * as inputs from "./inputs.ts";
import {
  arktype,
  effect,
  type Library,
  type Model,
  structure,
  valibot,
  zod,
} from "./schemas.ts";
import { type Subjects, timeOf } from "./measure.ts";

const LIBRARIES = {
  "Zod": zod,
  "checkAssignment: false": structure({ checkAssignment: false }),
  "Valibot": valibot,
  "ArkType": arktype,
  "Effect Schema.Class": effect,
};

/** Each subject must first show that it gives the `wanted` result. */
function parsing(
  model: Model,
  data: unknown[],
  { verb = "parse", ignores = false, wanted = data[1], more = {} } = {},
): Subjects {
  const libraries = Object.entries<Library>({ ...LIBRARIES, ...more });
  return Object.fromEntries(libraries.map(([name, library]) => [
    name,
    async () => {
      const read = loose(await library(model, ignores))[verb];
      const result = read(data[1]);
      if (wanted === "issues") ok(result.issues.length > 0);
      else {
        const value = verb === "parse" ? result : result.value;
        deepStrictEqual(JSON.parse(JSON.stringify(value)), wanted);
      }
      return timeOf((at) => read(data[at]));
    },
  ]));
}

const { BAD_USERS, HEADED_ROWS, ROWS, SHORT_STOCKS, USERS } = inputs;

function rows(data: object[], byHand: (row: never) => Plain): Subjects {
  return {
    "hand-written": () => timeOf((at) => byHand(data[at] as never)),
    async "checkAssignment: false"() {
      const { Once } = await import("./stock_classes.ts");
      return timeOf((at) => Once.fromRow(loose(data[at])));
    },
  };
}

export const PARSING: Record<string, Subjects> = {
  "from, three fields": parsing("Stock", inputs.STOCKS, {
    more: { "a Zod field": structure({ checkAssignment: false }, true) },
  }),
  "from, one default": parsing("Short", SHORT_STOCKS, {
    wanted: { ...SHORT_STOCKS[1], price: 0 },
  }),
  "from, nested": parsing("User", USERS),
  "validate, nested": parsing("User", USERS, { verb: "validate" }),
  "from, an order": parsing("Order", inputs.ORDERS, {
    more: {
      "frozen": structure({ frozen: true }),
      "default mode": structure({}),
    },
  }),
  "from, ignoring unknown keys": parsing("User", inputs.WIDER_USERS, {
    ignores: true,
    wanted: USERS[1],
  }),
  "from, a tagged union": parsing("Drawing", inputs.DRAWINGS),
  "validate, one invalid value": parsing("User", BAD_USERS, {
    verb: "validate",
    wanted: "issues",
  }),
  "fromRow, by position": rows(
    ROWS,
    (row: string[]) => new Plain(row[0]!, Number(row[1]), Number(row[2])),
  ),
  "fromRow, by header": {
    ...rows(
      HEADED_ROWS,
      (row: typeof HEADED_ROWS[0]) =>
        new Plain(row.Name, Number(row.Shares), Number(row.Price)),
    ),
    async "Zod"() {
      const { z } = await import("zod");
      const Row = z.strictObject({
        Name: z.string(),
        Shares: z.coerce.number().int().nonnegative(),
        Price: z.coerce.number().nonnegative(),
      });
      return timeOf((at) => Row.parse(HEADED_ROWS[at]));
    },
  },
};
