// The CSV reader of the example and the recipe.

import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import { z } from "zod";
import { CsvError, readCsv } from "../docs/example/csv.ts";
import { asJson, field, is, type StandardSchema, Structure } from "../mod.ts";

class Item extends Structure.withFields({
  name: field(is.string, { alias: "item_name" }),
  count: is.integer,
  note: is.nullable(is.string),
  tags: field(is.array(is.string), { factory: () => [] }),
}) {}

const BAD_QUOTE = "a quote that opens a cell does not close at its end";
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
    ]
  ) {
    assertEquals(read(file), [[2, "A", 1, null, []]]);
  }
  for (const file of ["name,count,,\nA,1,sold,", "name,count,\nA,1,sold"]) {
    assertEquals(
      errorOf(file),
      "line 2: column 3 is filled, but has no name in the header",
    );
  }
});

Deno.test("readCsv() skips an unknown column, if the option or the class says so", () => {
  const file = "name,id,count\nA,7,1";
  assertEquals(read(file, { unknown: "ignore" }), [[2, "A", 1, null, []]]);
  const Lax = Item.withFields({}, { unknown: "ignore" });
  assertEquals(readCsv(Lax, bytesOf(file))[0]?.record.count, 1);

  const Twins = Structure.withFields({ a_b: is.string, aB: is.string });
  const readTwins = (text: string) =>
    readCsv(Twins, bytesOf(text), { unknown: "ignore" });
  assertEquals({ ...readTwins("aB,a_b\n1,2")[0]?.record }, {
    a_b: "2",
    aB: "1",
  });
  assertThrows(
    () => readTwins("aB,A B\n1,2"),
    CsvError,
    "column 2 of the header",
  );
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
  for (const row of ["A,1,200,", "A,1,200,\nB,2,300,"]) {
    assertStringIncludes(
      errorOf(`name,count,note\n${row}`),
      "line 2: expected 3 cells, received 4",
    );
  }
  assertEquals(
    errorOf("name,count,note,\nA,1,\nB,1,200,"),
    "line 2: expected 4 cells, received 3",
  );
});

Deno.test("readCsv() keeps a quote inside a plain cell, but not one that opens a cell", () => {
  assertEquals(read('name,count\nShelf 24" oak,2\nB"x",3\n " ""C"", " ,4'), [
    [2, 'Shelf 24" oak', 2, null, []],
    [3, 'B"x"', 3, null, []],
    [4, ' "C", ', 4, null, []],
  ]);
  for (const row of ['"B,2\nC,3', '"B,2\n"C",3', '"B"x,2', ' "B" x,2']) {
    assertEquals(errorOf(`name,count\nA,1\n${row}`), `line 3: ${BAD_QUOTE}`);
  }
});

Deno.test("readCsv() reads back any cells that are quoted as spreadsheets do", () => {
  const Pair = Structure.withFields({ a: is.string, b: is.string });
  const cell = fc.array(fc.constantFrom(...'x,;\t|" \r\n'), { minLength: 1 })
    .map((chars) => chars.join(""));
  const property = fc.property(
    fc.array(fc.tuple(cell, cell)),
    fc.constantFrom(...",;\t|"),
    fc.constantFrom("\n", "\r\n", "\r"),
    (rows, delimiter, lineBreak) => {
      const quote = (text: string) =>
        text === "x" ? text : `"${text.replaceAll('"', '""')}"`;
      const file = [["a", "b"], ...rows].map((row) =>
        row.map(quote).join(delimiter)
      ).join(lineBreak);
      assertEquals(
        readCsv(Pair, bytesOf(file)).map(({ record }) => [record.a, record.b]),
        rows,
      );
    },
  );
  fc.assert(property, { seed: 34, numRuns: 200 });
});

Deno.test("readCsv() reads a list from repeated columns, if it is told to", () => {
  const file = "name,count,Tags,tags\nA,1,a,b\nB,1,,b\nC,1,,\nD,1,[],";
  assertEquals(read(file, { lists: ["tags"] }).map((row) => row[4]), [
    ["a", "b"],
    ["b"],
    [],
    ["[]"],
  ]);
  const Post = Structure.withFields({ tags: z.array(z.string()) });
  assertEquals(
    readCsv(Post, bytesOf("tags,tags\n,a"), { lists: ["tags"] })[0]?.record
      .tags,
    ["a"],
  );
  assertEquals(read('name,count,tags\nA,1,"[""a"",""b""]"')[0]?.[4], [
    "a",
    "b",
  ]);
  assertEquals(errorOf(file), "line 1: the header has tags twice");
});

