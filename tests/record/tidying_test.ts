// A copy of a record whose schema only tidies, and which schemas count as that.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  is,
  partial,
  pick,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { boxOf, issuesOf, loose, MODES, nest } from "../support/helpers.ts";

function classOf(check: StandardSchema, mode = {}) {
  return loose(Structure.withFields({ v: check }, mode));
}

Deno.test("an invalid item that is pushed onto a default is an issue, by every way in", () => {
  const checks = [
    z.array(z.email()).default([]),
    z.array(z.email()).min(1).default([]),
    v.optional(v.array(v.pipe(v.string(), v.email())), []),
    is.oneOf(is.number, z.array(z.email()).default([])),
  ];
  for (const check of checks) {
    for (const mode of MODES) {
      const Draft = classOf(check, mode), Mail = classOf(check, mode);
      const draft = Mail.from(Draft.from({})), mail = Mail.from({});
      const Other = classOf(check, mode);
      draft.v.push("a@example.com");
      assertEquals(Other.from(draft).v, ["a@example.com"]);
      draft.v.push("nope");
      assertEquals(issuesOf(Other, draft).length, 1);
      assertThrows(() => Mail.from(draft), ValueError, ".v[1]: ");
      assertThrows(() => new Mail(draft), ValueError, ".v[1]: ");
      assertThrows(() => replace(Other.from(mail), draft), ValueError, ".v[1]");
    }
  }
});

Deno.test("a change inside a default that Zod shares between its results is an issue", () => {
  const Mail = classOf(
    z.object({ to: z.array(z.email()) }).default({ to: [] }),
  );
  const mail = Mail.from({});
  assert(Mail.from(mail).v.to !== mail.v.to);
  mail.v.to.push("nope");
  assertThrows(() => Mail.from(mail), ValueError, ".v.to[0]: ");
});

Deno.test("a record that holds its schema's whole default copies, whatever the schema says of it", () => {
  const table: [StandardSchema, unknown][] = [
    [z.array(z.string()).min(1).default([]), []],
    [z.object({ a: z.string().default("a") }).default(loose({})), {}],
    [z.object({ a: z.string().trim() }).default({ a: " a" }), { a: " a" }],
    [z.custom().default([]), []],
  ];
  for (const [check, value] of table) {
    const Model = classOf(check), first = Model.from({});
    const second = Model.from(first), third = Model.from(second);
    assertEquals([second.v, third.v], [value, value]);
    assertEquals(new Set([first.v, second.v, third.v]).size, 3);
  }
});

Deno.test("a copy does not call the function for a valid default", () => {
  let id = 0;
  const Model = classOf(
    z.object({ id: z.int() }).default(() => ({ id: ++id })),
  );
  assertEquals([Model.from(Model.from({})).v, id], [{ id: 1 }, 1]);
});

Deno.test("after a copied default, the field's other conversions are still trusted", () => {
  const shout = z.string().transform((text) => `${text}!`);
  const Model = classOf(is.map(shout, z.array(z.string()).default([])));
  const record = Model.from({ v: [["a", undefined], ["b", undefined]] });
  assertEquals([...Model.from(record).v], [["a!", []], ["b!", []]]);
});

Deno.test("a schema that may do more than tidy is not run again, and its object is kept", () => {
  const twice = (text: string) => text + text;
  const lower = z.string().toLowerCase();
  const zod: [z.ZodType, unknown][] = [
    [z.string().transform(twice), "a"],
    [z.string().overwrite(twice), "a"],
    [z.string().overwrite((text) => text.trim() + "!"), "a"],
    [z.string().check((context) => void (context.value += "!")), "a"],
    [z.codec(z.string(), z.string(), { decode: twice, encode: String }), "a"],
    [z.string().pipe(z.coerce.date()), "2024-01-02"],
    [z.object({ b: lower }).pipe(loose(z.object({}))), { b: "B" }],
    [z.union([z.coerce.number(), z.coerce.date()]), "2024-01-02"],
    [z.string().catch("a"), 1],
    [z.lazy(() => lower), "A"],
  ];
  const valibot: [v.GenericSchema, unknown][] = [
    [v.pipe(v.string(), v.transform(twice)), "a"],
    [v.pipe(v.string(), v.toDate()), "2024-01-02"],
    [v.pipe(v.unknown(), v.transform(loose(twice))), "a"],
    [v.pipe(v.object({ b: v.string() }), loose(v.object({}))), { b: "B" }],
    [
      v.pipe(
        v.string(),
        v.rawCheck(({ dataset }) => void (dataset.value += "!")),
      ),
      "a",
    ],
    [v.fallback(v.string(), "a"), 1],
    [v.lazy(() => v.pipe(v.string(), v.trim())), " a"],
  ];
  const table = [
    ...zod.map(([a, input]) => [z.object({ a }), input] as const),
    ...valibot.map(([a, input]) => [v.object({ a }), input] as const),
  ];
  for (const [check, a] of table) {
    const Model = classOf(check), record = Model.from({ v: { a } });
    assertStrictEquals(Model.from(record).v, record.v, Deno.inspect(record));
  }
});

