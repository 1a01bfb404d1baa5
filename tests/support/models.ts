// Random models, and data that fits them, for property tests.

import * as fc from "fast-check";
import { z } from "zod";
import { field, is, type StandardSchema, Structure } from "../../mod.ts";
import { loose, MODES } from "./helpers.ts";

export interface Shape {
  check: StandardSchema;
  /** What the check takes. Few values, so that equal ones come up often. */
  data: fc.Arbitrary<unknown>;
}

export interface ModelShape extends Shape {
  Class: ReturnType<typeof loose>;
  isByName: boolean;
  /** Plain objects by field name, with optional keys left out at times. */
  data: fc.Arbitrary<Record<string, unknown>>;
}

const { constantFrom } = fc;

/** The calls of the models' own checks and factories. A test empties it first. */
export const calls: string[] = [];

const counted: StandardSchema = {
  "~standard": {
    version: 1,
    vendor: "tests",
    validate(value) {
      calls.push("check");
      return value === 0 || value === 1
        ? { value }
        : { issues: [{ message: "not a bit" }] };
    },
    ...loose({
      jsonSchema: {
        input: () => ({ enum: [0, 1] }),
        output: () => ({ enum: [0, 1] }),
      },
    }),
  },
};

const SCALARS: Shape[] = [
  { check: counted, data: constantFrom(0, 1) },
  { check: is.string, data: constantFrom("", "a", "b", "é\n") },
  { check: is.boolean, data: fc.boolean() },
  { check: is.number, data: constantFrom(0, -0, 1.5, -1e300) },
  { check: is.nonNegativeInteger, data: fc.nat(2) },
  { check: is.bigint, data: constantFrom(0n, -(2n ** 70n), 7, "7") },
  {
    check: is.date,
    data: constantFrom(0, 1e12, 1e15).map((time) => new Date(time))
      .chain((date) => constantFrom(date, date.toJSON())),
  },
  {
    check: is.codec(is.string, Date, {
      decode: (text) => new Date(text.length),
      encode: (date) => "x".repeat(+date),
    }),
    data: constantFrom("", "xx"),
  },
  {
    check: z.codec(z.int(), z.number(), {
      decode: (n) => n / 4,
      encode: (n) => n * 4,
    }),
    data: constantFrom(0, 1, 16),
  },
  {
    check: is.where(is.number, { min: 0, max: 1 }),
    data: constantFrom(0, 0.5, 1),
  },
  {
    check: is.where(is.string, { minLength: 2, maxLength: 3, pattern: /x/g }),
    data: constantFrom("ax", "xyz", "😀😀x"),
  },
  { check: is.oneOf("x", 1, null), data: constantFrom("x", 1, null) },
];

const few = (shape: Shape) => fc.array(shape.data, { maxLength: 2 });
const keys = constantFrom("k", "__proto__", "toJSON", "");

/** Each makes a shape around another. The first four can be ordered and interned. */
const WRAPPERS: ((inner: Shape) => Shape)[] = [
  (inner) => ({ check: is.array(inner.check), data: few(inner) }),
  ({ check, data }) => ({ check: is.nullable(check), data: fc.option(data) }),
  ({ check, data }) => ({ check: is.lazy(() => check), data }),
  (inner) => ({
    check: is.oneOf(
      Structure.withFields({
        kind: field(is.oneOf("one"), { default: "one" }),
        item: inner.check,
      }, { frozen: true }),
      Structure.withFields({ kind: is.oneOf("none") }, { frozen: true }),
      false,
    ),
    data: fc.oneof(
      fc.record({ item: inner.data }),
      constantFrom({ kind: "none" }, false),
    ),
  }),
  (inner) => ({
    check: is.oneOf(
      Structure.withFields({ item: inner.check, kind: is.oneOf("one", 1) }),
      Structure.withFields({ kind: is.oneOf("none") }, { unknown: "ignore" }),
      is.array(is.integer),
      is.boolean,
    ),
    data: fc.oneof(
      fc.record({ kind: constantFrom("one", 1), item: inner.data }, {
        noNullPrototype: true,
      }),
      constantFrom({ kind: "none", more: 1 }, [1, 2], true),
    ),
  }),
  (inner) => ({
    check: is.where(is.array(inner.check), { maxLength: 2 }),
    data: few(inner),
  }),
  ({ check, data }) => ({
    check: is.where(check, () => (calls.push("where"), true)),
    data,
  }),
  ({ check, data }) => ({
    check: is.dict(check),
    data: fc.array(fc.tuple(keys, data), { maxLength: 2 }).map(
      Object.fromEntries,
    ),
  }),
  (inner) => ({
    check: is.set(inner.check),
    data: few(inner).chain((all) => constantFrom(all, new Set(all))),
  }),
  (inner) => ({
    check: is.map(is.integer, inner.check),
    data: few(inner).chain((all) =>
      constantFrom([...all.entries()], new Map(all.entries()))
    ),
  }),
];