Deno.test("readCsv() checks a header without rows, and repeats none of it", () => {
  assertEquals(read("name,count"), []);
  const causes = {
    " \n": "the file is empty",
    "<html>\n</html>": `the header is missing: expected ${KEYS}`,
    "Ada,hunter2\n": `the header is missing: expected ${KEYS}`,
    'Ada,"hunter2': BAD_QUOTE,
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

Deno.test("readCsv() finds the separator, and the header below a title", () => {
  const lines = {
    "name;count\nA;1": 2,
    '"name";"count"\n"A";1': 2,
    "name\tcount\nA\t1": 2,
    "name | count\nA | 1": 2,
    '"Item\nName",count\nA,1': 3,
    "Stock on 1 May,\nname,count\nA,1": 3,
    'The "new" list\n"Not closed\n\nname;count\nA;1': 5,
    "Name,Ada\nname,count\nA,1": 3,
    "sep=;\nname;count\nA;1": 3,
    "sep=^\nname^count\nA^1": 3,
    [`${"Title\n\n".repeat(20)}name,count\nA,1`]: 42,
  };
  for (const [file, line] of Object.entries(lines)) {
    assertEquals(read(file), [[line, "A", 1, null, []]], file);
  }
  assertEquals(read("name::count\nA,B::1", { delimiter: "::" }), [[
    2,
    "A,B",
    1,
    null,
    [],
  ]]);
  assertEquals(
    errorOf("Title\n\nname;note\nA;1"),
    "line 3: the header lacks count",
  );
});

Deno.test("readCsv() takes no row of data for a title", () => {
  assertEquals(
    errorOf("Title\nA,1\nname,count\nB,2"),
    "line 2: this row of data is above the header",
  );
});

/** The JSON of a cell in a file with semicolons. */
function cellOf(check: StandardSchema, cell: string, options = {}) {
  const Row = Structure.withFields({ id: is.integer, v: check });
  return asJson(readCsv(Row, bytesOf(`id;v\n1;${cell}`), options)[0]!.record).v;
}
const money = is.codec(
  is.where(is.string, { pattern: /^\d+(\.\d\d?)?$/ }),
  Decimal,
  {
    decode: (text) => new Decimal(text),
    encode: String,
  },
);
const integers = is.codec(is.string, is.array(is.integer), {
  decode: (text) => text.split(",").map(Number),
  encode: (items) => items.join("+"),
});

Deno.test("readCsv() reads a decimal comma beside semicolons, in numbers alone", () => {
  const cases = [
    [is.number, "2,50", 2.5],
    [is.number, "2.50", 2.5],
    [is.number, "-0,125", -0.125],
    [is.number, "1234,567", 1234.567],
    [is.number, "1,2000", 1.2],
    [is.number, "1,5E-3", 0.0015],
    [is.nullable(is.where(is.number, { min: 2 })), "2,50", 2.5],
    [z.coerce.number(), "2,50", 2.5],
    [is.array(is.number), "2,50", [2.5]],
    [money, "2,50", "2.5"],
    [is.string, "2,50", "2,50"],
    [is.string, "1.200", "1.200"],
    [z.string(), "1,200", "1,200"],
    [is.array(is.string), "1,200", ["1,200"]],
    [integers, "1,200", "1+200"],
  ] as const;
  for (const [check, cell, expected] of cases) {
    assertEquals(cellOf(check, cell), expected, cell);
  }
  assertEquals(cellOf(z.array(z.string()), "2,50", { lists: ["v"] }), ["2,50"]);
  assertThrows(
    () => cellOf(is.where(is.string, { pattern: /\./ }), "2,50"),
    CsvError,
  );
  assertThrows(() => read('name,count\nA,"2,0"'), CsvError, "without a comma");
});

Deno.test("readCsv() does not guess whether 1.200 beside semicolons is a thousand", () => {
  for (
    const check of [
      is.number,
      is.integer,
      money,
      z.coerce.number(),
      is.set(is.number),
    ]
  ) {
    for (const cell of ["1.200", "1,200", "999.000"]) {
      assertThrows(
        () => cellOf(check, cell),
        CsvError,
        "line 2: v: it is ambiguous",
      );
    }
  }
});

Deno.test("readCsv() needs the encoding only for bytes that are not UTF-8 and have no mark", () => {
  const text = "note,name,count\nx,Zoë,1", expected = [[2, "Zoë", 1, "x", []]];
  const utf16 = (text: string, isBigEndian = false) =>
    Uint8Array.from([...text].flatMap((char) => {
      const code = char.charCodeAt(0), pair = [code & 0xff, code >> 8];
      return isBigEndian ? pair.reverse() : pair;
    }));
  const marked = `\ufeff${text}`;
  for (const file of [text, marked, utf16(marked), utf16(marked, true)]) {
    assertEquals(read(file), expected);
    assertEquals(
      read(file, { encoding: "windows-1252", unknown: "ignore" }),
      expected,
    );
  }

  const cause =
    "the encoding is not utf-8, or the file is binary; save it as CSV in UTF-8";
  const western = Uint8Array.from(text, (char) => char.charCodeAt(0));
  assertEquals(errorOf(western), `line 2: ${cause}`);
  assertEquals(read(western, { encoding: "windows-1252" }), expected);
  const damaged = Uint8Array.of(...bytesOf("\ufeff"), ...western);
  assertEquals(
    errorOf(damaged, { encoding: "windows-1252" }),
    `line 2: ${cause}`,
  );

  const wide = utf16("name,count\nA,1");
  assertEquals(errorOf(wide), `line 1: ${cause}`);
  assertEquals(read(wide, { encoding: "utf-16le" }), [[2, "A", 1, null, []]]);
});
