// A copy of a record whose schema only tidies, and which schemas count as that.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  is,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { issuesOf, loose, MODES } from "../support/helpers.ts";

function classOf(check: StandardSchema, mode = {}) {
  return loose(Structure.withFields({ v: check }, mode));
}

Deno.test("an invalid item that is pushed onto a default is an issue, by every way in", () => {
  const checks = [
    z.array(z.email()).default([]),
    z.array(z.email()).min(1).default([]),
    v.optional(v.array(v.pipe(v.string(), v.email())), []),
    is.oneOf(is.number, z.array(z.email()).default([])),
  ];
  for (const check of checks) {
    for (const mode of MODES) {
      const Draft = classOf(check, mode), Mail = classOf(check, mode);
      const draft = Mail.from(Draft.from({})), mail = Mail.from({});
      const Other = classOf(check, mode);
      draft.v.push("a@example.com");
      assertEquals(Other.from(draft).v, ["a@example.com"]);
      draft.v.push("nope");
      assertEquals(issuesOf(Other, draft).length, 1);
      assertThrows(() => Mail.from(draft), ValueError, ".v[1]: ");
      assertThrows(() => new Mail(draft), ValueError, ".v[1]: ");
      assertThrows(() => replace(Other.from(mail), draft), ValueError, ".v[1]");
    }
  }
});

Deno.test("a change inside a default that Zod shares between its results is an issue", () => {
  const Mail = classOf(
    z.object({ to: z.array(z.email()) }).default({ to: [] }),
  );
  const mail = Mail.from({});
  assert(Mail.from(mail).v.to !== mail.v.to);
  mail.v.to.push("nope");
  assertThrows(() => Mail.from(mail), ValueError, ".v.to[0]: ");
});

Deno.test("a record that holds its schema's whole default copies, whatever the schema says of it", () => {
  const table: [StandardSchema, unknown][] = [
    [z.array(z.string()).min(1).default([]), []],
    [z.object({ a: z.string().default("a") }).default(loose({})), {}],
    [z.object({ a: z.string().trim() }).default({ a: " a" }), { a: " a" }],
    [z.custom().default([]), []],
  ];
  for (const [check, value] of table) {
    const Model = classOf(check), first = Model.from({});
    const second = Model.from(first), third = Model.from(second);
    assertEquals([second.v, third.v], [value, value]);
    assertEquals(new Set([first.v, second.v, third.v]).size, 3);
  }
});

Deno.test("a copy does not call the function for a valid default", () => {
  let id = 0;
  const Model = classOf(
    z.object({ id: z.int() }).default(() => ({ id: ++id })),
  );
  assertEquals([Model.from(Model.from({})).v, id], [{ id: 1 }, 1]);
});

Deno.test("after a copied default, the field's other conversions are still trusted", () => {
  const shout = z.string().transform((text) => `${text}!`);
  const Model = classOf(is.map(shout, z.array(z.string()).default([])));
  const record = Model.from({ v: [["a", undefined], ["b", undefined]] });
  assertEquals([...Model.from(record).v], [["a!", []], ["b!", []]]);
});

Deno.test("a schema that may do more than tidy is not run again, and its object is kept", () => {
  const twice = (text: string) => text + text;
  const lower = z.string().toLowerCase();
  const zod: [z.ZodType, unknown][] = [
    [z.string().transform(twice), "a"],
    [z.string().overwrite(twice), "a"],
    [z.string().overwrite((text) => text.trim() + "!"), "a"],
    [z.string().check((context) => void (context.value += "!")), "a"],
    [z.codec(z.string(), z.string(), { decode: twice, encode: String }), "a"],
    [z.string().pipe(z.coerce.date()), "2024-01-02"],
    [z.object({ b: lower }).pipe(loose(z.object({}))), { b: "B" }],
    [z.union([z.coerce.number(), z.coerce.date()]), "2024-01-02"],
    [z.string().catch("a"), 1],
    [z.lazy(() => lower), "A"],
  ];
  const valibot: [v.GenericSchema, unknown][] = [
    [v.pipe(v.string(), v.transform(twice)), "a"],
    [v.pipe(v.string(), v.toDate()), "2024-01-02"],
    [v.pipe(v.unknown(), v.transform(loose(twice))), "a"],
    [v.pipe(v.object({ b: v.string() }), loose(v.object({}))), { b: "B" }],
    [
      v.pipe(
        v.string(),
        v.rawCheck(({ dataset }) => void (dataset.value += "!")),
      ),
      "a",
    ],
    [v.fallback(v.string(), "a"), 1],
    [v.lazy(() => v.pipe(v.string(), v.trim())), " a"],
  ];
  const table = [
    ...zod.map(([a, input]) => [z.object({ a }), input] as const),
    ...valibot.map(([a, input]) => [v.object({ a }), input] as const),
  ];
  for (const [check, a] of table) {
    const Model = classOf(check), record = Model.from({ v: { a } });
    assertStrictEquals(Model.from(record).v, record.v, Deno.inspect(record));
  }
});

Deno.test("a scalar that was tidied is not checked again, while one inside an object is", () => {
  const name = z.string().min(3).trim();
  const Name = classOf(name), Person = classOf(z.object({ name }));
  assertEquals(Name.from(Name.from({ v: " a " })).v, "a");
  const person = Person.from({ v: { name: " a " } });
  assertThrows(() => Person.from(person), ValueError, ".v.name: Too small");
});
