// Laws that hold for generated models, with nested checks and aliases.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { equals, replace, repr } from "../../mod.ts";
import { loose, roundTrip } from "../support/helpers.ts";
import { construct, mutate, mutations, withData } from "../support/models.ts";

const RUNS = { seed: 9, numRuns: 300 };

Deno.test("every record comes back equal from its JSON", () =>
  fc.assert(
    fc.property(withData(1), ({ Class, data }) =>
      void roundTrip(Class.from(data[0]))),
    RUNS,
  ));

Deno.test("new, from and validate agree, on good data and on bad", async () => {
  let rejected = 0;
  await fc.assert(
    fc.property(withData(1), mutations, (model, choices) => {
      const { Class, data: [good] } = model;
      const name = Class._fields[choices[0]! % Class._fields.length];
      for (
        const data of [good!, {
          ...good,
          [name]: mutate(good![name], choices.slice(1)),
        }]
      ) {
        const { value, issues } = Class["~standard"].validate(data);
        for (
          const make of [() => Class.from(data), () => construct(model, data)]
        ) {
          if (issues) {
            assertEquals(loose(assertThrows(make, Error)).issues, issues);
          } else assert(equals(make(), value));
        }
        if (issues) rejected++;
      }
    }),
    RUNS,
  );
  assert(rejected > 100, `only ${rejected} were rejected`);
});

Deno.test("from(), replace() and new leave the caller's data as it is: it is never changed or frozen", () => {
  function hasFrozen(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    const parts = value instanceof Set || value instanceof Map
      ? [...value]
      : Object.values(value);
    return Object.isFrozen(value) || parts.some(hasFrozen);
  }
  return fc.assert(
    fc.property(withData(1), (model) => {
      const data = model.data[0]!, before = repr(data);
      replace(model.Class.from(data), data);
      construct(model, data);
      assertEquals([repr(data), hasFrozen(data)], [before, false]);
    }),
    RUNS,
  );
});
