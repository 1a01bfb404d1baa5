// A name from outside is escaped in a message, so it cannot forge a line of a log.

import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  AttributeError,
  call,
  field,
  is,
  kw,
  namedtuple,
  partial,
  repr,
  setSignature,
  Stock,
  Structure,
} from "../mod.ts";
import { assertFails, issuesOf, loose } from "./support/helpers.ts";

/** Each name, and how a message spells it. */
const NAMES = {
  "ab\ncd": "ab\\ncd",
  "ab\r\x1b[2J": "ab\\r\\x1b[2J",
  "ab\x85\x9b\u2028\u202ecd": "ab\\x85\\x9b\\u2028\\u202ecd",
  "ab\\ncd": "ab\\\\ncd",
};

const Point = namedtuple("Point", "x");
class Filled extends Structure {
  static override _fields = ["x"];
  constructor(data: object) {
    super();
    this._init(data);
  }
}
const takingKey = (name: string) =>
  setSignature(() => {}, `({ ${repr(name)}: a })`);
const aliased = (alias: string) => field(is.integer, { alias });

/** Ways to get a name into a message. */
const PLACES: Record<string, (name: string) => unknown> = {
  "a key of data": (name) =>
    Stock.from({ name: "", shares: 1, price: 1, [name]: 1 }),
  "an unknown keyword": (name) => call(() => {}, kw({ [name]: 1 })),
  "a record's keyword": (name) => new Stock(loose(kw({ [name]: 1 }))),
  "a repeated keyword": (name) =>
    call(({ ...rest }: object) => rest, {}, kw({ [name]: 1 })),
  "a missing keyword": (name) => call(takingKey(name)),
  "a known keyword": (name) => call(takingKey(name), kw({ other: 1 })),
  "an attribute": (name) => Object.assign(new Stock("A", 1, 2), { [name]: 1 }),
  "a frozen record's _ name": (name) => new Point(1)[`_${name}`] = 1,
  "a key for _init": (name) => new Filled({ x: 1, [name]: 1 }),
  "a field without a check": (name) =>
    Structure.withFields(loose({ [name]: 1 })),
  "a field under another key": (name) =>
    Structure.withFields({ x: partial({ [name]: is.string })[name]! }),
  "a suggested alias": (name) =>
    Structure.withFields({ x: aliased(name) }).from({ [`${name}s`]: 1 }),
  "an ambiguous alias": (name) =>
    Structure.withFields({ x: aliased(`${name}_`), y: aliased(`${name}-`) })
      .fromRow({ [name]: "1" }),
  "a prefix": (name) => Stock.fromRow({}, { prefix: name }),
  "a token of a signature": (name) => setSignature(() => {}, `(a \`${name}\`)`),
  "the name of a stock": (name) => new Stock(name, 1, 2).sell(5),
};

for (const [place, fail] of Object.entries(PLACES)) {
  Deno.test(`${place} is escaped in the message`, () => {
    for (const [name, spelling] of Object.entries(NAMES)) {
      const { message } = assertThrows(() => fail(name), Error);
      assertStringIncludes(message, spelling);
      assert(!/[\p{C}\p{Zl}]/u.test(message), JSON.stringify(message));
    }
  });
}

Deno.test("an ordinary name is shown as it is, and error.attribute is never escaped", () => {
  const stock = loose(new Stock("O'Reilly & Co", 1, 2));
  for (const name of ["größe", "unit price", "content-type", "it's", "名前"]) {
    assertFails(() => stock[name] = 1, AttributeError, `No attribute ${name}`);
    assertThrows(
      () => call(() => {}, kw({ [name]: 1 })),
      TypeError,
      `unknown keyword "${name}";`,
    );
  }
  assertThrows(() => stock.sell(5), Error, "Cannot sell O'Reilly & Co: ");
  const error = assertThrows(() => stock["a\nb"] = 1, AttributeError);
  assertEquals(error.attribute, "a\nb");
});

Deno.test("escaping does not take a message past its length", () => {
  const { message } = new AttributeError("\0".repeat(100_000));
  assertEquals(message.length, 1000 + "...".length);
});

Deno.test("another library's message is passed on as it is", () => {
  const check = is.array(z.strictObject({}));
  assertEquals(issuesOf(check, [{ "a\nb": 1 }]), [
    '0: Unrecognized key: "a\nb"',
  ]);
});
