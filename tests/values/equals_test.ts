// `equals`, `asDict` and `asTuple`, which walk the same containers.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { runInNewContext } from "node:vm";
import {
  asDict,
  asTuple,
  compare,
  equals,
  field,
  is,
  repr,
  Structure,
  ValueError,
} from "../../mod.ts";
import { issuesOf, loose, nest } from "../support/helpers.ts";

class Box extends Structure.withFields([field("width")]) {}

Deno.test("equals() looks into each kind of container", () => {
  const makers: ((n: number) => unknown)[] = [
    (n) => new Box(new Date(n)),
    (n) => [NaN, [n]],
    (n) => ({ a: { b: n } }),
    (n) => ({ [`k${n}`]: undefined }),
    (n) => new Map([["k", [n]]]),
    (n) => new Map([[{ n }, 1]]),
    (n) => new Set([[n], [0], [0]]),
    (n) => new Set([new Set([n])]),
    (n) => new Float64Array([NaN, n]),
    (n) => Array(n).fill(0),
  ];
  for (const [i, a] of makers.entries()) {
    assert(!equals(new Box(a(1)), new Box(a(2))), String(a));
    for (const [j, b] of makers.entries()) {
      assertEquals(equals(new Box(a(1)), new Box(b(1))), i === j);
    }
  }
  assertEquals(
    JSON.stringify(new Box(new Box(new Date(0)))),
    '{"width":{"width":"1970-01-01T00:00:00.000Z"}}',
  );
});

Deno.test("equals() wants the same class, and ignores order where there is none", () => {
  class Sub extends Box {}
  assert(
    !equals(new Box(1), new Sub(1)) &&
      !equals(new Int8Array(1), new Uint8Array(1)),
  );
  assert(!equals(new Box(/a/), new Box(/a/)) && !equals(new Box(1), null));
  assert(equals(new Box(0), Object.assign(new Box(-0), { _cache: 1 })));
  assert(equals({ a: 1, b: 2 }, { b: 2, a: 1 }));
  assert(equals(new Set([[1], [2], 3]), new Set([3, [2], [1]])));
  assert(!equals(new Set([[1], [1], [2]]), new Set([[1], [2], [2]])));
  assert(!equals(new Set(["1"]), new Set([[1]])));
});

Deno.test("equals() forgets what it assumed in a failed attempt", () => {
  const deep = (n: number) => [[[[n]]]];
  const [a1, a2, b1, b2] = [deep(1), deep(2), deep(1), deep(2)];
  assert(equals([new Set([a1, a2]), a1], [new Set([b2, b1]), b1]));
  assert(!equals([new Set([a1, a2]), a1], [new Set([b2, b1]), b2]));
});

function ring(length: number, mark = 0) {
  const last = new Box(0);
  const first = nest(length - 1, last, (inner) => new Box([0, inner]));
  last.width = [mark, first];
  return first;
}

Deno.test("equals(), repr(), asDict() and asTuple() end on cycles and shared parts", () => {
  assert(equals(ring(31), ring(37)) && !equals(ring(31), ring(37, 1)));
  const dict = loose(asDict(ring(1))), tuple = loose(asTuple(ring(1)));
  assertStrictEquals(dict.width[1], dict);
  assertStrictEquals(tuple[0][1], tuple);
  // Two to the power of 200 paths lead through this.
  const lattice = () =>
    nest(200, new Box(0), (inner) => new Box([inner, inner]));
  assert(
    equals(lattice(), lattice()) &&
      equals(asDict(lattice()), asDict(lattice())),
  );
});

Deno.test("equals(), repr() and the converters take 1,000 levels and throw at 1,001", () => {
  const wrappers = [
    (inner: unknown) => new Box(inner),
    (inner: unknown) => [inner],
    (inner: unknown) => new Set([inner]),
    (inner: unknown) => new Map([[1, inner]]),
  ];
  for (const wrap of wrappers) {
    const deep = (levels: number) =>
      new Box(nest<unknown>(levels - 1, 0, wrap));
    for (const use of [repr, asDict, asTuple]) {
      assert(use(deep(1000)));
      assertThrows(() => use(deep(1001)), ValueError, "more than 1000 levels");
    }
    assert(equals(deep(1000), deep(1000)));
    assertThrows(
      () => equals(deep(1001), deep(1001)),
      ValueError,
      "more than 1000 levels",
    );
  }
});

