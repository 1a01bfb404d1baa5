// Whole models: declared by name, through JSON and back.

import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  asDict,
  call,
  field,
  help,
  is,
  kw,
  replace,
  signature,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import {
  assertFails,
  issuesOf,
  loose,
  needs,
  roundTrip,
} from "../support/helpers.ts";

class Line extends Structure.withFields({
  item: is.string,
  price: is.bigint,
  count: field(is.nonNegativeInteger, { default: 1 }),
}, { frozen: true }) {}

class Order extends Structure.withFields({
  id: field(is.integer, { alias: "order_id", doc: "Unique within one shop" }),
  status: is.oneOf("open", "paid"),
  placed: is.date,
  shipped: is.optional(is.date),
  lines: is.array(Line),
}, {
  frozen: true,
  check: ({ placed, shipped }) =>
    !shipped || placed <= shipped || "it cannot ship before it is placed",
}) {}

// Users have text like this on disk. It must never be edited to make a test pass.
const STORED =
  '{"order_id":7,"status":"open","placed":"2026-01-02T00:00:00.000Z",' +
  '"lines":[{"item":"tea","price":"250","count":1}]}';

Deno.test("an order with lines loads, prints, changes and comes back", () => {
  const order = Order.from(JSON.parse(STORED));
  assertEquals(
    String(order),
    "Order(id=7, status='open', placed=Date('2026-01-02T00:00:00.000Z'), shipped=undefined, " +
      "lines=[Line(item='tea', price=250n, count=1)])",
  );
  assertEquals(JSON.stringify(order), STORED);
  const paid = replace(order, {
    status: "paid",
    shipped: "2026-01-03",
    lines: [...order.lines, { item: "pot", price: 900 }],
  });
  assertEquals(roundTrip(paid).lines.map(({ price }) => price), [250n, 900n]);
  assertFails(
    () =>
      replace(order, {
        lines: [order.lines[0]!, { item: "pot", price: 1, count: -1 }],
      }),
    ValueError,
    "Cannot set Order.lines[1].count: expected a non-negative integer, received -1",
  );
});

Deno.test("a tagged union loads, prints, changes and comes back", () => {
  class Dog extends Structure.withFields({
    kind: field(is.oneOf("dog"), { default: "dog" }),
    name: is.string,
  }) {}
  class Cat extends Structure.withFields({
    kind: is.oneOf("cat"),
    name: is.string,
    lives: is.integer,
  }) {}
  class Home
    extends Structure.withFields({ pets: is.array(is.oneOf(Dog, Cat)) }) {}
  const home = Home.from({
    pets: [{ name: "Rex" }, { kind: "cat", name: "Tom", lives: 9 }],
  });
  home.pets[0]!.name = "Max";
  assertEquals(
    String(roundTrip(home)),
    "Home(pets=[Dog(kind='dog', name='Max'), Cat(kind='cat', name='Tom', lives=9)])",
  );
  assertEquals(
    issuesOf(Home, {
      pets: [{ kind: "cat", name: "Tom" }, { kind: "eel" }, 5],
    }),
    [
      "pets.0.lives: it is missing",
      "pets.1.kind: expected 'dog' or 'cat', received 'eel'",
      "pets.2: expected Dog or Cat, received 5",
    ],
  );
});

class Tree extends Structure.withFields({
  label: is.string,
  children: field(is.array(is.lazy<Tree>(() => Tree)), { factory: () => [] }),
}) {
  get size(): number {
    return this.children.reduce((sum, child) => sum + child.size, 1);
  }
}

Deno.test("a tree loads, prints, changes and comes back", () => {
  const tree = new Tree({
    label: "a",
    children: [{ label: "b", children: [{ label: "c" }] }],
  });
  tree.children[0]!.children = [];
  assertEquals([tree.size, String(roundTrip(tree))], [
    2,
    "Tree(label='a', children=[Tree(label='b', children=[])])",
  ]);
});

Deno.test(
  "a package.json from npm loads, prints, changes and comes back",
  needs("read"),
  async () => {
    interface Conditions {
      [condition: string]: string | Conditions;
    }
    const conditions: StandardSchema<Conditions> = is.dict(
      is.oneOf(is.string, is.lazy(() => conditions)),
    );
    class Repository
      extends Structure.withFields({ type: is.oneOf("git"), url: is.string }) {}
    class Manifest extends Structure.withFields({
      name: is.string,
      version: is.string,
      keywords: is.set(is.string),
      repository: is.oneOf(is.string, Repository),
      exports: conditions,
      impure: field(is.optional(is.oneOf(is.boolean, is.array(is.string))), {
        alias: "sideEffects",
      }),
      scripts: is.dict(is.string),
    }) {}
    const data = JSON.parse(
      await Deno.readTextFile(
        new URL("package.json", import.meta.resolve("zod")),
      ),
    );
    const manifest = Manifest.from(data, { unknown: "ignore" });
    assertStringIncludes(
      String(manifest),
      "repository=Repository(type='git', url='git+",
    );
    assert(Object.keys(data.exports).length > 5);
    for (
      const [key, value] of Object.entries(JSON.parse(JSON.stringify(manifest)))
    ) assertEquals(value, data[key]);
    manifest.keywords.add("records");
    assert(roundTrip(manifest).keywords.has("records"));
  },
);

