// `fromRow`, by position and by name.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { parse } from "csv-parse/sync";
import { DatabaseSync } from "node:sqlite";
import { z } from "zod";
import {
  asTuple,
  field,
  is,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { assertFails, cellOf, loose, needs } from "../../support/helpers.ts";
import { run, runScript } from "../../support/process.ts";

Deno.test("fromRow() gives an empty or absent cell its default", () => {
  const Row = Structure.withFields([
    field("text", is.string),
    field("note", is.string, { default: "none" }),
    field("count", is.integer, { default: 1 }),
  ]);
  assertEquals({ ...Row.fromRow(["", "", " "]) }, {
    text: "",
    note: "none",
    count: 1,
  });
  assertEquals({ ...Row.fromRow(["a", " "]) }, {
    text: "a",
    note: " ",
    count: 1,
  });
});

Deno.test("fromRow() names each bad cell, and rejects a row of the wrong shape", () => {
  const error = assertFails(
    () => Stock.fromRow(["C", "", "N/A"]),
    ValueError,
    "Cannot set Stock.shares: expected a non-negative integer, received '' (and 1 more)",
  );
  assertEquals(error.issues.map(({ path }) => path), [["shares"], ["price"]]);
  assertThrows(
    () => Stock.fromRow(["C", "1"]),
    TypeError,
    "price: it is missing",
  );
  assertThrows(
    () => Stock.fromRow(["C", "1", "234", "5"]),
    TypeError,
    "at most 3 cells",
  );
  assertThrows(() => Stock.fromRow(loose("C,1")), TypeError, "an array");
  assertEquals(Stock.fromRow(["AA", 100, 32.2]), new Stock("AA", 100, 32.2));
});

Deno.test("fromRow() converts text for dates, bigints and literals, and through what wraps them", () => {
  const table: [StandardSchema, string, unknown][] = [
    [is.date, " 2026-01-02 ", new Date("2026-01-02")],
    [is.bigint, " \u22129007199254740993", -9007199254740993n],
    [is.oneOf("a", 2, true), " a ", "a"],
    [is.oneOf("a", 2, true), "2.0", 2],
    [is.oneOf("a", 2, true), "yes", true],
    [is.oneOf("auto", is.integer), "3", 3],
    [is.optional(is.nullable(is.lazy(() => is.integer))), "3", 3],
    [is.optional(is.nullable(is.integer)), " ", undefined],
    [is.nullable(is.string), "", null],
    [is.optional(z.coerce.number()), "", undefined],
  ];
  for (const [check, cell, value] of table) {
    assertEquals(cellOf(check, cell), value);
  }
  for (const check of [is.oneOf(1, true), is.oneOf(is.string, is.integer)]) {
    assertThrows(() => cellOf(check, "1"), ValueError, "ambiguous");
  }
});

Deno.test("fromRow() drops empty cells past the last field, and others only when told to", () => {
  const stock = new Stock("A", 1, 2);
  assertEquals([
    Stock.fromRow(["A", "1", "2", "", " "]),
    Stock.fromRow(["A", "1", "2", "x"], { unknown: "ignore" }),
  ], [stock, stock]);
});

function load(text: string, unknown: "refuse" | "ignore" = "refuse") {
  const rows: object[] = parse(text, { columns: true });
  return rows.map((row) => Stock.fromRow(row, { unknown }));
}

Deno.test("Stock loads from a CSV file by its header, however that was saved", () => {
  const clean = [new Stock("AA", 100, 32.2), new Stock("B, Inc", 5, 490.1)];
  const files = [
    'price,name,shares\n32.2,AA,100\n490.1,"B, Inc",5\n',
    '\ufeffName, Shares ,PRICE\r\nAA, 100 ,32.20\r\n"B, Inc",5.0,4.901E+02\r\n',
    'name,shares,price,,\nAA,100,32.200000000000003,,\n"B, Inc",+5,490.1,,\n',
  ];
  for (const text of files) assertEquals(load(text), clean);
  const extra = 'name,note,shares,price\nAA,x,100,32.2\n"B, Inc",y,5,490.1';
  assertEquals(load(extra, "ignore"), clean);
  assertFails(
    () => load(extra),
    TypeError,
    "Cannot set Stock.note: no such field",
  );
  assertThrows(
    () => load("name,share,price\nAA,1,2"),
    TypeError,
    "did you mean shares?",
  );
  assertThrows(
    () => load('name,shares,price\nAA,"1,234",2'),
    ValueError,
    "Stock.shares: expected a non-negative integer, received '1,234'",
  );
});

Deno.test("fromRow() reads rows from SQLite", () => {
  class Sale extends Structure.withFields({
    id: is.bigint,
    customerName: is.string,
    paid: is.boolean,
    note: is.nullable(is.string),
    memo: z.string().nullable(),
    shipped: is.optional(is.date),
    count: field(is.integer, { default: 1 }),
  }) {}
  const db = new DatabaseSync(":memory:");
  const select = (name: string, paid: number) =>
    db.prepare(
      `select 7 id, ${name} customer_name, ${paid} paid, null note, null memo, null shipped, null count`,
    ).get()!;
  assertEquals(
    String(Sale.fromRow(select("'x'", 1))),
    "Sale(id=7n, customerName='x', paid=true, note=null, memo=null, shipped=undefined, count=1)",
  );
  assertThrows(
    () => Sale.fromRow(select("null", 0)),
    TypeError,
    "Sale.customerName: it is missing",
  );
  assertThrows(
    () => Sale.fromRow(select("'x'", 2)),
    TypeError,
    "Sale.paid: expected a boolean, received 2",
  );
  assertThrows(
    () => Sale.fromRow(select("5", 0)),
    TypeError,
    "expected a string, received 5",
  );
  db.close();
});

Deno.test("fromRow() reads the environment", needs("run", "read"), async () => {
  const script = `import { field, is, Structure } from "./mod.ts";
    class Config extends Structure.withFields({
      shopDatabaseUrl: is.string,
      port: field(is.integer, { alias: "shop port" }),
      shopDebug: field(is.boolean, { default: false }),
    }) {}
    for (const env of [process.env, Deno.env.toObject()]) console.log(String(Config.fromRow(env, { unknown: "ignore" })));`;
  const env = {
    SHOP_DATABASE_URL: "file:a",
    SHOP_PORT: "8080",
    SHOP_DEBUG: "",
  };
  assertEquals(
    await run(Deno.execPath(), ["eval", `delete process.env.PORT; ${script}`], {
      env,
    }),
    "Config(shopDatabaseUrl='file:a', port=8080, shopDebug=false)\n".repeat(2),
  );
});

class Search extends Structure.withFields({
  text: field(is.string, { alias: "q" }),
  page: field(is.integer, { default: 1 }),
  sizes: field(is.array(is.integer), { factory: () => [] }),
  tags: is.optional(is.set(is.string)),
}, { frozen: true }) {}

Deno.test("a repeated name fills a list, in a query string or a form", () => {
  const query = new URLSearchParams("q=&sizes=1&page=2&sizes=2&tags=a&page=2"),
    form = new FormData();
  for (const [name, value] of query) form.append(name, value);
  for (const row of [query, form]) {
    assertEquals(
      String(Search.fromRow(row)),
      "Search(text='', page=2, sizes=[1, 2], tags=Set('a'))",
    );
    assert(Object.isFrozen(Search.fromRow(row).sizes));
  }
  assertEquals(
    Search.fromRow(new Map<string, unknown>([["Text", "a"], ["sizes", [3]]]))
      .sizes,
    [3],
  );
  const file = new File([], "a.txt");
  form.append("file", file);
  assertEquals(
    Search.withFields({ file: is.any<File>() }).fromRow(form).file.name,
    "a.txt",
  );
});

Deno.test("fromRow() throws for repeated names that disagree, and for ambiguous names", () => {
  const table = {
    "q=a&page=1&page=2":
      "Search.page: it is given twice, with different values",
    "q=a&page=1&PAGE=2":
      "Search.page: it is given twice, with different values",
    "q=a&sizes=1&Sizes=2":
      "Search.sizes: it is given twice, with different values",
    "q=a&text=a":
      "Search.text: it is given twice, by its name and by its alias",
    "q=a&sizes=1&sizes=x": "Search.sizes[1]: expected an integer, received 'x'",
    "q=a&__proto__=1": "Search.__proto__: no such field",
  };
  for (const [query, message] of Object.entries(table)) {
    assertThrows(
      () => Search.fromRow(new URLSearchParams(query)),
      Error,
      message,
    );
  }
  const Twins = Structure.withFields({
    userId: is.integer,
    user_id: is.integer,
  });
  assertEquals(asTuple(Twins.fromRow({ user_id: "2", userId: "1" })), [1, 2]);
  assertThrows(
    () => Twins.fromRow({ USER_ID: "1" }),
    TypeError,
    "it could be userId or user_id",
  );
});

Deno.test("fromRow() matches a header once, not once for each row", () => {
  const Row = Structure.withFields({ unitPrice: is.number });
  Row.fromRow({ unitPrice: "1" });
  const { toLowerCase } = String.prototype;
  let foldings = 0;
  String.prototype.toLowerCase = function () {
    foldings++;
    return toLowerCase.call(this);
  };
  try {
    for (let n = 0; n < 100; n++) {
      Row.fromRow({ "Unit Price": `${n}`, Other: "" }, { unknown: "ignore" });
    }
  } finally {
    String.prototype.toLowerCase = toLowerCase;
  }
  assertEquals(foldings, 2);
});

Deno.test(
  "fromRow() remembers a bounded number of column names",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `const Row = m.Structure.withFields({});
    function heapAfter(count) {
      for (let n = 0; n < count; n++) Row.fromRow(new Map([["name" + n, ""]]), { unknown: "ignore" });
      gc();
      return Deno.memoryUsage().heapUsed;
    }
    console.log(-heapAfter(2000) + heapAfter(200_000));`,
      "--expose-gc",
    );
    assert(Number(output) < 1e6, output);
  },
);

