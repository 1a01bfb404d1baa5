// Recursive models, and every way to parse and serialize their data. A new process runs
// this too, so it imports nothing from @std.

import { z } from "zod";
import {
  asJson,
  field,
  is,
  type StandardSchema,
  Structure,
} from "../../mod.ts";
import { loose } from "./loose.ts";
import { nest } from "./nest.ts";

let work = 0;

/** A user's check that accepts the number 1, and counts its calls. */
export const one = z.unknown().refine((value) => {
  // Work that doubles at each level would never end.
  if (++work > 1e6) throw new Error("too much work");
  return value === 1;
});

interface Recursion {
  check: StandardSchema;
  wrap(inner: unknown): unknown;
  leaf: unknown;
  /** How many levels of nesting `wrap` adds. */
  levels?: number;
  /** How many levels are sure to fit on the stack, if fewer than the limit. */
  fits?: number;
}

export const recursive = (
  make: (self: StandardSchema) => StandardSchema,
): StandardSchema => {
  const self: StandardSchema = is.lazy(() => make(self));
  return self;
};

const Ref = Structure.withFields({ ref: is.string });
const links = recursive((self) =>
  Structure.withFields({ n: one, next: is.nullable(self) })
);
const twoClasses = recursive((next) =>
  is.oneOf(
    null,
    Structure.withFields({ a: one, next }),
    Structure.withFields({ b: one, next }),
  )
);
const dicts = recursive((self) => is.oneOf(one, is.dict(self)));

export const RECURSIONS: Record<string, Recursion> = {
  "a union of a dict and a class": {
    check: recursive((self) => is.oneOf(one, Ref, is.dict(self))),
    wrap: (x) => ({ x, y: 1 }),
    leaf: 1,
  },
  "a union of classes without tags": {
    check: recursive((self) =>
      is.oneOf(
        Structure.withFields({ and: is.array(self) }),
        Structure.withFields({ eq: one }),
      )
    ),
    wrap: (inner) => ({ and: [inner, { eq: 1 }] }),
    leaf: { eq: 1 },
    levels: 2,
  },
  "a union of classes that hold it directly": {
    check: twoClasses,
    wrap: (next) => ({ a: 1, next }),
    leaf: null,
  },
  "a union whose first class does not fit": {
    check: twoClasses,
    wrap: (next) => ({ b: 1, next }),
    leaf: null,
  },
  "a union with another library's check": {
    check: recursive((self) => is.oneOf(one, is.array(self))),
    wrap: (inner) => [inner, 1],
    leaf: 1,
  },
  "a union whose choices agree": {
    check: recursive((self) => is.oneOf(one, is.dict(self), is.dict(dicts))),
    wrap: (x) => ({ x, y: 1 }),
    leaf: 1,
  },
  "a codec between two classes": {
    check: recursive((self) => {
      const fields = () => ({ n: one, next: is.nullable(is.lazy(() => self)) });
      const Old = Structure.withFields({ ...fields(), old: is.boolean });
      const New = Structure.withFields(fields());
      return is.codec(Old, New, {
        decode: ({ n, next }) => ({ n, next }),
        encode: ({ n, next }) => ({ n, next, old: true }),
      });
    }),
    wrap: (next) => ({ n: 1, next, old: true }),
    leaf: null,
    fits: 600,
  },
  "a codec between two containers": {
    check: recursive((self) => {
      const kid = is.oneOf(one, self);
      return is.codec(is.array(kid), is.set(kid), {
        decode: (items) => new Set(items),
        encode: (items) => [...items],
      });
    }),
    wrap: (inner) => [inner, 1],
    leaf: [],
  },
  "a codec that only tidies": {
    check: recursive((self) => {
      const items = is.array(is.oneOf(one, self));
      return is.codec(items, items, {
        decode: (items) => [...items],
        encode: (items) => items,
      });
    }),
    wrap: (inner) => [inner, 1],
    leaf: [],
  },
  "a codec that tidies, with a check of its own for each side": {
    check: recursive((self) => {
      const items = () => is.array(is.oneOf(one, self));
      return is.codec(items(), items(), {
        decode: (items) => items.filter(Boolean),
        encode: (items) => items,
      });
    }),
    wrap: (inner) => [inner, 1],
    leaf: [],
  },
  "a codec whose items are a union of types": {
    check: recursive((self) => {
      const kid = is.oneOf(
        is.codec(is.string, one, { decode: Number, encode: String }),
        is.lazy(() => self),
      );
      return is.codec(is.array(kid), is.set(kid), {
        decode: (items) => new Set(items),
        encode: (items) => [...items],
      });
    }),
    wrap: (inner) => [inner, "1"],
    leaf: [],
  },
  "a class, from objects without a prototype": {
    check: links,
    wrap: (next) => Object.assign(Object.create(null), { n: 1, next }),
    leaf: null,
  },
  "a map of unions": {
    check: recursive((self) => is.map(one, is.oneOf(one, self))),
    wrap: (inner) => [[1, inner]],
    leaf: 1,
  },
  "a map": {
    check: recursive((self) => is.map(one, is.nullable(self))),
    wrap: (inner) => [[1, inner]],
    leaf: null,
  },
};

/** How often `run` calls the check `one`. */
export function workOf(run: () => unknown) {
  work = 0;
  run();
  return work;
}

/** Each use of data that nests this deep. It returns whether its result is right. */
export function usesOf(
  { check, wrap, leaf, levels = 1 }: Recursion,
  depth: number,
): Record<string, () => boolean> {
  class Box extends Structure.withFields([field("item", check)]) {}
  const wraps = Math.floor(depth / levels);
  const data = { item: nest(wraps, leaf, wrap) }, text = JSON.stringify(data);
  const box = Box.from(data), invalid = nest<unknown>(wraps, "bad", wrap);
  const isAboutValue = ({ message }: Error) => !/\bdeep\b/.test(message);
  return {
    "from": () => Box.from(data) instanceof Box,
    "from a record": () => Box.from(box) instanceof Box,
    "validate, invalid": () =>
      loose(check["~standard"].validate(invalid)).issues.every(isAboutValue),
    "new, invalid"() {
      try {
        return !new Box(invalid);
      } catch (error) {
        return loose(error).message.startsWith("Cannot set Box.item");
      }
    },
    "stringify": () => JSON.stringify(box) === text,
    "asJson": () => JSON.stringify(asJson(box)) === text,
    "asJson, masked": () =>
      JSON.stringify(asJson(box, { secrets: "mask" })) === text,
  };
}
