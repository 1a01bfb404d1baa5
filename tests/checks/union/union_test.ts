import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import {
  equals,
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  boxOf,
  cellOf,
  issuesOf,
  loose,
  parseWith,
  roundTrip,
} from "../../support/helpers.ts";

Deno.test("is.oneOf keeps an instance, and rejects data that two choices read differently", () => {
  class Metres extends Structure.withFields({ n: is.number }) {}
  class Feet extends Structure.withFields({ n: is.number }) {}
  const Box = boxOf(is.oneOf(Metres, Feet)), feet = new Feet({ n: 1 });
  assertStrictEquals(new Box(feet).item, feet);
  assertThrows(
    () => new Box({ n: 1 }),
    ValueError,
    "ambiguous: it could be Metres, or else Feet",
  );
  assertThrows(
    () => parseWith(is.oneOf(is.string, is.date), "2023-01-01"),
    ValueError,
    "ambiguous",
  );
  assertEquals(parseWith(is.oneOf(is.integer, is.number), 1), 1);
  assertThrows(() => is.oneOf(), TypeError, "at least one choice");
  assertThrows(() => is.oneOf(loose({})), TypeError, "a check, a string");
});

Deno.test("a union's index of tags agrees with its search", () => {
  const tags = fc.uniqueArray(fc.constantFrom("a", "b", "c", 1), {
    minLength: 1,
    maxLength: 2,
  });
  const choice = fc.tuple(fc.constantFrom("kind", "kind", "sort"), tags);
  const data = fc.dictionary(
    fc.constantFrom("kind", "sort", "size"),
    fc.constantFrom("a", "b", "c", 1),
  );
  return fc.assert(
    fc.property(
      fc.array(choice, { minLength: 2, maxLength: 3 }),
      fc.constantFrom<unknown>(null, is.string, is.dict(is.string)),
      data,
      (choices, other, data) => {
        const classes = choices.map(([key, values]) =>
          Structure.withFields({
            [key]: is.oneOf(...values),
            size: is.optional(is.number),
          })
        );
        const { validate } = is.oneOf(loose(other), ...classes)["~standard"];
        // Only an object that inherits from Object is looked up in the index.
        const bare = Object.assign(Object.create(null), data);
        assert(equals(validate({ ...data }), validate(bare)));
      },
    ),
    { seed: 9, numRuns: 1000 },
  );
});

Deno.test("a matching tag picks its class over one whose field takes any string", () => {
  class Quote extends Structure.withFields({
    type: is.oneOf("quote"),
    price: is.number,
  }) {}
  class Other extends Structure.withFields({ type: is.string }) {}
  class Lax extends Other.withFields({}, { unknown: "ignore" }) {}
  for (
    const [Rest, options] of [[Other, { unknown: "ignore" }], [
      Lax,
      {},
    ]] as const
  ) {
    const Box = boxOf(is.oneOf(Rest, Quote));
    const read = (item: object) => Box.from({ item }, options).item;
    assert(read({ type: "quote", price: 1 }) instanceof Quote);
    assert(read({ type: "trade", price: 1 }) instanceof Other);
    assertThrows(
      () => read({ type: "quote", price: "x" }),
      TypeError,
      "item.price: expected a finite",
    );
    assertThrows(
      () => read({ type: "quote" }),
      TypeError,
      "item.price: it is missing",
    );
  }
  assertEquals(
    issuesOf(is.oneOf(Other, Quote), { type: "quote", price: "x" }),
    [
      "price: expected a finite number, received 'x'",
    ],
  );
  // Version 0.2.0 stored this, and it must still open.
  assert(
    boxOf(is.oneOf(Other, Quote)).from(JSON.parse('{"item":{"type":"quote"}}'))
      .item instanceof Other,
  );
});

Deno.test("JSON.stringify throws for a record that another class's tag would take", () => {
  class Ping extends Structure.withFields({ type: is.oneOf("ping") }) {}
  class Other extends Structure.withFields({ type: is.string }) {}
  const box = new (boxOf(is.oneOf(Ping, Other)))(new Other({ type: "ping" }));
  assertThrows(
    () => JSON.stringify(box),
    ValueError,
    "ambiguous when it is read back",
  );
});

