// `is.where` with defaults, with values of another type, and in a JSON Schema.

import { assertEquals, assertThrows } from "@std/assert";
import {
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { issuesOf, loose, schemaOf } from "../../support/helpers.ts";
import { HIDDEN } from "../../support/secrets.ts";

const anyWith = (limits: object) => is.where(is.any(), loose(limits));
const withDefault = (check: StandardSchema, value: unknown) =>
  loose(Structure.withFields({ v: field(check, { default: loose(value) }) }));

Deno.test("a default meets the user's function when a record is made, not when its class is", () => {
  const even = is.where(is.integer, (n) => n % 2 === 0 || "it is odd");
  for (const check of [even, is.where(even, { min: 0 })]) {
    const Class = withDefault(check, 1);
    assertThrows(() => Class.from({}), ValueError, "it is odd");
  }
});

Deno.test("a default is converted by the inner check, and must be within every limit", () => {
  assertEquals(withDefault(is.where(is.bigint, { min: 0n }), 5).from({}).v, 5n);
  const digit = is.where(is.lazy(() => is.integer), { min: 0, max: 9 });
  assertThrows(() => withDefault(digit, 10).from({}), ValueError, "at most 9");
});

Deno.test("a value that fails the inner check has that one issue", () => {
  assertEquals(issuesOf(is.where(is.integer, { min: 1 }), "x"), [
    ": expected an integer, received 'x'",
  ]);
  assertEquals(
    issuesOf(is.oneOf(is.where(is.integer, () => true), is.string), null),
    [": expected an integer or a string, received null"],
  );
});

Deno.test("a minimum may equal the maximum, and U+FFFF is one character", () => {
  assertEquals(issuesOf(is.where(is.integer, { min: 1, max: 1 }), 1), []);
  assertEquals(
    issuesOf(is.where(is.string, { minLength: 2, maxLength: 2 }), "\uffffa"),
    [],
  );
});

Deno.test("a value of another type is within no limit", () => {
  const cases = [
    [{ min: new Date(0) }, "at least Date('1970-01-01T00:00:00.000Z')"],
    [{ maxLength: 9 }, "a length of at most 9"],
    [{ pattern: /5/ }, "text that matches /5/"],
  ] as const;
  for (const [limits, expected] of cases) {
    assertEquals(issuesOf(anyWith(limits), 5), [
      `: expected ${expected}, received 5`,
    ]);
  }
});

Deno.test("a JSON Schema has only the limits that mean the same there", () => {
  const keywords = (check: StandardSchema) =>
    Object.keys(schemaOf(check, "input"));
  assertEquals(
    keywords(anyWith({ min: 1, minLength: 1, pattern: /a/u })),
    keywords(is.any()),
  );
  // Repeated items in the input become one item of a Set.
  const tags = is.set(is.string);
  for (const limits of [{ minLength: 2 }, { maxLength: 1 }]) {
    assertEquals(keywords(is.where(tags, limits)), keywords(tags));
  }
  const text = [/a/u, /b/u, /c/u].reduce<StandardSchema<string>>(
    (check, pattern) => is.where(check, { pattern }),
    is.string,
  );
  assertEquals(schemaOf(text, "input").allOf, [{ pattern: "b" }, {
    pattern: "c",
  }]);
});

Deno.test("a message that quotes the secret of a long list's last record is hidden", () => {
  class User
    extends Structure.withFields({ key: field(is.string, { secret: true }) }) {}
  const users = is.where(
    is.array(is.array(User)),
    (teams) => `bad ${teams.at(-1)![0]!.key}`,
  );
  const input = Array.from(
    { length: 200 },
    (_, at) => [new User({ key: at < 199 ? "other" : "hunter2" })],
  );
  assertEquals(issuesOf(users, input), [`: ${HIDDEN}`]);
});
