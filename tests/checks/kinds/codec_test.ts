// `is.codec`.

import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { spy } from "@std/testing/mock";
import { assertType, type IsExact } from "@std/testing/types";
import { Decimal } from "decimal.js";
import { z } from "zod";
import {
  field,
  help,
  is,
  replace,
  type StandardSchema,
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
  roundTrip,
  schemaOf,
} from "../../support/helpers.ts";

const money = is.codec(is.string, Decimal, {
  decode: (text) => new Decimal(text),
  encode: (amount) => amount.toFixed(2),
});
const hosts = is.codec(is.string, is.array(is.string), {
  decode: (text) => text.split(","),
  encode: (items) => items.join(","),
});

Deno.test("a codec takes either form in new, from, replace and assignment, and writes the encoded one", () => {
  for (const mode of MODES) {
    const Box = loose(boxOf(money, mode)), amount = new Decimal("1.5");
    const boxes = [
      new Box("1.5"),
      new Box(amount),
      Box.from({ item: "1.5" }),
      Box.fromRow(["1.5"]),
    ];
    for (const item of ["1.5", amount]) {
      boxes.push(replace(new Box("0"), { item }));
      if (mode === MODES[0]) boxes.push(Object.assign(new Box("0"), { item }));
    }
    for (const box of boxes) {
      assert(amount.equals(roundTrip(box).item));
      assertEquals(JSON.stringify(box), '{"item":"1.50"}');
    }
  }
});

Deno.test("the compiler knows both forms of a codec", () => {
  class Shop extends Structure.withFields({
    price: field(money, { default: "0" }),
    hosts,
  }, { frozen: true }) {}
  assertType<
    IsExact<[Shop["price"], Shop["hosts"]], [Decimal, readonly string[]]>
  >(true);
  const shop = new Shop({ hosts: "a,b" });
  assertEquals(
    [shop.price.toFixed(), shop.hosts, Object.isFrozen(shop.hosts)],
    ["0", ["a", "b"], true],
  );
  assertFails(
    // @ts-expect-error A number is neither form.
    () => replace(shop, { price: 1 }),
    TypeError,
    "Cannot set Shop.price: expected a string or an instance of Decimal, received 1",
  );
  assertStringIncludes(
    help(Shop),
    "hosts: an array, each a string, encoded as a string",
  );
});

Deno.test("a codec works inside containers and unions", () => {
  const table: [StandardSchema, unknown][] = [
    [is.array(money), ["1.00"]],
    [is.set(money), ["1.00"]],
    [is.dict(is.nullable(money)), { a: "1.00", b: null }],
    [is.map(money, hosts), [["1.00", "a,b"]]],
    [is.oneOf("free", money, is.boolean), "1.00"],
    [is.oneOf("free", money, is.boolean), "free"],
    [is.oneOf(hosts, is.array(is.integer)), "a,b"],
    [is.lazy(() => money), "1.00"],
  ];
  for (const [check, item] of table) {
    assertEquals(
      JSON.stringify(roundTrip(boxOf(check).from({ item }))),
      JSON.stringify({ item }),
    );
  }
});

Deno.test("a codec's cell and JSON Schema are those of its encoded check", () => {
  const seconds = is.codec(is.integer, Date, {
    decode: (n) => new Date(n * 1000),
    encode: (date) => +date / 1000,
  });
  assertEquals([" 2 ", new Date(2000)].map((cell) => cellOf(seconds, cell)), [
    new Date(2000),
    new Date(2000),
  ]);
  assertEquals(cellOf(is.optional(money), ""), undefined);
  assertThrows(
    () => cellOf(seconds, "x"),
    ValueError,
    "cell: expected an integer, received 'x'",
  );
  for (const side of ["input", "output"] as const) {
    assertEquals(schemaOf(seconds, side), schemaOf(is.integer, side));
  }
});

Deno.test("a record class may be a codec's encoded form, with its aliases", () => {
  class Parts
    extends Structure.withFields({ host: field(is.string, { alias: "h" }) }) {}
  const url = is.codec(Parts, URL, {
    decode: ({ host }) => new URL(`https://${host}`),
    encode: ({ host }) => ({ host }),
  });
  assertEquals(
    JSON.stringify(roundTrip(boxOf(url).from({ item: { h: "a.test" } }))),
    '{"item":{"h":"a.test"}}',
  );
});

Deno.test("an exception in decode, or a wrong result, is an issue that names the field", () => {
  const box = new (boxOf(money))("1");
  const error = assertThrows(
    () => box.item = "abc",
    ValueError,
    "Cannot set Box.item: [DecimalError]",
  );
  assertEquals([error.issues[0]?.path, String(box.item)], [["item"], "1"]);
  const count = is.codec(is.string, is.integer, {
    decode: Number,
    encode: String,
  });
  assertEquals(issuesOf(is.array(count), ["1", "1.5", 0.5]), [
    "1: expected an integer, received 1.5",
    "2: expected an integer, received 0.5",
  ]);
  const day = is.codec(z.iso.date(), Date, {
    decode: (text) => new Date(text),
    encode: (date) => date.toJSON().slice(0, 10),
  });
  assertEquals(issuesOf(day, "soon"), [": Invalid ISO date"]);
});

