// Structures with a constructor of their own.

import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  AttributeError,
  call,
  equals,
  field,
  is,
  kw,
  replace,
  setSignature,
  signature,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  loose,
  MODES,
  needs,
  roundTrip,
} from "../../support/helpers.ts";
import { runScript } from "../../support/process.ts";

class ByProperties extends Structure {
  constructor(public from: number, public to = 9) {
    super();
  }
}

class ByLocals extends Structure {
  constructor(from: number, to = 9) {
    super();
    this._init({ to, from });
  }
}

class ByAssign extends Structure {
  constructor(from: number, to = 9) {
    super();
    Object.assign(this, { to, from });
  }
}

for (const Span of [ByProperties, ByLocals, ByAssign]) {
  Deno.test(`setFields() takes the fields from a constructor: ${Span.name}`, () => {
    Span.setFields();
    assertEquals(Span._fields, ["from", "to"]);
    assertEquals(String(signature(Span)), "(from, to = 9)");
    const made = [
      new Span(1),
      Span.from({ from: 1 }),
      call(Span, kw({ from: 1 })),
    ];
    for (const span of [...made, replace(new Span(5), { from: 1 })]) {
      assertEquals(JSON.stringify({ ...span }), '{"from":1,"to":9}');
    }
    assertThrows(() => loose(made[0]).too = 1, AttributeError);
    assertThrows(() => Span.from({ to: 1 }), TypeError, "from: it is missing");
  });
}

Deno.test("setFields() rejects what cannot be fields, and changes nothing", () => {
  class Rest extends Structure {
    static override _fields = ["a"];
    constructor(...all: number[]) {
      super(...all);
    }
  }
  assertThrows(() => Rest.setFields(), TypeError, "received '...all'");
  assertEquals(String(new Rest(1)), "Rest(1)");
  assertFails(() => new Rest(), TypeError, "Expected 1 argument");
  assertThrows(
    () => class extends Structure {}.setFields(),
    TypeError,
    "no constructor",
  );
});

Deno.test("setFields() follows setSignature(), as minified code needs", () => {
  class Span extends Structure {
    constructor(t: number, e = 9) {
      super();
      this._init({ from: t, to: e });
    }
  }
  setSignature(Span, "(from, to = 9)").setFields();
  assertEquals(String(Span.from({ from: 1 })), "Span(1, 9)");
});

Deno.test("parameter properties work beside a hand-written _fields", () => {
  class Pair extends Structure {
    static override _fields = ["b", "a"];
    constructor(public a: number, public b: number) {
      super();
    }
  }
  assertEquals(Object.entries(new Pair(1, 2)), [["b", 2], ["a", 1]]);
  assertEquals(Pair.from({ a: 1, b: 2 }), new Pair(1, 2));
});

Deno.test("parameter properties cannot slip past a check", () => {
  class Age extends Structure.withFields([field("years", is.integer)], {
    checkAssignment: false,
  }) {
    constructor(public override years: number) {
      super(0);
    }
  }
  assertThrows(
    () => new Age(0.5),
    TypeError,
    "would wipe the field's value or check",
  );
});

Deno.test("_init(arguments) binds keywords, in the constructor's order", () => {
  class Pair extends Structure {
    static override _fields = ["b", "a"];
    constructor(a?: unknown, b?: unknown) {
      super();
      void [a, b];
      this._init(arguments);
    }
  }
  for (
    const pair of [
      new Pair(1, 2),
      new Pair(1, kw({ b: 2 })),
      new Pair(kw({ b: 2, a: 1 })),
    ]
  ) {
    assertEquals(String(pair), "Pair(2, 1)");
  }
  assertFails(() => new Pair(1), TypeError, "Expected 2 arguments");
  assertFails(
    () => new (loose(Pair))(1, 2, 3),
    TypeError,
    "Expected 2 arguments",
  );
  assertThrows(() => new Pair(kw({ a: 1 })), TypeError, 'missing argument "b"');
});

Deno.test("_init(arguments) rejects a default that it cannot see", () => {
  class Span extends Structure {
    constructor(from: unknown, to = 9) {
      super();
      void [from, to];
      this._init(arguments);
    }
  }
  Span.setFields();
  assertEquals(String(new Span(1, 2)), "Span(1, 2)");
  for (const args of [[1], [1, undefined], [kw({ from: 1 })]]) {
    assertThrows(
      () => new (loose(Span))(...args),
      TypeError,
      'cannot see the default of "to"',
    );
  }
});

