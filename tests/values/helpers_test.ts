// `repr`, `equals`, `asDict`, `asTuple`, `replace`, `fields` and `namedtuple`.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  asDict,
  asTuple,
  AttributeError,
  equals,
  field,
  fields,
  is,
  kw,
  namedtuple,
  replace,
  repr,
  signature,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { loose, nest } from "../support/helpers.ts";

class Box extends Structure.withFields([field("width")]) {}

Deno.test("repr() quotes and escapes strings as Python does", () => {
  const r = String.raw;
  const table = [
    ["", "''"],
    ["it's", `"it's"`],
    ['say "hi"', `'say "hi"'`],
    [`'"`, r`'\'"'`],
    ["\\\n\r\t\0\x1b\x7f", r`'\\\n\r\t\x00\x1b\x7f'`],
    ["é ü 😀", "'é ü 😀'"],
    [
      "\xa0\xad\u2028\ud800\ue000\u{e0001}\u{10ffff}",
      r`'\xa0\xad\u2028\ud800\ue000\U000e0001\U0010ffff'`,
    ],
  ];
  for (const [text, shown] of table) assertEquals(repr(text), shown);
});

Deno.test("repr() shows other values in JavaScript's terms", () => {
  const table: [unknown, string][] = [
    [
      [null, undefined, true, -0, NaN, 1n, Symbol("s")],
      "[null, undefined, true, -0, NaN, 1n, Symbol(s)]",
    ],
    [{ a: {}, "b c": [] }, "{ a: {}, 'b c': [] }"],
    [Object.create(null), "{}"],
    [new Map([["a", new Set([1, 2])]]), "Map('a' => Set(1, 2))"],
    [new Uint8Array([1, 2]), "Uint8Array(1, 2)"],
    [
      [new Date(0), new Date(NaN)],
      "[Date('1970-01-01T00:00:00.000Z'), Date(NaN)]",
    ],
    [
      [/a/g, new RangeError("no"), Math.max],
      "[/a/g, RangeError('no'), [Function max]]",
    ],
    [new URL("file:///a"), "URL('file:///a')"],
    [
      new class Pet {
        legs = 4;
      }(),
      "Pet { legs: 4 }",
    ],
  ];
  for (const [value, shown] of table) assertEquals(repr(value), shown);
});

Deno.test("repr() marks a cycle, but prints what is only shared", () => {
  const b = new Box(0), list: unknown[] = [];
  b.width = [b];
  list.push(list);
  const shared = new Box(1);
  assertEquals([String(b), repr(list), repr([shared, shared])], [
    "Box([...])",
    "[[...]]",
    "[Box(1), Box(1)]",
  ]);
});

Deno.test("an error message stays short, whatever came", () => {
  for (
    const value of [
      Array(1e5).fill("x"),
      nest<unknown>(5000, 0, (inner) => [inner]),
    ]
  ) {
    assert(
      assertThrows(() => new Stock(loose(value), 1, 1), TypeError).message
        .length < 160,
    );
  }
});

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

Deno.test("cycles and shared parts end every helper", () => {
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

Deno.test("each helper takes 1,000 levels and refuses 1,001", () => {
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

Deno.test("the helpers refuse what is not a record", () => {
  for (const use of [asDict, asTuple, fields, (x: object) => replace(x, {})]) {
    for (const value of [{}, null, Map]) {
      assertThrows(() => use(loose(value)), TypeError, "expected a record");
    }
  }
});

Deno.test("replace() keeps the subclass, and a refusal changes nothing", () => {
  class Sub extends Stock {}
  const sub = new Sub("A", 1, 2);
  assertEquals(String(replace(sub, { price: 3 })), "Sub('A', 1, 3)");
  assertThrows(
    () => replace(sub, { name: "B", price: -1 }),
    ValueError,
    "Sub.price",
  );
  assertThrows(
    () => replace(sub, loose({ prise: 1 })),
    TypeError,
    "did you mean price?",
  );
  assertThrows(
    () => replace(sub, loose(kw({ price: 1 }))),
    TypeError,
    "expected an object",
  );
  assertEquals(String(sub), "Sub('A', 1, 2)");
});

Deno.test("fields() cannot be used to change a class", () => {
  assertStrictEquals(fields(new Box(1)), fields(Box));
  assert(Object.isFrozen(fields(Box)) && Object.isFrozen(fields(Box)[0]));
});

Deno.test("namedtuple() makes a frozen record with places", () => {
  const Pair = namedtuple("Pair", " left,\n right ");
  const pair = new Pair(1, kw({ right: 2 }));
  const [left, right] = pair;
  assertEquals([left, right, pair[0], pair[2], pair.length], [
    1,
    2,
    1,
    undefined,
    2,
  ]);
  assertEquals([Object.keys(pair), Pair.name], [["left", "right"], "Pair"]);
  assertEquals(String(replace(pair, { left: "a" })), "Pair(left='a', right=2)");
  assertThrows(() => loose(pair).left = 0, TypeError);
  assertThrows(() => loose(pair)[0] = 0, TypeError);
  assertThrows(() => loose(pair).lfet = 0, AttributeError);
  class Triple extends Pair.withFields([field("last")]) {}
  assertEquals([...new Triple(1, 2, 3), new Triple(1, 2, 3).length], [
    1,
    2,
    3,
    3,
  ]);
});

Deno.test("namedtuple() takes defaults, rename, checks, and a field named length", () => {
  const Line = namedtuple("Line", [
    field("length", is.number),
    "width",
    "color",
  ], { defaults: [1, "red"] });
  assertEquals(String(signature(Line)), "(length, width = 1, color = 'red')");
  assertEquals([new Line(9).length, ...new Line(9)], [9, 9, 1, "red"]);
  assertThrows(() => new Line(NaN), ValueError, "Line.length");
  const Row = namedtuple("Row", ["a", "b c", "a", "_1", "class", "__proto__"], {
    rename: true,
  });
  assertEquals(Row._fields, ["a", "_1", "_2", "_3", "class", "_5"]);
});

Deno.test("namedtuple() refuses a bad declaration", () => {
  assertThrows(
    () => namedtuple("My Pair", "a"),
    TypeError,
    "received 'My Pair'",
  );
  assertThrows(
    () => namedtuple("T", ["a", "b c"]),
    TypeError,
    "'b c' is not an identifier",
  );
  assertThrows(() => namedtuple("T", "a a"), TypeError, "'a' is listed twice");
  assertThrows(() => namedtuple("T", loose(5)), TypeError, "names or fields");
  assertThrows(
    () => namedtuple("T", "a", { defaults: [1, 2] }),
    ValueError,
    "more defaults",
  );
  assertThrows(
    () => namedtuple("T", "a", { defaults: [[]] }),
    ValueError,
    "use a factory",
  );
});
