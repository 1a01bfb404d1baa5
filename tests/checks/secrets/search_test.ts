// Which messages and thrown errors count as holding a secret.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  field,
  is,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { assertFails, boxOf, issuesOf, loose } from "../../support/helpers.ts";
import {
  HIDDEN,
  Login,
  SECRET,
  secretBoxOf,
  Token,
  tokenCheck,
} from "../../support/secrets.ts";

/** Whether a rule's message is hidden in a record that has this secret. */
function isHiddenBy(secret: unknown, message: string) {
  const Box = secretBoxOf(is.any(), { check: () => message });
  const [issue] = issuesOf(Box, { key: secret });
  assert([`: ${HIDDEN}`, `: ${message}`].includes(issue!), issue);
  return issue === `: ${HIDDEN}`;
}

Deno.test("a message is hidden if it spells a secret, in any of its usual forms", () => {
  const date = new Date("2024-01-05T12:00Z");
  const table: [unknown, string][] = [
    [1234, "the pin 1234 is weak"],
    ["ab", "ab is short"],
    ["abcd", "xabcdx is weak"],
    ["hunter2 ", "hunter2, once trimmed, is weak"],
    ["correct horse battery", "stopped at 'rect horse'"],
    [new Uint8Array([12, 34, 56]), "the bytes 12,34,56"],
    [date, date.toISOString()],
    [date, `born on ${date.toDateString()}`],
    [date, `at ${+date}`],
    [new URL("https://example.com/token"), "https://example.com/token"],
    [
      new class {
        toString = () => SECRET;
      }(),
      `${SECRET} is weak`,
    ],
    [
      new class {
        toJSON = () => SECRET;
      }(),
      `${SECRET} is weak`,
    ],
    [{ [SECRET]: true }, `unknown key ${SECRET}`],
    ["1+1=2?", "1+1=2? is weak"],
    ["((x", "((x is weak"],
    ['a"b\n1', String.raw`stopped at a\"b\n1 in the text`],
    [new Uint8Array(10_000).fill(7), "the bytes 7,7,7,7,7,7"],
  ];
  for (const [secret, message] of table) {
    assert(isHiddenBy(secret, message), message);
  }
});

Deno.test("a message that only resembles a secret is shown", () => {
  const date = new Date("2024-01-05T12:00Z");
  const table: [unknown, string][] = [
    ["ab", "a table is needed"],
    ["", "it is empty (or blank)"],
    [true, "it must be true"],
    ["correct horse battery", "horse bat is no password"],
    [date, `use the zone ${String(date).split(" GMT")[1]}`],
    [new (class Key {})(), "[object Object] is no key"],
    ["a.c", "abc is needed"],
    [new Uint8Array([12, 34, 56]), "it needs 12 bytes"],
    [new Date(NaN), "it is no date"],
    [new Login({ user: "ada", password: SECRET }), "give a password=…"],
  ];
  for (const [secret, message] of table) {
    assert(!isHiddenBy(secret, message), message);
  }
});

Deno.test("every message is hidden where there are too many secrets to search for", () => {
  const keys = (count: number, length: number) =>
    Array.from({ length: count }, (_, at) => `${at}`.padEnd(length, "x"));
  assert(!isHiddenBy(keys(1000, 5), "it is weak"));
  assert(isHiddenBy(keys(1001, 5), "it is weak"));
  assert(!isHiddenBy(keys(20, 10_000), "it is weak"));
  assert(isHiddenBy(keys(21, 10_000), "it is weak"));
  assert(!isHiddenBy(keys(1, 300_000), "it is weak"));
});

Deno.test("a long message is cut, and a secret far past the cut does not hide it", () => {
  const Box = secretBoxOf(is.string, {
    check: () => "too weak; ".repeat(100) + SECRET,
  });
  const [issue] = issuesOf(Box, { key: SECRET });
  assert(issue!.startsWith(": too weak; ") && !issue!.includes(SECRET), issue);
});

Deno.test("a rule cannot quote the JSON of a secret that was given decoded", () => {
  const Box = secretBoxOf(tokenCheck, {
    check: ({ key }: { key: Token }) => `${key.reveal()} is weak`,
  });
  assertEquals(issuesOf(Box, { key: new Token(SECRET) }), [`: ${HIDDEN}`]);
});

