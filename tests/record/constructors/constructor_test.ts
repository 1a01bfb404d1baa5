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
import { assertRefuses, loose } from "../../support/helpers.ts";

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

Deno.test("setFields() refuses what cannot be fields, and changes nothing", () => {
  class Rest extends Structure {
    static override _fields = ["a"];
    constructor(...all: number[]) {
      super(...all);
    }
  }
  assertThrows(() => Rest.setFields(), TypeError, "received '...all'");
  assertEquals(String(new Rest(1)), "Rest(1)");
  assertRefuses(() => new Rest(), TypeError, "Expected 1 argument");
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
  assertRefuses(() => new Pair(1), TypeError, "Expected 2 arguments");
  assertRefuses(
    () => new (loose(Pair))(1, 2, 3),
    TypeError,
    "Expected 2 arguments",
  );
  assertThrows(() => new Pair(kw({ a: 1 })), TypeError, 'missing argument "b"');
});

Deno.test("_init(arguments) refuses a default that it cannot see", () => {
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

Deno.test("_init() refuses wrong names, keywords that it cannot bind, and a late call", () => {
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

Deno.test("a constructor has the last word on a field that it takes by name", () => {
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

Deno.test("a constructor's own refusal reaches from(), replace() and validate()", () => {
  class Range extends Structure.withFields([
    field("low", is.number),
    field("high", is.number),
  ]) {
    constructor(low: number, high: number) {
      if (low > high) throw new ValueError("low is above high");
      super(low, high);
    }
  }
  assertRefuses(
    () => Range.from({ low: 2, high: 1 }),
    ValueError,
    "low is above high",
  );
  assertRefuses(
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

Deno.test("withFields() refuses a parent whose constructor would drop the new fields", () => {
  assertThrows(
    () => ByLocals.withFields([field("label")]),
    TypeError,
    "ByLocals(from, to = 9) would not pass them on",
  );
});
