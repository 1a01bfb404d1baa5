// `asJson`, and its static type.

import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import { z } from "zod";
import {
  asJson,
  equals,
  field,
  is,
  namedtuple,
  partial,
  pick,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertFails, boxOf, loose, MODES, nest } from "../support/helpers.ts";
import { withData } from "../support/models.ts";

const money = is.codec(is.string, Decimal, {
  decode: (text) => new Decimal(text),
  encode: (d) => d.toFixed(2),
});

class Login extends Structure.withFields([
  field("user", is.string, { alias: "user_name" }),
  field("key", is.integer, { secret: true }),
  field("pin", is.optional(is.string), { secret: true }),
]) {}

class Account extends Structure.withFields({
  id: field(is.bigint, { alias: "account_id", default: 7n }),
  opened: is.date,
  closed: is.optional(is.date),
  status: is.oneOf("open", null),
  tags: is.set(is.string),
  limits: is.map(is.bigint, is.array(is.nullable(money))),
  flags: z.object({ on: z.stringbool() }),
  size: z.string().transform(Number),
  logins: is.dict(Login),
  parent: is.optional(is.lazy<Account>(() => Account)),
}, { frozen: true }) {
  get age() {
    return 1;
  }
}

const account = new Account({
  opened: "2026-01-02",
  status: "open",
  tags: ["a"],
  limits: [[1n, ["2", null]]],
  flags: { on: "yes" },
  size: "3",
  logins: { main: { user: "ada", key: 4242 } },
});

Deno.test("asJson() gives a record's JSON value, with its exact type", () => {
  const json = asJson(account);
  assertType<
    IsExact<Omit<typeof json, "parent">, {
      account_id: string;
      opened: string;
      closed?: string;
      status: "open" | null;
      tags: string[];
      limits: [string, (string | null)[]][];
      flags: { on: string };
      size: number;
      logins: {
        [key: string]: { user_name: string; key: number; pin?: string };
      };
    }>
  >(true);
  assertType<IsExact<NonNullable<typeof json.parent>["account_id"], string>>(
    true,
  );
  assertEquals(json, {
    account_id: "7",
    opened: "2026-01-02T00:00:00.000Z",
    status: "open",
    tags: ["a"],
    limits: [["1", ["2.00", null]]],
    flags: { on: "true" },
    size: 3,
    logins: { main: { user_name: "ada", key: 4242 } },
  });
});

Deno.test("asJson()'s type follows views, patches, named tuples and a class's own toJSON", () => {
  const Patch = Structure.withFields(partial(pick(Account, "id", "opened")));
  const Point = namedtuple("Point", [field("x", is.bigint)]);
  class Short extends Stock {
    toJSON() {
      return [this.name, new Date(0)] as const;
    }
  }
  class Listed extends Structure {
    static override _fields = ["a"];
  }
  const all = [
    asJson(new Patch({ id: 1 })),
    asJson(new Point(1)),
    asJson(new Short("A", 1, 2)),
    [new Stock("A", 1, 2)].map((stock) => asJson(stock)),
    asJson(new Listed(1)),
  ] as const;
  assertType<
    IsExact<
      typeof all,
      readonly [
        { account_id?: string; opened?: string },
        { x: string },
        [string, string],
        { name: string; shares: number; price: number }[],
        Record<string, unknown>,
      ]
    >
  >(true);
  assertEquals(all, [
    { account_id: "1" },
    { x: "1" },
    ["A", "1970-01-01T00:00:00.000Z"],
    [{ name: "A", shares: 1, price: 2 }],
    { a: 1 },
  ]);
});

Deno.test("asJson() masks secrets on request, and its type says so", () => {
  const { main } = asJson(account, { secrets: "mask" }).logins;
  assertType<
    IsExact<
      NonNullable<typeof main>,
      { user_name: string; key: "***"; pin?: "***" }
    >
  >(true);
  assertEquals(main, { user_name: "ada", key: "***" });
});

Deno.test("asJson() equals JSON.parse(JSON.stringify(…)) for any model", () =>
  fc.assert(
    fc.property(withData(1), ({ Class, data }) => {
      const record = Class.from(data[0]), text = JSON.stringify(record);
      assertEquals(asJson(record), JSON.parse(text));
      assertEquals(JSON.stringify(asJson(record, { secrets: "mask" })), text);
    }),
    { seed: 17, numRuns: 300 },
  ));