Deno.test("_init() rejects wrong names, keywords that it cannot bind, and a late call", () => {
  class Loose extends Structure {
    static override _fields = ["a"];
    constructor(values: object) {
      super();
      this._init(values);
    }
  }
  assertThrows(
    () => new Loose({ a: 1, b: 2 }),
    TypeError,
    "b, which is no field",
  );
  assertThrows(() => new Loose({}), TypeError, 'missing argument "a"');
  assertThrows(() => new Loose([1]), TypeError, "an object or arguments");
  assertThrows(
    () => new Loose({ a: kw({ a: 1 }) }),
    TypeError,
    "cannot see into kw()",
  );
  assertThrows(
    () => loose(new Loose({ a: 1 }))._init({ a: 2 }),
    TypeError,
    "call this._init once",
  );
});

Deno.test("_init() runs defaults and checks in every mode", () => {
  for (const options of [{}, { checkAssignment: false }, { frozen: true }]) {
    const Base: typeof Structure = loose(Structure.withFields([
      field("a", is.integer),
      field("b", is.integer, { default: 2 }),
    ], options));
    class Pair extends Base {
      constructor(a: number) {
        super();
        this._init({ a });
      }
    }
    assertEquals(Object.entries(new Pair(1)), [["a", 1], ["b", 2]]);
    assertEquals(String(Pair.from({ a: 1, b: 3 })), "Pair(1, 3)");
    assertEquals(Object.isFrozen(new Pair(1)), "frozen" in options);
    assertThrows(() => new Pair(0.5), ValueError, "Pair.a");
  }
});

Deno.test("a parent and a child may each fill their part", () => {
  class Parent extends Structure {
    constructor(a: number) {
      super();
      this._init({ a });
    }
  }
  class Child extends Parent {
    constructor(b: number, a: number) {
      super(a);
      this._init({ b });
    }
  }
  class Other extends Parent {
    constructor(a: number, public b: number) {
      super(a);
    }
  }
  for (const Class of [Parent, Child, Other]) Class.setFields();
  assertEquals(
    String([new Parent(1), new Child(2, 1), new Other(1, 2)]),
    "Parent(1),Child(2, 1),Other(1, 2)",
  );
});

Deno.test("a constructor that takes something else does not convert a stored value", () => {
  class Money extends Structure.withFields([field("cents", is.integer)]) {
    #text: string;
    constructor(dollars: number) {
      super(dollars * 100);
      this.#text = `$${this.cents / 100}`;
    }
    get text() {
      return this.#text;
    }
  }
  const money = new Money(5);
  assert(equals(Money.from(JSON.parse(JSON.stringify(money))), money));
  assertEquals(
    [replace(money, {}).cents, replace(money, { cents: 700 }).text],
    [500, "$7"],
  );
});

Deno.test("a constructor decides a field that its parameter list names", () => {
  class Tag extends Structure.withFields([
    field("text", is.string),
    field("size", is.integer),
  ]) {
    constructor(text: string, size: number) {
      super(text.toUpperCase(), size / 2);
    }
  }
  assertEquals(Tag.from({ text: "a", size: 4 }), new Tag("a", 4));
  assertEquals(Tag.fromRow(["a", "4"]), new Tag("a", 4));
  assertThrows(
    () => Tag.from({ text: "a", size: 1 }),
    ValueError,
    "received 0.5",
  );
  assertEquals(String(replace(new Tag("a", 4), { text: "b" })), "Tag('B', 2)");
});

Deno.test("a constructor's own rejection reaches from(), replace() and validate()", () => {
  class Range extends Structure.withFields([
    field("low", is.number),
    field("high", is.number),
  ]) {
    constructor(low: number, high: number) {
      if (low > high) throw new ValueError("low is above high");
      super(low, high);
    }
  }
  assertFails(
    () => Range.from({ low: 2, high: 1 }),
    ValueError,
    "low is above high",
  );
  assertFails(
    () => replace(new Range(1, 2), { low: 3 }),
    ValueError,
    "low is above high",
  );
  assertEquals(Range["~standard"].validate({ low: 2, high: 1 }), {
    issues: [{ message: "low is above high", path: [] }],
  });
  assertEquals(String(new Range(5, 6)), "Range(5, 6)");
});

