// `from`, `fromRow` and `replace` give the right record, or an error that names
// the way out.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  field,
  is,
  kw,
  replace,
  setSignature,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  evaluate,
  issuesOf,
  loose,
  MODES,
  roundTrip,
} from "../../support/helpers.ts";

/** A base class with unchecked fields, as plain JavaScript sees it. */
function listing(
  ...names: string[]
): new (...args: unknown[]) => ReturnType<typeof loose> {
  return class extends Structure {
    static override _fields = names;
  };
}

const from = (Class: unknown, data: object) => loose(Class).from(data);

Deno.test("from() and replace() restore a field that the constructor only initialises", () => {
  class Counter extends listing("name", "count") {
    constructor(name: string) {
      super();
      this.name = name;
      this.count = 0;
    }
  }
  const counter = from(Counter, { name: "a", count: 5 });
  assertEquals(
    String([
      counter,
      replace(counter, { name: "b" }),
      replace(counter, { count: 6 }),
    ]),
    "Counter('a', 5),Counter('b', 5),Counter('a', 6)",
  );
  assertEquals(String(loose(Counter).fromRow(["a", "5"])), "Counter('a', '5')");
});

Deno.test("from() restores a field that is assigned after super(), and converts it once", () => {
  const doubled = {
    version: 1,
    vendor: "test",
    validate: (n: unknown) => ({ value: 2 * loose(n) }),
  } as const;
  class Counter
    extends Structure.withFields([field("count", { "~standard": doubled })]) {
    constructor() {
      super(0);
      this.count = 1;
    }
  }
  assertEquals([new Counter().count, Counter.from({ count: 5 }).count], [
    2,
    10,
  ]);
});

Deno.test("replace() does not convert a field that it leaves alone", () => {
  class Item extends listing("name", "price") {
    constructor(name: string, price: number) {
      super();
      this.name = name;
      this.price = price * 100;
    }
  }
  assertEquals(
    String(replace(new Item("a", 5), { name: "b" })),
    "Item('b', 500)",
  );
  assertEquals(
    String(replace(new Item("a", 5), { price: 6 })),
    "Item('a', 600)",
  );
});

Deno.test("replace() lets a field follow the one that changes, or throws", () => {
  class Span extends listing("lo", "hi") {
    constructor(lo: number, hi: number) {
      super(Math.min(lo, hi), Math.max(lo, hi));
    }
  }
  assertEquals(String(replace(new Span(1, 5), { lo: 10 })), "Span(5, 10)");
  assertEquals(String(replace(new Span(1, 5), { lo: 2 })), "Span(2, 5)");
  class Bill extends listing("tip", "total") {
    constructor(tip: number, total: number) {
      super(tip, total + tip);
    }
  }
  assertThrows(
    () => replace(new Bill(1, 10), { tip: 2 }),
    TypeError,
    "makes total from other fields; give it too",
  );
  assertEquals(
    String(replace(new Bill(1, 10), { tip: 2, total: 10 })),
    "Bill(2, 12)",
  );
});

Deno.test("a constructor that reads an object is given one", () => {
  class Server extends listing("host", "port") {
    #label: string;
    constructor(o: { host: string; port: number }) {
      super();
      this.host = o.host;
      this.port = o.port;
      this.#label = `${o.host}:${o.port}`;
    }
    label() {
      return this.#label;
    }
  }
  const server = from(Server, { host: "h", port: 1 });
  assertEquals([String(server), replace(server, { port: 2 }).label()], [
    "Server('h', 1)",
    "h:2",
  ]);

  class Span extends listing("lo", "hi", "uses") {
    constructor(o: { lo: number; hi: number }) {
      if (o.lo > o.hi) throw new Error("upside down");
      super(o.lo, o.hi, 0);
    }
  }
  assertFails(
    () => from(Span, { lo: 9, hi: 1, uses: 0 }),
    Error,
    "upside down",
  );
  assertEquals(issuesOf(loose(Span), { lo: 9, hi: 1, uses: 0 }), [
    ": upside down",
  ]);
  assertEquals(String(from(Span, { lo: 1, hi: 9, uses: 3 })), "Span(1, 9, 3)");
});

