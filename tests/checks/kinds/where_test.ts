// `is.where`.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Decimal } from "decimal.js";
import { z } from "zod";
import {
  asJson,
  field,
  help,
  is,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  boxOf,
  cellOf,
  issuesOf,
  loose,
  MODES,
  parseWith,
  roundTrip,
  schemaOf,
} from "../../support/helpers.ts";

const percent = is.where(is.integer, { min: 1, max: 100 });
const money = is.codec(is.string, Decimal, {
  decode: (text) => new Decimal(text),
  encode: String,
});

Deno.test("each limit holds at its bound and fails past it, by every way in", () => {
  const day = new Date("2024-01-02");
  const table: [StandardSchema, valid: unknown, invalid: unknown, string][] = [
    [percent, 100, 101, "at most 100, received 101"],
    [percent, 1, 0, "at least 1, received 0"],
    [
      is.where(is.bigint, { min: 2n ** 64n }),
      2n ** 64n,
      2n ** 64n - 1n,
      "at least 18446744073709551616n, received 18446744073709551615n",
    ],
    [
      is.where(is.date, { max: day }),
      "2024-01-02",
      "2024-01-03",
      "at most Date('2024-01-02T00:00:00.000Z'), received Date('2024-01-03T00:00:00.000Z')",
    ],
    [
      is.where(is.string, { minLength: 2 }),
      "ab",
      "😀",
      "a length of at least 2, received 1",
    ],
    [
      is.where(is.string, { maxLength: 2 }),
      "😀😀",
      "abc",
      "a length of at most 2, received 3",
    ],
    [
      is.where(is.string, { pattern: /b/gy }),
      "ab",
      "a",
      "text that matches /b/, received 'a'",
    ],
    [
      is.where(is.string, { maxLength: 1, pattern: /b/ }),
      "b",
      "aa",
      "a length of at most 1, received 2",
    ],
    [
      is.where(is.array(is.any()), { minLength: 1 }),
      [0],
      [],
      "a length of at least 1, received 0",
    ],
    [
      is.where(is.set(is.any()), { maxLength: 1 }),
      [0, 0],
      [0, 1],
      "a length of at most 1, received 2",
    ],
    [
      is.where(is.map(is.any(), is.any()), { maxLength: 0 }),
      [],
      [[0, 0]],
      "a length of at most 0, received 1",
    ],
    [is.where(is.dict(is.any()), { maxLength: 1 }), { length: 5 }, {
      a: 0,
      b: 0,
    }, "a length of at most 1, received 2"],
    [
      is.where(z.string().trim(), { minLength: 1 }),
      " a",
      " ",
      "a length of at least 1, received 0",
    ],
    [is.where(percent, { max: 5 }), 5, 6, "at most 5, received 6"],
    [
      is.where(money, (amount) => amount.gte(0) || "expected 0 or more"),
      "0",
      "-1",
      "0 or more",
    ],
    [
      is.where(is.any<number>(), { min: 0 }),
      0,
      null,
      "at least 0, received null",
    ],
  ];
  for (const [check, valid, invalid, message] of table) {
    for (const mode of MODES) {
      const Box = loose(boxOf(check, mode)), box = roundTrip(new Box(valid));
      const ways = [() => new Box(invalid), () => Box.from({ item: invalid })];
      if (mode === MODES[0]) ways.push(() => box.item = invalid);
      for (const way of ways) {
        assertEquals(
          assertFails(
            way,
            ValueError,
            `Cannot set Box.item: expected ${message}`,
          ).issues.length,
          1,
        );
      }
    }
    assertEquals(issuesOf(check, invalid), [`: expected ${message}`]);
  }
});

Deno.test("cells, freezing, defaults and secrets work as for the inner check", () => {
  const sizes = is.where(is.array(percent), { minLength: 1 });
  assertEquals([
    cellOf(percent, " 5 "),
    cellOf(sizes, "5"),
    cellOf(is.optional(percent), ""),
  ], [5, [5], undefined]);
  assertThrows(
    () => cellOf(sizes, "500"),
    ValueError,
    "cell[0]: expected at most 100",
  );
  assertThrows(() => parseWith(percent, "5"), TypeError, "expected an integer");
  assert(Object.isFrozen(new (boxOf(sizes, { frozen: true }))([1]).item));
  assertThrows(
    () => Structure.withFields({ n: field(percent, { default: 0 }) }),
    ValueError,
    "the default",
  );
  const Login = Structure.withFields({
    key: field(is.where(is.string, { minLength: 12 }), { secret: true }),
  });
  assertEquals(issuesOf(Login, { key: "hunter2" }), [
    "key: expected a length of at least 12, received ***",
  ]);
});

Deno.test("a function's other results and its exceptions are treated as a class's check's are", () => {
  const boxWith = (test: () => unknown) =>
    boxOf(is.where(is.any(), loose(test)));
  assertEquals(issuesOf(boxWith(() => false), { item: 1 }), [
    "item: its check returned false, not true",
  ]);
  assertEquals(
    issuesOf(boxWith(() => ({ message: "no", path: [0] })), { item: 1 }),
    ["item.0: no"],
  );
  assertThrows(
    () => new (boxWith(() => Promise.reject(1)))(1),
    ValueError,
    "not true",
  );
  const own = new SyntaxError("own");
  assertStrictEquals(
    assertThrows(() =>
      new (boxWith(() => {
        throw own;
      }))(1)
    ),
    own,
  );
});