Deno.test("from() is not misled by a record that a constructor makes on the way", () => {
  class Link extends Structure {
    static override _fields = ["n", "next"];
    constructor(n: number) {
      super(n, n > 0 ? new Link(n - 1) : null);
    }
  }
  assertThrows(
    () => Link.from({ n: 1, next: "given" }),
    TypeError,
    "makes another Link first",
  );
  class Tree extends Structure {
    static override _fields = ["kids"];
    constructor(kids: Tree[]) {
      super(kids.map((kid) => new Tree(loose(kid).kids)));
    }
  }
  assertEquals(String(Tree.from({ kids: [{ kids: [] }] })), "Tree([Tree([])])");
});

Deno.test("withFields() rejects a parent whose constructor would drop the new fields", () => {
  assertThrows(
    () => ByLocals.withFields([field("label")]),
    TypeError,
    "ByLocals(from, to = 9) would not pass them on",
  );
});

Deno.test("a class field is rejected unless its field is sure to be filled again", () => {
  class Base extends Structure {
    static override _fields = ["n"];
  }
  class Sometimes extends Base {
    n!: number;
    constructor(n: number) {
      super(n);
      if (n < 0) this.n = 0;
    }
  }
  class FromItself extends Base {
    n!: number;
    constructor(n: number) {
      super(n);
      this.n = Math.abs(loose(this).n);
    }
  }
  class Always extends Base {
    n: number;
    constructor(n: number) {
      super(n);
      this.n = n;
    }
  }
  for (const Class of [Sometimes, FromItself]) {
    assertThrows(() => new Class(5), TypeError, 'write "declare n"');
  }
  assertEquals(String(new Always(5)), "Always(5)");
});

Deno.test("a record whose _init may not run is never unchecked", () => {
  for (const mode of MODES) {
    const Base: typeof Structure = loose(
      Structure.withFields([field("n", is.integer)], mode),
    );
    class Maybe extends Base {
      declare n: number;
      constructor(n: number) {
        super();
        if (n !== 0) this._init({ n });
      }
    }
    const filled = new Maybe(1), empty = new Maybe(0);
    assertEquals(
      [{ ...filled }, { ...Maybe.from({ n: 0 }) }],
      loose([{ n: 1 }, { n: 0 }]),
    );
    assertThrows(() => new Maybe(0.5), ValueError, "Maybe.n");
    assertThrows(() => empty.n, TypeError, "has not called this._init");
    assertThrows(
      () => JSON.stringify(empty),
      TypeError,
      "has not called this._init",
    );
    assertEquals(
      [filled, empty].map(Object.isFrozen),
      Array(2).fill("frozen" in mode),
    );
    assertThrows(() => (empty.n = 0.5, empty.n), Error, "Maybe.n");
    if (!("checkAssignment" in mode)) {
      assertThrows(() => filled.n = 0.5, Error, "Maybe.n");
    }
  }
});

Deno.test("_init() may be called from a method", () => {
  class Base
    extends Structure.withFields([field("n", is.integer)], { frozen: true }) {}
  class Helped extends (Base as typeof Structure) {
    constructor(n: number) {
      super();
      this.#fill(n);
    }
    #fill(n: number) {
      this._init({ n });
    }
  }
  assertEquals(
    String(replace(roundTrip(new Helped(1)), { n: 2 })),
    "Helped(2)",
  );
  assertThrows(() => new Helped(0.5), ValueError, "Helped.n");
});

Deno.test("_init() is not misled by records that are made or rejected before it", () => {
  class Chain extends Structure {
    static override _fields = ["n", "next"];
    constructor(n: number) {
      super();
      if (n < 0) throw new RangeError("negative");
      this._init({ n, next: n > 0 ? new Chain(n - 1) : null });
    }
  }
  assertThrows(() => new Chain(-1), RangeError);
  assertEquals(String(new Chain(2)), "Chain(2, Chain(1, Chain(0, null)))");
});

Deno.test("kw() is never stored by a constructor that assigns its parameters", () => {
  ByProperties.setFields();
  const Span = loose(ByProperties);
  assertThrows(
    () => new Span(kw({ from: 1, to: 2 })),
    TypeError,
    "use call(ByProperties, kw(…))",
  );
  assertThrows(
    () => new Span(1, kw({ to: 2 })),
    TypeError,
    "cannot see into kw()",
  );
  const later = kw({ from: 3 });
  assertEquals(
    String([new Span(1, 2), call(Span, later)]),
    "ByProperties(1, 2),ByProperties(3, 9)",
  );
});

