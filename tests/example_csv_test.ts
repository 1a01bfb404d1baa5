// The CSV reader of the example and the recipe.

import { assertEquals, assertThrows } from "@std/assert";
import { CsvError, readCsv } from "../docs/example/csv.ts";
import { asJson, field, is, Structure } from "../mod.ts";

class Item extends Structure.withFields({
  name: field(is.string, { alias: "item_name" }),
  count: is.integer,
  note: is.nullable(is.string),
  tags: field(is.array(is.string), { factory: () => [] }),
}) {}

const KEYS = "item_name, count, note, tags";
const bytesOf = (file: string | Uint8Array) =>
  typeof file === "string" ? new TextEncoder().encode(file) : file;
const read = (file: string | Uint8Array, options = {}) =>
  readCsv(Item, bytesOf(file), options).map((
    { line, record },
  ) => [line, ...Object.values(asJson(record))]);
const errorOf = (file: string | Uint8Array, options = {}) =>
  assertThrows(() => read(file, options), CsvError).message;

Deno.test("readCsv() counts every kind of line break, also inside a cell", () => {
  assertEquals(read('\n,\nCount,Item Name\r\n1,"A\r\nB"\r\r2, C \n , \n3,D'), [
    [4, "A\r\nB", 1, null, []],
    [7, "C", 2, null, []],
    [9, "D", 3, null, []],
  ]);
  assertEquals(
    errorOf('name,count\n"A\nB",x\nC,1\nD,y'),
    "line 2: count: expected an integer, received 'x'\nline 5: count: expected an integer, received 'y'",
  );
  assertEquals(
    errorOf(`name,count${"\nA,x".repeat(150)}`).split("\n").length,
    100,
  );
});

Deno.test("readCsv() drops blank columns, but no filled cell", () => {
  for (
    const file of [
      "name,count,,\nA,1,,",
      "name,,count\nA,,1",
      "name,count,\nA,1",
      "name,count\nA,1,",
    ]
  ) {
    assertEquals(read(file), [[2, "A", 1, null, []]]);
  }
  for (const file of ["name,count,,\nA,1,sold,", "name,count\nA,1,sold"]) {
    assertEquals(
      errorOf(file),
      "line 2: column 3 is filled, but has no name in the header",
    );
  }
  assertEquals(read("name,id,count\nA,7,1", { unknown: "ignore" }), [[
    2,
    "A",
    1,
    null,
    [],
  ]]);
});

Deno.test("readCsv() rejects a row whose cells may have shifted", () => {
  assertEquals(
    errorOf("name,count,note\nA,1,\nB,1,234,"),
    "line 3: expected 3 cells, received 4",
  );
  assertEquals(
    errorOf("name,count,note\nA,1"),
    "line 2: expected 3 cells, received 2",
  );
  assertEquals(
    errorOf("name,count\nA,1\nname,count"),
    "line 3: the header is repeated",
  );
  for (const row of ['"B,2\nC,3', 'B"x",2', '"B"x,2', '"B" x,2']) {
    assertEquals(
      errorOf(`name,count\nA,1\n${row}`),
      "line 3: a quote is not closed, or is in the middle of a cell",
    );
  }
});

Deno.test("readCsv() reads a list from repeated columns, if it is told to", () => {
  const file =
    'name,count,Tags,tags\nA,1,a,b\nB,1,,b\nC,1,,\nD,1,"[""a"",""b""]",';
  assertEquals(read(file, { lists: ["tags"] }).map((row) => row[4]), [
    ["a", "b"],
    ["b"],
    [],
    ["a", "b"],
  ]);
  assertEquals(errorOf(file), "line 1: the header has tags twice");
});

Deno.test("readCsv() checks a header without rows, and repeats none of it", () => {
  assertEquals(read("name,count"), []);
  const causes = {
    " \n": "the file is empty",
    "<html>\n</html>": `the header is missing: expected ${KEYS}`,
    "Ada,hunter2\n": `the header is missing: expected ${KEYS}`,
    'Ada,"hunter2': "a quote is not closed, or is in the middle of a cell",
    "name,count,hunter2\n":
      `column 3 of the header is unknown: expected one of ${KEYS}`,
    "name,countA,1":
      `column 2 of the header is unknown: expected one of ${KEYS}; the file has no line breaks`,
    "name,count,item_name\n": "the header has item_name twice",
    "note\n": "the header lacks item_name, count",
  };
  for (const [file, cause] of Object.entries(causes)) {
    assertEquals(errorOf(file), `line 1: ${cause}`);
  }
});

Deno.test("readCsv() names another separator, and a title", () => {
  const title = "the header is on line 2, so remove the lines above it";
  const semicolons = 'the file is separated by semicolons, not by ","';
  const causes = {
    "name;count\nA;2,5": semicolons,
    '"name";"count";"id"\n"A";1;2': semicolons,
    "name\tcount": 'the file is separated by tabs, not by ","',
    "Stock on 1 May,\nname,count\nA,1": title,
    'The "new" list\nname,count\nA,1': title,
    "sep=;\nname;count\nA;1": `${title}; ${semicolons}`,
  };
  for (const [file, cause] of Object.entries(causes)) {
    assertEquals(errorOf(file), `line 1: ${cause}`);
  }
  assertEquals(read("name;count\nA,B;1", { delimiter: ";" }), [[
    2,
    "A,B",
    1,
    null,
    [],
  ]]);
});

Deno.test("readCsv() names another encoding, on the line that shows it", () => {
  const cause =
    "the encoding is not utf-8, or the file is binary; save it as CSV in utf-8";
  const western = Uint8Array.of(...bytesOf("count,name\n1,A\r\n2,Zo"), 0xeb);
  assertEquals(errorOf(western), `line 3: ${cause}`);
  assertEquals(read(western, { encoding: "windows-1252" })[1], [
    3,
    "Zoë",
    2,
    null,
    [],
  ]);
  const wide = Uint8Array.from(
    [...bytesOf("name,count\nA,1")].flatMap((byte) => [byte, 0]),
  );
  assertEquals(errorOf(wide), `line 1: ${cause}`);
  assertEquals(read(wide, { encoding: "utf-16le" }), [[2, "A", 1, null, []]]);
});
