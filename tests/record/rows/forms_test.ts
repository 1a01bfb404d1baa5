// Query strings and forms, read directly and through Hono.

import { assertEquals, assertThrows } from "@std/assert";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { z } from "zod";
import {
  field,
  is,
  partial,
  replace,
  type StandardSchema,
  Structure,
} from "../../../mod.ts";
import { cellOf, issuesOf, loose, query } from "../../support/helpers.ts";

const ISSUE = Symbol("issue");

/** What a check stores for the field `v` of a row, or ISSUE. */
function readRow(check: StandardSchema, row: object, options = {}) {
  const Row = is.row(Structure.withFields({ v: check }), options);
  const { issues, value } = loose(Row["~standard"].validate(row));
  return issues ? ISSUE : value.v;
}

/** The value of the field `v`, from the form itself and from Hono's object for it. */
async function readForm(
  check: StandardSchema,
  body: URLSearchParams | FormData,
) {
  const row = is.row(Structure.withFields({ v: check }));
  let throughHono: unknown = ISSUE;
  await new Hono().post("/", sValidator("form", row), (c) => {
    throughHono = c.req.valid("form").v;
    return c.body(null);
  }).request("/", { method: "POST", body });
  return [readRow(check, body), throughHono];
}

Deno.test("a form gives the same values directly and through Hono", async () => {
  const table: [StandardSchema, string, unknown][] = [
    [is.array(z.coerce.number()), "v=1&v=", ISSUE],
    [is.array(z.coerce.number().nullable()), "v=1&v=", [1, null]],
    [is.oneOf("auto", z.coerce.number()), "v=", ISSUE],
    [z.coerce.number().nullable(), "v=", null],
    [z.email().nullable(), "v=", null],
    [is.oneOf(is.string, is.array(is.string)), "v=a", "a"],
    [is.oneOf(is.array(is.string), is.string), "v=a&v=b", ["a", "b"]],
    [is.oneOf("all", is.array(is.string)), "v=all", "all"],
    [is.oneOf("all", is.array(is.string)), "v=some", ["some"]],
    [is.integer, "v=1&v=1", 1],
    [z.coerce.number(), "v=1&v=1", 1],
    [is.integer, "v=0&v=1", ISSUE],
    [is.string, "v=no&v=yes", ISSUE],
    [is.boolean, "v=0&v=1", true],
    [is.optional(is.boolean), "v=true&v=false", true],
    [z.stringbool(), "v=off&v=on", true],
    [is.boolean, "v=0&v=maybe", ISSUE],
    [z.array(z.string()), "v=a&v=b", ["a", "b"]],
    [is.optional(z.array(z.string())), "v=a&v=a", ["a", "a"]],
    [z.string(), "v=a&v=b", ISSUE],
  ];
  for (const [check, query, value] of table) {
    assertEquals(await readForm(check, new URLSearchParams(query)), [
      value,
      value,
    ], query);
  }
});

Deno.test("a repeated name is a list for another library's check only if it makes one", () => {
  const read = (v: StandardSchema, query: string) =>
    Structure.withFields({ v }).fromRow(new URLSearchParams(query)).v;
  assertEquals(read(z.array(z.string()), "v=a"), ["a"]);
  for (const check of [z.coerce.string(), is.any()]) {
    assertThrows(() => read(check, "v=a&v=b"), Error, "it is given twice");
  }
});

Deno.test("a file input that was left empty gives no file", async () => {
  const form = new FormData();
  form.append("v[]", new File([], ""));
  for (
    const [check, value] of [[is.array(is.any()), []], [
      is.optional(z.array(z.file())),
      undefined,
    ]] as const
  ) {
    const Upload = Structure.withFields({ v: check });
    assertEquals(
      [form, { "v[]": form.getAll("v[]") }].map((row) =>
        loose(Upload.fromRow(row).v)
      ),
      [value, value],
    );
  }
  form.append("v[]", new File(["a"], "a.txt"));
  const [files] = await readForm(is.array(is.any()), form);
  assertEquals(files.map(({ name }: File) => name), ["a.txt"]);
});

Deno.test("with empty: keep, an empty input clears a field that may be null", () => {
  class Task extends Structure.withFields({
    due: is.nullable(is.date),
    email: z.email().nullable(),
    note: is.nullable(is.string),
    size: is.integer,
  }) {}
  const Patch = Structure.withFields(partial(Task));
  const task = new Task({
    due: new Date(0),
    email: "a@example.com",
    note: "n",
    size: 1,
  });
  const form = new URLSearchParams("due=&email=&note=&size=");
  assertEquals({ ...replace(task, Patch.fromRow(form, { empty: "keep" })) }, {
    due: null,
    email: null,
    note: "",
    size: 1,
  });
  assertEquals(replace(task, Patch.fromRow(form)), task);
  assertEquals(replace(task, Patch.fromRow({}, { empty: "keep" })), task);
  const Defaulted = Structure.withFields({
    n: field(is.nullable(is.integer), { default: 1 }),
  });
  assertEquals(Defaulted.fromRow({ n: "" }, { empty: "keep" }).n, 1);
});

