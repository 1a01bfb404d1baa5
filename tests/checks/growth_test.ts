// Recursive data takes work in proportion to its size. The work is counted, never timed.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import {
  asJson,
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { boxOf, issuesOf, loose, nest } from "../support/helpers.ts";

let work = 0;

/** A user's check that accepts the number 1, and counts its calls. */
const one = z.unknown().refine((value) => {
  // Work that doubles at each level would never end.
  assert(++work < 1e6);
  return value === 1;
});

interface Recursion {
  check: StandardSchema;
  wrap(inner: unknown): unknown;
  leaf: unknown;
  /** How many levels of nesting `wrap` adds. */
  levels?: number;
}

const recursive = (
  make: (self: StandardSchema) => StandardSchema,
): StandardSchema => {
  const self: StandardSchema = is.lazy(() => make(self));
  return self;
};

const Ref = Structure.withFields({ ref: is.string });
const dicts = recursive((self) => is.oneOf(one, is.dict(self)));

const RECURSIONS: Record<string, Recursion> = {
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
    check: recursive((next) =>
      is.oneOf(
        null,
        Structure.withFields({ a: one, next }),
        Structure.withFields({ b: one, next }),
      )
    ),
    wrap: (next) => ({ a: 1, next }),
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
  "a map": {
    check: recursive((self) => is.map(one, is.nullable(self))),
    wrap: (inner) => [[1, inner]],
    leaf: null,
  },
};

function workOf(run: () => unknown) {
  work = 0;
  run();
  return work;
}

for (
  const [name, { check, wrap, leaf, levels = 1 }] of Object.entries(RECURSIONS)
) {
  Deno.test(`${name}: ten times the depth takes at most eleven times the work`, () => {
    const Box = boxOf(check), deepest = Math.floor(998 / levels);
    const [small, large] = [Math.ceil(deepest / 10), deepest].map((depth) => {
      const data = { item: nest(depth, leaf, wrap) }, box = Box.from(data);
      const text = JSON.stringify(data),
        invalid = nest<unknown>(depth, "bad", wrap);
      return [
        () => Box.from(data),
        () => Box.from(box),
        () =>
          assertEquals(
            issuesOf(check, invalid).some((x) => x.includes("too deep")),
            false,
          ),
        () =>
          assertThrows(() => new Box(invalid), Error, "Cannot set Box.item"),
        () => assertEquals(JSON.stringify(box), text),
        () => assertEquals(JSON.stringify(asJson(box)), text),
        () =>
          assertEquals(JSON.stringify(asJson(box, { secrets: "mask" })), text),
      ].map(workOf);
    });
    assert(small![0]! > 0);
    large!.forEach((count, at) =>
      assert(count <= 11 * small![at]!, `${small} -> ${large}`)
    );
  });
}

Deno.test("serializing throws for a value deep inside that would be read back as ambiguous", () => {
  const Metres = Structure.withFields({ n: is.number }),
    Feet = Structure.withFields({ n: is.number });
  const check = recursive((self) =>
    is.oneOf(one, Metres, Feet, is.array(self), is.array(is.nullable(self)))
  );
  const [small, large] = [20, 200].map((depth) => {
    const box = new (boxOf(check))(
      nest<unknown>(depth, new Feet({ n: 1 }), (x) => [1, x]),
    );
    return workOf(() =>
      assertThrows(() => JSON.stringify(box), ValueError, "ambiguous")
    );
  });
  assert(large! <= 11 * small!, `${small} -> ${large}`);
});

Deno.test("a subclass that adds a secret and repeats a recursive field is encoded once", () => {
  let encodings = 0;
  const id = is.codec(is.string, is.integer, {
    decode: Number,
    encode: (n) => `${encodings++, n}`,
  });
  const next = () => is.nullable(is.lazy((): StandardSchema => Node));
  const Node = Structure.withFields({ id, next: next() });
  const Private = Node.withFields({
    next: next(),
    key: field(is.string, { secret: true }),
  });
  const chain = nest<unknown>(
    20,
    null,
    (next) => new Private(loose({ id: 1, next, key: "k" })),
  );
  JSON.stringify(chain);
  assert(encodings <= 40, `${encodings}`);
});
