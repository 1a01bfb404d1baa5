// A record as the input of another: which of its values are checked again.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  is,
  partial,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { boxOf, issuesOf, loose, MODES, needs } from "../support/helpers.ts";
import { runScript } from "../support/process.ts";

const cents = z.codec(z.int(), z.number(), {
  decode: (n) => n / 100,
  encode: (n) => Math.round(n * 100),
});

/** A class with the field `v`, and a class for its editable drafts. */
function classesOf(check: StandardSchema, mode = {}) {
  const Model = loose(Structure.withFields({ v: check }, mode));
  const Draft = loose(
    Structure.withFields(loose(partial(Model)), { checkAssignment: false }),
  );
  return { Model, Draft };
}

Deno.test("an edited draft is checked, by any library and by every way in", () => {
  const emails = [
    z.string().trim().email(),
    v.pipe(v.string(), v.trim(), v.email()),
    type("string.trim").to("string.email"),
    is.codec(is.integer, z.string().trim().email(), {
      decode: String,
      encode: Number,
    }),
  ];
  for (const email of emails) {
    for (const mode of MODES) {
      const { Model, Draft } = classesOf(email, mode);
      const draft = Draft.from({ v: " a@example.com " }),
        user = Model.from(draft);
      assertEquals(user.v, "a@example.com");
      for (draft.v of ["nope", 42]) {
        assertEquals(issuesOf(Model, draft).length, 1);
        assertThrows(() => Model.from(draft), ValueError, ".v: ");
        assertThrows(() => new Model(draft), ValueError, ".v: ");
        assertThrows(() => replace(user, draft), ValueError, ".v: ");
      }
    }
  }
});

Deno.test("an item that is added to a record's list is input, and the others stay", () => {
  const { Model, Draft } = classesOf(is.array(cents));
  const draft = Draft.from({ v: [500, 250] });
  draft.v = [300, ...draft.v.toReversed()];
  assertEquals(Model.from(draft).v, [3, 2.5, 5]);
  draft.v.push(0.5);
  assertThrows(() => Model.from(draft), ValueError, ".v[3]: ");
  const Tags = classesOf(z.array(z.string())).Model,
    tags = Tags.from({ v: ["a"] });
  tags.v.push(1);
  assertThrows(() => Tags.from(tags), ValueError, ".v[1]: ");
});

Deno.test("a value is trusted only in the field and the record that it was made for", () => {
  const Pair = Structure.withFields({ a: cents, b: cents }, {
    checkAssignment: false,
  });
  const first = Pair.from({ a: 50000, b: 0 }),
    second = Pair.from({ a: 0, b: 0 });
  first.b = second.a = 500;
  assertEquals([{ ...Pair.from(first) }, { ...Pair.from(second) }], [
    { a: 500, b: 5 },
    { a: 5, b: 0 },
  ]);
});

Deno.test("two records share no array that another library made", () => {
  const table: [StandardSchema, unknown][] = [
    [z.array(z.string()), ["x"]],
    [z.array(z.string().trim()), [" x"]],
    [z.array(z.string()).default(["x"]), undefined],
    [z.string().transform((text) => text.split(",")), "x"],
  ];
  for (const [check, input] of table) {
    const { Model } = classesOf(check), first = Model.from({ v: input });
    const second = class extends Model {}.from(first);
    second.v.push("y");
    assertEquals([first.v, Model.from(first).v, second.v], [["x"], ["x"], [
      "x",
      "y",
    ]]);
  }
});

Deno.test("a frozen record gets a frozen copy of a patch's array, through a union", () => {
  const { Model, Draft } = classesOf(is.oneOf(z.email(), is.array(z.email())), {
    frozen: true,
  });
  const patch = Draft.from({ v: ["b@example.com"] });
  const mail = replace(Model.from({ v: "a@example.com" }), patch);
  assertEquals([mail.v, mail.v === patch.v, Object.isFrozen(mail.v)], [
    patch.v,
    false,
    true,
  ]);
});