Deno.test("is.oneOf reports an issue for one class's tag under another's field name", () => {
  class Ping extends Structure.withFields({
    kind: field(is.oneOf("ping"), { alias: "type" }),
  }) {}
  class Pong extends Structure.withFields({ type: is.oneOf("pong") }) {}
  assertEquals(issuesOf(is.oneOf(Ping, Pong), { kind: "pong" }), [
    ": expected Ping or Pong, received { kind: 'pong' }",
  ]);
});

Deno.test("no choice of a union sees the issues of another", () => {
  const C = Structure.withFields({ c: is.optional(is.integer) });
  const D = Structure.withFields({ d: is.optional(is.integer) });
  const u = is.oneOf(C, D);
  const A = Structure.withFields({ xs: is.array(is.number), u });
  const B = Structure.withFields({ xs: is.array(is.string), u });
  for (const length of [1, 100, 101, 500]) {
    const xs = Array(length).fill("x");
    for (const check of [is.oneOf(A, B), is.oneOf(B, A)]) {
      assert(loose(parseWith(check, { xs, u: { d: 1 } })).u instanceof D);
      assertEquals(issuesOf(check, { xs, u: { d: 1, e: 1 } }).length > 0, true);
    }
  }
});

Deno.test("no choice of a union sees the options of another", () => {
  const C = Structure.withFields({ c: is.integer });
  const u = is.oneOf(C, Structure.withFields({ d: is.integer }));
  const A = Structure.withFields({ u, a: is.integer });
  const B = Structure.withFields({ u });
  const lax = is.row(A, { unknown: "ignore" });
  for (const check of [is.oneOf(lax, B), is.oneOf(B, lax)]) {
    assertEquals(issuesOf(check, { u: { c: 1, extra: 1 } }).length, 1);
    assert(parseWith(check, { u: { c: 1 } }) instanceof B);
  }
});

Deno.test("a loose date or a rounded number loses to a choice that keeps the text, at any depth", () => {
  const text = "2024-01-02T03:04:05+01:00[Europe/Paris]";
  const long = "16.6666666666666667";
  const Note = Structure.withFields({ at: is.string });
  const table: [StandardSchema, StandardSchema, unknown, unknown][] = [
    [is.array(is.date), is.array(is.string), [text], [text]],
    [is.dict(is.set(is.date)), is.dict(is.array(is.string)), { a: [text] }, {
      a: [text],
    }],
    [
      Structure.withFields({ at: is.date }),
      Note,
      { at: text },
      Note.from({ at: text }),
    ],
    [is.array(is.date), is.array(is.string), "2024/01/02", ["2024/01/02"]],
    [is.number, is.string, long, long],
    [is.array(is.number), is.array(is.string), long, [long]],
  ];
  for (const [a, b, cell, value] of table) {
    assertEquals(cellOf(is.oneOf(a, b), cell), value);
    assertEquals(cellOf(is.oneOf(b, a), cell), value);
  }
  const dates = is.oneOf(is.array(is.date), is.array(is.string));
  roundTrip(new (boxOf(dates))([text]));
  assertThrows(() => parseWith(dates, ["2024-01-02"]), ValueError, "ambiguous");
  assertEquals(cellOf(is.oneOf(is.number, is.boolean), long), 50 / 3);
});

Deno.test("of equal values, a union stores the copy that a built-in check made", () => {
  const list = is.array(is.string), given = ["a"];
  for (const check of [is.oneOf(is.any(), list), is.oneOf(list, is.any())]) {
    const { item } = new (boxOf(check, { frozen: true }))(given);
    assert(item !== given && Object.isFrozen(item));
  }
});

Deno.test("a value that no choice takes is a ValueError only if a literal has its type", () => {
  const check = is.oneOf("auto", is.integer);
  assertThrows(
    () => parseWith(check, "manual"),
    ValueError,
    "received 'manual'",
  );
  assertThrows(() => parseWith(check, true), TypeError, "received true");
});

