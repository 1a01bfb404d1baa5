// No message names a class that users cannot import.

import { assertEquals, assertThrows } from "@std/assert";
import {
  compare,
  field,
  intern,
  is,
  kw,
  namedtuple,
  replace,
  signature,
  Stock,
  Structure,
} from "../mod.ts";
import { assertFails, issuesOf, loose, parseWith } from "./support/helpers.ts";

Deno.test("a class that a call made has its own name, also in the engine's error", () => {
  for (const Class of [namedtuple("P", "x y"), Stock.withFields([])]) {
    const { message } = assertThrows(() => loose(Class)(1, 2), TypeError);
    assertEquals(message, "Class constructors cannot be invoked without 'new'");
  }
  for (const name of ["P", "__proto__", "constructor"]) {
    assertEquals(namedtuple(name, "x").name, name);
  }
});

Deno.test("replace and from say to pass the object itself, not a kw", () => {
  const data = { name: "A", shares: 1, price: 2 };
  const message =
    "Cannot create Stock: expected an object, received kw(…); pass the object itself, without kw";
  assertFails(
    () => replace(Stock.from(data), loose(kw({ shares: 5 }))),
    TypeError,
    message,
  );
  assertFails(() => Stock.from(kw(data)), TypeError, message);
  assertEquals(issuesOf(Stock, []), [": expected an object, received []"]);
});

const LABELS = {
  "kw(…)": kw({}),
  "field(…)": field(is.string),
  "signature(…).parameters": signature(Stock).parameters,
};

for (const [label, value] of Object.entries(LABELS)) {
  Deno.test(`a message shows ${label} as it was written`, () => {
    for (
      const fail of [
        () => is.array(loose(value)),
        () => is.array(loose({ nested: [value] })),
        () => parseWith(is.string, [value]),
        () => Structure.withFields(loose(value)),
        () => compare(value, 1),
      ]
    ) assertThrows(fail, TypeError, label);
  });
}

Deno.test("intern shows a signature's parameters by their label", () => {
  const record = new (namedtuple("P", "x"))(signature(Stock).parameters);
  assertThrows(
    () => intern(record),
    TypeError,
    "this signature(…).parameters is",
  );
});

Deno.test("data cannot give itself a label", () => {
  assertEquals(issuesOf(is.string, { constructor: { "~label": "x" } }), [
    ": expected a string, received { constructor: { '~label': 'x' } }",
  ]);
});