Deno.test("a field that the parameter list does not name is restored as it was given", () => {
  class Span extends listing("lo", "hi") {
    constructor(options: { lo: number; hi: number }) {
      super(Math.min(options.lo, options.hi), Math.max(options.lo, options.hi));
    }
  }
  const span = roundTrip(new Span({ lo: 5, hi: 1 }));
  assertEquals(String(replace(span, { lo: 10 })), "Span(10, 5)");
  for (const parameter of ["n", "login"]) {
    const User = evaluate(
      `class User extends Base { constructor(id, ${parameter}) { super(id, ${parameter}.toLowerCase()) } }`,
      { Base: listing("id", "name") },
    );
    assertEquals(String(User.from({ id: 7, name: "Ann" })), "User(7, 'Ann')");
  }
});

Deno.test("from(), fromRow() and replace() each call the constructor once, with plain values", () => {
  const calls: unknown[][] = [];
  class User extends listing("id", "name") {
    constructor(userId: unknown, userName: unknown) {
      super(userId, userName);
      calls.push([userId, userName]);
    }
  }
  replace(from(User, { id: 1, name: "a" }), { name: "b" });
  loose(User).fromRow(["2", "c"]);
  assertEquals(calls, [[1, "a"], [1, "b"], ["2", "c"]]);
});

Deno.test("a defaulted parameter gets its default, whatever was read before", () => {
  class Job extends listing("id", "opts") {
    constructor(id: number, options = {}) {
      super(id, { retries: 3, ...options });
    }
  }
  assertEquals(
    [{ id: 1 }, { id: 1, opts: { retries: 1 } }, { id: 1 }].map((data) =>
      from(Job, data).opts
    ),
    [{ retries: 3 }, { retries: 1 }, { retries: 3 }],
  );
  class User extends Structure.withFields([
    field("id", is.integer),
    field("email", is.string),
  ]) {
    constructor(id: number, mail = "none") {
      super(id, mail);
    }
  }
  assertEquals(User.from({ id: 1 }).email, "none");
});

Deno.test("a parameter gets an object of all fields where the source uses it as one", () => {
  const Named = Structure.withFields({ host: is.string, port: is.integer });
  const table: [unknown, string][] = [
    [listing("host", "port"), "super(o?.host, o['port'])"],
    [
      listing("host", "port"),
      "const { host: h, port = 80 } = o; super(h, port)",
    ],
    [
      listing("host", "port"),
      "const all = { port: 80, ...o }; super(all.host, all.port)",
    ],
    [
      listing("host", "port"),
      "const all = Object.assign({}, o); super(all.host, all.port)",
    ],
    [listing("host", "port"), "super(); this._init(o)"],
    [listing("host", "port"), "super(0, 0); Object.assign(this, o)"],
    [Named, "super(o)"],
    [Named, "super({ port: 80, ...o })"],
  ];
  const data = { host: "h", port: 1 };
  for (const [Base, body] of table) {
    const seen: unknown[] = [];
    const Server = evaluate(
      `class extends Base { constructor(o = {}) { seen.push(o); ${body} } }`,
      { Base, seen },
    );
    assertEquals([{ ...Server.from(data) }, seen], [data, [data]], body);
  }
});

Deno.test("a parameter that is a field's value is not taken for an object of fields", () => {
  class Post extends listing("id", "author") {
    constructor(n: number, user: { id: number }) {
      super(n, user);
      this._authorId = user.id;
    }
  }
  assertEquals(from(Post, { id: 1, author: { id: 2 } })._authorId, 2);
  class Word extends listing("text", "length") {
    constructor(s: string) {
      super(s.trim(), s.length);
    }
  }
  assertEquals(String(from(Word, { text: "ab", length: 2 })), "Word('ab', 2)");
});

Deno.test("a spread copy of a parameter stands for the field that it fills", () => {
  class Line extends listing("start", "x") {
    constructor(point: { x: number }, x: number) {
      super({ ...point }, x);
      this._startX = point.x;
    }
  }
  assertEquals(from(Line, { start: { x: 5 }, x: 2 })._startX, 5);
});

Deno.test("a defaulted object of options supplies the fields that are made from it", () => {
  class Server extends listing("host", "port") {
    constructor(host: string, options: { port?: number } = {}) {
      super(host, options.port ?? 80);
    }
  }
  assertEquals(String(from(Server, { host: "h" })), "Server('h', 80)");
});

Deno.test("a parameter that is only passed to a method does not count as kept", () => {
  class User extends listing("name") {
    constructor(text: string) {
      super(text.toLowerCase());
      this.audit(text);
    }
    audit(_: string) {}
  }
  assertEquals(from(User, { name: "Ann" }).name, "Ann");
});

