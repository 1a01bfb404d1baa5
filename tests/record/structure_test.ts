// Declaring a class, making a record, and what an ordinary object does.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  AttributeError,
  field,
  fields,
  getSource,
  is,
  kw,
  replace,
  signature,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertFails, evaluate, loose, needs } from "../support/helpers.ts";
import { runScript } from "../support/process.ts";

class Box extends Structure {
  static override _fields = ["width"];
  declare width: unknown;
}

function listing(names: unknown) {
  return class Listed extends Structure {
    static override _fields = loose(names);
  };
}

const XY = [field("x", is.number), field("y")] as const;
const MODES = {
  listed: listing(["x", "y"]),
  "checked on assignment": Structure.withFields(XY),
  "checked once": Structure.withFields(XY, { checkAssignment: false }),
  frozen: Structure.withFields(XY, { frozen: true }),
};

for (const [mode, Base] of Object.entries(MODES)) {
  class Point extends (Base as typeof Structure) {}

  Deno.test(`a record is an ordinary object: ${mode}`, async () => {
    const p = new Point(3, [4]);
    const data = { x: 3, y: [4] };
    assertEquals(Reflect.ownKeys(p), ["x", "y"]);
    assertEquals(Object.entries(p), Object.entries(data));
    assertEquals(JSON.stringify(p), '{"x":3,"y":[4]}');
    assertEquals(structuredClone(p), loose(data));
    assertEquals(p, new Point(3, [4]));
    assertThrows(() => assertEquals(p, new Point(3, [5])), Error);
    assertStrictEquals(await Promise.resolve(p), p);
    const keys = [];
    for (const key in p) keys.push(key);
    assertEquals(keys, ["x", "y"]);
    assert(p instanceof Object && p instanceof Structure);
  });

  Deno.test(`a misspelt name is rejected beside #private members: ${mode}`, () => {
    class Memo extends Point {
      #n = 0;
      bump() {
        return ++this.#n;
      }
    }
    const memo = new Memo(1, 2);
    assertEquals([
      memo.bump(),
      replace(memo, {}).bump(),
      Memo.from({ ...memo }).bump(),
    ], [1, 1, 1]);
    assertFails(() => loose(memo).xx = 2, AttributeError, "No attribute xx");
    assertEquals(Object.keys(memo), ["x", "y"]);
  });
}

Deno.test("AttributeError suggests a field that is close", () => {
  const meant = (name: string) =>
    assertThrows(() => loose(new Box(1))[name] = 2, AttributeError).suggestion;
  assertEquals(
    ["widht", "Width", "widths", "wdth"].map(meant),
    Array(4).fill("width"),
  );
  assertEquals(
    ["depth2", "x", "0", "w".repeat(1e5)].map(meant),
    Array(4).fill(undefined),
  );
  assert(new AttributeError("a") instanceof TypeError);
  assert(new ValueError("a") instanceof RangeError);
});

Deno.test("a record takes symbols and names that start with _, but no new prototype", () => {
  const box = new Box(1), key = Symbol();
  Object.assign(box, { _cache: 2, [key]: 3 });
  assertEquals([box._cache, loose(box)[key]], [2, 3]);
  assertThrows(
    () => Object.assign(box, JSON.parse('{"__proto__":{}}')),
    AttributeError,
  );
  assertStrictEquals(Object.getPrototypeOf(box), Box.prototype);
});

Deno.test("a subclass keeps its setters, class fields and mixins", () => {
  class Crate extends Box {
    label = "crate";
    set half(value: number) {
      this.width = 2 * value;
    }
  }
  Object.assign(Crate.prototype, { hello: () => "hi" });
  const crate = new Crate(1);
  crate.half = 4;
  crate.label = "big";
  assertEquals([crate.width, crate.label, loose(crate).hello()], [
    8,
    "big",
    "hi",
  ]);
  assertEquals(String(crate), "Crate(8)");
});

Deno.test("a wrong constructor call throws an error that names its cause", () => {
  assertFails(() => new Box(), TypeError, "Expected 1 argument");
  assertFails(() => new Box(1, 2), TypeError, "Expected 1 argument");
  assertThrows(
    () => new Box(kw({ width: 1, depth: 2 })),
    TypeError,
    'Box(width): unknown keyword "depth"',
  );
  assertThrows(
    () => new Box(1, kw({ width: 1 })),
    TypeError,
    '"width" is given twice',
  );
  assertThrows(() => new Box(kw({})), TypeError, 'missing argument "width"');
  assertThrows(
    () => new MODES.listed(kw({ x: 1 }), 2),
    TypeError,
    "must be the last",
  );
  assertEquals(new Box({ width: 1 }).width, { width: 1 });
  assertEquals(new Box(1, kw({})).width, 1);
});