/** With `areValues`, every class is frozen and holds only what has an order. */
export function models(areValues = false): fc.Arbitrary<ModelShape> {
  const wrappers = constantFrom(
    ...WRAPPERS.slice(0, areValues ? 4 : undefined),
  );
  const shapes = (depth: number): fc.Arbitrary<Shape> =>
    depth === 0 ? constantFrom(...SCALARS) : fc.oneof(
      shapes(0),
      fc.tuple(wrappers, shapes(depth - 1)).map(([wrap, inner]) => wrap(inner)),
      classes(depth - 1),
    );
  const classes = (depth: number) =>
    fc.record({
      members: fc.array(
        fc.record({
          shape: shapes(depth).chain((shape) =>
            shape.data.map((fallback) => ({ ...shape, fallback }))
          ),
          need: constantFrom("required", "required", "optional", "factory"),
          alias: constantFrom(
            undefined,
            undefined,
            "x y",
            "__proto__",
            "0",
            '"}',
          ),
        }),
        { minLength: 1, maxLength: 3 },
      ),
      isByName: fc.boolean(),
      mode: constantFrom(...areValues ? MODES.slice(2) : MODES),
    }).map(({ members, isByName, mode }): ModelShape => {
      const names = ["a", "class", "$c"].slice(0, members.length);
      const list = members.map(({ shape, need, alias }, at) =>
        field(
          names[at]!,
          need === "optional" ? is.optional(shape.check) : shape.check,
          {
            ...alias && members.findIndex((other) =>
                  other.alias === alias
                ) === at &&
              { alias },
            ...need === "factory" &&
              loose({
                factory() {
                  calls.push("factory");
                  return shape.fallback;
                },
              }),
          },
        )
      );
      const declared = isByName
        ? Object.fromEntries(list.map((entry) => [entry.name, entry]))
        : list;
      const Class = class Model
        extends loose(Structure.withFields(declared, loose(mode))) {};
      const data = fc.record(
        Object.fromEntries(
          members.map(({ shape }, at) => [names[at]!, shape.data]),
        ),
        {
          requiredKeys: names.filter((_, at) =>
            members[at]!.need === "required"
          ),
          noNullPrototype: true,
        },
      );
      return { Class, check: loose(Class), isByName, data };
    });
  return classes(3);
}

/** A model, with `count` pieces of data for it. */
export function withData(count: number, areValues = false) {
  return models(areValues).chain((model) =>
    fc.array(model.data, { minLength: count, maxLength: count }).map((
      data,
    ) => ({ ...model, data }))
  );
}

/** A record made by its constructor. */
export function construct(
  { Class, isByName }: Omit<ModelShape, "data">,
  data: Record<string, unknown>,
) {
  return isByName
    ? new Class(data)
    : new Class(...Class._fields.map((name: string) => data[name]));
}

const STRANGERS = [
  null,
  1,
  -1,
  0.5,
  "x",
  "7",
  "2023-02-28",
  "2023-02-30",
  true,
  [],
  [[1]],
  {},
  { kind: "one" },
];

/** A copy of some JSON with one part replaced, dropped or added. */
export function mutate(
  json: unknown,
  [choice = 0, ...rest]: readonly number[],
): unknown {
  const entries = Object.entries(typeof json === "object" && json || {});
  const stranger = STRANGERS[choice % STRANGERS.length];
  if (entries.length === 0 || rest.length === 0) return stranger;
  const at = choice % entries.length;
  if (choice % 7 === 0) entries.splice(at, 1);
  else if (choice % 11 === 0) entries.push(["extra", stranger]);
  else entries[at]![1] = mutate(entries[at]![1], rest);
  return Array.isArray(json)
    ? entries.map(([, item]) => item)
    : Object.fromEntries(entries);
}

export const mutations = fc.array(fc.nat(1000), { minLength: 2, maxLength: 6 });
