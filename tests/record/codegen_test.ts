// The generated code, against the interpreter.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { INVALID, ParseContext } from "../../internal/checks/context.ts";
import { Emitter } from "../../internal/checks/emitter.ts";
import { formatIssues } from "../../internal/checks/issues.ts";
import {
  checkOf,
  generateValidate,
  standardOf,
} from "../../internal/checks/standard.ts";
import { Lazy } from "../../internal/lazy.ts";
import { methodsOfClass } from "../../internal/record/install.ts";
import { interpret } from "../../internal/record/interpreter.ts";
import { throwIssues } from "../../internal/record/rules.ts";
import {
  field,
  is,
  kw,
  replace,
  repr,
  Structure,
  ValueError,
} from "../../mod.ts";
import { loose, MODES } from "../support/helpers.ts";
import { calls, mutate, mutations, withData } from "../support/models.ts";

const RUNS = { seed: 9, numRuns: 300 };

function outcomeOf(make: () => unknown) {
  try {
    return repr(make());
  } catch (error) {
    return `${error} ${repr(loose(error).issues)}`;
  }
}

/** The outcome, and the calls of checks and factories that it took. */
function traceOf(make: () => unknown) {
  calls.length = 0;
  return [outcomeOf(make), [...calls]];
}

/** A copy of some data whose plain objects have getters, which count their reads. */
function withGetters(
  data: unknown,
  reads: Map<string, number>,
  path = "",
): unknown {
  if (Array.isArray(data)) {
    return data.map((item, at) => withGetters(item, reads, `${path}.${at}`));
  }
  if (data?.constructor !== Object) return data;
  const copy = {};
  for (const [key, item] of Object.entries(data)) {
    const place = `${path}.${key}`, value = withGetters(item, reads, place);
    Object.defineProperty(copy, key, {
      enumerable: true,
      get() {
        reads.set(place, (reads.get(place) ?? 0) + 1);
        return value;
      },
    });
  }
  return copy;
}

function toCell(value: unknown) {
  return typeof value === "string"
    ? value
    : JSON.stringify(value, (_, item) =>
      typeof item === "bigint" ? `${item}` : item);
}

/** The functions that a class uses, which are generated where that is allowed. */
function generatedFor(Class: Parameters<typeof methodsOfClass>[0]) {
  const entries = Object.entries(methodsOfClass(Class)).filter(([, method]) =>
    method instanceof Lazy
  );
  return Object.fromEntries(entries.map(([name, { value }]) => [name, value]));
}

// Without this, the next tests could compare the interpreter with itself.
Deno.test("each function of a class is generated, unless that is forbidden", () => {
  const Class = loose(
    Structure.withFields({ a: is.integer }, { frozen: true }),
  );
  const generated = generatedFor(Class);
  const interpreter = interpret(methodsOfClass(Class).info);
  const interpreted = Object.entries(interpreter)
    .filter(([name, fn]) => `${generated[name] ?? fn}` === `${fn}`);
  assertEquals(interpreted.map(([name]) => name), ["applyChanges"]);
  assertEquals([typeof generated.flatFrom, typeof generated.flatFromIgnoring], [
    "function",
    "function",
  ]);

  const { validate } = Class["~standard"];
  for (
    const call of [() => Class.fromRow({ A: "1" }), () => validate({ a: 1 })]
  ) {
    call();
    let count = 0;
    const original = Function;
    globalThis.Function = new Proxy(original, {
      construct: (_, args) => (count++, new original(...args)),
    });
    try {
      for (let calls = 1; calls < 16; calls++) call();
    } finally {
      globalThis.Function = original;
    }
    assertEquals(count, 1);
  }
});

Deno.test("a check of any number of literals accepts only those, by every way in", () => {
  for (const length of [1, 8, 9, 100]) {
    const check = loose(is.oneOf(...Array(length).keys()));
    const Class = loose(Structure.withFields({ a: check, b: is.array(check) }));
    const Flat = loose(Structure.withFields([field("a", check)]));
    const ways = [
      (a: unknown) => new Flat(a),
      (a: unknown) => Flat.from({ a }),
      (a: unknown) => new Flat(0).a = a,
      (a: unknown) => replace(new Flat(0), { a }),
      (a: unknown) => Class.from({ a, b: [] }),
      (a: unknown) => Class.from({ a: 0, b: [a] }),
    ];
    for (const make of ways) {
      make(length - 1);
      assertThrows(() => make(length), ValueError, `received ${length}`);
      assertThrows(() => make("0"), TypeError, "received '0'");
    }
  }
});

Deno.test("generated code and the interpreter give the same results, with the same calls", () =>
  fc.assert(
    fc.property(
      withData(2),
      mutations,
      fc.boolean(),
      ({ Class, isByName, data }, choices, ignores) => {
        const { info } = methodsOfClass(Class), generated = generatedFor(Class);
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
                const context = new ParseContext(
                    ignores ? { unknown: "ignore" } : {},
                  ),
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
              () => {
                const context = new ParseContext();
                const cells = Object.values(input ?? {}).map(toCell);
                const record = methods.parseCells(
                  cells,
                  context,
                  context.enter(),
                );
                return record === INVALID
                  ? formatIssues(context, info)
                  : record;
              },
              () => methods.replace(a, input),
              () => [
                methods.encode(a),
                methods.valuesOf(a),
                methods.quickEquals(a, b),
                methods.quickEquals(a, replace(a, {})),
              ],
            ].map(traceOf)
          );
          assertEquals(fast, general);
        }
      },
    ),
    RUNS,
  ));