Deno.test("an empty cell is missing for another library's check, unless it returns the text unchanged", () => {
  const table: [StandardSchema, string, unknown][] = [
    [z.coerce.number().default(8000), "", 8000],
    [z.coerce.number().default(8000), " ", 8000],
    [z.email().optional(), "", undefined],
    [z.string().default("x"), "", ""],
    [z.string(), " ", " "],
    [z.string().trim(), " ", ""],
  ];
  for (const [check, cell, value] of table) {
    assertEquals(cellOf(check, cell), value);
  }
  assertThrows(
    () => cellOf(z.coerce.number(), ""),
    TypeError,
    "cell: it is missing",
  );
});

Deno.test("SQL's null is a value wherever the check accepts it, even with a default", () => {
  for (
    const check of [
      is.nullable(is.integer),
      is.oneOf(null, is.integer),
      z.int().nullable(),
    ]
  ) {
    const Row = Structure.withFields({ n: field(check, { default: 1 }) });
    assertEquals(Row.fromRow({ n: null }).n, null);
  }
});

Deno.test("empty: keep makes empty text a value wherever the check accepts it", () => {
  const Row = Structure.withFields([
    field("note", is.nullable(is.string)),
    field("title", is.string, { default: "none" }),
    field("memo", is.optional(z.string())),
    field("count", is.nullable(is.integer)),
  ]);
  const cells = ["", "", "", ""];
  assertEquals(asTuple(Row.fromRow(cells)), [null, "none", undefined, null]);
  assertEquals(asTuple(Row.fromRow(cells, { empty: "keep" })), [
    "",
    "",
    "",
    null,
  ]);
  assertEquals(Row.fromRow([null, "", "", 1], { empty: "keep" }).note, null);
  assertThrows(
    () => Row.fromRow(cells, loose({ empty: "drop" })),
    TypeError,
    "received 'drop'",
  );
  assertThrows(
    () => Row.from({}, loose({ empty: "keep" })),
    TypeError,
    "received 'empty'",
  );
});