Deno.test("asDict() and asTuple() convert records inside containers", () => {
  const inner = new Box(1), date = new Date(0);
  const box = new Box([
    { a: inner },
    new Map([["k", inner]]),
    new Set([inner]),
    date,
  ]);
  const around = (
    x: unknown,
  ) => [{ a: x }, new Map([["k", x]]), new Set([x]), date];
  assertEquals(asDict(box), { width: around({ width: 1 }) });
  assertEquals(asTuple(box), [around([1])]);
  assertEquals(box.width, around(inner));
});

Deno.test("equals() compares URLs, and asks a class that has an equals method", () => {
  class Amount {
    constructor(readonly text: string) {}
    equals(other: Amount) {
      return Number(this.text) === Number(other.text);
    }
  }
  const makers = [
    (n: number) => new URL(`file:///${n}`),
    (n: number) => Temporal.PlainDate.from({ year: 2026, month: 1, day: n }),
    (n: number) => Temporal.Duration.from({ days: n }),
    (n: number) => new Amount(`${n}`),
  ];
  for (const make of makers) {
    assertEquals(
      [1, 2].map((n) =>
        equals(new Set([new Box(make(1))]), new Set([new Box(make(n))]))
      ),
      [true, false],
    );
  }
  assert(
    equals(new Amount("1"), new Amount("1.0")) &&
      !equals(new Amount("1"), { text: "1" }),
  );
  const day = makers[1]!(1);
  assertStrictEquals(field("day", is.any(), { default: day }).default, day);
});

Deno.test("values from another realm count like any others", () => {
  const ours = [
    { a: new Box(1) },
    new Date(5),
    new Map([[1, [2]]]),
    new Set([{}]),
    new Uint8Array([1]),
  ];
  const theirs = runInNewContext(
    "[{ a: box }, new Date(5), new Map([[1, [2]]]), new Set([{}]), new Uint8Array([1])]",
    { box: new Box(1) },
  );
  assert(equals(new Set([ours]), new Set([theirs])));
  assertEquals(repr(asDict(new Box(theirs))), repr(asDict(new Box(ours))));
  const Held = Structure.withFields({
    a: is.dict(Box),
    b: is.date,
    c: is.map(is.any(), is.any()),
    d: is.set(is.any()),
  });
  const [a, b, c, d] = theirs;
  assertEquals([issuesOf(Held, { a, b, c, d }), compare(b, new Date(6))], [
    [],
    -1,
  ]);
});

Deno.test("an equals method may call equals() on its own object", () => {
  class Plain {
    equals(other: unknown) {
      return equals(this, other);
    }
  }
  const one = new Plain();
  assertEquals([one.equals(new Plain()), one.equals(one)], [false, true]);
});

/** All of these hash alike, so only `equals` can tell them apart in a Set or a Map. */
class Cents {
  #count;
  constructor(count: number) {
    this.#count = count;
  }
  equals(other: Cents) {
    return this.#count === other.#count;
  }
}

Deno.test("a Map's keys and values are both compared by their own equals()", () => {
  const mapOf = (key: number, value: number) =>
    new Map([[new Cents(key), new Cents(value)]]);
  assertEquals(
    [mapOf(1, 2), mapOf(9, 2), mapOf(1, 9)].map((x) => equals(mapOf(1, 2), x)),
    [true, false, false],
  );
});

Deno.test("two items that failed to pair off in Sets stay unequal elsewhere", () => {
  const one = new Cents(1), two = new Cents(2);
  const ours = new Set([one, new Cents(2)]);
  const theirs = new Set([two, new Cents(1)]);
  assert(equals(ours, theirs));
  assert(!equals([ours, one], [theirs, two]));
});

Deno.test("an object's equals() is asked again in a later comparison", () => {
  const one = new Cents(1);
  assert(equals(one, new Cents(1)) && equals(one, new Cents(1)));
});

Deno.test("asDict() and asTuple() convert a record that is a Map's key", () => {
  const box = new Box(new Map([[new Box(1), "a"]]));
  assertEquals([...loose(asDict(box)).width], [[{ width: 1 }, "a"]]);
  assertEquals([...loose(asTuple(box))[0]], [[[1], "a"]]);
});

Deno.test("objects with an equals method take quadratic work in two Sets, and linear in sorted arrays", () => {
  let calls = 0;
  class Amount {
    constructor(readonly n: number) {}
    equals({ n }: Amount) {
      calls++;
      return n === this.n;
    }
  }
  const amounts = () => Array.from({ length: 100 }, (_, n) => new Amount(n));
  assert(equals(amounts(), amounts()));
  assertEquals(calls, 100);
  assert(equals(new Set(amounts()), new Set(amounts().reverse())));
  assert(calls > 100 * 100 / 4, `${calls} calls`);
});
