// Laws for generated classes: all ways to make a record agree, and it stays valid.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import {
  asDict,
  asTuple,
  equals,
  field,
  is,
  kw,
  replace,
  type StandardSchema,
  Stock,
  Structure,
} from "../../mod.ts";
import { loose } from "../support/helpers.ts";

const RUNS = { seed: 61, numRuns: 200 };

interface Kind {
  check: StandardSchema | undefined;
  good: fc.Arbitrary<unknown>;
  isValid(value: unknown): boolean;
}

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const KINDS: Kind[] = [
  {
    check: undefined,
    good: fc.jsonValue({ maxDepth: 2 }),
    isValid: () => true,
  },
  {
    check: is.string,
    good: fc.string(),
    isValid: (x) => typeof x === "string",
  },
  {
    check: is.boolean,
    good: fc.boolean(),
    isValid: (x) => typeof x === "boolean",
  },
  { check: is.number, good: finite, isValid: Number.isFinite },
  {
    check: is.nonNegativeInteger,
    good: fc.nat(),
    isValid: (x) => Number.isSafeInteger(x) && loose(x) >= 0,
  },
  {
    check: z.array(z.string()),
    good: fc.array(fc.string()),
    isValid: (x) =>
      Array.isArray(x) && x.every((item) => typeof item === "string"),
  },
  {
    check: Stock,
    good: fc.nat().map((n) => new Stock("A", n, 1)),
    isValid: (x) => x instanceof Stock,
  },
];

const NAMES = "a b c _d $e é class await value length name toString then init"
  .split(" ");

const spec = fc.constantFrom(...KINDS).chain((kind) =>
  fc.record({
    name: fc.constantFrom(...NAMES),
    kind: fc.constant(kind),
    value: kind.good,
    fallback: fc.option(fc.tuple(kind.good)),
  })
);

const generation = fc.record({
  specs: fc.uniqueArray(spec, { selector: ({ name }) => name, maxLength: 4 }),
  options: fc.constantFrom<{ frozen?: boolean; checkAssignment?: boolean }>(
    {},
    {},
    { checkAssignment: false },
    { checkAssignment: true },
    { frozen: true },
  ),
});

/** A class of one to three generations, beside a plain model of it. */
const classes = fc.array(generation, { minLength: 1, maxLength: 3 }).map(
  (generations) => {
    let Class = loose(Structure);
    for (const { specs, options } of generations) {
      const fields = specs.map(({ name, kind: { check }, fallback }) => {
        if (fallback === null) return field(name, check);
        const [value] = fallback;
        return field(
          name,
          check,
          typeof value === "object"
            ? { factory: () => value }
            : { default: value },
        );
      });
      Class = class extends Class.withFields(fields, options) {};
    }
    const specs = [...new Map(
      generations.flatMap((g) => g.specs).map((s) => [s.name, s]),
    ).values()];
    const mode = Object.assign(
      { frozen: false, checkAssignment: true },
      ...generations.map((g) => g.options),
    );
    return {
      Class,
      specs,
      mode,
      values: specs.map(({ value }) => value),
    };
  },
);

Deno.test("creating a record by position, by keyword and with from() gives the same fields", async () => {
  await fc.assert(
    fc.property(
      classes,
      fc.nat(),
      fc.nat(),
      ({ Class, specs }, split, omissions) => {
        const isLeftOut = (at: number) =>
          specs[at]!.fallback !== null && (omissions >> at) % 2 === 1;
        const args = specs.map(({ value }, at) =>
          isLeftOut(at) ? undefined : value
        );
        const after = (start: number) =>
          Object.fromEntries(
            specs.flatMap(({ name, value }, at) =>
              at < start || isLeftOut(at) ? [] : [[name, value]]
            ).reverse(),
          );
        const expected = specs.map((
          { name, value, fallback },
          at,
        ) => [name, isLeftOut(at) ? fallback![0] : value]);
        split %= specs.length + 1;
        const records = [
          new Class(...args),
          new Class(...args.slice(0, split), kw(after(split))),
          Class.from(after(0)),
        ];
        for (const record of records) {
          assertEquals(
            Object.entries(record),
            expected,
          );
        }
      },
    ),
    RUNS,
  );
});

Deno.test("a record comes back equal from JSON, structuredClone, asDict() and a spread", async () => {
  await fc.assert(
    fc.property(classes, ({ Class, specs, values }) => {
      const record = new Class(...values);
      for (
        const data of [
          JSON.parse(JSON.stringify(record)),
          structuredClone(record),
          asDict(record),
          { ...record },
        ]
      ) {
        assert(equals(Class.from(data), record));
      }
      assert(equals(replace(record, {}), record));
      assertEquals(asTuple(record).length, specs.length);
    }),
    RUNS,
  );
});

Deno.test("no sequence of assignments leaves an invalid record", async () => {
  const anything = fc.oneof(
    fc.anything({ maxDepth: 1 }),
    ...KINDS.map(({ good }) => good),
  );
  const assignments = fc.array(fc.tuple(fc.constantFrom(...NAMES), anything), {
    maxLength: 30,
    size: "max",
  });
  await fc.assert(
    fc.property(
      classes,
      assignments,
      ({ Class, specs, mode, values }, assignments) => {
        const record = new Class(...values);
        const model = new Map(specs.map(({ name, value }) => [name, value]));
        for (const [name, value] of assignments) {
          const kind = specs.find((spec) => spec.name === name)?.kind;
          // Without a field, these two are a private name and a method.
          if (!kind && (name === "_d" || name === "toString")) continue;
          if (
            !kind || mode.frozen || mode.checkAssignment && !kind.isValid(value)
          ) {
            assertThrows(() => record[name] = value, Error);
          } else model.set(name, record[name] = value);
          assertEquals(Object.entries(record), [...model]);
        }
      },
    ),
    RUNS,
  );
});

Deno.test("equals() is reflexive, symmetric and transitive", async () => {
  const Box = Structure.withFields([field("width")]);
  // So few leaves that equal values come up often, made anew each time.
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, -0, NaN),
      fc.array(tie("value"), { maxLength: 2 }).map((items) => new Set(items)),
      tie("value").map((item) => new Box(item)),
      tie("value").map((item) => new Map([[item, 0]])),
    ),
  }));
  let twins = 0;
  await fc.assert(
    fc.property(fc.array(value, { minLength: 12, maxLength: 12 }), (values) => {
      for (const a of values) {
        assert(equals(a, a));
        for (const b of values) {
          assertEquals(equals(a, b), equals(b, a));
          if (!equals(a, b)) continue;
          if (typeof a === "object" && a !== b) twins++;
          for (const c of values) assertEquals(equals(a, c), equals(b, c));
        }
      }
    }),
    RUNS,
  );
  assert(twins > 100, `only ${twins} twins`);
});
