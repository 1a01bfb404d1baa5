// The interpreter's shortcuts. A class with more than 64 fields always uses it.

import { assertEquals } from "@std/assert";
import { field, is, Structure } from "../../mod.ts";
import { issuesOf, loose, MODES } from "../support/helpers.ts";

function wide(fields: object, mode = {}) {
  const more = Array.from(
    { length: 64 },
    (_, at) => [`f${at}`, is.optional(is.any())],
  );
  return loose(
    Structure.withFields({ ...fields, ...Object.fromEntries(more) }, mode),
  );
}

Deno.test("keys in the declared order give what keys in any order give", () => {
  const Line = wide({
    a: field(is.string, { alias: "A" }),
    b: is.string,
    c: field(is.integer, { default: 1 }),
  });
  for (
    const data of [{ A: "x", b: "y" }, { b: "y", A: "x" }, { a: "x", b: "y" }]
  ) {
    const { a, b, c } = Line.from(data);
    assertEquals([a, b, c], ["x", "y", 1]);
  }
  assertEquals(issuesOf(Line, { a: 1, b: "y" }), [
    "a: expected a string, received 1",
  ]);
  assertEquals(issuesOf(Line, { A: 1 }), [
    "A: expected a string, received 1",
    "b: it is missing",
  ]);
  assertEquals(issuesOf(wide({}), []), [": expected an object, received []"]);
});

Deno.test("a valid secret is still kept out of another field's message", () => {
  const Login = wide({
    key: field(is.string, { secret: true }),
    age: is.integer,
  });
  assertEquals(issuesOf(Login, { key: "hunter2", age: "hunter2" }), [
    "age: expected an integer, received ***",
  ]);
});

Deno.test("a subclass's private field can read the record's fields, in every mode", () => {
  for (const mode of MODES) {
    class Named extends wide({ name: is.string }, mode) {
      #first = this.name;
      get first() {
        return this.#first;
      }
    }
    assertEquals(Named.from({ name: "Ada" }).first, "Ada");
  }
});
