// What is masked beside a secret, and what stays readable.

import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { deepStrictEqual } from "node:assert";
import { asJson, field, help, is, Structure } from "../../../mod.ts";
import { boxOf, issuesOf } from "../../support/helpers.ts";
import { Login, SECRET, secretBoxOf } from "../../support/secrets.ts";

Deno.test("a secret field says what it expects, unless that lists its values", () => {
  const Box = secretBoxOf(is.oneOf(is.integer, is.boolean));
  assertEquals(issuesOf(Box, { key: SECRET }), [
    "key: expected an integer or a boolean, received ***",
  ]);
  assertStringIncludes(help(Box), "integer");
});

Deno.test("a field beside a secret lists its values", () => {
  const User = Login.withFields({ role: is.oneOf("member", "owner") });
  assertEquals(
    issuesOf(User, { user: "ada", password: SECRET, role: "guest" }),
    [
      "role: expected 'member' or 'owner', received 'guest'",
    ],
  );
});

Deno.test("a secret field masks whatever it receives", () => {
  for (const key of [true, null]) {
    assertEquals(issuesOf(secretBoxOf(is.string), { key }), [
      "key: expected a string, received ***",
    ]);
  }
});

Deno.test("an object in the wrong field is masked only if the model has a secret", () => {
  const user = { password: "swordfish" };
  assertEquals(issuesOf(Login, { user, password: SECRET }), [
    "user: expected a string, received ***",
  ]);
  assertEquals(issuesOf(boxOf(is.string), { item: [1] }), [
    "item: expected a string, received [1]",
  ]);
});

Deno.test("text in place of a record is masked if the record has a secret; null and booleans never are", () => {
  const Public = Structure.withFields({ user: is.string });
  const table = [
    [Login, SECRET, "***"],
    [Public, "ada", "'ada'"],
    [Login, null, "null"],
    [Login, undefined, "undefined"],
    [Login, true, "true"],
  ] as const;
  for (const [Class, data, shown] of table) {
    assertEquals(issuesOf(Class, data), [
      `: expected an object, received ${shown}`,
    ]);
  }
});

Deno.test("what a rule says it received is masked only if its record is in a secret field", () => {
  const Key = Structure.withFields({ text: is.string }, {
    check: ({ text }) => `too weak, received ${btoa(text)}`,
  });
  const data = { text: SECRET };
  assertEquals(issuesOf(secretBoxOf(Key), { key: data }), [
    "key: too weak, received ***",
  ]);
  const Order = Structure.withFields({
    count: is.integer,
    key: field(is.string, { secret: true }),
  }, { check: ({ count }) => `too few, received ${count}` });
  assertEquals(issuesOf(Order, { count: 0, key: SECRET }), [
    ": too few, received 0",
  ]);
});

Deno.test("asJson() masks a secret each time that it meets the same object", () => {
  const login = new Login({ user: "ada", password: SECRET });
  const entry = { login, toJSON: () => login.password };
  assertEquals<unknown>(asJson([entry, entry], { secrets: "mask" }), [
    "***",
    "***",
  ]);
});

Deno.test("a failing deepStrictEqual of node:assert prints a secret", () => {
  const [a, b] = [SECRET, "other"].map((password) =>
    new Login({ user: "ada", password })
  );
  assertThrows(() => deepStrictEqual(a, b), Error, SECRET);
});
