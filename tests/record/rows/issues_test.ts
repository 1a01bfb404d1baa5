// What `fromRow` reports for a row as a whole.

import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { field, is, Stock, Structure, ValueError } from "../../../mod.ts";
import { issuesOf, loose } from "../../support/helpers.ts";

const Note = Structure.withFields({ text: is.string });
const Pair = Structure.withFields({ name: is.string, size: is.integer });
const issuesOfRow = (Class: object, row: unknown, options = {}) =>
  issuesOf(is.row(loose(Class), options), row);
const MISSING = ["name: it is missing", "size: it is missing"];
const SEMICOLONS =
  ": the row seems to be separated by semicolons; give that separator to the CSV parser";

Deno.test("a filled cell past the last field is the row's one issue, even beside blank ones", () => {
  assertEquals(issuesOfRow(Note, ["a", "lost", ""]), [
    ": expected an array of at most 1 cells, received 3",
  ]);
  assertEquals(issuesOfRow(Note, { text: "a", extra: "" }), [
    "extra: no such field",
  ]);
});

Deno.test("any number of rows may each fail one choice of a union", () => {
  const rows = is.array(is.oneOf(is.row(Note), is.row(Pair)));
  assertEquals(
    issuesOf(rows, Array.from({ length: 1100 }, () => ["a", "1"])),
    [],
  );
});

Deno.test("a separator is named only where it explains a failure, and is then the one issue", () => {
  for (const header of ['"name";"size"', "name;other"]) {
    assertEquals(issuesOfRow(Pair, { [header]: "" }), [SEMICOLONS]);
  }
  assertEquals(issuesOfRow(Pair, { "x;y": "" }), [
    "x;y: no such field",
    ...MISSING,
  ]);
  assertEquals(issuesOfRow(Pair, { x: "" }), ["x: no such field", ...MISSING]);
  assertEquals(issuesOfRow(Pair, { "name;size": "", x: "" }).slice(2), MISSING);
  const Lists = Structure.withFields({
    tags: is.array(is.string),
    size: is.integer,
  });
  assertEquals(issuesOfRow(Lists, [["a", "b"]]), ["size: it is missing"]);
  const Short = Structure.withFields({
    name: is.string,
    note: is.nullable(is.string),
  });
  assertEquals(issuesOf(is.array(is.row(Short)), [["a;b"]]), []);
});

Deno.test("an object with a get method is no row, unless one of its names is a field's", () => {
  assertEquals(issuesOfRow(Pair, { get() {} }).length, 1);
  const Route = Structure.withFields({ get: is.any() });
  assertEquals(Route.fromRow({ get: String }).get, String);
});

Deno.test("a short row's cells are masked only if a secret has no cell of its own", () => {
  const size = is.integer, key = field(is.string, { secret: true });
  const firstIssue = (fields: object, row: unknown[]) =>
    issuesOfRow(Structure.withFields(loose(fields)), row)[0];
  const Login = Structure.withFields({ key });
  for (const rest of [{ key, more: size }, { login: Login }]) {
    assertEquals(
      firstIssue({ size, ...rest }, ["1 hunter2"]),
      "size: expected an integer, received ***",
    );
  }
  assertEquals(
    firstIssue({ key, size, more: size }, ["hunter2", "1 x"]),
    "size: expected an integer, received '1 x'",
  );
});

Deno.test("text in the place of a row is masked, if the model has a secret anywhere", () => {
  const Job = Structure.withFields({
    key: field(is.optional(is.string), { secret: true }),
    stock: is.row(Stock),
  });
  assertThrows(() => Job.from({ stock: "hunter2" }), TypeError, "received ***");
});

Deno.test("only a missing value's issue names its variable", () => {
  const Config = Structure.withFields({
    port: is.integer,
    host: z.string().optional(),
  });
  assertEquals(issuesOfRow(Config, { APP_PORT: "x" }, { prefix: "APP_" }), [
    "port: expected an integer, received 'x'",
  ]);
});

Deno.test("two spellings of a name must agree, whichever ones earlier rows had", () => {
  const Row = Structure.withFields({ text: is.string });
  for (let row = 0; row < 20; row++) Row.fromRow({ Text: "a" });
  Row.fromRow({ TEXT: "a" });
  assertThrows(
    () => Row.fromRow({ Text: "a", TEXT: "b" }),
    ValueError,
    "given twice",
  );
});

Deno.test("a Map is a row like a plain object, and its keys may be numbers", () => {
  const Year = Structure.withFields({
    sales: field(is.array(is.string), { alias: "2024" }),
  });
  assertEquals(Year.fromRow(loose(new Map([[2024, '["a","b"]']]))).sales, [
    "a",
    "b",
  ]);
});