Deno.test("a codec whose decoded value would be decoded again is an error", () => {
  const units = is.codec(is.number, is.number, {
    decode: (n) => n / 100,
    encode: (n) => n * 100,
  });
  assertThrows(
    () => new (boxOf(units))(120000),
    ValueError,
    "Box.item: its codec's encoded check accepts the decoded value too",
  );
});

Deno.test("JSON.stringify throws, naming the field, if encode throws or returns the wrong type", () => {
  const boxWith = (encode: () => string) =>
    new (boxOf(is.codec(is.string, is.integer, { decode: Number, encode })))(1);
  const error = assertThrows(
    () => JSON.stringify(boxWith(() => `${BigInt("x")}`)),
    ValueError,
    "Box.item: its codec's encode threw",
  );
  assert(error.cause instanceof SyntaxError);
  assertThrows(
    () => JSON.stringify(boxWith(() => loose(1))),
    ValueError,
    "did not return a string",
  );
});

Deno.test("is.codec throws at once for a wrong argument", () => {
  const both = { decode: String, encode: String };
  const table: [unknown[], string][] = [
    [[String, URL, both], "a Standard Schema"],
    [[is.string, () => 1, both], "a Standard Schema"],
    [[is.string, URL, { decode: String }], "both decode and encode"],
    [[is.string, URL, { ...both, encode: 1 }], "encode to be a function"],
    [[is.string, URL], "an options object"],
  ];
  for (const [args, message] of table) {
    assertThrows(() => loose(is.codec)(...args), TypeError, message);
  }
});

Deno.test("JSON.stringify throws if another library's check rejects what encode returns", () => {
  class Cents {
    constructor(readonly n: number) {}
  }
  for (
    const encoded of [
      z.int().min(0),
      is.lazy(() => z.int().min(0)),
      is.nonNegativeInteger,
    ]
  ) {
    const Box = boxOf(
      is.codec(encoded, Cents, {
        decode: (n) => new Cents(n),
        encode: ({ n }) => n,
      }),
    );
    assertEquals(JSON.stringify(new Box(new Cents(1))), '{"item":1}');
    assertThrows(
      () => JSON.stringify(new Box(new Cents(-1))),
      ValueError,
      `Cannot write Box.item: its codec's encode did not return ${
        encoded === is.nonNegativeInteger
          ? "a non-negative integer"
          : "a value that its encoded check accepts"
      }`,
    );
  }
  // `encode` may return the encoded check's output, whose JSON that check reads.
  const stamp = is.codec(
    z.iso.datetime().transform((text) => new Date(text)),
    Cents,
    {
      decode: (date) => new Cents(+date),
      encode: ({ n }) => new Date(n),
    },
  );
  assertEquals(
    JSON.stringify(new (boxOf(stamp))(new Cents(0))),
    '{"item":"1970-01-01T00:00:00.000Z"}',
  );
});

class Money {
  constructor(readonly amount: number) {}
}
const toMoney = (amount: number) => new Money(amount);
const cents = z.codec(z.int(), z.number(), {
  decode: (n) => n / 100,
  encode: (n) => Math.round(n * 100),
});

Deno.test("in a union, a codec over a Zod codec writes the encoded form", () => {
  const price = is.codec(cents, Money, {
    decode: toMoney,
    encode: ({ amount }) => amount,
  });
  const Box = boxOf(is.oneOf(price, z.literal("free")));
  for (const item of [500, "free"]) {
    assertEquals(JSON.stringify(new Box(item)), JSON.stringify({ item }));
  }
});

Deno.test("of two codecs to one class, the one that can encode a value does, in either order", () => {
  const whole = is.codec(is.integer, Money, {
    decode: toMoney,
    encode: ({ amount }) => amount,
  });
  for (const encoded of [is.string, z.string()]) {
    const text = is.codec(encoded, Money, {
      decode: (text) => toMoney(+text),
      encode: ({ amount }) => `${amount}`,
    });
    for (const union of [is.oneOf(whole, text), is.oneOf(text, whole)]) {
      assertEquals(JSON.stringify(new (boxOf(union))("1.5")), '{"item":"1.5"}');
    }
  }
  assertThrows(
    () => JSON.stringify(new (boxOf(is.oneOf(whole, is.any())))(toMoney(1.5))),
    ValueError,
    "did not return an integer",
  );
});

Deno.test("a codec may tidy a value, if decoding it again changes nothing", () => {
  const email = is.where(
    is.codec(is.string, is.string, {
      decode: (text) => text.trim().toLowerCase(),
      encode: String,
    }),
    { maxLength: 5 },
  );
  const sorted = is.codec(is.array(is.integer), is.array(is.integer), {
    decode: (items) => items.toSorted(),
    encode: (items) => items,
  });
  const table: [StandardSchema, unknown, unknown][] = [
    [email, "  A@B.C  ", "a@b.c"],
    [is.oneOf(email, is.integer), " A", "a"],
    [sorted, [2, 1], [1, 2]],
  ];
  for (const [check, item, tidied] of table) {
    for (const mode of MODES) {
      const Box = loose(boxOf(check, mode)), box = new Box(item);
      const boxes = [
        box,
        Box.from(box),
        Box.fromRow([item]),
        replace(box, { item }),
      ];
      for (const box of boxes) assertEquals(roundTrip(box).item, tidied);
    }
  }
});

