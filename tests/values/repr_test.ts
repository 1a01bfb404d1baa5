import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { field, repr, Stock, Structure, ValueError } from "../../mod.ts";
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

Deno.test("repr() shows what the web's lists and boxed values hold", () => {
  assertEquals(
    repr([
      new Headers({ a: "1" }),
      new URLSearchParams("a=1&a=2"),
      new Number(3),
      Temporal.PlainDate.from("2026-01-02"),
    ]),
    "[Headers('a' => '1'), URLSearchParams('a' => '1', 'a' => '2'), Number(3), PlainDate('2026-01-02')]",
  );
});

Deno.test("repr() rejects a text of more than 50 million characters", () => {
  const doubled = (times: number) =>
    new Box(nest<unknown>(times, 0, (inner) => [inner, inner]));
  assertEquals(repr(doubled(20)).length, 5 * 2 ** 20 + 1);
  assertThrows(
    () => repr(doubled(30)),
    ValueError,
    "longer than 50000000 characters",
  );
});

Deno.test("an inspect hook or toString may call repr() on its own object", () => {
  for (const key of ["nodejs.util.inspect.custom", "Deno.customInspect"]) {
    class V {
      v = 1;
      [Symbol.for(key)]() {
        return repr(this);
      }
    }
    assertEquals([repr([new V()]), Deno.inspect(new V())], [
      "[V { v: 1 }]",
      "V { v: 1 }",
    ]);
  }
  class Tagged {
    v = 1;
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
    toJSON() {}
    toString() {
      return repr(this);
    }
  }
  assertEquals(repr(new Tagged()), "Tagged { v: 1 }");
});

Deno.test("a nested inspect hook may read inspect.defaultOptions", () => {
  const value = {
    [Symbol.for("nodejs.util.inspect.custom")](
      _: number,
      __: object,
      inspect: { defaultOptions: { colors: boolean } },
    ) {
      return `colours: ${inspect.defaultOptions.colors}`;
    },
  };
  assertEquals(repr([value]), "[colours: false]");
});

Deno.test("an error is printed by its message, whatever its tag or realm", () => {
  assertEquals(
    [new DOMException("no"), runInNewContext("new RangeError('no')")]
      .map((error) => repr(error)),
    ["DOMException('no')", "RangeError('no')"],
  );
});

Deno.test("only an object with a tag of its own and toJSON() is printed by its text", () => {
  class Point {
    x = 1;
    toString() {
      return "(1)";
    }
  }
  const tag = { [Symbol.toStringTag]: "Point" }, json = { toJSON: () => 1 };
  const printed = [tag, json, { ...tag, ...json }].map((members) => {
    const Subclass = class Point2 extends Point {};
    Object.assign(Subclass.prototype, members);
    return repr(new Subclass());
  });
  assertEquals(printed, [
    "Point2 { x: 1 }",
    "Point2 { x: 1 }",
    "Point2('(1)')",
  ]);
});

Deno.test("an error message reads only the start of a long value", () => {
  let reads = 0;
  const items = Array.from({ length: 1000 }, () => ({
    get n() {
      return ++reads;
    },
  }));
  assertThrows(() => new Stock(loose(items), 1, 2), TypeError, "[{ n: 1 }");
  assert(reads < 20, `${reads} items were read`);
});