Deno.test("a missing or malformed _fields is rejected", () => {
  class Bare extends Structure {}
  assertThrows(() => new Bare(), TypeError, "Bare: it has no _fields");
  assertThrows(() => new Structure(), TypeError, "no _fields");
  assertThrows(
    () => new (listing("x y"))(),
    TypeError,
    "an array of names, received 'x y'",
  );
  Bare._fields = ["late"];
  assertEquals(String(new Bare(1)), "Bare(1)");
  assertEquals(String(new (listing([]))()), "Listed()");
});

Deno.test("a name that would break the object, or be code, is rejected by name", () => {
  const names = [
    "__proto__",
    "constructor",
    "a b",
    "1x",
    "",
    "x){globalThis.hit=1}//",
    "\\u0061",
    "x\n",
  ];
  for (const name of names) {
    const shown = name.slice(0, 1);
    assertThrows(() => listing([name]).createInit(), TypeError, shown);
    assertThrows(() => field(name), TypeError, shown);
  }
  assertThrows(
    () => listing([5]).createInit(),
    TypeError,
    "5 is not an identifier",
  );
  assertThrows(
    () => listing(["a", "a"]).createInit(),
    TypeError,
    "'a' is listed twice",
  );
  assert(!("hit" in globalThis));
});

Deno.test("any identifier can name a field, in any mode", () => {
  const names =
    ("class new await yield let static arguments eval undefined init value prototype " +
      "name length toString valueOf toJSON then hasOwnProperty Object _init _fields $0 $1 $field " +
      "$Held $data é 𐐀").split(" ");
  const values = names.map((_, at) => at);
  for (const options of [{}, { checkAssignment: false }, { frozen: true }]) {
    const Odd = loose(
      Structure.withFields(
        names.map((name) => field(name, is.number)),
        options,
      ),
    );
    const odd = new Odd(...values);
    assertEquals(
      Object.entries(odd),
      names.map((name, at): [string, number] => [name, at]),
    );
    assertEquals(String(odd), `Structure(${values.join(", ")})`);
    assertEquals(
      Object.values(Odd.from(JSON.parse(JSON.stringify(odd)))),
      values,
    );
  }
});

Deno.test("4,096 fields work, and one more is rejected", () => {
  const names = Array.from({ length: 4097 }, (_, at) => `f${at}`);
  assertThrows(
    () => listing(names).createInit(),
    ValueError,
    "at most 4096 fields",
  );
  const all = names.map((name) => field(name, is.integer));
  assertThrows(
    () => Structure.withFields(all),
    ValueError,
    "at most 4096 fields",
  );
  const Wide = loose(Structure.withFields(all.slice(1)));
  const wide = Wide.from({ ...new Wide(...names.slice(1).keys()) });
  assertEquals([wide.f1, wide.f4096], [0, 4095]);
});

Deno.test("a subclass's _fields replace its parent's and keep their checks", () => {
  class Line extends MODES["checked on assignment"] {
    static override _fields = ["z", "x"];
  }
  new MODES["checked on assignment"](1, 2);
  const line = new (loose(Line))("any", 1);
  assertEquals(Object.keys(line), ["z", "x"]);
  assertThrows(() => line.x = "1", TypeError, "Line.x");
  assertFails(() => line.y = 1, AttributeError, "No attribute y");
  class Back extends Line {
    static override _fields = ["y"];
  }
  assertEquals(Object.assign(new (loose(Back))(1), { y: 2 }).y, 2);
});

Deno.test("withFields() adds to a parent, and a repeated name keeps its position", () => {
  class Sized extends Box.withFields([
    field("depth"),
    field("width", is.number, { default: 1 }),
  ]) {}
  assertEquals(String(signature(Sized)), "(width = 1, depth)");
  assertEquals(String(new Sized(kw({ depth: 2 }))), "Sized(1, 2)");
  assertEquals([Box._fields, String(new Box("any"))], [
    ["width"],
    "Box('any')",
  ]);
  assertEquals(fields(Box)[0]?.optional, false);
  assertThrows(
    () => Box.withFields([field("width"), field("width")]),
    TypeError,
    "twice",
  );
  assertThrows(
    () => Box.withFields(loose(["depth"])),
    TypeError,
    "what field() returns",
  );
  assertThrows(
    () => Box.withFields([], loose({ froze: true })),
    TypeError,
    "received 'froze'",
  );
  assertThrows(
    () => Box.withFields([], loose({ frozen: 1 })),
    TypeError,
    "received 1",
  );
});

