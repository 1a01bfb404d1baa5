// The limits that docs/csv.md states: each file, its result, and the remedy.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { CsvError, type CsvOptions, readCsv } from "../../docs/example/csv.ts";
import { asJson, field, is, Structure } from "../../mod.ts";
import { loose } from "../support/helpers.ts";

const text = is.string;
const PLACE = { name: text, city: text };
const NOTED = { ...PLACE, note: text };
const MAY_BE_NOTED = { ...PLACE, note: is.optional(text) };
const PRICED = { item: text, price: is.number };
const ORDERED = { ...PRICED, qty: is.integer };
const TAGGED = { name: text, tags: is.set(text) };

const IGNORE = { unknown: "ignore" } as const;
const ABOVE = "line 1: this row of data is above the header";
const SECOND_HEADER = "this is a second header";

const recordsOf = (entries: object, file: string, options?: CsvOptions) =>
  readCsv<object>(
    loose(Structure).withFields(entries),
    file,
    options,
  );

/** The JSON values of each record. */
const read = (entries: object, file: string, options?: CsvOptions) =>
  recordsOf(entries, file, options).map(({ record }) =>
    Object.values(asJson(record))
  );

function assertRefused(entries: object, file: string, message: string) {
  assertThrows(() => read(entries, file), CsvError, message);
}

Deno.test("a title that fills two cells and reads as a record is refused, but not in one cell", () => {
  const table = "name,city,note\nAda,Oslo,hi";
  assertRefused(NOTED, `Exported:,2027-01-04,\n${table}`, ABOVE);
  assertEquals(read(NOTED, `Exported: 2027-01-04,,\n${table}`), [[
    "Ada",
    "Oslo",
    "hi",
  ]]);
});

Deno.test("a title that fills all of three columns is refused, even if it is no valid row", () => {
  for (
    const [entries, header] of [[NOTED, "name,city,note"], [
      ORDERED,
      "item,price,qty",
    ]] as const
  ) {
    assertRefused(entries, `Report,May,2027\n${header}`, ABOVE);
    assertEquals(read(entries, `Report May 2027\n${header}`), []);
  }
});

Deno.test("a title above a single column is refused, unless the field's check rejects it", () => {
  const email = is.where(text, { pattern: /@/ });
  for (const title of ["Members", "sep=;"]) {
    const file = `${title}\nemail\na@b.c`;
    assertRefused({ email: text }, file, ABOVE);
    assertEquals(read({ email }, file), [["a@b.c"]]);
  }
});

Deno.test("titles that could start a table of one column are refused, unless the delimiter is given", () => {
  const entries = { name: text, note: is.optional(text) };
  const file = "Name\nMay\nname;note\nAda;hi";
  assertRefused(entries, file, `line 3: ${SECOND_HEADER}`);
  assertEquals(read(entries, file, { delimiter: ";" }), [["Ada", "hi"]]);
});

Deno.test("a second header is refused if it is an exact repeat, or valid and after a blank line", () => {
  const table = "name,city\nAda,Oslo";
  assertRefused(PLACE, `${table}\nname,city`, "line 3: the header is repeated");
  assertRefused(PLACE, `${table}\n\ncity,name`, `line 4: ${SECOND_HEADER}`);
});

Deno.test("a separator may end the header or every row, but not only some rows", () => {
  const expected = [["Ada", "Oslo"], ["Bob", "Rome"]];
  assertEquals(read(PLACE, "name,city,\nAda,Oslo\nBob,Rome"), expected);
  assertEquals(read(PLACE, "name,city\nAda,Oslo,\nBob,Rome,"), expected);
  assertRefused(
    PLACE,
    "name,city\nAda,Oslo,\nBob,Rome",
    "line 2: expected 2 cells, received 3",
  );
});

Deno.test("a filled cell in a column without a name, an ambiguous mark and an open quote are refused", () => {
  assertRefused(
    { name: text },
    "name,\nAda,Oslo",
    "line 2: column 2 is filled",
  );
  assertRefused(
    PRICED,
    "item;price\nTea;1.200",
    "line 2: price: it is ambiguous",
  );
  assertRefused(
    PLACE,
    'name,city\n"Ada,Oslo',
    "line 2: a quote that opens a cell does not close",
  );
});

Deno.test("an extra comma after cells that could be one number is refused, unless the header has it too", () => {
  assertRefused(
    ORDERED,
    "item,price,qty\nTea,3,2,",
    "line 2: expected 3 cells, received 4",
  );
  for (const row of ["Tea,3,2,", "Tea,3,2"]) {
    assertEquals(read(ORDERED, `item,price,qty,\n${row}`), [["Tea", 3, 2]]);
  }
});

Deno.test("a decimal comma in a single column is refused, unless the delimiter is given", () => {
  const readPrice = (options: CsvOptions) =>
    read({ price: is.number }, "price\n2,50", { decimal: ",", ...options });
  assertThrows(() => readPrice({}), CsvError, "expected 1 cells, received 2");
  assertEquals(readPrice({ delimiter: ";" }), [[2.5]]);
});

Deno.test("any other second header is a record, if it passes the checks", () => {
  const file = "name,role\nAda,admin\n\nname,email\nBob,b@c.org";
  assertEquals(read({ name: text, role: text }, file), [
    ["Ada", "admin"],
    ["name", "email"],
    ["Bob", "b@c.org"],
  ]);
  const role = is.oneOf("admin", "member");
  assertRefused({ name: text, role }, file, "line 4: role");
  assertEquals(read(PLACE, "Name,City\nAda,Oslo\nname,city"), [
    ["Ada", "Oslo"],
    ["name", "city"],
  ]);
  assertEquals(read({ name: text }, "Name\nAda\n\nname"), [["Ada"], ["name"]]);
});