Deno.test("a rest parameter that is not passed on as it is decides no field", () => {
  class Bag extends listing("label", "items") {
    constructor(label: string, ...items: number[]) {
      super(label, items);
    }
  }
  assertEquals(roundTrip(new Bag("a", 1, 2)).items, [1, 2]);
});

Deno.test("an error that a constructor throws after super() is its own", () => {
  class Database extends listing("dsn") {
    constructor(d: string) {
      super(d);
      new URL(this.dsn);
    }
  }
  const own = assertThrows(() => new Database("bad"), TypeError);
  assertFails(() => from(Database, { dsn: "bad" }), TypeError, own.message);
});

Deno.test("validate() does not mistake another class's error for the class's own", () => {
  const Other = class Twin
    extends Structure.withFields([field("m", is.integer)]) {};
  class Twin extends Structure.withFields([field("n", is.number)]) {
    constructor(n: number) {
      super(new Other(n).m);
    }
  }
  assertEquals(issuesOf(Twin, { n: 0.5 }), [
    ": Cannot set Twin.m: expected an integer, received 0.5",
  ]);
});

function mixIn(Base: ReturnType<typeof listing>): typeof Base {
  return class Mixed extends Base {
    constructor(...all: unknown[]) {
      super(...all);
      this._count = all.length;
    }
  };
}

Deno.test("a mixin that passes its arguments on changes nothing", () => {
  class Money extends listing("cents") {
    constructor(dollars: number) {
      super(dollars * 100);
    }
  }
  assertEquals(from(mixIn(loose(Money)), { cents: 500 }).cents, 500);
  class Pair extends mixIn(listing("a")) {
    constructor(a: number) {
      super();
      this._init({ a });
    }
  }
  assertEquals(String([new Pair(1), from(Pair, { a: 2 })]), "Pair(1),Pair(2)");
});

Deno.test("a rest parameter stands for the parent's parameters", () => {
  class Labelled extends listing("a", "b") {
    constructor(label = "none", ...rest: unknown[]) {
      super(...rest);
      this._label = label;
    }
  }
  assertEquals({ ...from(Labelled, { a: 1, b: 2 }) }, {
    a: 1,
    b: 2,
    _label: "none",
  });
});

Deno.test("a parameter that is no field takes its default, not a field's value", () => {
  class Job extends listing("name", "count") {
    constructor(name: string, verbose = false) {
      super(name, 0);
      this._verbose = verbose;
    }
  }
  for (const count of [7, 0]) {
    assertEquals({ ...from(Job, { name: "a", count }) }, {
      name: "a",
      count,
      _verbose: false,
    });
  }
});

Deno.test("a default in a pattern counts", () => {
  class Server extends listing("host", "port") {
    constructor({ host, port = 80 }: { host: string; port?: number }) {
      super(host, port);
    }
  }
  assertEquals(String(from(Server, { host: "h" })), "Server('h', 80)");
  assertEquals(String(loose(Server).fromRow(["h", ""])), "Server('h', 80)");
  assertEquals(
    loose(Server)["~standard"].jsonSchema.input({ target: "draft-07" })
      .required,
    ["host"],
  );
});

Deno.test("a constructor that wants something else is rejected, with the cause", () => {
  class Pair extends listing("x", "y") {
    constructor(text: string) {
      super(...text.split(",").map(Number));
    }
  }
  const error = assertThrows(
    () => replace(new Pair("1,2"), { x: 3 }),
    TypeError,
    "name its parameters after the fields",
  );
  assertEquals(loose(error.cause).message, "text.split is not a function");

  class Money extends listing("cents") {
    #label: string;
    constructor(dollars: number) {
      const label = `$${dollars}`;
      super(dollars * 100);
      this.#label = label;
    }
    label() {
      return this.#label;
    }
  }
  assertThrows(
    () => from(Money, { cents: 500 }),
    TypeError,
    "keeps dollars, which is no field",
  );
});

Deno.test("parameters that were renamed still find their fields", () => {
  class Place extends listing("lat", "lon") {
    constructor(t: number, e = 0) {
      super();
      this.lon = t;
      this.lat = e;
    }
  }
  assertEquals(
    String([from(Place, { lat: 1, lon: 2 }), from(Place, { lon: 2 })]),
    "Place(1, 2),Place(0, 2)",
  );
  class Tag extends listing("text") {
    constructor(t: string) {
      super(t.toUpperCase());
    }
  }
  roundTrip(new Tag("a"));
  assertEquals(from(Tag, { text: "a" }).text, "a");
  class Named extends listing("text") {
    constructor(t: string) {
      super(t.toUpperCase());
    }
  }
  assertEquals(from(setSignature(Named, "(text)"), { text: "a" }).text, "A");
});