Deno.test("setFields() takes the names of properties over those that a compiler chose", () => {
  class Box extends Structure {
    declare width: number;
    declare depth: number;
    constructor(t: number, depth2 = 1) {
      super();
      this.width = t;
      this.depth = depth2;
    }
  }
  Box.setFields();
  assertEquals([JSON.stringify(new Box(1, 2)), `${signature(Box)}`], [
    '{"width":1,"depth":2}',
    "(width, depth = 1)",
  ]);
  assertEquals(String(Box.from({ width: 3 })), "Box(3, 1)");
});

Deno.test(
  "a frozen class may have #private members where frozen objects cannot",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `class Memo extends m.Structure.withFields({ n: m.is.integer }, { frozen: true }) {
      #seen = 0;
      see() { return ++this.#seen; }
    }
    const memo = m.replace(new Memo({ n: 1 }), { n: 2 });
    const rejects = (name) => { try { memo[name] = 3 } catch { return true } };
    console.log(memo, memo.see(), rejects("n"), rejects("_n"), rejects("other"));`,
      "--js-nonextensible-applies-to-private",
    );
    assertEquals(output, "Memo(n=2) 1 true true true\n");
  },
);

Deno.test("keywords that were never used leave a later record an ordinary object", async () => {
  class Assigning extends Structure {
    static override _fields = ["from", "to"];
    constructor(from: unknown, to = 9) {
      super();
      Object.assign(this, { from, to });
    }
  }
  class Required extends Structure {
    constructor(public from: number, public to: number) {
      super();
    }
  }
  Required.setFields();
  ByProperties.setFields();
  for (const Class of [Assigning, Required, ByProperties]) {
    kw({ from: 5 });
    // These keywords would be a whole call of that class, so they count until the code pauses.
    if (Class === ByProperties) await Promise.resolve();
    const span = new Class(1, 2);
    assertEquals(structuredClone(span) as object, { from: 1, to: 2 });
    assertEquals(Object.getOwnPropertyDescriptor(span, "to")?.value, 2);
    assertThrows(
      () => new (loose(Class))(1, kw({ to: 2 })),
      TypeError,
      "cannot see into kw()",
    );
  }
});

Deno.test("setFields() does not name a field after a property that is only read", () => {
  const sizes: number[] = [];
  class Box extends Structure {
    declare size: number;
    constructor(size: number) {
      super();
      this["size"] = size;
      this.history.push(size);
    }
    get history() {
      return sizes;
    }
  }
  Box.setFields();
  assertEquals([JSON.stringify(new Box(1)), sizes], ['{"size":1}', [1]]);
});

Deno.test("a frozen record takes a _member until _init() has filled it", () => {
  const Base = Structure.withFields([field("n", is.integer)], { frozen: true });
  class Tagged extends loose(Base) {
    constructor(n: number) {
      super();
      this._tag = "new";
      this._init({ n });
    }
  }
  assertEquals(new Tagged(1)._tag, "new");
  assertThrows(() => new Tagged(1)._other = 1, TypeError, "is frozen");
});

Deno.test("a subclass without a constructor has its parent's signature, not its fields", () => {
  class Money extends Structure.withFields([field("cents", is.integer)]) {
    constructor(dollars: number) {
      super(dollars * 100);
    }
  }
  assertEquals(`${signature(class extends Money {})}`, "(dollars)");
});

Deno.test("a kw that a constructor passes on as one of its arguments points to call", () => {
  const Base = Structure.withFields([
    field("x", is.number),
    field("y", is.number),
  ]);
  class Point extends Base {
    constructor(x: number, y: number) {
      super(x, y);
    }
  }
  assertFails(
    () => new (loose(Point))(kw({ x: 1, y: 2 })),
    TypeError,
    "Cannot call Point(x, y): kw() must be the last argument that its constructor gives to super; use call(Point, kw(…))",
  );
  assertEquals(String(call(Point, kw({ x: 1, y: 2 }))), "Point(1, 2)");

  class Plain extends Base {}
  assertFails(
    () => new (loose(Plain))(kw({ x: 1 }), 2),
    TypeError,
    "Cannot call Plain(x, y): kw() must be the last argument",
  );
});

Deno.test("a class field that is meant as another default points to withFields", () => {
  class Job extends Structure.withFields({
    tries: field(is.integer, { default: 3 }),
  }) {}
  class Job2 extends Job {
    override tries = 5;
  }
  assertThrows(
    () => new Job2({}),
    TypeError,
    'write "declare tries" instead, or use withFields to declare another default',
  );
  class Job3
    extends Job.withFields({ tries: field(is.integer, { default: 5 }) }) {}
  assertEquals(new Job3({}).tries, 5);
});