Deno.test("a missing name is spelt with its prefix", () => {
  const Config = Structure.withFields({ dbUrl: is.string });
  for (
    const [prefix, name] of [["APP_", "APP_DB_URL"], [
      "x-",
      "x-db-url",
    ]] as const
  ) {
    assertEquals(issuesOf(is.row(Config, { prefix }), {}), [
      `dbUrl: it is missing; expected a value for ${name}`,
    ]);
  }
});

Deno.test("a cell in a common form that is not read gets a message that names the cause", () => {
  const table: [StandardSchema, string, string][] = [
    [is.date, "2024-03-04 00:00:00", "the time zone is missing"],
    [is.date, "2024/03/04 10:30", "the time zone is missing"],
    [is.date, "4-Mar-24", "the year has two digits"],
    [is.date, "March 4, 24", "the year has two digits"],
    [
      is.date,
      "25/12/2020",
      "this order of day, month and year is not supported",
    ],
    [
      is.date,
      "12/25/2020",
      "this order of day, month and year is not supported",
    ],
    [is.date, "03/04/2020", "day and month are ambiguous"],
    [is.number, "1234,50", "without a comma"],
    [is.integer, "1.234,50", "without a comma"],
  ];
  for (const [check, cell, cause] of table) {
    assertThrows(() => cellOf(check, cell), Error, cause);
  }
});

Deno.test("an empty item of a list is null or undefined, if its check allows that", () => {
  const named = is.nullable(is.where(is.string, { minLength: 1 }));
  const table: [StandardSchema, object, unknown, object?][] = [
    [is.nullable(is.integer), query("v=1&v="), [1, null]],
    [is.optional(is.integer), query("v=1&v="), [1, undefined]],
    [is.integer, query("v=1&v="), ISSUE],
    [is.nullable(is.string), query("v=a&v="), ["a", null]],
    [is.nullable(is.string), query("v=a&v="), ["a", ""], { empty: "keep" }],
    [is.nullable(is.integer), query("v=1&v="), [1, null], { empty: "keep" }],
    [is.nullable(is.string), { v: ["a", ""] }, ["a", ""]],
    [named, { v: ["a", ""] }, ["a", null]],
  ];
  for (const [at, [item, row, expected, options]] of table.entries()) {
    assertEquals(readRow(is.array(item), row, options), expected, `row ${at}`);
  }
});

Deno.test("an array's strings stay text where text is a choice, and are cells elsewhere", () => {
  const ids = is.array(is.oneOf(is.string, is.integer));
  assertEquals(readRow(ids, { v: ["1", 2] }), ["1", 2]);
  assertEquals(readRow(ids, query("v=1&v=2")), ISSUE);
  assertEquals(readRow(is.array(is.date), { v: ["5 Jan 2024"] }), [
    new Date("2024-01-05"),
  ]);
  assertEquals(readRow(is.array(is.array(is.string)), { v: "a" }), ISSUE);
});

Deno.test("a union reads a list from JSON text in a row, and from repeated names in a form", () => {
  const numbers = is.oneOf(is.array(is.integer), is.boolean);
  const lists = is.oneOf(is.array(is.integer), is.array(is.date));
  const words = is.oneOf(is.array(is.string), is.string);
  const table: [StandardSchema, object, unknown][] = [
    [numbers, { v: "[1,2]" }, [1, 2]],
    [numbers, query("v=[1,2]"), ISSUE],
    [lists, query("v=1&v=2"), [1, 2]],
    [words, { v: '["a"]' }, ISSUE],
    [words, query('v=["a"]'), '["a"]'],
    [is.oneOf(is.boolean, is.integer), { v: 1 }, 1],
    [is.oneOf(is.string, is.dict(is.integer)), { v: { a: 1 } }, { a: 1 }],
    [is.oneOf(is.array(is.integer), is.integer), { v: "1" }, 1],
  ];
  for (const [at, [check, row, expected]] of table.entries()) {
    assertEquals(readRow(check, row), expected, `row ${at}`);
  }
});

Deno.test("JSON text in a cell picks its class by the tag", () => {
  const Dot = Structure.withFields({ kind: is.oneOf("dot") });
  const Box = Structure.withFields({
    kind: is.oneOf("box"),
    width: is.number,
    height: is.number,
    depth: is.number,
  });
  for (const others of [[], [is.array(is.integer)]]) {
    const Row = is.row(
      Structure.withFields({ v: is.oneOf(Dot, Box, ...others) }),
    );
    const v = '{"kind":"box"}';
    const rows = others.length > 0 ? [{ v }] : [{ v }, query(`v=${v}`)];
    for (const row of rows) {
      assertEquals(issuesOf(Row, row), [
        "v.width: it is missing",
        "v.height: it is missing",
        "v.depth: it is missing",
      ]);
    }
  }
});
