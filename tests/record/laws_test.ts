// Laws that hold for generated models, with nested checks and aliases.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { INVALID, ParseContext } from "../../internal/checks/context.ts";
import { formatIssues } from "../../internal/checks/issues.ts";
import { methodsOfClass } from "../../internal/record/install.ts";
import { interpret } from "../../internal/record/interpreter.ts";
import {
  equals,
  field,
  is,
  kw,
  replace,
  repr,
  Structure,
  ValueError,
} from "../../mod.ts";
import { loose, roundTrip } from "../support/helpers.ts";
import { construct, mutate, mutations, withData } from "../support/models.ts";

const RUNS = { seed: 9, numRuns: 300 };

function outcomeOf(make: () => unknown) {
  try {
    return repr(make());
  } catch (error) {
    return `${error} ${repr(loose(error).issues)}`;
  }
}

Deno.test("every record comes back equal from its JSON", () =>
  fc.assert(
    fc.property(withData(1), ({ Class, data }) =>
      void roundTrip(Class.from(data[0]))),
    RUNS,
  ));

Deno.test("new, from and validate agree, on good data and on bad", async () => {
  let refused = 0;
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
        if (issues) refused++;
      }
    }),
    RUNS,
  );
  assert(refused > 100, `only ${refused} were refused`);
});

Deno.test("generated code and the interpreter agree", () =>
  fc.assert(
    fc.property(
      withData(2),
      mutations,
      fc.boolean(),
      ({ Class, isByName, data }, choices, ignores) => {
        const generated = methodsOfClass(Class), { info } = generated;
        const [a, b] = data.map((one) => Class.from(one));
        const json = JSON.parse(JSON.stringify(b));
        for (
          const input of [
            data[1],
            json,
            mutate(json, choices),
            mutate(data[1], choices),
          ]
        ) {
          const args = isByName ? [input] : Object.values(input ?? {});
          const [fast, general] = [generated, interpret(info)].map((methods) =>
            [
              () => {
                const context = new ParseContext(ignores),
                  record = methods.parse(input, context);
                return record === INVALID
                  ? formatIssues(context, info)
                  : record;
              },
              ...[args, [
                kw(
                  Object(input) === input && !Array.isArray(input) ? input : {},
                ),
              ]].map((args) => () => {
                const record = Object.create(Class.prototype);
                methods.init.apply(record, args);
                return [record, Object.isFrozen(record)];
              }),
              () => methods.replace(a, input),
              () => [
                methods.encode(a),
                methods.valuesOf(a),
                methods.quickEquals(a, b),
                methods.quickEquals(a, replace(a, {})),
              ],
            ].map(outcomeOf)
          );
          assertEquals(fast, general);
        }
      },
    ),
    RUNS,
  ));

Deno.test("a union's index of tags agrees with its search", () => {
  const tags = fc.uniqueArray(fc.constantFrom("a", "b", "c", 1), {
    minLength: 1,
    maxLength: 2,
  });
  const choice = fc.tuple(fc.constantFrom("kind", "kind", "sort"), tags);
  const data = fc.dictionary(
    fc.constantFrom("kind", "sort", "size"),
    fc.constantFrom("a", "b", "c", 1),
  );
  return fc.assert(
    fc.property(
      fc.array(choice, { minLength: 2, maxLength: 3 }),
      fc.constantFrom<unknown>(null, is.string, is.dict(is.string)),
      data,
      (choices, other, data) => {
        const classes = choices.map(([key, values]) =>
          Structure.withFields({
            [key]: is.oneOf(...values),
            size: is.optional(is.number),
          })
        );
        const { validate } = is.oneOf(loose(other), ...classes)["~standard"];
        // Only an object that inherits from Object is looked up in the index.
        const bare = Object.assign(Object.create(null), data);
        assert(equals(validate({ ...data }), validate(bare)));
      },
    ),
    { ...RUNS, numRuns: 1000 },
  );
});

Deno.test("a short cell reads as it does with padding, which takes the long way", () => {
  const classes = [is.number, is.nonNegativeInteger, is.optional(is.integer)]
    .map((check) => Structure.withFields({ x: check }));
  return fc.assert(
    fc.property(fc.stringMatching(/^[0-9.-]{0,17}$/), (cell) => {
      for (const Class of classes) {
        const [short, long] = [cell, `${cell} `].map((text) =>
          outcomeOf(() => Class.fromRow([text])).split(", received")[0]
        );
        assertEquals(short, long);
      }
    }),
    RUNS,
  );
});

Deno.test("classes on both sides of the generated code's width agree", () => {
  for (const length of [0, 1, 64, 65]) {
    const names = Array.from({ length }, (_, at) => `f${at}`);
    const data = Object.fromEntries(names.map((name, at) => [name, at]));
    const Listed = loose(
      Structure.withFields(names.map((name) => field(name, is.integer))),
    );
    const Named = loose(Structure.withFields(
      Object.fromEntries(names.map((name) => [name, is.integer])),
    ));
    for (
      const record of [
        new Listed(...Object.values(data)),
        new Listed(kw(data)),
        new Named(data),
        replace(Named.from(data), data),
      ]
    ) assertEquals({ ...record }, data);
    assertThrows(
      () => new Named({ ...data, zz: 1 }),
      TypeError,
      "no such field",
    );
  }
});

Deno.test("a nested class is read as it is now, after createInit has changed it", () => {
  class Inner extends Structure {
    static override _fields = ["a"];
  }
  const Outer = Structure.withFields({ inner: Inner });
  assertEquals(repr(Outer.from({ inner: { a: 1 } }).inner), "Inner(1)");
  Inner._fields = ["a", "b"];
  Inner.createInit();
  assertEquals(
    repr(Outer.from({ inner: { a: 1, b: 2 } }).inner),
    "Inner(1, 2)",
  );
});

Deno.test("the caller's data is never changed or frozen", () => {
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

Deno.test("no sequence of changes leaves a record that breaks its rules", () => {
  class Span
    extends Structure.withFields({ low: is.integer, high: is.any<number>() }, {
      check: ({ low, high }) => low <= high || "upside down",
    }) {}
  class Short
    extends Span.withFields({ most: field(is.integer, { default: 5 }) }, {
      check: ({ low, high, most }) => high - low <= most || "too long",
    }) {}
  const changes = fc.array(
    fc.tuple(fc.constantFrom("low", "high", "most"), fc.nat(9), fc.boolean()),
  );
  return fc.assert(
    fc.property(changes, (changes) => {
      let span = new Short({ low: 2, high: 4 }), expected = { ...span };
      for (const [name, value, isCopied] of changes) {
        const next = { ...expected, [name]: value };
        const change = () =>
          isCopied
            ? span = replace(span, { [name]: value })
            : span[name] = value;
        if (next.low > next.high) {
          assertThrows(change, ValueError, "upside down");
        } else if (next.high - next.low > next.most) {
          assertThrows(change, ValueError, "too long");
        } else [expected] = [next, change()];
        assertEquals({ ...span }, expected);
      }
    }),
    RUNS,
  );
});
