// Remedies that the manual gives in prose, typed as it gives them, in a frozen class too.

import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { readCsv } from "../docs/example/csv.ts";
import { formOf } from "../docs/example/form.ts";
import {
  asJson,
  compare,
  field,
  is,
  kw,
  partial,
  replace,
  setSignature,
  signature,
  Stock,
  Structure,
  ValueError,
} from "../mod.ts";
import { issuesOf, MODES, needs, query } from "./support/helpers.ts";

/** The types are those of a frozen class, which allow the least. */
function testInEachMode(name: string, test: (mode: { frozen: true }) => void) {
  Deno.test(
    name,
    () => MODES.forEach((mode) => test(mode as { frozen: true })),
  );
}

testInEachMode(
  "Parent.from checks a subclass that widens a field and adds another",
  (mode) => {
    const Parent = Structure.withFields({ a: is.string }, mode);
    const Child = Parent.withFields({
      a: is.nullable(is.string),
      b: is.number,
    });
    const check = (a: string | null) =>
      Parent.from(new Child({ a, b: 1 }), { unknown: "ignore" });
    assertEquals(check("x").a, "x");
    assertThrows(() => check(null), TypeError, ".a: expected a string");
  },
);

Deno.test("a prototype can be frozen only if all fields are checked on assignment", () => {
  function create(check: typeof is.string, mode: object) {
    const Class = Structure.withFields({ a: check }, mode);
    Class.createInit();
    Object.freeze(Class.prototype);
    return Class.from({ a: "x" });
  }
  assertEquals(create(is.string, {}).a, "x");
  assertThrows(() => create(is.any(), {}), TypeError, "read only");
  for (const mode of [{ frozen: true }, { checkAssignment: false }]) {
    assertThrows(() => create(is.string, mode), TypeError, "read only");
  }
});

Deno.test("a rule with URL.canParse gives its message", () => {
  const url = is.where(is.string, (text) => URL.canParse(text) || "no URL");
  assertEquals([issuesOf(url, "x"), issuesOf(url, "data:,")], [
    [": no URL"],
    [],
  ]);
});

testInEachMode(
  "replace validates new input for an object that a transform made",
  (mode) => {
    const Item = Structure.withFields({
      size: z.object({ n: z.string().min(1).transform(Number) }),
    }, mode);
    const item = Item.from({ size: { n: "1" } });
    assertEquals(replace(item, { size: { n: "2" } }).size, { n: 2 });
    assertThrows(
      () => replace(item, { size: { n: "" } }),
      ValueError,
      "size.n",
    );
  },
);

testInEachMode(
  "a record in a union with null is patched by an inner replace",
  (mode) => {
    const Address = Structure.withFields(
      { city: is.string, zip: is.string },
      mode,
    );
    const User = Structure.withFields(
      { address: is.oneOf(Address, null) },
      mode,
    );
    const patch = Structure.withFields(partial(Address)).from({ zip: "2" });
    const moved = [{ city: "Oslo", zip: "1" }, null]
      .map((address) => User.from({ address }))
      .map((user) =>
        replace(user, { address: user.address && replace(user.address, patch) })
      );
    assertEquals(asJson(moved), [{ address: { city: "Oslo", zip: "2" } }, {
      address: null,
    }]);
  },
);

testInEachMode("toSorted sorts the records of a field", (mode) => {
  const rows = [10, 9].map((shares) => ({ name: "A", shares, price: 1 }));
  const { records } = Structure.withFields({ records: is.array(Stock) }, mode)
    .from({ records: rows.map((row) => Stock.from(row)) });
  assertEquals(records.toSorted(compare).map(({ cost }) => cost), [9, 10]);
});

Deno.test("map keeps the type of from only with an arrow function", () => {
  const rows = [{ name: "A", shares: 2, price: 3 }];
  assertEquals(rows.map((row) => Stock.from(row))[0]?.cost, 6);
  // @ts-expect-error The type is Structure.
  assertEquals(rows.map(Stock.from, Stock)[0]?.cost, 6);
});