Deno.test("an unedited record copies equal, where a second run of its schema would not", () => {
  const email = { kind: "email", to: "a@example.com" }, { to } = email;
  const table: [StandardSchema, unknown, unknown][] = [
    [
      z.union([
        z.object({ kind: z.string() }),
        z.object({ kind: z.string().default("email"), to: z.email() }),
      ]),
      { to },
      email,
    ],
    [
      v.union([
        v.object({ kind: v.string() }),
        v.object({ kind: v.optional(v.string(), "email"), to: v.string() }),
      ]),
      { to },
      email,
    ],
    [
      z.union([z.coerce.number().nullable(), z.coerce.date()]),
      "2020-01-01",
      new Date("2020-01-01"),
    ],
    [z.object({ name: z.string(), site: z.url().default("") }), { name: "a" }, {
      name: "a",
      site: "",
    }],
    [z.object({ country: z.string().toUpperCase().default("us") }), {}, {
      country: "us",
    }],
    [z.string().min(3).trim(), " a ", "a"],
    [z.object({ name: z.string().min(3).trim() }), { name: " a " }, {
      name: "a",
    }],
    [z.record(z.string(), z.string().min(3).trim()), { constructor: " a " }, {
      constructor: "a",
    }],
  ];
  for (const [check, input, expected] of table) {
    for (const mode of MODES) {
      const Model = classOf(check, mode), record = Model.from({ v: input });
      const View = loose(Structure.withFields(pick(Model, "v"), mode));
      const Patch = loose(Structure.withFields(partial(Model), mode));
      const copies = [
        Model.from(record),
        new Model(Model.from(record)),
        Model.from(replace(record, {})),
        View.from(record),
        View["~standard"].validate(record).value,
        replace(record, Patch.from({ v: input })),
      ];
      for (const copy of copies) assertEquals(copy.v, expected);
    }
  }
});

Deno.test("a copy is frozen where the schema froze, and nowhere else", () => {
  const tags = z.array(z.string()).default([]);
  const Model = classOf(z.object({ tags, fixed: tags.readonly() }).readonly());
  const record = Model.from({ v: {} });
  Object.freeze(record.v.tags);
  const copy = Model.from(Model.from(record)).v;
  assertEquals([copy, copy.fixed, copy.tags].map(Object.isFrozen), [
    true,
    true,
    false,
  ]);
});

Deno.test("an object that the schema only passed on is shared, and an edit inside it is checked", () => {
  class Count {
    n = 1;
  }
  const positive = z.custom((value) => loose(value).n > 0);
  const name = z.string().trim();
  const table = [
    [
      z.object({ name, it: positive }),
      (it) => ({ name: " a", it }),
      (v) => v.it,
    ],
    [z.tuple([name, positive]), (it) => [" a", it], (v) => v[1]],
    [
      z.set(z.union([name, positive])),
      (it) => new Set([" a", it]),
      (v) => [...v][1],
    ],
    [z.map(name, positive), (it) => new Map([[" a", it]]), (v) => v.get("a")],
  ] satisfies [
    StandardSchema,
    (it: unknown) => unknown,
    (v: ReturnType<typeof loose>) => unknown,
  ][];
  for (const [check, wrap, unwrap] of table) {
    for (const it of [{ n: 1 }, new Count()]) {
      const Model = classOf(check), record = Model.from({ v: wrap(it) });
      assertStrictEquals(unwrap(Model.from(record).v), it);
      it.n = 0;
      assertThrows(() => Model.from(record), ValueError, "Invalid input");
    }
  }
  const Model = classOf(positive.default(() => new Count()));
  const record = Model.from({});
  record.v.n = 0;
  assertThrows(() => Model.from(record), ValueError, "Invalid input");
});

Deno.test("a whole default that is invalid copies even if it holds an instance of a class", () => {
  const file = z.file().min(1), none = new File([], "");
  const Upload = classOf(z.object({ file }).default(() => ({ file: none })));
  const draft = Upload.from(Upload.from({}));
  assertStrictEquals(draft.v.file, none);
  draft.v.file = new File([], "empty.txt");
  assertThrows(() => Upload.from(draft), ValueError, ".v.file: Too small");
  const Bare = classOf(file.default(none));
  assertStrictEquals(Bare.from(Bare.from({})).v, none);
});