Deno.test("data above the header may be dropped as a title, which the first record's line shows", () => {
  const cases = [
    [NOTED, "Ada,Oslo\nname,city,note\nBob,Rome,x", 3],
    [MAY_BE_NOTED, "Ada,Oslo\nname,city,note\nBob,Rome,x", 3],
    [NOTED, "name,cty\nAda,Oslo\n\nname,city,note\nBob,Rome,x", 5],
    [NOTED, "x,y\nAda,Oslo\n\nname,city,note\nBob,Rome,x", 5],
    [PLACE, "Ada,\nname,city\nBob,Rome", 3],
    [{ name: text, qty: is.integer }, "Ada,x\nname,qty\nBob,1", 3],
    [PLACE, "name,city\nBob,Rome", 2],
  ] as const;
  for (const [entries, file, line] of cases) {
    const rows = recordsOf(entries, file);
    assertEquals(rows.map((row) => [row.line, loose(row.record).name]), [[
      line,
      "Bob",
    ]]);
  }
});

Deno.test("a cell that holds the separator or starts with a quote moves other cells, unless it is quoted", () => {
  assertEquals(read(NOTED, "name,city,note\nSmith, John,Paris,"), [[
    "Smith",
    "John",
    "Paris",
  ]]);
  assertEquals(read(NOTED, 'name,city,note\n"Smith, John",Paris,'), [[
    "Smith, John",
    "Paris",
    "",
  ]]);
  const entries = { name: text, note: text };
  assertEquals(read(entries, 'name\tnote\nAda\t"hi\nBob\t24"'), [[
    "Ada",
    "hi\nBob\t24",
  ]]);
  assertEquals(read(entries, 'name\tnote\nAda\t"""hi"\nBob\t24"'), [[
    "Ada",
    '"hi',
  ], ["Bob", '24"']]);
});

Deno.test("without decimal, 1.200 is 1.2 beside commas or tabs, and if padded beside semicolons", () => {
  for (
    const file of [
      "item,price\nTea,1.200",
      "item\tprice\nTea\t1.200",
      'item;price\nTea;" 1.200 "',
    ]
  ) {
    assertEquals(read(PRICED, file), [["Tea", 1.2]]);
    assertEquals(read(PRICED, file, { decimal: "," }), [["Tea", 1200]]);
  }
});

Deno.test("a list in one cell is one item, unless it is JSON or a codec splits it", () => {
  for (const cell of ["go, chess", "['go', 'chess']"]) {
    assertEquals(read(TAGGED, `name,tags\nA,"${cell}"`), [["A", [cell]]]);
  }
  assertEquals(read(TAGGED, 'name,tags\nA,"[""go"", ""chess""]"'), [["A", [
    "go",
    "chess",
  ]]]);
  const tags = is.codec(text, is.set(text), {
    decode: (cell) => cell.split(", "),
    encode: (items) => [...items].join("+"),
  });
  assertEquals(read({ name: text, tags }, 'name,tags\nA,"go, chess"'), [[
    "A",
    "go+chess",
  ]]);
});

Deno.test("NA is text", () => {
  const entries = { name: text, city: is.nullable(text) };
  assertEquals(read(entries, "name,city\nAda,NA"), [["Ada", "NA"]]);
});

Deno.test('unknown: "ignore" accepts labels, units and lost columns, which are otherwise refused', () => {
  const address = is.optional(Structure.withFields({ city: text }));
  const entries = { ...MAY_BE_NOTED, address };
  const files = {
    "Name,City,Free text\nname,city,note\nAda,Oslo,hi": [["name", "city"], [
      "Ada",
      "Oslo",
    ]],
    "name,city,weight\n,,kg\nAda,Oslo,60": [["", ""], ["Ada", "Oslo"]],
    "name,city,nte\nAda,Oslo,hi": [["Ada", "Oslo"]],
    "name,city,address.city\nAda,Oslo,Rome": [["Ada", "Oslo"]],
  };
  for (const [file, expected] of Object.entries(files)) {
    assertEquals(read(entries, file, IGNORE), expected);
    assertRefused(entries, file, "line 1: ");
  }
});

Deno.test("a factory also runs while the header is tested", () => {
  let count = 0;
  const id = field(is.integer, { factory: () => ++count });
  const [row] = read({ id, ...PLACE }, "name,city\nAda,Oslo");
  assertEquals(row, [count, "Ada", "Oslo"]);
  assert(count > 1);
});

Deno.test("a misspelt name in lists is ignored", () => {
  const options = { lists: ["tgs"] };
  assertEquals(read(TAGGED, "name,tags\nA,go", options), [["A", ["go"]]]);
  assertThrows(
    () => read(TAGGED, "name,tags,tags\nA,go,chess", options),
    CsvError,
    "the header has tags twice",
  );
});

Deno.test("a wrong encoding may give wrong letters and no error", () => {
  const Row = Structure.withFields({ a: text });
  const bytes = Uint8Array.of(0x61, 0x0a, 0xc4, 0xe0);
  const textIn = (encoding: string) =>
    readCsv(Row, bytes, { encoding })[0]?.record.a;
  assertEquals(["windows-1251", "windows-1252"].map(textIn), ["Да", "Äà"]);
});