Deno.test("prefix reads only the names that start with it, matched as names are", () => {
  const Config = Structure.withFields({
    port: is.integer,
    user: field(is.string, { default: "app" }),
  });
  const options = { prefix: "APP_" },
    others = { USER: "root", PORT: "1", APPDATA: "C:", APPUSER: "x" };
  for (const name of ["APP_PORT", "app-port", "appPort", " App Port"]) {
    assertEquals({ ...Config.fromRow({ ...others, [name]: "80" }, options) }, {
      port: 80,
      user: "app",
    }, name);
  }
  assertFails(
    () => Config.fromRow({ APP_PORT: "80", APP_USRE: "x" }, options),
    TypeError,
    "Cannot set Structure.APP_USRE: no such field; did you mean user?",
  );
  const joined = { a_port: 1, b_port: 2 };
  assertEquals(
    ["a_", "b_", "a"].map((prefix) => Config.fromRow(joined, { prefix }).port),
    [1, 2, 1],
  );
});

Deno.test("fromRow() throws for an object that keeps its values behind a get method", () => {
  const Config = Structure.withFields({
    port: field(is.integer, { default: 80 }),
  });
  for (
    const options of [{}, { unknown: "ignore" }, { prefix: "APP_" }] as const
  ) {
    assertThrows(
      () => Config.fromRow(Deno.env, options),
      TypeError,
      "a row with names: a plain object, a Map",
    );
  }
  assertEquals(Config.fromRow({}).port, 80);
});