Deno.test("a rule cannot quote a stored secret, or its JSON, when another field changes", () => {
  const pinOf = (encode: (pin: number) => string) =>
    is.codec(is.string, is.integer, {
      decode: (text) => parseInt(text, 16),
      encode,
    });
  const sealed = is.codec(is.string, Login, {
    decode: () => new Login({ user: "ada", password: SECRET }),
    encode: () => "c2VhbGVk",
  });
  const Session = Structure.withFields({ token: tokenCheck });
  const table: [StandardSchema, unknown, string][] = [
    [pinOf((pin) => pin.toString(16)), 1234, "1234"],
    [pinOf((pin) => pin.toString(16)), 1234, "4d2"],
    [
      pinOf(() => {
        throw new Error("cannot encode");
      }),
      1234,
      "1234",
    ],
    [sealed, "c2VhbGVk", "c2VhbGVk"],
    [is.row(Session, { prefix: "s_" }), new Session({ token: SECRET }), SECRET],
  ];
  for (const [check, key, quote] of table) {
    const Card = Structure.withFields({
      tries: is.integer,
      key: field(check, { secret: true }),
    }, { check: ({ tries }) => tries > 0 || `${quote} is locked` });
    const card = new Card({ tries: 1, key });
    assertThrows(() => replace(card, { tries: 0 }), ValueError, HIDDEN);
    assertThrows(() => card.tries = 0, ValueError, HIDDEN);
  }
});

Deno.test("a library cannot quote the secret of a record in the first 100 objects of its input", () => {
  const quoting = z.any().refine(() => false, {
    error: ({ input }) => `${loose(input).at(-1).login.password} is weak`,
  });
  // The list is one object, and each of its entries is another.
  for (const length of [1, 99]) {
    const item = Array.from({ length }, (_, at) => ({
      login: new Login({ user: "ada", password: `k${at}y` }),
    }));
    assertEquals(issuesOf(boxOf(quoting), { item }), [`item: ${HIDDEN}`]);
  }
});

Deno.test("a library cannot quote the secret of any record in a long Map", () => {
  const quoting = z.any().refine(() => false, {
    error: ({ input }) => `${loose(input).get(149).password} is weak`,
  });
  const item = new Map(
    Array.from(
      { length: 150 },
      (_, at) => [at, new Login({ user: "ada", password: `k${at}y` })],
    ),
  );
  assertEquals(issuesOf(boxOf(quoting), { item }), [`item: ${HIDDEN}`]);
});

/** What `from` throws for a record with this secret, whose rule throws `error`. */
function thrownFor(key: unknown, error: Error) {
  const Box = secretBoxOf(is.any(), {
    check() {
      throw error;
    },
  });
  return assertThrows(() => Box.from({ key }), Error);
}

Deno.test("a rule's error is replaced if its cause is a secret number or object, or is inside one", () => {
  const token = new Token(SECRET);
  const table = [[1234, 1234], [token, token], [{ token }, token]];
  for (const [key, cause] of table) {
    const { constructor, message, cause: shown } = thrownFor(
      key,
      new Error("failed", { cause }),
    );
    assertEquals([constructor, message, shown], [
      ValueError,
      "Cannot create Box: failed",
      undefined,
    ]);
  }
});

Deno.test("a rule's error is kept if only its stack has the secret's text, or there is no secret", () => {
  const error = new RangeError("failed", { cause: 503 });
  assertStrictEquals(thrownFor("RangeError", error), error);
  const Box = boxOf(is.string, {
    check() {
      throw error;
    },
  });
  assertStrictEquals(assertThrows(() => new Box(SECRET)), error);
});

Deno.test("a number in another field is masked if it is the secret", () => {
  class Card extends Structure.withFields({
    pin: field(is.integer, { secret: true }),
    name: is.string,
  }) {}
  for (const [name, shown] of [[1234, "***"], [5678, "5678"]]) {
    assertFails(
      () => Card.from({ pin: 1234, name }),
      TypeError,
      `Cannot set Card.name: expected a string, received ${shown}`,
    );
  }
});