Deno.test("a class that is called by name may have a constructor", () => {
  class Span extends Structure.withFields({ lo: is.number, hi: is.number }, {
    check: ({ lo, hi }) => lo <= hi || "upside down",
  }) {
    #size: number;
    constructor(given: { lo: number; hi: number }) {
      super(given);
      this.#size = given.hi - given.lo;
    }
    get size() {
      return this.#size;
    }
  }
  assertEquals(replace(Span.from({ lo: 1, hi: 3 }), { hi: 9 }).size, 8);
  assertEquals(issuesOf(Span, { lo: 3, hi: 1 }), [
    ": upside down",
  ]);
});

Deno.test("validate() gives issues where a constructor throws a check's TypeError", () => {
  class Odd extends Structure.withFields([field("n", is.integer)]) {
    constructor(n: number) {
      super(n < 0 ? loose("negative") : n);
    }
  }
  assertEquals(issuesOf(Odd, { n: -1 }), [
    "n: expected an integer, received 'negative'",
  ]);
});

const NAMES = ["alpha", "beta", "gamma", "delta"];

/** How one constructor takes each field: by name, under another, or not at all. */
const level = fc.record({
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  takes: fc.array(fc.constantFrom("name", "name", "renamed", "starts"), {
    minLength: 4,
    maxLength: 4,
  }),
  style: fc.constantFrom("list", "list", "pattern", "object"),
  hasMixin: fc.boolean(),
  hasDefaults: fc.boolean(),
});

type Level = typeof level extends fc.Arbitrary<infer T> ? T : never;

/** A constructor's parameters, its value for each field, and a call to it. */
function spell({ order, takes, style, hasDefaults }: Level) {
  const variable = (at: number) =>
    takes[at] === "renamed" && style === "list" ? "tenr"[at]! : NAMES[at]!;
  const taken = order.filter((at) => takes[at] !== "starts");
  const list = taken.map((at) => variable(at) + (hasDefaults ? " = 100" : ""))
    .join();
  return {
    parameters: style === "list"
      ? list
      : style === "pattern"
      ? `{ ${list} }`
      : "options",
    values: NAMES.map((_, at) =>
      takes[at] === "starts"
        ? "0"
        : (style === "object" ? "options." : "") + variable(at)
    ),
    call: (values: unknown[]) =>
      style === "list"
        ? `${taken.map((at) => values[at])}`
        : `{ ${taken.map((at) => `${NAMES[at]}: ${values[at]}`)} }`,
  };
}