Deno.test("asJson() equals JSON.parse(JSON.stringify(…)) for any value in an unchecked field", () => {
  const Box = boxOf(is.any());
  const odd = fc.constantFrom<unknown>(Symbol(), Math.max, {
    toJSON: (key: string) => key,
  }, JSON.parse('{"__proto__":1}'));
  const anything = fc.anything({
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
  });
  return fc.assert(
    fc.property(fc.oneof(anything, odd, fc.array(odd)), (item) => {
      assertEquals(
        asJson(new Box(item)),
        JSON.parse(JSON.stringify(new Box(item))),
      );
    }),
    { seed: 17, numRuns: 500 },
  );
});

Deno.test("no secret appears in masked output, however its record is nested", () => {
  class Renaming extends Login {
    toJSON() {
      return { other: this.key };
    }
  }
  const asText = is.codec(is.string, Login, {
    decode: (text) => JSON.parse(text),
    encode: (x) => JSON.stringify(x),
  });
  const leaves = fc.constantFrom<[StandardSchema, unknown]>(
    [Login, new Login("a", 4242)],
    [Login, new Renaming("a", 4242)],
    [asText, new Login("a", 4242)],
    [is.any(), { inner: [new Login("a", 4242)] }],
    [is.any(), { toJSON: () => new Login("a", 4242) }],
    [z.unknown(), new Login("a", 4242)],
  );
  type Nest = (
    check: StandardSchema,
    data: unknown,
  ) => [StandardSchema, unknown];
  const nests = fc.constantFrom<Nest>(
    (check, data) => [is.array(check), [data]],
    (check, data) => [is.set(check), [data]],
    (check, data) => [is.dict(check), { k: data }],
    (check, data) => [is.map(check, is.boolean), [[data, true]]],
    (check, data) => [is.oneOf(false, is.lazy(() => check)), data],
    (check, data) => [boxOf(is.optional(check)), { item: data }],
    (check, data) => [is.any(), new (boxOf(check))(data)],
  );
  return fc.assert(
    fc.property(
      leaves,
      fc.array(nests, { maxLength: 4 }),
      fc.constantFrom(...MODES),
      (leaf, nests, mode) => {
        const [check, data] = nests.reduce(
          (inner, wrap) => wrap(...inner),
          leaf,
        );
        const box = new (boxOf(check, mode))(data);
        const masked = JSON.stringify(asJson(box, { secrets: "mask" }));
        assert(masked.includes("***") && !masked.includes("4242"), masked);
        assertStringIncludes(JSON.stringify(asJson(box)), "4242");
      },
    ),
    { seed: 17, numRuns: 400 },
  );
});

Deno.test("asJson() throws a clear error for what JSON cannot hold", () => {
  const Box = boxOf(is.any()), cycle: unknown[] = [];
  cycle.push(cycle);
  assertFails(
    () => asJson(new Box({ a: [1n] })),
    TypeError,
    "Cannot write Box.item.a[0]: JSON has no bigint; use is.bigint",
  );
  assertFails(
    () => asJson(new Box(cycle)),
    ValueError,
    "Cannot write Box.item[0]: it is cyclic",
  );
  assertThrows(
    () => asJson(nest<unknown>(2001, 1, (inner) => [inner])),
    ValueError,
    "more than 1000 levels",
  );
  assertThrows(
    () => asJson(account, loose({ secrets: "hide" })),
    TypeError,
    "received 'hide'",
  );
});

Deno.test("asJson() reports a cycle at once, with its path", () => {
  let visits = 0;
  const lines = [{ toJSON: () => ++visits }];
  const Order = loose(
    Structure.withFields({ lines: is.any(), customer: is.any() }),
  );
  const orders = [
    { lines, customer: {} },
    new Order({ lines, customer: {} }),
    {
      customer: {},
      toJSON() {
        return { lines, customer: { ...this.customer } };
      },
    },
  ];
  for (const order of orders) {
    order.customer.lastOrder = order;
    for (const secrets of ["keep", "mask"] as const) {
      visits = 0;
      assertFails(
        () => asJson({ order }, { secrets }),
        ValueError,
        "Cannot write value.order.customer.lastOrder: it is cyclic",
      );
      assertEquals(visits, 2);
    }
  }
});

Deno.test("a cycle through a union or a row names its field, and leaves the class usable", () => {
  const self: StandardSchema = is.lazy(() => Link);
  class Link extends Structure.withFields({
    next: is.oneOf(self, null),
    row: is.optional(
      is.lazy((): StandardSchema => is.row(Link, { prefix: "_" })),
    ),
  }) {}
  for (const name of ["next", "row"] as const) {
    const link = new Link({ next: null }), old = link[name];
    link[name] = link;
    for (const write of [asJson, JSON.stringify].map(loose)) {
      assertFails(
        () => write(link),
        ValueError,
        `Cannot write Link.${name}: it is cyclic`,
      );
    }
    link[name] = old;
    assertEquals(
      JSON.stringify(new Link({ next: link })),
      '{"next":{"next":null}}',
    );
  }
});

