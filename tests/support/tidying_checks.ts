// Random schemas of Zod and Valibot that only tidy, and input that needs tidying.

import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { loose } from "./helpers.ts";
import { type Mixed, WRAPPERS } from "./mixed_checks.ts";

/** The same schema in each library, and input that both must change. */
interface Tidying {
  zod: z.ZodType;
  valibot: v.GenericSchema;
  input: unknown;
}

const LEAVES: Tidying[] = [
  {
    zod: z.string().trim().pipe(z.email()),
    valibot: v.pipe(v.string(), v.trim(), v.email()),
    input: " a@example.com ",
  },
  {
    zod: z.string().toLowerCase().normalize(),
    valibot: v.pipe(v.string(), v.toLowerCase(), v.normalize()),
    input: "A",
  },
  {
    zod: z.string().default("light"),
    valibot: v.optional(v.string(), "light"),
    input: undefined,
  },
  {
    zod: z.array(z.email()).default([]),
    valibot: v.optional(v.array(v.pipe(v.string(), v.email())), []),
    input: undefined,
  },
  {
    zod: z.object({ a: z.array(z.string()) }).default(() => ({ a: ["a"] })),
    valibot: v.optional(v.object({ a: v.array(v.string()) }), { a: ["a"] }),
    input: undefined,
  },
  {
    zod: z.set(z.string().toUpperCase()).prefault(new Set(["a"])),
    valibot: v.optional(
      v.set(v.pipe(v.string(), v.toUpperCase())),
      new Set(["a"]),
    ),
    input: undefined,
  },
  {
    zod: z.coerce.date(),
    valibot: v.pipe(v.unknown(), v.toDate()),
    input: "2024-01-02",
  },
  {
    zod: z.object({ a: z.string() }),
    valibot: v.object({ a: v.string() }),
    input: { a: "a", dropped: 1 },
  },
  // A second run would change or reject what each of the rest has made.
  {
    zod: z.union([
      z.object({ kind: z.string() }),
      z.object({ kind: z.string().default("email"), to: z.email() }),
    ]),
    valibot: v.union([
      v.object({ kind: v.string() }),
      v.object({ kind: v.optional(v.string(), "email"), to: v.string() }),
    ]),
    input: { to: "a@example.com" },
  },
  {
    zod: z.union([z.coerce.number().nullable(), z.coerce.date()]),
    valibot: v.union([
      v.pipe(v.unknown(), v.toNumber()),
      v.pipe(v.unknown(), v.toDate()),
    ]),
    input: "2020-01-01",
  },
  {
    zod: z.url().default(""),
    valibot: v.optional(v.pipe(v.string(), v.minLength(1), v.trim()), " "),
    input: undefined,
  },
  {
    zod: z.string().toUpperCase().default("us"),
    valibot: v.optional(v.pipe(v.string(), v.length(2), v.toUpperCase()), "ßs"),
    input: undefined,
  },
  {
    zod: z.string().min(3).trim(),
    valibot: v.pipe(v.string(), v.minLength(3), v.trim()),
    input: " a ",
  },
  {
    zod: z.object({
      at: z.date(),
      tags: z.array(z.string()).min(1).default([]),
    }),
    valibot: v.object({
      at: v.date(),
      tags: v.optional(v.array(v.string()), []),
    }),
    input: { at: new Date(0) },
  },
];

const CONTAINERS: ((inner: Tidying) => Tidying)[] = [
  ({ zod, valibot, input }) => ({
    zod: z.array(zod),
    valibot: v.array(valibot),
    input: [input, input],
  }),
  ({ zod, valibot, input }) => ({
    zod: z.object({ a: zod }),
    valibot: v.object({ a: valibot }),
    input: { a: input },
  }),
  ({ zod, valibot, input }) => ({
    zod: z.record(z.string(), zod).nullable(),
    valibot: v.nullable(v.record(v.string(), valibot)),
    input: { a: input },
  }),
  ({ zod, valibot, input }) => ({
    zod: z.union([z.number(), z.tuple([zod])]),
    valibot: v.union([v.number(), v.tuple([valibot])]),
    input: [input],
  }),
  ({ zod, valibot, input }) => ({
    zod: z.map(z.int(), zod),
    valibot: v.map(v.pipe(v.number(), v.integer()), valibot),
    input: new Map([[1, input]]),
  }),
  // The first choice fits only what the second has made, and would drop its key "b".
  ({ zod, valibot, input }) => ({
    zod: z.union([
      z.object({ tag: z.string(), a: zod }),
      z.object({ tag: z.string().default("t"), a: zod, b: z.number() }),
    ]),
    valibot: v.union([
      v.object({ tag: v.string(), a: valibot }),
      v.object({ tag: v.optional(v.string(), "t"), a: valibot, b: v.number() }),
    ]),
    input: { a: input, b: 1 },
  }),
];

/** The objects in a value, at any depth. */
export function objectsIn(value: unknown): object[] {
  if (typeof value !== "object" || value === null) return [];
  const parts = loose(value).values?.() ?? Object.values(value);
  return [value, ...[...parts].flatMap(objectsIn)];
}

/** Changes an object so that none of these checks accepts it. Returns whether it could. */
export function spoil(object: object) {
  const invalid = Symbol("invalid");
  if (object instanceof Date) return Number.isNaN(object.setTime(NaN));
  if (object instanceof Set) return object.add(invalid);
  if (object instanceof Map) return object.set(9, invalid);
  return Reflect.set(object, Object.keys(object)[0] ?? 0, invalid);
}

export const tidyingChecks: fc.Arbitrary<Mixed> = fc.tuple(
  fc.constantFrom(...LEAVES),
  fc.array(fc.constantFrom(...CONTAINERS), { maxLength: 2 }),
  fc.constantFrom("zod", "valibot"),
  fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 2 }),
).map(([leaf, containers, library, wrappers]) => {
  // A lone text is no object, and a patch would leave out a missing value.
  const isBare = containers.length === 0 && !(leaf.input instanceof Object) &&
    !(leaf.zod instanceof z.ZodDate);
  const { input, [library]: check } = containers.reduce(
    (inner, wrap) => wrap(inner),
    isBare ? CONTAINERS[1]!(leaf) : leaf,
  );
  return wrappers.reduce<Mixed>((inner, wrap) => wrap(inner), {
    check,
    // A record keeps the Date that `z.date()` was given, and a test may spoil that.
    input: fc.constant(input).map((input) => structuredClone(input)),
    containersOf: () => [],
  });
});
