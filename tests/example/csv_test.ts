// The example's CSV reader, which docs/csv.md describes.

import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { z } from "zod";
import { CsvError, readCsv } from "../../docs/example/csv.ts";
import { asJson, field, is, Structure } from "../../mod.ts";
import { loose, needs } from "../support/helpers.ts";
import { runScript } from "../support/process.ts";

class Item extends Structure.withFields({
  name: field(is.string, { alias: "item_name" }),
  count: is.integer,
  note: is.nullable(is.string),
  tags: field(is.array(is.string), { factory: () => [] }),
}) {}

const BAD_QUOTE = "a quote that opens a cell does not close at its end";
const KEYS = "item_name, count, note, tags";
const bytesOf = (text: string) => new TextEncoder().encode(text);
const read = (file: string | Uint8Array, options = {}) =>
  readCsv(Item, file, options).map((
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
});

Deno.test("readCsv() throws the first 100 issues, each with its line", () => {
  const file = `name,count${"\nA,x".repeat(300)}`;
  const { issues, message } = assertThrows(() => read(file), CsvError);
  assertEquals(message.split("\n").length, 100);
  assertEquals(
    issues.map(({ line }) => line),
    Array.from({ length: 100 }, (_, at) => at + 2),
  );
});

Deno.test("readCsv() trims a cell unless it is quoted, and parses it as fromRow does", () => {
  assertEquals(read('name,count,note\n A ,1.5e3,\n" B ",−5,x'), [
    [2, "A", 1500, null, []],
    [3, " B ", -5, "x", []],
  ]);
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
  assertEquals(readCsv(Lax, file)[0]?.record.count, 1);

  const Twins = Structure.withFields({ a_b: is.string, aB: is.string });
  const readTwins = (text: string) =>
    readCsv(Twins, text, { unknown: "ignore" });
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
    errorOf("name,,count\nA,1"),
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
    readCsv(Post, "tags,tags\n,a", { lists: ["tags"] })[0]?.record
      .tags,
    ["a"],
  );
  assertEquals(read('name,count,tags\nA,1,"[""a"",""b""]"')[0]?.[4], [
    "a",
    "b",
  ]);
  assertEquals(errorOf(file), "line 1: the header has tags twice");
});

