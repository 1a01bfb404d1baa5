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
    input: fc.constant(input),
    containersOf: () => [],
  });
});