Deno.test("a cell that is none of the literals gets another choice's reason too", () => {
  const table: [StandardSchema, string, string][] = [
    [is.where(is.integer, { min: 1 }), "0", "expected at least 1, received 0"],
    [is.where(is.integer, (n) => n > 0 || "too few"), "0", "too few"],
    [is.integer, "x", "expected an integer, received 'x'"],
    [z.coerce.number(), "", "it is missing"],
  ];
  for (const [check, cell, reason] of table) {
    assertFails(
      () => cellOf(is.oneOf("auto", check), cell),
      ValueError,
      `Cannot set Structure.cell: expected 'auto', received '${cell}'; as another choice: ${reason}`,
    );
  }
  assertFails(
    () => cellOf(is.oneOf("auto", is.array(is.integer)), "x"),
    ValueError,
    "Cannot set Structure.cell: expected 'auto', received 'x'",
  );
});

Deno.test("is.oneOf() needs a choice", () => {
  assertThrows(() => loose(is).oneOf(), TypeError, "at least one choice");
});

Deno.test("two classes may share a tag that a third does not have", () => {
  const kind = is.oneOf("round");
  class Disc extends Structure.withFields({ kind, radius: is.number }) {}
  class Ring extends Structure.withFields({ kind, width: is.number }) {}
  class Dot extends Structure.withFields({ kind: is.oneOf("dot") }) {}
  const Shape = boxOf(is.oneOf(Disc, Ring, Dot));
  const shapes = [
    new Disc({ kind: "round", radius: 1 }),
    new Ring({ kind: "round", width: 1 }),
    new Dot({ kind: "dot" }),
  ];
  for (const shape of shapes) roundTrip(new Shape(shape));
});

Deno.test("a second tag is reported with the values of all classes that share the first", () => {
  const versions = [1, 2].map((version) =>
    Structure.withFields({ kind: is.oneOf("a"), version: is.oneOf(version) })
  );
  assertEquals(
    issuesOf(is.oneOf(versions[0]!, versions[1]!), { kind: "a", version: 3 }),
    ["version: expected 1 or 2, received 3"],
  );
});

Deno.test("a record goes to the choice of its nearest class, in any order", () => {
  class User extends Structure.withFields({ name: is.string }) {}
  class Admin
    extends User.withFields({ key: field(is.string, { secret: true }) }) {}
  class Root extends Admin.withFields({ level: is.integer }) {}
  const root = is.where(Root, () => "no root here");
  for (const choices of [[User, Admin, root], [root, Admin, User]]) {
    const Box = boxOf(loose(is).oneOf(...choices));
    roundTrip(new Box(new Admin({ name: "ada", key: "hunter2" })));
  }
});

Deno.test("the choice with the fewest issues is reported, and another library's last", () => {
  const Far = Structure.withFields({ x: is.string, y: is.string });
  const Near = Structure.withFields({ x: is.string, y: is.number });
  const paths = (check: StandardSchema) =>
    issuesOf(check, { x: 1, y: 2 }).map((issue) => issue.split(":")[0]);
  assertEquals(paths(is.oneOf(Far, Near)), ["x"]);
  assertEquals(paths(is.oneOf(z.string(), Far)), ["x", "y"]);
});

Deno.test("an error that one choice throws for a cell is reported beside the literals", () => {
  const failing = is.where(is.string, () => {
    throw new RangeError("not a size");
  });
  assertThrows(
    () => cellOf(is.oneOf("auto", failing), "big"),
    ValueError,
    "expected 'auto', received 'big'; as another choice: not a size",
  );
});

Deno.test("data that is edited between two parses is read anew", () => {
  const size = is.oneOf(is.array(is.integer), is.array(is.boolean));
  const Box = boxOf(is.oneOf(is.array(size), is.array(is.string)));
  const inner = [1];
  assertEquals(Box.from({ item: [inner] }).item, [[1]]);
  inner.push(2);
  assertEquals(Box.from({ item: [inner] }).item, [[1, 2]]);
});