Deno.test("decode runs again only on a value that the encoded check accepts, and must not throw then", () => {
  const decode = spy((text: string) => {
    if (!text.startsWith("#")) throw new Error("no hash");
    return text.slice(1);
  });
  const tag = (encoded: StandardSchema<string>) =>
    is.codec(encoded, is.string, { decode, encode: (text) => `#${text}` });
  assertEquals(issuesOf(tag(is.where(is.string, { pattern: /^#/ })), "#a"), []);
  assertEquals(decode.calls.length, 1);
  assertStringIncludes(issuesOf(tag(is.string), "#a")[0]!, "decoded twice");
});

Deno.test("text that the encoded check rejects is no decoded value, unless it can be encoded", () => {
  const lower = {
    decode: (text: string) => text.toLowerCase(),
    encode: String,
  };
  const email = is.codec(z.email(), is.string, lower);
  const table: [StandardSchema, string][] = [
    [email, "Invalid email address"],
    [is.codec(is.where(is.string, { pattern: /@/ }), is.string, lower), "/@/"],
    [is.codec(email, is.string, lower), "Invalid email address"],
  ];
  for (const [check, message] of table) {
    for (const mode of MODES) {
      const Box = loose(boxOf(check, mode)), box = new Box("Ada@Example.com");
      assertEquals(roundTrip(Box.from(box)).item, "ada@example.com");
      const item = "NOT AN EMAIL";
      assertThrows(() => new Box(item), ValueError, message);
      assertThrows(() => Box.from({ item }), ValueError, message);
      assertThrows(() => Box.fromRow([item]), ValueError, message);
      assertThrows(() => replace(box, loose({ item })), ValueError, message);
    }
  }
  const base64 = is.codec(z.base64(), is.string, {
    decode: atob,
    encode: btoa,
  });
  assertEquals(roundTrip(new (boxOf(base64))("a b!")).item, "a b!");
  assertThrows(() => new (boxOf(base64))("€"), ValueError, "Invalid base64");
});

Deno.test("in a union, serializing still reports an encode that is wrong for decoded text", () => {
  const user = is.codec(z.email(), is.string, {
    decode: (email) => email.split("@")[0]!,
    encode: String,
  });
  const box = new (boxOf(is.oneOf(user, z.number())))("ada@example.com");
  assertThrows(() => JSON.stringify(box), ValueError, "encode did not return");
});

Deno.test("a codec that is not recursive decodes an object twice if it occurs twice", () => {
  const tags = is.codec(is.array(is.string), is.set(is.string), {
    decode: (items) => new Set(items),
    encode: (items) => [...items],
  });
  const Box = boxOf(is.oneOf(is.array(tags), is.array(is.number)));
  const [first, second] = loose(new Box(Array(2).fill(["a"])).item);
  assert(first !== second);
});

Deno.test("text that 0.3.0 stored against the encoded check opens with is.string in its place", () => {
  const stored = '{"item":"NOT AN EMAIL"}';
  const lower = {
    decode: (text: string) => text.toLowerCase(),
    encode: String,
  };
  const Box = boxOf(is.codec(is.string, is.string, lower));
  assertEquals(Box.from(JSON.parse(stored)).item, "not an email");
});

Deno.test("a value that fits neither side of a codec has only the encoded side's issue", () => {
  const share = is.codec(is.integer, is.where(is.number, { min: 0, max: 1 }), {
    decode: (percent) => percent / 100,
    encode: (part) => part * 100,
  });
  assertEquals(issuesOf(share, 2.5), [": expected an integer, received 2.5"]);
});

Deno.test("a cell stays text in a union, if a codec would read it as a date such as 2015/03/12", () => {
  const time = is.codec(is.date, is.integer, {
    decode: Number,
    encode: (time) => new Date(time),
  });
  assertEquals(cellOf(time, "2015/03/12"), Date.UTC(2015, 2, 12));
  assertEquals(cellOf(is.oneOf(is.string, time), "2015/03/12"), "2015/03/12");
});

Deno.test("a codec takes either form, so only a strict decoded side or is.where keeps a value out", () => {
  const code = is.oneOf("usd", "eur"),
    same = { decode: loose(String), encode: loose(String) };
  const lax = is.codec(code, is.string, same);
  assertEquals(new (boxOf(lax))("nope").item, "nope");
  const strict = [
    is.codec(code, code, same),
    is.where(lax, (text) => /^(usd|eur)$/.test(text) || "expected a currency"),
  ];
  for (const check of strict) assertEquals(issuesOf(check, "nope").length, 1);
});