Deno.test("from() and replace() call any constructor once and agree with new, after incomplete data too", async () => {
  const ways = fc.constantFrom("super", "_init", "assign");
  const numbers = fc.uniqueArray(fc.integer({ min: 1, max: 99 }), {
    minLength: 5,
    maxLength: 5,
  });
  await fc.assert(
    fc.property(
      level,
      fc.option(level),
      ways,
      fc.nat(3),
      fc.nat(3),
      numbers,
      (lower, upper, way, mode, changed, [extra, ...values]) => {
        const Base = way === "assign" || mode === 3
          ? listing(...NAMES)
          : Structure.withFields(
            NAMES.map((name) => field(name, is.integer)),
            MODES[mode],
          );
        const parent = spell(lower), child = upper && spell(upper);
        const body = {
          super: `super(${parent.values})`,
          _init: `super(); this._init({ ${
            NAMES.map((name, at) => `${name}: ${parent.values[at]}`)
          } })`,
          assign: `super(); ${
            NAMES.map((name, at) => `this.${name} = ${parent.values[at]}`).join(
              ";",
            )
          }`,
        }[way];
        const mixed = (text: string, is: boolean) =>
          is
            ? `class extends (${text}) { constructor(...a) { super(...a) } }`
            : text;
        let text = `class extends (${
          mixed("Base", lower.hasMixin)
        }) { constructor(${parent.parameters}) { calls.push(0); ${body} } }`;
        if (child) {
          text = `class extends (${mixed(text, upper.hasMixin)}) {
          constructor(${child.parameters}) { super(${
            parent.call(child.values)
          }) } }`;
        }
        const calls: unknown[] = [];
        const Class = evaluate(text, { Base, calls });
        // What is read first must not decide what later records are given.
        for (const name of NAMES) {
          const others = NAMES.filter((other) => other !== name);
          const { value } = Class["~standard"].validate(
            Object.fromEntries(others.map((other) => [other, 1])),
          );
          assert(calls.splice(0).length <= 1, text);
          assert(!value || [0, 100].includes(value[name]), `${text}\n${value}`);
        }
        const made = evaluate(`new Class(${(child ?? parent).call(values)})`, {
          Class,
        });
        roundTrip(made);
        // Where the constructors take every field, they have nothing to add.
        const isStarted = (at: number) => lower.takes[at] === "starts";
        const data = Object.fromEntries(
          NAMES.map((
            name,
            at,
          ) => [
            name,
            isStarted(at) && upper?.takes[at] === "name" ? 0 : values[at],
          ]),
        );
        calls.length = 0;
        const record = Class.from(data);
        assertEquals(calls.splice(0).length, 1, text);
        // A child may hand on a value that its parent drops.
        const isDropped = (at: number) =>
          upper && isStarted(at) && upper.takes[at] !== "starts";
        NAMES.forEach((name, at) =>
          assert(
            record[name] === data[name] ||
              isDropped(at) && record[name] === made[name],
            text,
          )
        );
        if (isDropped(changed)) return;
        assertEquals({ ...replace(record, { [NAMES[changed]!]: extra }) }, {
          ...record,
          [NAMES[changed]!]: extra,
        }, text);
        assertEquals(calls.length, 1, text);
      },
    ),
    { seed: 8, numRuns: 600 },
  );
});

const Person = Structure.withFields([
  field("name", is.string),
  field("age", is.integer),
]);

function clean(person: { name: string }) {
  if (person.name === "root") throw new RangeError("that name is taken");
  return { ...person, name: person.name.trim() };
}

Deno.test("a constructor that throws for a field's value is given an object of all fields", () => {
  for (
    const body of [
      "super(kw(p))",
      "super(kw({ age: 0, ...p }))",
      "super(...Object.values(p))",
      "const q = clean(p); super(q.name, q.age)",
    ]
  ) {
    const Class = evaluate(
      `class extends Person { constructor(p) { ${body} } }`,
      { Person, clean, kw },
    );
    const person = roundTrip(new Class({ name: "Ada", age: 36 }));
    assertEquals({ ...replace(person, { age: 37 }) }, { name: "Ada", age: 37 });
  }
});

Deno.test("a second call lets nothing through that the constructor rejects", () => {
  class Cleaned extends Person {
    constructor(p: { name: string }) {
      const q = loose(clean(p));
      super(q.name, q.age);
    }
  }
  assertFails(
    () => Cleaned.from({ name: "root", age: 1 }),
    RangeError,
    "that name is taken",
  );
  let calls = 0;
  class Aged extends Person {
    constructor(years: number) {
      calls++;
      if (years < 0) throw new RangeError("negative");
      super("x", years * 12);
      if (years > 150) throw new RangeError("too old");
    }
  }
  assertFails(() => Aged.from({ name: "x", age: -1 }), RangeError, "negative");
  calls = 0;
  assertFails(() => Aged.from({ name: "x", age: 200 }), RangeError, "too old");
  assertEquals(calls, 1);
});

Deno.test("a parameter that has a default and reaches no field gets its default", () => {
  class Folder extends listing("name") {
    constructor(name: string, parent: { name: string } | null = null) {
      super(name);
      this._path = parent ? parent.name + "/" + name : name;
    }
  }
  assertEquals(from(Folder, { name: "a" })._path, "a");
});

Deno.test("an object of options that is kept gets its default, and its field is restored", () => {
  class User extends Person {
    constructor(
      name: string,
      o: { years?: number; verbose?: boolean } = { verbose: true },
    ) {
      super(name, o.years ?? 0);
      this._verbose = o.verbose;
    }
  }
  assertEquals({ ...User.from({ name: "a", age: 5 }) }, {
    name: "a",
    age: 5,
    _verbose: true,
  });
});