Deno.test("a tag's getter runs once, even if the object has an unknown key", () => {
  const A = Structure.withFields({ kind: is.oneOf("a") }, {
    unknown: "ignore",
  });
  const B = Structure.withFields({ kind: is.oneOf("b") });
  const Box = boxOf(is.oneOf(A, B));
  // The first parse makes the classes' methods.
  for (const kind of ["a", "a", "b", "b"]) {
    let reads = 0;
    const item = {
      other: 1,
      get kind() {
        reads++;
        return kind;
      },
    };
    assertEquals(issuesOf(Box, { item }).length, kind === "a" ? 0 : 1);
    assertEquals(reads, 1);
  }
});

Deno.test("serializing a record asks no more for its class among 60 than among 4", () => {
  const [few, many] = [4, 60].map((length) => {
    const classes = Array.from(
      { length },
      (_, at) =>
        Structure.withFields({ kind: is.oneOf(at) }, {
          checkAssignment: false,
        }),
    );
    let asked = 0;
    const record = new Proxy(classes.at(-1)!.from({ kind: length - 1 }), {
      getPrototypeOf: (target) => (asked++, Object.getPrototypeOf(target)),
    });
    const box = new (boxOf(is.oneOf(...classes)))(record);
    asked = 0;
    assertEquals(JSON.stringify(box), `{"item":{"kind":${length - 1}}}`);
    return asked;
  });
  assert(few! > 0);
  assertEquals(many, few);
});

Deno.test("each record of a list is serialized as its nearest class in the union", () => {
  const secret = field(is.string, { secret: true, default: "s" });
  class Parent extends Structure.withFields({ kind: is.oneOf("parent") }) {}
  class Listed
    extends Parent.withFields({ kind: is.oneOf("listed"), secret }) {}
  class Unlisted extends Parent.withFields({ secret }) {}
  const records = [
    new Parent({ kind: "parent" }),
    new Listed({ kind: "listed" }),
    new Unlisted({ kind: "parent" }),
  ];
  const json =
    '{"kind":"parent"},{"kind":"listed","secret":"s"},{"kind":"parent"}';
  const Box = boxOf(is.array(is.oneOf(Parent, Listed)));
  assertEquals(
    JSON.stringify(new Box([...records, ...records])),
    `{"item":[${json},${json}]}`,
  );
});

Deno.test("a class that redefines instanceof is asked about each value", () => {
  class Point extends Structure.withFields({ x: is.number }) {
    static override [Symbol.hasInstance](value: unknown) {
      return loose(value)?.isPoint === true;
    }
  }
  const items = [{ isPoint: true }, { a: "b" }];
  for (const point of [Point, is.where(Point, () => true)]) {
    const Box = boxOf(is.array(is.oneOf(point, is.dict(is.string))));
    assertEquals<unknown>(new Box(items).item, items);
  }
});

Deno.test("a parent directly after its child is still accepted as the parent", () => {
  class Parent extends Structure.withFields({ a: is.number }) {}
  class Child extends Parent.withFields({ b: is.number }) {}
  const records = [new Child({ a: 1, b: 2 }), new Parent({ a: 3 })];
  const box = new (boxOf(is.array(is.oneOf(Parent, Child))))(records);
  assertEquals(String(box), "Box([Child(a=1, b=2), Parent(a=3)])");
  assertEquals(JSON.stringify(box), '{"item":[{"a":1,"b":2},{"a":3}]}');
});

Deno.test("each record is tried with every choice that narrows its class", () => {
  class N extends Structure.withFields({ n: is.number }) {}
  const negative = is.where(N, ({ n }) => n < 0 || "not negative");
  const positive = is.where(N, ({ n }) => n > 0 || "not positive");
  const records = [1, 2, -3].map((n) => new N({ n }));
  assertEquals(
    parseWith(is.array(is.oneOf(negative, positive)), records),
    records,
  );
});