Deno.test("asJson() takes an object that occurs again, or whose toJSON ends the cycle", () => {
  const tag = { name: "a" };
  const node = {
    toJSON: (key: string): object =>
      key === "parent" ? { id: 1 } : { id: 1, child: { parent: node } },
  };
  for (const value of [[tag, [tag, [tag, [tag]]]], node, { node }]) {
    assertEquals(asJson(value), JSON.parse(JSON.stringify(value)));
  }
});

Deno.test("asJson() takes any value, with the type that JSON gives it", () => {
  class Key extends Structure.withFields({
    id: is.bigint,
    text: field(is.string, { secret: true }),
  }) {}
  const key = new Key({ id: 1n, text: "hunter2" });
  const entry = asJson({
    at: new Date(0),
    keys: [key],
    seen: new Set([1]),
    none: undefined,
  }, { secrets: "mask" });
  assertType<
    IsExact<
      typeof entry,
      {
        at: string;
        keys: { id: string; text: "***" }[];
        seen: Record<string, never>;
      }
    >
  >(true);
  assertEquals(entry, {
    at: "1970-01-01T00:00:00.000Z",
    keys: [{ id: "1", text: "***" }],
    seen: {},
  });
  assertEquals([asJson(1), asJson(null), asJson(undefined)], [
    1,
    null,
    undefined,
  ]);
  assertThrows(
    () => asJson({ n: [1n] }),
    TypeError,
    "Cannot write value.n[0]: JSON has no bigint",
  );
});

Deno.test("asJson() takes its one option, or the index that map passes", () => {
  const login = new Login("ada", 4242);
  assertEquals([login].map(asJson), [{ user_name: "ada", key: 4242 }]);
  assertEquals(asJson(login, { secrets: "keep" }).key, 4242);
  assertThrows(
    () => asJson(login, loose({ secret: "mask" })),
    TypeError,
    "secret",
  );
});

Deno.test("asJson() masks a secret that an object has gained since an earlier call", () => {
  const log = {
    logins: [] as Login[],
    toJSON: () => log.logins.map(({ key }) => key),
  };
  assertEquals(asJson(log, { secrets: "mask" }), []);
  log.logins.push(new Login("ada", 4242));
  assertEquals<unknown>(asJson(log, { secrets: "mask" }), "***");
});

Deno.test("asJson() follows JSON.stringify for NaN, raw JSON and bigints", () => {
  assertEquals<unknown>(asJson([NaN, -Infinity, loose(JSON).rawJSON("1.50")]), [
    null,
    null,
    1.5,
  ]);
  assertThrows(() => asJson(Object(1n)), TypeError, "JSON has no bigint");
  const prototypes = [loose(BigInt.prototype), loose(Number.prototype)];
  for (const prototype of prototypes) prototype.toJSON = () => "text";
  try {
    assertEquals<unknown>(asJson([1n, 1]), ["text", 1]);
  } finally {
    for (const prototype of prototypes) delete prototype.toJSON;
  }
});

Deno.test("asJson() keeps a secret, unless its options ask for the mask", () => {
  const Vault = Structure.withFields({
    key: field(is.string, { secret: true }),
  });
  const vault = new Vault({ key: "hunter2" });
  for (const options of [{}, { secrets: "keep" }] as const) {
    assertEquals(asJson(vault, options), { key: "hunter2" });
  }
});

Deno.test("a record that holds itself is a ValueError in asJson, but overflows JSON.stringify", () => {
  const box = new (boxOf(is.any()))(null);
  box.item = box;
  assertFails(
    () => asJson(box),
    ValueError,
    "Cannot write Box.item: it is cyclic",
  );
  const error = assertThrows(() => JSON.stringify(box), RangeError);
  assert(!(error instanceof ValueError));
});

Deno.test("a subclass that adds only methods comes back as its parent, unless it has a tag in a union", () => {
  class Pet extends Structure.withFields({ kind: is.oneOf("pet") }) {}
  class Untagged extends Pet {
    bark() {}
  }
  class Dog extends Pet.withFields({ kind: is.oneOf("dog") }) {}
  const Box = boxOf(is.oneOf(Pet, Dog));
  const results = [new Untagged({ kind: "pet" }), new Dog({ kind: "dog" })]
    .map((pet) => {
      const box = new Box(pet), back = Box.from(asJson(box));
      return [back.item?.constructor, equals(back, box)];
    });
  assertEquals(results, [[Pet, false], [Dog, true]]);
});
