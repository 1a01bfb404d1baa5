// The recipes as they are printed, against the things that they name, with bad input.

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  createTRPCUntypedClient,
  httpLink,
  TRPCClientError,
} from "@trpc/client";
import { DatabaseSync } from "node:sqlite";
import { asJson, field, is, Structure, ValueError } from "../mod.ts";
import { examplesOf } from "./support/examples.ts";
import { needs } from "./support/helpers.ts";

const recipe = examplesOf("recipes.md");

Deno.test(
  "the recipe for Decimal rejects what it would round or could not write",
  needs("read"),
  async () => {
    const { Item } = await recipe("Decimal", "Item");
    for (
      const price of [
        "NaN",
        ".",
        "Infinity",
        "1e7000000",
        "0x10",
        "0.004",
        0.1 + 0.2,
        1e12,
      ]
    ) {
      assertThrows(() => Item.from({ price }), ValueError, "Item.price");
    }
    using db = new DatabaseSync(":memory:");
    db.exec(
      "create table items (price numeric); insert into items values ('19.90'), ('5.00')",
    );
    assertEquals(
      db.prepare("select * from items").all().map((row) =>
        asJson(Item.fromRow(row))
      ),
      [{ price: "19.90" }, { price: "5.00" }],
    );
  },
);

Deno.test(
  "the recipe for SQL lets no NULL become a default, and reads SQLite's own time",
  needs("read"),
  async () => {
    const { read, write, sale } = await recipe(
      "Reading from and writing to SQL",
      "read, write, sale",
    );
    using db = new DatabaseSync(":memory:");
    db.exec("create table sales (is_paid integer, note text, tags text)");
    assertThrows(() => write(db, sale), Error, "sold_at");
    const select = (isPaid: string) =>
      read(
        db.prepare(
          `select ${isPaid} is_paid, null note, '[]' tags, strftime('%Y-%m-%dT%H:%M:%fZ') sold_at`,
        ).get(),
      );
    assertEquals([select("1").isPaid, select("0").note], [true, null]);
    assertThrows(() => select("null"), Error, "no value for is_paid");
    const unselected = { note: "", tags: "[]", sold_at: "2027-01-04" };
    assertThrows(() => read(unselected), Error, "no value for is_paid");
  },
);

Deno.test(
  "the recipe for SQL writes no value that would come back as another",
  needs("read"),
  async () => {
    using db = new DatabaseSync(":memory:");
    db.exec("create table sales (is_paid, note, tags, sold_at)");
    for (
      const check of ["is.any()", "is.oneOf(is.string, is.dict(is.any()))"]
    ) {
      const { Sale, write, sale } = await recipe(
        "Reading from and writing to SQL",
        "Sale, write, sale",
        (code) => code.replace("is.nullable(is.string)", check),
      );
      const withObject = new Sale({ ...sale, note: { a: 1 } });
      assertThrows(() => write(db, withObject), Error, "note would be read as");
    }
    const { Sale, read, write, sale } = await recipe(
      "Reading from and writing to SQL",
      "Sale, read, write, sale",
      (code) =>
        code.replace("is.nullable(is.string)", "is.dict(is.any())").replace(
          'note: ""',
          "note: {}",
        ),
    );
    const wrapped = new Sale({ ...sale, note: { value: { a: 1 } } });
    write(db, wrapped);
    assertEquals(db.prepare("select * from sales").all().map(read), [wrapped]);
  },
);

Deno.test(
  "dates, times and enums come from PostgreSQL as the recipes select them",
  needs("env", "read", "sys"),
  async () => {
    const { Booking } = await recipe("A calendar date", "Booking");
    await using db = await (await import("@electric-sql/pglite")).PGlite
      .create();
    await db.exec(`create type role as enum ('a', 'b');
    create table t (birthday date, starts timestamp, roles role[]);
    insert into t values ('1990-05-17', '2027-01-04 09:30:00.25', '{a,b}')`);
    const select = async (columns: string) =>
      (await db.query<object>(`select ${columns} from t`)).rows[0]!;
    assertEquals(
      asJson(Booking.fromRow(await select("birthday::text, starts::text"))),
      {
        birthday: "1990-05-17",
        starts: "2027-01-04T09:30:00.25",
      },
    );
    const withDates = await select("birthday, starts");
    assertThrows(
      () => Booking.fromRow(withDates),
      TypeError,
      "Booking.birthday",
    );
    const withOffset = {
      birthday: "1990-05-17",
      starts: "2027-01-04T09:30+05:00",
    };
    assertThrows(() => Booking.from(withOffset), ValueError, "Booking.starts");
    const Member = Structure.withFields({
      roles: is.array(is.oneOf("a", "b")),
    });
    assertEquals(Member.fromRow(await select("roles::text[]")).roles, [
      "a",
      "b",
    ]);
  },
);

