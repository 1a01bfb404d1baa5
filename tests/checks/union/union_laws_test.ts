// What a union's value must not depend on.

import { assert } from "@std/assert";
import * as fc from "fast-check";
import {
  equals,
  is,
  repr,
  type StandardSchema,
  Structure,
} from "../../../mod.ts";
import { boxOf, loose, MODES } from "../../support/helpers.ts";
import { mixedChecks } from "../../support/mixed_checks.ts";

const RUNS = { seed: 22, numRuns: 500 };

/** Some choices, and input for one of them. */
const unions = fc.array(mixedChecks, { minLength: 2, maxLength: 3 }).chain((
  all,
) =>
  fc.record({
    choices: fc.constant(all.map(({ check }) => check)),
    input: fc.oneof(...all.map(({ input }) => input)),
  })
);

/** The stored value and whether it is frozen; `undefined` if the input is invalid. */
function resultOf(check: StandardSchema, item: unknown, mode = {}) {
  const { value } = loose(boxOf(check, mode))["~standard"].validate({ item });
  return value && [value.item, Object.isFrozen(value.item)];
}

Deno.test("a union's value does not depend on the order of its choices", async () => {
  const seen = { valid: 0, ambiguous: 0 };
  await fc.assert(
    fc.property(
      unions,
      fc.constantFrom(...MODES),
      ({ choices, input }, mode) => {
        const [first, ...others] = choices;
        const [result, ...rest] = [choices, choices.toReversed(), [
          ...others,
          first!,
        ]]
          .map((order) => resultOf(is.oneOf(...order), input, mode));
        assert(
          rest.every((other) => equals(other, result)),
          repr([result, rest]),
        );
        seen[result ? "valid" : "ambiguous"]++;
      },
    ),
    RUNS,
  );
  assert(seen.valid > 200 && seen.ambiguous > 20, repr(seen));
});

Deno.test("a union's value does not depend on how many issues another choice had", () =>
  fc.assert(
    fc.property(unions, fc.boolean(), ({ choices, input }, hasUnknownKey) => {
      const u = is.oneOf(
        Structure.withFields({ item: is.oneOf(...choices) }),
        Structure.withFields({ other: is.optional(is.string) }),
      );
      const Failing = Structure.withFields({ xs: is.array(is.number), u });
      const Fitting = Structure.withFields({ xs: is.array(is.string), u });
      const data = { item: input, ...hasUnknownKey && { extra: 1 } };
      for (const length of [1, 100, 101]) {
        const item = { xs: Array(length).fill("x"), u: data };
        assert(
          equals(
            resultOf(is.oneOf(Failing, Fitting), item),
            resultOf(Fitting, item),
          ),
        );
      }
    }),
    { ...RUNS, numRuns: 200 },
  ));