Deno.test("tags and unions work through is.where", () => {
  class Card
    extends Structure.withFields({ kind: is.oneOf("card"), n: is.integer }) {}
  class Cash extends Structure.withFields({
    kind: is.where(is.oneOf("cash"), () => true),
  }) {}
  const small = is.where(Card, ({ n }) => n < 10 || "too large");
  const large = is.where(Card, ({ n }) => n > 99 || "too small");
  const paid = is.where(
    is.oneOf(Card, Cash),
    (x) => x instanceof Cash || x.n < 10 || "too large",
  );
  for (const check of [is.oneOf(small, Cash), is.oneOf(paid, null)]) {
    assert(
      roundTrip(new (boxOf(check))({ kind: "cash" })).item instanceof Cash,
    );
    assertEquals(issuesOf(check, { kind: "card", n: 10 }), [": too large"]);
    assertEquals(issuesOf(check, { kind: "iou" }), [
      "kind: expected 'card' or 'cash', received 'iou'",
    ]);
  }
  for (const n of [1, 100]) {
    roundTrip(
      new (boxOf(is.oneOf(small, large)))(new Card({ kind: "card", n })),
    );
  }
  assertEquals(cellOf(is.oneOf(percent, is.string), "500"), "500");
});

Deno.test("the JSON Schema has each limit that it can express exactly", () => {
  const text = { type: "string" }, list = { type: "array", items: text };
  const table: [StandardSchema, input: object, output?: object][] = [
    [percent, { type: "integer", minimum: 1, maximum: 100 }],
    [is.where(is.nonNegativeNumber, { min: -1, max: Infinity }), {
      type: "number",
      minimum: 0,
    }],
    [is.where(is.string, { minLength: 1, pattern: /^a/g }), {
      ...text,
      minLength: 1,
      pattern: "^a",
    }],
    [is.where(is.where(is.string, { pattern: /a/ }), { pattern: /b/u }), {
      ...text,
      pattern: "a",
      allOf: [{ pattern: "b" }],
    }],
    [is.where(is.string, { pattern: /a/i }), text],
    [is.where(is.string, { pattern: /\-/ }), text],
    [is.where(is.array(is.string), { maxLength: 2 }), { ...list, maxItems: 2 }],
    [is.where(is.dict(is.string), { minLength: 1 }), {
      type: "object",
      additionalProperties: text,
      minProperties: 1,
    }],
    [is.where(is.set(is.string), { minLength: 1, maxLength: 2 }), {
      ...list,
      minItems: 1,
    }, { ...list, minItems: 1, maxItems: 2 }],
    [is.where(z.string(), { minLength: 1 }), { ...text, minLength: 1 }],
    [is.where(z.string().trim(), { maxLength: 1 }), text, {
      ...text,
      maxLength: 1,
    }],
    [
      is.where(
        is.codec(is.string, is.array(is.string), {
          decode: (x) => [x],
          encode: String,
        }),
        { maxLength: 1 },
      ),
      text,
    ],
  ];
  for (const [check, input, output = input] of table) {
    assertEquals(
      (["input", "output"] as const).map((side) =>
        schemaOf(boxOf(check), side).properties.item
      ),
      [input, output],
    );
  }
  assertEquals(
    schemaOf(is.where(is.date, { min: new Date(0) }), "input"),
    schemaOf(is.date, "input"),
  );
  assertStringIncludes(
    help(boxOf(is.optional(percent))),
    "an integer (at least 1, at most 100) or undefined",
  );
});

Deno.test("is.where throws at once for a wrong limit", () => {
  const wrong = [
    { least: 1 },
    { min: NaN },
    { min: "1" },
    { max: new Date(NaN) },
    { min: 2, max: 1 },
    { minLength: 2, maxLength: 1 },
    { minLength: -1 },
    { maxLength: 0.5 },
    { pattern: "a" },
    /a/,
    undefined,
  ];
  for (const limits of wrong) {
    assertThrows(
      () => is.where(is.any(), loose(limits)),
      TypeError,
      "Cannot use is.where",
    );
  }
});

Deno.test("the compiler keeps the inner check's types, and knows which limits fit", () => {
  class Order extends Structure.withFields({
    lines: is.where(is.array(Stock), { minLength: 1 }),
    tip: is.where(
      is.optional(money),
      (tip) => !tip?.isNegative() || "negative",
    ),
  }, { frozen: true }) {}
  const json = asJson(
    new Order({ lines: [{ name: "A", shares: 1, price: 1 }] }),
  );
  assertType<
    IsExact<
      [Order["lines"], typeof json.tip],
      [readonly Stock[], string | undefined]
    >
  >(true);
  assertEquals(json.lines.length, 1);
  // @ts-expect-error A number has no length.
  is.where(is.integer, { minLength: 1 });
  // @ts-expect-error Text has no minimum.
  is.where(is.string, { min: 1 });
  // @ts-expect-error A list has no pattern.
  is.where(is.array(is.string), { pattern: /a/ });
  // @ts-expect-error is.optional goes outside.
  is.where(is.optional(is.integer), { min: 1 });
  // @ts-expect-error A record has no length.
  is.where(Stock, { minLength: 1 });
  // @ts-expect-error The function says what is wrong.
  is.where(is.integer, (n) => n > 0);
});

Deno.test("a ValueError from the function gets the field's path, and another error is rethrown", () => {
  const throwing = (error: Error) => () =>
    parseWith(
      is.where(is.integer, () => {
        throw error;
      }),
      1,
    );
  assertFails(
    throwing(new ValueError("odd")),
    ValueError,
    "Cannot set Box.item: odd",
  );
  const own = new SyntaxError("odd");
  assertStrictEquals(assertThrows(throwing(own)), own);
});
