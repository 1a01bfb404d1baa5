// Serializing the records of a tagged union, beside the same records outside a union.

import { strictEqual } from "node:assert";
import { type Subjects, timeOfOne } from "./measure.ts";

/** 10,000 records of some classes, in a plain list and in a list of their union. */
async function listsOf(classCount: number) {
  const { is, Structure } = await import("../../mod.ts");
  const classes = Array.from(
    { length: classCount },
    (_, at) =>
      Structure.withFields({
        kind: is.oneOf(`kind${at}`),
        shares: is.integer,
        price: is.number,
      }, { checkAssignment: false }),
  );
  const Log = Structure.withFields({ items: is.array(is.oneOf(...classes)) });
  const inUnion = Log.from({
    items: Array.from({ length: 10_000 }, (_, at) => ({
      kind: `kind${at % classCount}`,
      shares: at,
      price: at + 0.25,
    })),
  });
  const outside = { items: inUnion.items };
  strictEqual(JSON.stringify(inUnion), JSON.stringify(outside));
  return { inUnion, outside };
}

function serializing(method: string, classCount: number): Subjects {
  const subject = (list: "inUnion" | "outside") => async () => {
    const { asJson } = await import("../../mod.ts");
    const serialize = method === "asJson" ? asJson : JSON.stringify;
    const value = (await listsOf(classCount))[list];
    return timeOfOne(() => serialize(value));
  };
  return {
    "outside a union": subject("outside"),
    "in a union": subject("inUnion"),
  };
}

export const SERIALIZING: Record<string, Subjects> = Object.fromEntries(
  ["JSON.stringify", "asJson"].flatMap((method) =>
    [4, 60].map((count) => [
      `${method}, a tagged union of ${count}`,
      serializing(method, count),
    ])
  ),
);