Deno.test("a converted value is known as such, however its record was made", () => {
  let calls = 0;
  const price = z.coerce.number().transform((n) => (calls++, n / 100));
  const fields = [
    field("id", is.integer, { default: 0 }),
    field("price", price),
  ];
  const View = Structure.withFields({ price }, { unknown: "ignore" });
  for (const mode of MODES) {
    const Item = loose(Structure.withFields(fields, loose(mode)));
    class Private extends Item {
      #_ = 1;
    }
    class Passing extends Item {
      constructor(id: number, price: number) {
        super(id, price);
        assertEquals(View.from(this).price, this.price);
      }
    }
    class Filling extends Item {
      constructor(id: number, price: number) {
        super();
        if (id !== -1) this._init({ id, price });
      }
    }
    for (const Class of [Item, Private, Passing, Filling].map(loose)) {
      const records = [
        new Class(1, 500),
        Class.from({ price: 500 }),
        Class.fromRow(["1", "500"]),
        Class.from(Class.from({ price: 500 })),
        replace(new Class(1, 500), { id: 2 }),
        replace(new Class(1, 100), { price: 500 }),
      ];
      if (mode === MODES[0]) {
        records.push(Object.assign(new Class(1, 100), { price: 500 }));
      }
      calls = 0;
      for (const record of records) assertEquals(View.from(record).price, 5);
      assertEquals([calls, Reflect.ownKeys(records[0])], [0, ["id", "price"]]);
    }
  }
});

Deno.test("a converted object keeps its identity, and a converted undefined stays", () => {
  const norway = { name: "Norway" };
  const Place = classesOf(z.string().transform(() => norway)).Model;
  assertStrictEquals(Place.from(Place.from({ v: "no" })).v, norway);
  const Note =
    classesOf(z.string().transform((text) => text || undefined)).Model;
  assertEquals(Note.from(Note.from({ v: "" })).v, undefined);
});

Deno.test(
  "a draft in Vue's reactivity knows its conversions",
  needs("env"),
  async () => {
    const { reactive } = await import("@vue/reactivity");
    const boxed = z.string().transform((text) => ({ text }));
    const { Model, Draft } = classesOf(is.array(is.oneOf(cents, boxed)));
    const draft = reactive(Draft.from({ v: [550, "a"] }));
    assertEquals(Model.from(draft).v, [5.5, { text: "a" }]);
    draft.v.push({ text: "b" });
    assertThrows(() => Model.from(draft), ValueError, ".v[2]: ");
  },
);

Deno.test("a copy of a record, or another Proxy, is checked but not converted again", () => {
  const { Model, Draft } = classesOf(cents), draft = Draft.from({ v: 500 });
  const Raw = Structure.withFields({ v: z.int() }, { checkAssignment: false });
  for (
    const copy of [
      new Proxy(draft, {}),
      Object.assign(Object.create(Draft.prototype), draft),
    ]
  ) {
    assertEquals([Model.from(copy).v, Model.from(replace(copy, {})).v], [5, 5]);
    copy.v = "nope";
    assert(issuesOf(Model, copy).length > 0);
  }
  assertEquals(Model.from(new Proxy(new Raw({ v: 500 }), {})).v, 5);
});

Deno.test("a record can be made before a part of its Zod schema is defined", () => {
  const Lazy = classesOf(z.array(z.lazy((): z.ZodType => Later))).Model;
  const Getter = classesOf(z.array(z.object({
    get later(): z.ZodType {
      return Later;
    },
  }))).Model;
  for (const Model of [Lazy, Getter]) Model.from({ v: [] });
  const Later = cents;
  assertEquals(Lazy.from(Lazy.from({ v: [500] })).v, [5]);
  assertEquals(Getter.from(Getter.from({ v: [{ later: 500 }] })).v, [{
    later: 5,
  }]);
});

Deno.test("a field that a draft behind a Proxy leaves out gets its default", () => {
  const Model = Structure.withFields({ v: field(cents, { default: 100 }) });
  const Draft = Structure.withFields(partial(Model), {
    checkAssignment: false,
  });
  assertEquals(Model.from(new Proxy(new Draft(), {})).v, 1);
});

Deno.test(
  "validate() keeps no converted value alive",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `const boxing = { "~standard": { version: 1, vendor: "x", validate: (n) => ({ value: { n } }) } };
    const { validate } = m.is.array(boxing)["~standard"];
    const outputs = Array.from({ length: 100 }, (_, n) => new WeakRef(validate([n]).value[0]));
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(outputs.filter((output) => output.deref()).length);`,
      "--expose-gc",
    );
    assertEquals(output, "0\n");
  },
);

Deno.test("a copy that a check has made is no conversion, so a change inside it is checked", () => {
  for (
    const tags of [
      z.array(z.string().trim()),
      v.array(v.pipe(v.string(), v.trim())),
    ]
  ) {
    const Post = Structure.withFields({ tags });
    const post = Post.from({ tags: ["a"] });
    Object.assign(post.tags, [5]);
    assertThrows(() => Post.from(post), ValueError, ".tags[0]: ");
  }
});