Deno.test("a generated validate() agrees with the interpreted one", () =>
  fc.assert(
    fc.property(withData(1), mutations, ({ Class, data: [data] }, choices) => {
      for (
        const [schema, valid] of [[Class, data], [
          is.array(is.optional(Class)),
          [data, undefined],
        ]]
      ) {
        const check = checkOf(schema, "test"),
          interpreted = standardOf(check).validate;
        const generated = generateValidate(check) ?? interpreted;
        for (const input of [valid, mutate(valid, choices)]) {
          assertEquals(
            traceOf(() => generated(input)),
            traceOf(() => interpreted(input)),
          );
        }
      }
    }),
    RUNS,
  ));

Deno.test("from() of a flat class agrees with the interpreter, whatever is done with unknown keys", () => {
  const checks = fc.constantFrom(
    is.string,
    is.optional(is.integer),
    is.nullable(is.boolean),
    is.any(),
    field(is.number, { default: 1 }),
    field(is.string, { alias: "c" }),
  );
  const values = fc.constantFrom("a", 1, 0.5, true, null, undefined);
  return fc.assert(
    fc.property(
      fc.record({
        a: checks,
        b: fc.constantFrom(is.integer, field(is.string, { default: "" })),
      }, { noNullPrototype: true }),
      fc.constantFrom(...MODES),
      fc.constantFrom("refuse", "ignore"),
      fc.array(
        fc.dictionary(fc.constantFrom("a", "b", "c", "d"), values, {
          noNullPrototype: true,
        }),
        {
          minLength: 10,
        },
      ),
      (fields, mode, unknown, inputs) => {
        const Class = loose(
          Structure.withFields(fields, loose({ ...mode, unknown })),
        );
        const { info } = methodsOfClass(Class), { parse } = interpret(info);
        for (const input of inputs) {
          for (
            const options of [undefined, { unknown: "refuse" }, {
              unknown: "ignore",
            }] as const
          ) {
            assertEquals(
              outcomeOf(() => Class.from(input, options)),
              outcomeOf(() => {
                const context = new ParseContext(options),
                  record = parse(input, context);
                return record === INVALID
                  ? throwIssues(info, context, input)
                  : record;
              }),
            );
          }
        }
      },
    ),
    RUNS,
  );
});

Deno.test("fromRow() gives the same results once it has generated code for a header", () =>
  fc.assert(
    fc.property(
      withData(2),
      mutations,
      fc.constantFrom({}, { unknown: "ignore" }, { prefix: "p_" }, {
        empty: "keep",
      }),
      ({ Class, data }, choices, options) => {
        const rowOf = (
          values: unknown,
          spell = (name: string) => name.toUpperCase(),
        ) =>
          Object.fromEntries(
            Object.entries(values ?? {}).map((
              [name, value],
            ) => [(loose(options).prefix ?? "") + spell(name), toCell(value)]),
          );
        const rows = [
          rowOf(data[1]),
          rowOf(mutate(data[1], choices)),
          { ...rowOf(data[1]), ...rowOf(data[0], (name) => name) },
          { ...rowOf(data[1]), other: "1", "": "" },
          {},
        ];
        const read = () =>
          rows.map((row) => traceOf(() => Class.fromRow(row, options)));
        const before = read();
        for (let count = 0; count < 16; count++) {
          outcomeOf(() => Class.fromRow(rowOf(data[0]), options));
        }
        assertEquals(read(), before);
      },
    ),
    { ...RUNS, numRuns: 150 },
  ));

Deno.test("parsing runs each getter of the input at most once", () =>
  fc.assert(
    fc.property(
      withData(1),
      mutations,
      ({ Class, isByName, data: [data] }, choices) => {
        const check = checkOf(Class, "test"), record = Class.from(data);
        const ways = [
          (input: unknown) => Class.from(input),
          (input: unknown) => Class.from(input, { unknown: "ignore" }),
          (input: unknown) => replace(record, loose(input)),
          (input: unknown) => isByName && new Class(input),
          generateValidate(check) ?? standardOf(check).validate,
        ];
        for (const input of [data, { ...data, extra: 1 }]) {
          for (const parse of ways) {
            const reads = new Map<string, number>();
            outcomeOf(() => parse(withGetters(input, reads)));
            assertEquals([...reads].filter(([, count]) => count > 1), []);
          }
        }
        // A message may read a value again, to show it.
        const reads = new Map<string, number>(), context = new ParseContext();
        generatedFor(Class).parse(
          withGetters(mutate(data, choices), reads),
          context,
        );
        assertEquals([...reads].filter(([, count]) => count > 1), []);
      },
    ),
    RUNS,
  ));

Deno.test("fromRow() reads a short number as it reads the same number with padding", () => {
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

Deno.test("a field may have a name that strict or generated code needs", () => {
  const names =
    "arguments eval await static undefined init $context $data class".split(
      " ",
    );
  const Odd = Structure.withFields(names.map((name) => field(name, is.string)));
  const data = Object.fromEntries(names.map((name) => [name, name]));
  assertEquals({ ...new Odd(...names) }, data);
  assertEquals({ ...replace(Odd.from(data), {}) }, data);
});

Deno.test("a syntax error or a stack overflow does not end code generation", () => {
  assertThrows(() => new Emitter().run(() => ["("]), SyntaxError);
  const original = Function;
  globalThis.Function = loose(function () {
    throw new RangeError("Maximum call stack size exceeded");
  });
  try {
    assertThrows(() => new Emitter().run(() => []), RangeError);
  } finally {
    globalThis.Function = original;
  }
  assertEquals(new Emitter().run(() => ["return 1;"]), 1);
});