testInEachMode("a button is tested and deleted before fromRow", (mode) => {
  const Save = Structure.withFields({ title: is.string }, mode);
  const data = query("action=save&title=Tea");
  assertThrows(() => Save.fromRow(data), TypeError, "action: no such field");
  data.delete("action");
  assertEquals(Save.fromRow(data).title, "Tea");
});

Deno.test("Reflect.apply calls a method with bound arguments", () => {
  const object = new Stock("A", 5, 1), method = object.sell;
  Reflect.apply(method, object, signature(method).bind(kw({ count: 2 })).args);
  assertEquals(object.shares, 3);
});

testInEachMode(
  "the records of a CSV file are numbered with replace",
  (mode) => {
    const Row = Structure.withFields({
      name: is.string,
      id: field(is.integer, { default: 0 }),
    }, mode);
    const rows = readCsv(Row, "name\nAda\nBob").map(({ record }, at) =>
      replace(record, { id: at + 1 })
    );
    assertEquals(asJson(rows), [{ name: "Ada", id: 1 }, {
      name: "Bob",
      id: 2,
    }]);
  },
);

testInEachMode(
  "setSignature restores a minified constructor only before its first use",
  (mode) => {
    const minified = () =>
      class extends Structure.withFields([field("text", is.string)], mode) {
        constructor(t: string) {
          super(t.trim());
        }
      };
    const Early = minified(), Late = minified(), data = { text: " a" };
    Late.from(data);
    for (const Class of [Early, Late]) setSignature(Class, "(text)");
    assertEquals([Early.from(data).text, Late.from(data).text], ["a", " a"]);
  },
);

testInEachMode(
  "a field that is declared again keeps its key if its alias is repeated",
  (mode) => {
    const tries = (options: object) => ({ tries: field(is.integer, options) });
    const Job = Structure.withFields(tries({ default: 3, alias: "n" }), mode);
    const jsonWith = (options: object) =>
      JSON.stringify(Job.withFields(tries(options)).from({}));
    assertEquals(jsonWith({ default: 5, alias: "n" }), '{"n":5}');
    assertEquals(jsonWith({ default: 5 }), '{"tries":5}');
  },
);

testInEachMode("a cell of parsed JSON is read beside cells of text", (mode) => {
  const value = is.oneOf(is.string, is.array(is.string), is.dict(is.string));
  const Row = Structure.withFields({ id: is.integer, value }, mode);
  for (const cell of ['["x"]', '{"k":"v"}']) {
    const row = Row.fromRow({ id: "1", value: JSON.parse(cell) });
    assertEquals(JSON.stringify(row), `{"id":1,"value":${cell}}`);
  }
});

testInEachMode("a prefix reads address.city, but not address[city]", (mode) => {
  const Address = Structure.withFields({ city: is.string }, mode);
  const read = (text: string) =>
    Address.fromRow(query(text), { prefix: "address." });
  assertEquals(read("name=Ada&address.city=Oslo").city, "Oslo");
  assertThrows(() => read("address[city]=Oslo"), TypeError, "it is missing");
});

testInEachMode(
  "a field that leaves a form's list must leave its page too",
  (mode) => {
    const Event = Structure.withFields({ title: is.string, at: is.date }, mode);
    const event = new Event({ title: "Tea", at: new Date(5) });
    const edit = (text: string) =>
      formOf(Event, ["title"]).edit(event, query(text));
    assertEquals(edit("title=Tea"), event);
    assertThrows(
      () => edit("title=Tea&at=1970-01-01"),
      ValueError,
      "no such input",
    );
  },
);

Deno.test(
  "an Immer draft of an immerable class is changed with replace",
  needs("env"),
  async () => {
    // Immer reads NODE_ENV when it is imported.
    const { current, immerable, produce } = await import("immer");
    for (const mode of MODES) {
      const Item = Structure.withFields({ count: is.integer }, mode);
      Object.assign(Item, { [immerable]: true });
      const withCount = (count: number) =>
        produce(
          new Item({ count: 1 }),
          (draft) => replace(current(draft), { count }),
        );
      assertEquals(withCount(2), new Item({ count: 2 }));
      assertThrows(
        () => withCount(0.5),
        ValueError,
        "count: expected an integer",
      );
    }
  },
);