Deno.test("a copy keeps every kind of valid edit", () => {
  const Model = classOf(z.object({
    dict: z.record(z.string(), z.number().optional()),
    set: z.set(z.number()),
    list: z.union([z.array(z.number()), z.set(z.number())]),
    map: z.map(z.string(), z.number()),
    at: z.coerce.date(),
  }));
  const edits: ((value: ReturnType<typeof loose>) => unknown)[] = [
    ({ dict }) => dict.a = -0,
    ({ dict }) => dict.c = undefined,
    ({ dict }) => delete dict.b,
    ({ dict }) => delete dict.a && (dict.a = 0),
    ({ set }) => set.delete(1) && set.add(1),
    ({ list }) => list.pop(),
    (value) => value.list = new Set(value.list),
    ({ map }) => map.set("a", 2),
    ({ at }) => at.setTime(1),
  ];
  for (const edit of edits) {
    const record = Model.from({
      v: {
        dict: { a: 0, b: 1 },
        set: new Set([1, 2]),
        list: [1, 2],
        map: new Map([["a", 1]]),
        at: 0,
      },
    });
    const before = Deno.inspect(record.v);
    edit(record.v);
    assert(Deno.inspect(record.v) !== before);
    assertEquals(Deno.inspect(Model.from(record).v), Deno.inspect(record.v));
  }
});

Deno.test("a cyclic default is parsed again", () => {
  const ring: Record<string, unknown> = {};
  ring.left = ring.right = ring;
  const Model = classOf(z.any().default(() => ring));
  assertStrictEquals(Model.from(Model.from({})).v, ring);
});

Deno.test("an edit is checked beside a prefault, a coercion or a pipe that only tests", () => {
  const table: [z.ZodType, unknown][] = [
    [z.string().prefault("a"), undefined],
    [z.coerce.number(), "1"],
    [z.string().trim().pipe(z.string().min(1)), " a "],
  ];
  for (const [tidying, given] of table) {
    const Box = boxOf(z.object({ tidied: tidying, count: z.number() }));
    const box = new Box({ tidied: given, count: 1 });
    loose(box.item).count = "many";
    assertThrows(() => Box.from(box), ValueError, "Box.item.count");
  }
});

Deno.test("an edit is seen beside Valibot's check and Zod's refine, but not beside toNumber or superRefine", () => {
  const inValibot = (part: v.GenericSchema) =>
    v.object({ part, count: v.number() });
  const inZod = (part: z.ZodType) => z.object({ part, count: z.number() });
  const table = [
    [
      inValibot(v.pipe(v.string(), v.trim(), v.check((text) => text !== ""))),
      true,
    ],
    [inValibot(v.pipe(v.string(), v.toNumber())), false],
    [inZod(z.string().trim().refine(Boolean)), true],
    [inZod(z.string().trim().superRefine(() => {})), false],
  ] as const;
  for (const [check, isSeen] of table) {
    const Box = boxOf(check), box = new Box({ part: " 1", count: 1 });
    loose(box.item).count = "many";
    if (isSeen) assertThrows(() => Box.from(box), ValueError, "Box.item.count");
    else assertStrictEquals(Box.from(box).item, box.item);
  }
});

Deno.test("a copy does not let a union's earlier choice coerce a later one's default", () => {
  const Box = boxOf(z.object({
    size: z.union([z.coerce.number(), z.null(), z.string().default("5")]),
    count: z.number(),
  }));
  const box = new Box({ size: undefined, count: 1 });
  loose(box.item).count = 2;
  assertEquals(Box.from(box).item, { size: "5", count: 2 });
});

Deno.test("an edit to an item of a copy's Set leaves the original as it was", () => {
  const Model = classOf(z.set(z.object({ name: z.string().trim() })));
  const record = Model.from({ v: new Set([{ name: " a" }]) });
  const [item] = Model.from(record).v;
  item.name = "b";
  assertEquals([...record.v], [{ name: "a" }]);
  assertEquals([...Model.from(record).v], [{ name: "a" }]);
});

Deno.test("a copy shares no object with a default that nests 1,000 levels deep", () => {
  const deep = () => nest<unknown[]>(999, [], (inner) => [inner]);
  const Model = classOf(z.any().default(deep)), record = Model.from({});
  assert(Model.from(record).v !== record.v);
});