Deno.test("a class field never wipes a value or a check in silence", () => {
  for (const Base of Object.values(MODES)) {
    class Lid extends (Base as typeof Structure) {
      x!: number;
    }
    class Below extends Lid {}
    assertThrows(() => new Lid(4, 5), TypeError, 'write "declare x"');
    assertThrows(() => new Below(4, 5), TypeError, "Lid.x");
  }
  class Counted extends Box {
    count = 0;
  }
  assertThrows(
    () => Counted.withFields([field("count")]),
    TypeError,
    "Counted.count",
  );
});

Deno.test("a field never hides an accessor or a method in silence", () => {
  class Shy extends Structure {
    static override _fields = ["size"];
    get size() {
      return 1;
    }
  }
  assertThrows(
    () => new Shy(2),
    TypeError,
    "the field size would hide its accessor",
  );
});

Deno.test("class fields that a compiler turned into assignments are allowed", () => {
  const Old = evaluate(
    "class extends Box { constructor() { super(...arguments); this.n = 1 } }",
    { Box },
  );
  assertEquals({ ...new Old(4) }, { width: 4, n: 1 });
});

Deno.test("frozen records cannot be changed, extended or thawed", () => {
  const p = new MODES.frozen(1, []);
  assert(Object.isFrozen(p) && !Object.isFrozen(p.y));
  assertThrows(() => loose(p).x = 2, TypeError, "x");
  assertThrows(() => p._x = 2, TypeError, "the record is frozen");
  assertThrows(
    () => MODES.frozen.withFields([], { frozen: false }),
    TypeError,
    "cannot thaw",
  );
  assert(Object.isFrozen(new (MODES.frozen.withFields([field("z")]))(1, 2, 3)));
  class Noted extends MODES.frozen {
    note = "";
  }
  assertThrows(
    () => new Noted(1, 2),
    TypeError,
    "Noted.note cannot be added to a frozen record",
  );
});

Deno.test("checkAssignment: false checks once, and a subclass may turn it on", () => {
  const Once = MODES["checked once"].withFields([]);
  assertThrows(() => new Once(NaN, 0), ValueError, "a finite number");
  assertEquals(Object.assign(new Once(1, 0), { x: NaN }).x, NaN);
  const Always = Once.withFields([], { checkAssignment: true });
  assertThrows(() => new Always(1, 0).x = NaN, ValueError, "a finite number");
});

Deno.test("createInit() returns code that a person can read", () => {
  const Point = listing(["x", "y"]);
  const source = getSource(Point.createInit());
  assertStringIncludes(source, "function init(x, y) {");
  assertStringIncludes(source, "\n  this.x = x;\n  this.y = y;\n}");
});

Deno.test("createInit() follows a change of _fields", () => {
  const Point = listing(["x", "y"]);
  assertStrictEquals(Point.createInit(), Point.createInit());
  Point._fields = ["x", "z"];
  Point.createInit();
  assertEquals(String(signature(Point)), "(x, z)");
  assertEquals({ ...new Point(1, 2) }, loose({ x: 1, z: 2 }));
  assertThrows(() => loose(new Point(1, 2)).y = 1, AttributeError);
});

Deno.test("a class may be frozen before its first use, or stand behind a Proxy", () => {
  const Frozen = Object.freeze(listing(["x"]));
  assertEquals(
    String([new Frozen(1), Frozen.from({ x: 2 })]),
    "Listed(1),Listed(2)",
  );
  assertEquals(String(new (new Proxy(listing(["x"]), {}))(1)), "Listed(1)");
  const Hard = listing(["x"]);
  Object.freeze(Hard.prototype);
  assertThrows(
    () => new Hard(1),
    TypeError,
    "call createInit() before freezing it",
  );
});

Deno.test(
  "classes that are dropped leave nothing behind",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `function heapAfter(count) {
      for (let n = 0; n < count; n++) {
        m.Structure.withFields({ ["a" + count + n]: m.is.integer, b: m.is.string }).from({ ["a" + count + n]: 1, b: "" });
      }
      gc();
      return Deno.memoryUsage().heapUsed;
    }
    const before = heapAfter(300);
    console.log((heapAfter(3000) - before) / 3000);`,
      "--expose-gc",
    );
    // A class that stays takes over 10,000 bytes.
    assert(Number(output) < 500, `${output} bytes stay for each class`);
  },
);

Deno.test("a subclass may turn a field that it drops into a method", () => {
  class Rectangle extends Structure {
    static override _fields = ["width", "height"];
  }
  class Square extends Rectangle {
    static override _fields = ["width"];
    height() {
      return loose(this).width;
    }
  }
  assertEquals(new Square(2).height(), 2);
});