Deno.test("readCsv() rejects a header with a missing, repeated or unknown name, and quotes none of it", () => {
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
    'By,"Ada;"\nname,count\n"A",1': 3,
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

Deno.test("readCsv() tries the given delimiter first, and then the usual ones", () => {
  const file = "name,note,;name;note\nAda,hi,;Bob;bye";
  const options = { unknown: "ignore" };
  assertEquals(members(file, options), ["member/Ada//hi"]);
  assertEquals(members(file, { ...options, delimiter: ";" }), [
    "member/Bob//bye",
  ]);
  assertEquals(members("name,age\nAda,36", { delimiter: ";" }), [
    "member/Ada/36/",
  ]);
});

Deno.test("readCsv() refuses a line above the header that reads as a record", () => {
  assertEquals(
    errorOf("Title\nA,1\nname,count\nB,2"),
    "line 2: this row of data is above the header",
  );
});

class Member extends Structure.withFields({
  role: field(is.oneOf("member", "admin"), { default: "member" }),
  name: is.string,
  age: is.optional(is.integer),
  note: is.optional(is.string),
}) {}
const members = (file: string, options = {}) =>
  readCsv(Member, file, options).map(({ record }) =>
    Object.values(record).join("/")
  );
const SECOND_HEADER = "this is a second header: expected one table in a file";

Deno.test("readCsv() takes the first valid header of two fields, or else the line that names the most", () => {
  assertEquals(members("name,note,id\nname,note,role", { unknown: "ignore" }), [
    "member/name//note",
  ]);
  assertEquals(members("name\nname,age\nAda,36"), ["member/Ada/36/"]);
  assertThrows(
    () => members("note\nage,note\n36,x"),
    CsvError,
    "line 2: the header lacks name",
  );
});

Deno.test("readCsv() takes no line of a quoted cell for the header", () => {
  for (const separator of ",;\t|") {
    const note = "\nrole,name,age,note\nadmin,Eve,20,x"
      .replaceAll(",", separator);
    const rows = `Ada,36,hi\nEve,20,"${note}"`;
    assertEquals(members(`name,age,note\n${rows}`), [
      "member/Ada/36/hi",
      `member/Eve/20/${note}`,
    ]);
    assertEquals(members(`name\n"${note}"`), [`member/${note}//`]);
    assertEquals(members(`"Title${note}",\nname,age\nAda,36`), [
      "member/Ada/36/",
    ]);
    for (const end of ["", ',"a bad" quote']) {
      assertThrows(
        () => members(`name,age,nte\n${rows}${end}`),
        CsvError,
        "line 1: column 3 of the header is unknown",
      );
    }
  }
});

Deno.test("readCsv() reports a second table, and skips no first one", () => {
  const lines = {
    "age,name\n36,Ada\n40,Bob\n\nname,age,note\nCy,20,x": 5,
    "name,note\nAda,hi\n\nnote,name\nhi,Cy": 4,
    "name\nAda\nname;role\nEve;admin": 3,
    "name,id\nAda,1\nname;role;x,2\nEve;admin;y,3": 3,
  };
  for (const [file, line] of Object.entries(lines)) {
    assertThrows(
      () => members(file, { unknown: "ignore" }),
      CsvError,
      `line ${line}: ${SECOND_HEADER}`,
    );
  }
  assertThrows(
    () => members("age,name\n36,Ada\nname,age,note\nCy,20,x"),
    CsvError,
    "line 3: expected 2 cells, received 3",
  );
  for (const titles of ["Name", "Name\nMay", "Name,Ada\nDate,May"]) {
    assertEquals(
      members(`${titles}\nname,age,note\nCy,20,x`, { unknown: "ignore" }),
      ["member/Cy/20/x"],
    );
  }
});

Deno.test("readCsv() refuses a title that fills all of three columns or reads as a record, and drops a narrower one", () => {
  for (const row of ["AA,1O0,x", "AA,1,200,x", "AA,1,"]) {
    assertEquals(
      errorOf(`${row}\nname,count,note\nB,2,y`),
      "line 1: this row of data is above the header",
    );
  }
  const Country = Structure.withFields({ name: is.string, code: is.string });
  for (const title of ["Source,Survey", "Source,,"]) {
    const file = `${title}\nname,code,year\nAruba,ABW,2016`;
    assertEquals(readCsv(Country, file, { unknown: "ignore" }), [
      { line: 3, record: new Country({ name: "Aruba", code: "ABW" }) },
    ]);
  }
});

Deno.test("readCsv() names its limit on titles", () => {
  assertEquals(
    errorOf(`${"Title\n".repeat(21)}name,count\nA,1`),
    `line 1: the header is missing: expected ${KEYS}; at most 20 lines of titles may be above the header`,
  );
  assertEquals(
    errorOf(`name,note${"\nA,x".repeat(30)}`),
    "line 1: the header lacks count",
  );
});

Deno.test("readCsv() takes a separator at the end of every row, unless numbers may be split", () => {
  class Payment extends Structure.withFields({
    day: is.string,
    count: is.integer,
    price: is.number,
    note: is.string,
  }) {}
  const valuesOf = (rows: string, separator = ",") => {
    const file = `day,count,price,note\n${rows}`.replaceAll(",", separator);
    return readCsv(Payment, file)
      .map(({ record }) => Object.values(record).join());
  };
  for (
    const rows of [
      ["2026-01-15,100,32.2,x"],
      ["A,1,2,x", "B,3,4,"],
      ["A,1,200,x", "B,1,2.5,x"],
    ]
  ) {
    for (const end of [",", ",,"]) {
      assertEquals(valuesOf(rows.map((row) => row + end).join("\n")), rows);
    }
  }
  assertEquals(valuesOf("A,1,200,x,", ";"), ["A,1,200,x"]);
  for (
    const rows of ["A,1,200,5,", "A,1,2,300.5,", "A,1,12,50,", "A,1,2,x,y"]
  ) {
    assertThrows(() => valuesOf(rows), CsvError, "4 cells, received 5");
  }
  assertThrows(() => valuesOf("A,1,2,x,\nB,1,2,x"), CsvError, "received 5");
});

Deno.test("readCsv() skips an index without a name, if it skips unknown columns", () => {
  const file = '"",name,count\n0,A,1';
  assertEquals(read(file, { unknown: "ignore" }), [[2, "A", 1, null, []]]);
  const Lax = Item.withFields({}, { unknown: "ignore" });
  assertEquals(readCsv(Lax, file)[0]?.record.count, 1);
  assertStringIncludes(errorOf(file), "column 1 is filled");
  assertStringIncludes(
    errorOf("name,count,\nA,1,200", { unknown: "ignore" }),
    "column 3 is filled",
  );
});

Deno.test("readCsv() reads a quoted cell of 20 MB", () => {
  const [row] = read(`name,count\n"${'abc""'.repeat(4_000_000)}",1`);
  assert(row?.[1] === 'abc"'.repeat(4_000_000));
});

Deno.test("readCsv() tells a damaged character from a wrong encoding", () => {
  for (const encoding of ["utf-8", "windows-1252"]) {
    assertEquals(
      errorOf("name,count\nZo\ufffd,1", { encoding }),
      "line 2: a character is damaged: an earlier conversion replaced it with U+FFFD; type it again",
    );
  }
  const cutOff = bytesOf("count,name\n1,Zoë").slice(0, -1);
  assertStringIncludes(errorOf(cutOff), "line 2: the encoding is not utf-8");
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

Deno.test(
  "readCsv() keeps no split rows, so a large wrong file is refused in a small heap",
  needs("read", "run"),
  async () => {
    // The second file needs a pass over all rows, to see if each ends in a separator.
    const script = `import { readCsv } from "./docs/example/csv.ts";
      for (const row of ["A,x,2\\n", "A,x,2,\\n"]) {
        const text = "name,shares,price\\n" + row.repeat(500_000);
        try {
          readCsv(m.Stock, text);
        } catch ({ issues }) {
          console.log(issues.length, issues[0].path[0]);
        }
      }`;
    const output = await runScript(script, "--max-old-space-size=64");
    assertEquals(output, "100 shares\n100 shares\n");
  },
);

Deno.test("readCsv() reads text and an ArrayBuffer as it reads the bytes of UTF-8", async () => {
  const text = "\ufeffname,count\r\nZoë 😀,1", bytes = bytesOf(text);
  const files = [
    text,
    await new Blob([text]).arrayBuffer(),
    runInNewContext(`Uint8Array.of(${bytes}).buffer`),
    runInNewContext(`Uint8Array.of(${bytes})`),
    Buffer.from(`x${text}`).subarray(1),
  ];
  for (const file of files) {
    assertEquals(readCsv(Item, file, { encoding: "windows-1252" }), [
      { line: 2, record: new Item({ name: "Zoë 😀", count: 1, note: null }) },
    ]);
  }
  for (const wrong of ["", "name,count\nA,x", "name,count\n\ufffd,1", "\0"]) {
    const { message } = assertThrows(() => readCsv(Item, wrong), CsvError);
    assertEquals(message, errorOf(bytesOf(wrong)));
  }
});

Deno.test("readCsv() refuses anything but bytes and text, by name", () => {
  const blob = new Blob(["name,count"]);
  const wrong = {
    Blob: blob,
    Promise: blob.arrayBuffer(),
    URL: new URL("file:///items.csv"),
    Array: [65],
    DataView: new DataView(new ArrayBuffer(1)),
    Number: 7,
    Null: null,
    Undefined: undefined,
  };
  for (const [kind, file] of Object.entries(wrong)) {
    assertThrows(
      () => readCsv(Item, loose(file)),
      TypeError,
      `Cannot read CSV: expected a Uint8Array, an ArrayBuffer or a string, received ${kind};`,
    );
  }
});
