// Random checks that mix `is` with Zod, Valibot and ArkType, and input that fits them.

import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { is, type StandardSchema, Structure } from "../../mod.ts";
import { loose, MODES } from "./helpers.ts";

export interface Mixed {
  check: StandardSchema;
  input: fc.Arbitrary<unknown>;
  /** The containers in a stored value that an `is` check has made, outermost first. */
  containersOf(value: unknown): object[];
}

/** The input of each call of a transform. A test empties it first. */
export const converted: unknown[] = [];

function counting<In, Out>(convert: (input: In) => Out) {
  return (input: In) => (converted.push(input), convert(input));
}

function leaf(check: StandardSchema, ...inputs: unknown[]): Mixed {
  return { check, input: fc.constantFrom(...inputs), containersOf: () => [] };
}

const hundredth = counting((n: number) => n / 100);
const shout = counting((text: string) => `${text}!`);

/** None accepts a boolean. */
const LEAVES = [
  leaf(is.string, "a", "b"),
  leaf(is.date, "2024-01-02", "2024-01-02t03:04z"),
  leaf(z.string().trim().email(), " a@example.com", "a@example.com"),
  leaf(z.array(z.string()), [], ["a"]),
  leaf(z.string().transform(shout), "a", "a!"),
  leaf(z.string().transform(counting((text) => text.split(","))), "a,b"),
  leaf(
    z.codec(z.int(), z.number(), { decode: hundredth, encode: (n) => n * 100 }),
    500,
    50000,
  ),
  leaf(v.pipe(v.number(), v.transform(hundredth)), 500, 7),
  leaf(v.object({ a: v.pipe(v.string(), v.transform(shout)) }), { a: "a" }),
  leaf(type("string").pipe(shout), "a", "a!"),
  leaf(type("number > 0"), 1, 500),
  leaf(
    is.codec(z.string().startsWith("/"), URL, {
      decode: counting((path: string) => new URL(path, "file:")),
      encode: ({ pathname }) => pathname,
    }),
    "/a",
  ),
  leaf(
    is.codec(is.string, z.number().transform(hundredth), {
      decode: Number,
      encode: String,
    }),
    "500",
  ),
];

function container(
  make: (item: StandardSchema) => StandardSchema,
  toInput: (items: unknown[]) => unknown,
) {
  return ({ check, input, containersOf }: Mixed): Mixed => ({
    check: make(check),
    input: fc.array(input, { minLength: 1, maxLength: 2 }).map(toInput),
    containersOf: (value) => [
      loose(value),
      ...[...loose(value).values?.() ?? Object.values(loose(value))].flatMap(
        containersOf,
      ),
    ],
  });
}

/** The checks of `is` that may stand around another. */
export const WRAPPERS: ((inner: Mixed) => Mixed)[] = [
  container(is.array, (items) => items),
  container(is.set, (items) => items),
  container(is.dict, (items) => ({ ...items })),
  container(
    (item) => is.map(is.integer, item),
    (items) => [...items.entries()],
  ),
  (inner) => ({ ...inner, check: is.lazy(() => inner.check) }),
  (inner) => ({ ...inner, check: is.where(inner.check, () => true) }),
  (inner) => ({ ...inner, check: is.nullable(inner.check) }),
  (inner) => ({ ...inner, check: is.oneOf(z.literal("none"), inner.check) }),
  (inner) => ({
    ...inner,
    check: is.oneOf(inner.check, is.array(v.null()), 0),
  }),
];

const RECORDS = MODES.map((mode) => ({ check, input }: Mixed): Mixed => ({
  check: Structure.withFields({ item: check }, loose(mode)),
  input: input.map((item) => ({ item })),
  // A nested record is kept as it is, with all that it holds.
  containersOf: () => [],
}));

export const mixedChecks: fc.Arbitrary<Mixed> = fc.tuple(
  fc.constantFrom(...LEAVES),
  fc.array(fc.constantFrom(...WRAPPERS, ...RECORDS), { maxLength: 3 }),
).map(([leaf, wrappers]) =>
  wrappers.reduce((inner, wrap) => wrap(inner), leaf)
);