Deno.test("an initialiser may fill an unchecked record again", () => {
  const Item = Structure.withFields([field("price", cents)], {
    checkAssignment: false,
  });
  const item = new Item(500);
  Item.createInit().call(item, 700);
  assertEquals([item.price, Item.from(item).price], [7, 7]);
});

Deno.test(
  "a chain of replace() through a constructor keeps no earlier value alive",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `const boxing = { "~standard": { version: 1, vendor: "x", validate: (n) => ({ value: { n: n.n ?? n } }) } };
    class Pair extends m.Structure.withFields({ a: boxing, b: boxing }) {
      constructor({ a, b }) { super({ a: a.n ?? a, b: b.n ?? b }); }
    }
    let pair = new Pair({ a: 0, b: 0 });
    const values = Array.from({ length: 100 }, (_, n) => {
      const name = n % 2 ? "a" : "b";
      pair = m.replace(pair, { [name]: n });
      return new WeakRef(pair[name]);
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(values.slice(0, -4).filter((value) => value.deref()).length, pair.a.n);`,
      "--expose-gc",
    );
    assertEquals(output, "0 99\n");
  },
);

Deno.test("a change inside a Map, a Set, a Date or an array that a check has only copied is checked", () => {
  const bare = Object.assign(Object.create(null), { a: 1 });
  const cases: [z.ZodType, unknown, (value: never) => unknown][] = [
    [
      z.map(z.string(), z.int()),
      new Map([["a", 1]]),
      (map) => loose(map).set("a", "x"),
    ],
    [z.set(z.int()), new Set([1]), (set) => loose(set).add("x")],
    [z.date().max(new Date(9)), new Date(1), (date) => loose(date).setTime(10)],
    [z.array(z.int()), [1], (items) => loose(items).push("x")],
    [z.object({ a: z.int() }), bare, (object) => loose(object).a = "x"],
  ];
  for (const [schema, input, spoil] of cases) {
    const { Model } = classesOf(schema.transform((x) => structuredClone(x)));
    const record = Model.from({ v: input });
    spoil(record.v as never);
    assertThrows(() => Model.from(record), ValueError, ".v");
  }
});

Deno.test("an output that is nearly a copy is a conversion, so it is not parsed again", () => {
  class Point {
    x = 1;
  }
  const cases: [StandardSchema, unknown][] = [
    [z.object({ a: z.int(), b: z.int() }).transform(({ a }) => ({ a })), {
      a: 1,
      b: 2,
    }],
    [z.array(z.int()).min(2).transform((items) => items.slice(0, 1)), [1, 2]],
    [z.instanceof(Point).transform((point) => ({ ...point })), new Point()],
    [z.date().transform((date) => new Date(+date + 1)), new Date(0)],
  ];
  for (const [check, input] of cases) {
    const { Model } = classesOf(check), record = Model.from({ v: input });
    assertEquals(Model.from(record).v, record.v);
  }
  const instances: [StandardSchema, unknown][] = [
    [z.object({ x: z.int() }).transform(() => new Point()), { x: 1 }],
    [z.instanceof(URL).transform((url) => new URL(url)), new URL("file:///a")],
  ];
  for (const [check, input] of instances) {
    const { Model } = classesOf(check), record = Model.from({ v: input });
    assertStrictEquals(Model.from(record).v, record.v);
  }
});

Deno.test("a check may copy cyclic data", () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const { Model } = classesOf(z.any().transform((x) => structuredClone(x)));
  const [inner] = Model.from({ v: cycle }).v;
  assertStrictEquals(inner[0], inner);
});

Deno.test("one field's conversion is not trusted in the next field, under the same check", () => {
  const Range = Structure.withFields({ low: cents, high: cents }, {
    checkAssignment: false,
  });
  const range = Range.from({ low: 50_000, high: 90_000 });
  range.high = 500;
  assertEquals({ ...Range.from(range) }, { low: 500, high: 5 });
});

Deno.test("each of two converted fields is copied without being converted again", () => {
  const doubled = z.number().transform((n) => 2 * n);
  const Pair = Structure.withFields({ a: doubled, b: doubled, c: is.integer });
  const pair = new Pair({ a: 1, b: 2, c: 3 });
  assertEquals({ ...Pair.from(replace(pair, { c: 4 })) }, { a: 2, b: 4, c: 4 });
});

Deno.test("behind a Proxy, a value that cannot be a check's output is converted", () => {
  const Box = boxOf(z.string().transform(Number), { checkAssignment: false });
  const box = new Proxy(new Box("1"), {});
  box.item = "7";
  assertEquals(Box.from(box).item, 7);
});