Deno.test(
  "the example for CSV rejects a row of totals, and a line break in a name",
  needs("read"),
  async () => {
    const { read } = await examplesOf("csv.md")("Example", "read");
    assertThrows(
      () => read("name,shares,price\nA,1,2\nTotal,1,2"),
      Error,
      "line 3: name: it is a row of totals",
    );
    assertThrows(
      () => read('name\tshares\tprice\n"A\t1\t2\nB 24"\t3\t4'),
      Error,
      "line 2: name: expected text that matches",
    );
  },
);

Deno.test(
  "the example for CSV reads NA in a column of text, with is.string as the encoded check",
  needs("read"),
  async () => {
    const { read } = await examplesOf("csv.md")(
      "Example",
      "read",
      (code) =>
        code.replace(
          'is.oneOf("NA", amount), is.nullable(amount)',
          "is.string, is.nullable(is.string)",
        ).replace("price: 32.2", 'price: "32.20"'),
    );
    const rows = read("name,shares,price\nA,1,NA\nB,1,free");
    assertEquals([rows[0].record.price, rows[1].record.price], [null, "free"]);
  },
);

Deno.test(
  "the recipe for the environment rejects a list with another separator",
  needs("read"),
  async () => {
    const { readConfig } = await recipe("Environment variables", "readConfig");
    for (const APP_HOSTS of ["a b", "a;b", '"a,b"']) {
      assertThrows(() => readConfig({ APP_HOSTS }), ValueError, "Config.hosts");
    }
    assertThrows(() => readConfig({}), TypeError, "APP_HOSTS");
  },
);

Deno.test(
  "the example for forms takes FormData, and gives a misnamed input an issue",
  needs("read"),
  async () => {
    const { submit, ada } = await examplesOf("forms.md")(
      "Example",
      "submit, ada",
    );
    const form = new FormData();
    const inputs = "_csrf=x&news=on&fee=0&address.zip=";
    for (const input of new URLSearchParams(inputs)) form.append(...input);
    assertEquals(asJson(submit(ada, form)), {
      id: 1,
      news: true,
      fee: 0,
      address: null,
    });
    form.append("id", "2");
    assertEquals(submit(ada, form), [["id", "no such input"]]);
  },
);

Deno.test(
  "the recipe for tidying applies its limits to the tidied text",
  needs("read"),
  async () => {
    const { Post, post } = await recipe("Tidying text", "Post, post");
    assertEquals(Post.from({ ...post, body: "\r\r\n\n" }).body, "\n\n\n");
    assertThrows(() => Post.from({ ...post, name: " " }), ValueError, "name");
    assertThrows(
      () => Post.from({ ...post, body: "a\r\nbc" }),
      ValueError,
      "body",
    );
  },
);

Deno.test(
  "the recipe for tRPC validates a class that has a static create, and tells its client the path",
  needs("read"),
  async () => {
    const { handle } = await recipe(
      "tRPC",
      "handle",
      (code) =>
        code.replace("is, Stock }", "is, Stock as Base }").replace(
          "const t =",
          "class Stock extends Base { static create(data) { return data; } }\n$&",
        ),
    );
    const fetch = (url: unknown) => handle(new Request(String(url)));
    const client = createTRPCUntypedClient({
      links: [httpLink({ url: "http://localhost", fetch })],
    });
    const stock = { name: "AA", shares: 2, price: 1.5 };
    assertEquals(await client.query("cost", stock), 3);
    const error = await assertRejects(
      () => client.query("cost", { ...stock, shares: -1 }),
      TRPCClientError,
    );
    assertEquals([error.data.httpStatus, error.shape.issues[0].path], [400, [
      "shares",
    ]]);
  },
);

Deno.test("a model with a new, a renamed and a removed field reads its old JSON", () => {
  class Contact extends Structure.withFields({
    fullName: field(is.string, { alias: "name" }),
    isActive: field(is.boolean, { default: true }),
  }, { unknown: "ignore" }) {}

  const contact = Contact.from({ name: "Ada", fax: "555 0100" });
  assertEquals(String(contact), "Contact(fullName='Ada', isActive=true)");
});