Deno.test("a class that is declared by name is called with one object", () => {
  const tea = new Line({ item: "tea", price: 1n });
  assertEquals([
    new Line(kw({ item: "tea", price: 1n })),
    call(Line, kw({ item: "tea", price: 1n })),
  ], [tea, tea]);
  assertEquals(String(signature(Line)), "({ item, price, count = 1 })");
  const Loose = loose(Line);
  assertFails(
    () => new Loose({ ...tea, cuont: 2 }),
    TypeError,
    "Cannot set Line.cuont: no such field; did you mean count?",
  );
  assertFails(
    () => new Loose(),
    TypeError,
    "Cannot set Line.item: it is missing (and 1 more)",
  );
  assertThrows(
    () => new Loose("tea", 1n),
    TypeError,
    "expected one object, received 2 arguments",
  );
  assertThrows(
    () => new Loose(["tea"]),
    TypeError,
    "expected an object, received ['tea']",
  );
  const Lax = Structure.withFields({
    a: is.optional(is.string),
    b: z.string().optional(),
  });
  assertEquals(
    [new Lax(), call(Lax), call(Lax, kw({ a: undefined }))].map((lax) => ({
      ...lax,
    })),
    Array(3).fill({ a: undefined, b: undefined }),
  );
  assertThrows(
    () => new (loose(Structure.withFields({ a: is.any() })))({}),
    TypeError,
    "a: it is missing",
  );
});

Deno.test("a class is by name if it or any parent is", () => {
  class Lot extends Stock.withFields({ day: is.date }) {}
  class Noted extends Line.withFields([
    field("note", is.string),
    field("count", is.integer),
  ]) {}
  assertEquals(
    new Lot({ name: "A", shares: 2, price: 3, day: "2026-01-01" }).cost,
    6,
  );
  assertEquals(
    String(new Noted({ item: "a", price: 1n, count: -1, note: "n" })),
    "Noted(item='a', price=1n, count=-1, note='n')",
  );
});

Deno.test("a wrong declaration by name is rejected at once", () => {
  const table: [unknown, string][] = [
    [{ a: String }, "the field a: expected a Standard Schema"],
    [{ a: undefined }, "the field a: expected a Standard Schema"],
    [{ "a b": is.string }, "'a b' is not an identifier"],
    [{ a: field("b", is.string) }, "the field b stands under another key"],
    [[field(is.string)], "field() takes a name first"],
    [is.string, "an array of fields, or an object of checks"],
    [
      { a: field(is.string, { alias: "b" }), b: is.string },
      "a and b both go by 'b'",
    ],
    [{
      a: field(is.string, { alias: "c" }),
      b: field(is.string, { alias: "c" }),
    }, "both go by 'c'"],
    [
      { toJSON: is.string, n: is.bigint },
      "would hide the method that writes n",
    ],
  ];
  for (const [declared, message] of table) {
    assertThrows(
      () => Structure.withFields(loose(declared)),
      TypeError,
      message,
    );
  }
  assertThrows(
    () => field(is.string, loose({ alias: 1 })),
    TypeError,
    "alias to be a string",
  );
  assertFails(
    () =>
      Structure.withFields([
        field("note", is.string, { default: loose(undefined) }),
      ]),
    TypeError,
    "Cannot use the default of this.note: expected a string, received undefined; to let it be left out, use is.optional",
  );
});

Deno.test("from() takes an alias or the name, but not both; new takes only the name", () => {
  const { order_id: id, ...rest } = JSON.parse(STORED);
  assertEquals(Order.from({ id, ...rest }).id, 7);
  assertEquals(issuesOf(Order, { id, order_id: id, ...rest }), [
    "order_id: it is given twice, by its name and by its alias",
  ]);
  assertEquals(
    [rest, { ...rest, id: "7" }].flatMap((data) => issuesOf(Order, data)),
    [
      "order_id: it is missing",
      "id: expected an integer, received '7'",
    ],
  );
  assertThrows(
    () => new Order(JSON.parse(STORED)),
    TypeError,
    "order_id: no such field",
  );
  assertEquals(Object.keys(asDict(Order.from({ id, ...rest })))[0], "id");
});

Deno.test("help() shows each field's check and doc", () => {
  assertEquals(help(Order).split("\n").slice(2, 9), [
    "Fields:",
    "  id: an integer",
    "    Unique within one shop",
    "  status: 'open' or 'paid'",
    "  placed: a Date, or an ISO 8601 date or time with its zone",
    "  shipped = undefined: a Date, or an ISO 8601 date or time with its zone or undefined",
    "  lines: an array, each Line",
  ]);
});

Deno.test("unknown: ignore reaches every nested record", () => {
  const data = { label: "a", x: 1, children: [{ label: "b", y: 2 }] };
  assertEquals(issuesOf(Tree, data), [
    "x: no such field",
    "children.0.y: no such field",
  ]);
  assertEquals(Tree.from(data, { unknown: "ignore" }).size, 2);
});

Deno.test("from() and fromRow() can be handed to map, with their class", () => {
  const rows = [["A", "1", "2"], ["B", "3", "4"]];
  const stocks = rows.map(Stock.fromRow, Stock);
  assertEquals(stocks.map(Stock.from, Stock), [
    new Stock("A", 1, 2),
    new Stock("B", 3, 4),
  ]);
  assertThrows(
    () => rows.map(Stock.fromRow),
    TypeError,
    "write (row) => Class.fromRow(row)",
  );
});
