// The generated code, against the interpreter.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { INVALID, ParseContext } from "../../internal/checks/context.ts";
import { formatIssues } from "../../internal/checks/issues.ts";
import { methodsOfClass } from "../../internal/record/install.ts";
import { interpret } from "../../internal/record/interpreter.ts";
import { field, is, kw, replace, repr, Structure } from "../../mod.ts";
import { loose } from "../support/helpers.ts";
import { mutate, mutations, withData } from "../support/models.ts";

const RUNS = { seed: 9, numRuns: 300 };

function outcomeOf(make: () => unknown) {
  try {
    return repr(make());
  } catch (error) {
    return `${error} ${repr(loose(error).issues)}`;
  }
}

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