Deno.test("fromRow() names the separator of a file that was read with another one", () => {
  for (
    const [separator, name] of [[";", "semicolons"], ["\t", "tabs"]] as const
  ) {
    const lines = ["name,shares,price", "AA,100,32.2"].map((line) =>
      line.replaceAll(",", separator)
    );
    for (
      const read of [
        () => load(lines.join("\n")),
        () => load(lines.join("\n"), "ignore"),
        () => Stock.fromRow([lines[1]]),
        () => Stock.fromRow(lines[1]!.split(".")),
      ]
    ) {
      assertThrows(
        read,
        TypeError,
        `Cannot create Stock: the row seems to be separated by ${name}`,
      );
    }
  }
  assertThrows(
    () => Stock.fromRow(["Smith; Sons"]),
    TypeError,
    "shares: it is missing",
  );
});

Deno.test("a row without a separator gets no hint about one", () => {
  const Row = Structure.withFields([
    field("name", is.string),
    field("note", is.optional(is.string)),
  ]);
  assertFails(
    () => Row.fromRow([]),
    TypeError,
    "Cannot set Structure.name: it is missing",
  );
});

Deno.test("a prefix that ends in a digit matches a name in camel case", () => {
  const Storage = Structure.withFields({ bucket: is.string });
  const row = { s3Bucket: "logs", s3bucket: "no word starts here" };
  assertEquals(Storage.fromRow(row, { prefix: "S3_" }).bucket, "logs");
});

Deno.test("a number inside a cell of JSON is rounded, but text for is.bigint is not", () => {
  assertEquals(cellOf(is.array(is.number), "[9007199254740993, 1e-999]"), [
    2 ** 53,
    0,
  ]);
  assertEquals(cellOf(is.array(is.bigint), '["9007199254740993"]'), [
    9007199254740993n,
  ]);
});