Deno.test("an error from before super() is passed on, if no parameter can be at fault", () => {
  class Even extends listing("n") {
    constructor(n: number) {
      if (n % 2) throw new TypeError("odd");
      super(n);
    }
  }
  assertFails(() => from(Even, { n: 1 }), TypeError, "odd");
  class Aged extends listing("age") {
    constructor(years: number) {
      new Person("Ada", years);
      super(years);
    }
  }
  const own = assertThrows(() => new Aged(loose("old")), TypeError);
  assertFails(() => from(Aged, { age: "old" }), TypeError, own.message);
});

Deno.test("from() throws a TypeError where the constructor passes on a wrong type", () => {
  class Texted extends Person {
    constructor(name: string, age: number) {
      super(name, loose(`${age}`));
    }
  }
  assertThrows(() => Texted.from({ name: "a", age: 1 }), TypeError, ".age");
});

Deno.test("a constructor's error is hidden if it quotes a secret", () => {
  class Login extends Structure.withFields([
    field("user", is.string),
    field("key", is.string, { secret: true }),
  ]) {
    constructor(user: string, key: string) {
      if (key.includes(user)) throw new Error(`${key} is easy to guess`);
      super(user, key);
    }
  }
  const login = new Login("ada", "hunter2");
  assertThrows(() => replace(login, { user: "hunt" }), Error, "is hidden");
});

Deno.test("a kept parameter may take its default, and is rejected through a subclass too", () => {
  class Money extends listing("cents") {
    constructor(dollars = 1) {
      super(dollars * 100);
      this._dollars = dollars;
    }
  }
  assertEquals({ ...from(Money, {}) }, { cents: 100, _dollars: 1 });
  class Fee extends Money {
    constructor(amount: number) {
      super(amount);
    }
  }
  assertThrows(() => from(Fee, { cents: 500 }), TypeError, "keeps amount");
});

Deno.test("replace() leaves an object alone that the constructor makes from other fields", () => {
  class Trail extends listing("step", "steps") {
    constructor(step: number, steps: number[]) {
      super(step, [...steps, step]);
    }
  }
  assertEquals(`${replace(new Trail(1, []), { step: 2 })}`, "Trail(2, [1])");
});

Deno.test("a rule runs again only if the constructor changes a field after super()", () => {
  const seen: number[] = [];
  class Span extends Structure.withFields([field("lo"), field("hi")], {
    checkAssignment: false,
    check: ({ lo, hi }) => {
      seen.push(loose(lo));
      return loose(lo) <= loose(hi) || "upside down";
    },
  }) {
    constructor(lo: number, hi: number) {
      super(lo, hi);
      this.lo = Math.abs(lo);
    }
  }
  assertEquals(issuesOf(Span, { lo: 1, hi: 2 }), []);
  assertEquals(issuesOf(Span, { lo: -5, hi: 2 }), [": upside down"]);
  assertEquals(seen, [1, -5, 5]);
});

Deno.test("a subclass that is a function, as compilers write for ES5, is called", () => {
  const Base = Structure.withFields([field("a", is.integer)]);
  function Old(a: number) {
    return Object.assign(Reflect.construct(Base, [a], Old), { _ran: true });
  }
  Object.setPrototypeOf(Old, Base);
  Object.setPrototypeOf(Old.prototype, Base.prototype);
  const old = from(Old, { a: 1 });
  for (const record of [old, replace(old, {}), loose(Old).fromRow(["1"])]) {
    assertEquals({ ...record }, { a: 1, _ran: true });
  }
});

Deno.test("a Proxy for a class reads its constructor as the class does", () => {
  class Pair extends listing("a", "b") {
    constructor(b: number, a: number) {
      super(a, b);
      this._first = b;
    }
  }
  assertEquals(from(new Proxy(Pair, {}), { a: 1, b: 2 })._first, 2);
});

Deno.test("what a check throws inside a constructor reaches from() as it is", () => {
  const error = new RangeError("too many");
  const count = is.where(is.integer, (n) => {
    if (n > 10) throw error;
    return true;
  });
  class Doubled extends Structure.withFields([field("n", count)]) {
    constructor(n: number) {
      super(2 * n);
    }
  }
  assert(assertThrows(() => Doubled.from({ n: 6 })) === error);
});

Deno.test("a constructor is not called again after its class's own check has failed", () => {
  let calls = 0;
  class Halved extends Person {
    constructor(text: string, age: number) {
      calls++;
      super(`${text}`, age / 2);
    }
  }
  assertThrows(() => Halved.from({ name: "a", age: 1 }), ValueError, ".age");
  assertEquals(calls, 1);
});
