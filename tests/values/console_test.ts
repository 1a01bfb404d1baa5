// Records in Deno's console and in Node's, whose `util.inspect` Deno also has.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { field, repr, Stock, Structure } from "../../mod.ts";
import { loose, nest } from "../support/helpers.ts";
import { withData } from "../support/models.ts";

class Box extends Structure.withFields([field("item")]) {}

const CONSOLES = { Deno: Deno.inspect, Node: inspect as typeof Deno.inspect };

for (const [host, show] of Object.entries(CONSOLES)) {
  Deno.test(`${host}: the console and repr() agree on small values`, () =>
    fc.assert(
      fc.property(withData(1), ({ Class, data }) => {
        const record = Class.from(data[0]), text = repr(record);
        assertEquals(
          show(record, { depth: Infinity, breakLength: Infinity }),
          text,
        );
        if (text.length < 72) assertEquals(show(record, { depth: 20 }), text);
      }),
      { seed: 10, numRuns: 200 },
    ));

  Deno.test(`${host}: a large record is cut as any object is`, () => {
    const items = [
      Buffer.alloc(1e6),
      new Float64Array(1e6),
      Array(1e6).fill("x"),
      new Set(Array(1e4).keys()),
      "x".repeat(1e6),
      nest<unknown>(1500, 0, (inner) => new Box(inner)),
      nest<unknown>(30, 0, (inner) => [inner, inner]),
    ];
    for (const item of items) {
      const ours = show(new Box(item)).length, plain = show({ item }).length;
      assert(ours < 2 * plain + 50, `${ours} characters, against ${plain}`);
    }
    assertEquals(show([new Box([[1]])], { depth: 1 }), "[ Box([Array]) ]");
  });

  Deno.test(`${host}: a long record is wrapped, and values are coloured`, () => {
    assertEquals(
      show(new Box([new Stock("A".repeat(20), 1, 2)]), { breakLength: 40 })
        .split("\n"),
      [
        "Box(",
        "  [Stock('AAAAAAAAAAAAAAAAAAAA', 1, 2)]",
        ")",
      ],
    );
    assertEquals(
      show(new Box(1), { colors: true }),
      `Box(${show(1, { colors: true })})`,
    );
  });

  Deno.test(`${host}: printing never throws`, () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const fail = () => {
      throw new Error("no");
    };
    const items = [
      Object.defineProperty({}, "a", { enumerable: true, get: fail }),
      { [Symbol.for("nodejs.util.inspect.custom")]: fail },
      Object.create(Map.prototype),
      proxy,
    ];
    for (const item of items) assert(show(new Box(item)).startsWith("Box("));
    assert(show(Object.create(Stock.prototype)).length > 0);
  });
}

Deno.test("a value's own inspect hook speaks in repr(), in the console and in errors", () => {
  for (const hook of ["nodejs.util.inspect.custom", "Deno.customInspect"]) {
    class Secret {
      value = "hunter2";
      [Symbol.for(hook)]() {
        return "***";
      }
    }
    for (const show of [repr, ...Object.values(CONSOLES)]) {
      assertEquals(show(new Box(new Secret())), "Box(***)");
    }
    assertThrows(
      () => new Stock(loose(new Secret()), 1, 2),
      TypeError,
      "received ***",
    );
  }
});

Deno.test("a console counts the items that it leaves out, and leaves out no field", () => {
  const options = { maxArrayLength: 2, breakLength: Infinity };
  const table: [unknown, string][] = [
    [[1, 2, 3], "[1, 2, ... 1 more items]"],
    [
      new Map([[1, 1], [2, 2], [3, 3]]),
      "Map(1 => 1, 2 => 2, ... 1 more items)",
    ],
    [
      new Headers({ a: "", b: "", c: "" }),
      "Headers('a' => '', 'b' => '', ... 1 more items)",
    ],
    [new Stock("A", 1, 2), "Stock('A', 1, 2)"],
  ];
  for (const [item, text] of table) {
    assertEquals(inspect(new Box(item), options), `Box(${text})`);
  }
  assertEquals(inspect(new Box([]), { depth: 0 }), "Box([])");
  assertEquals(inspect(new Box([]), { breakLength: 1 }), "Box(\n  []\n)");
});

Deno.test("a wrapped list fills its lines, and a wrapped record has a field on each", () => {
  const record = new Box([new Stock("ABCDEFG", 1, 2), 1, 2, 3]);
  assertEquals(inspect(record, { breakLength: 20 }).split("\n"), [
    "Box(",
    "  [",
    "    Stock(",
    "      'ABCDEFG',",
    "      1,",
    "      2",
    "    ),",
    "    1, 2, 3",
    "  ]",
    ")",
  ]);
});

Deno.test("a hook may return a value to print, or its own object for the usual form", () => {
  const hook = Symbol.for("nodejs.util.inspect.custom");
  class Shown {
    n = 1;
    [hook](): unknown {
      return this;
    }
  }
  class Wrapped {
    [hook]() {
      return ["a"];
    }
  }
  assertEquals(repr([new Shown(), new Wrapped()]), "[Shown { n: 1 }, ['a']]");
});

Deno.test("a record's own hook applies inside another value, and may call repr()", () => {
  for (const hook of ["nodejs.util.inspect.custom", "Deno.customInspect"]) {
    class Quoted extends Box {
      [Symbol.for(hook)]() {
        return `<${repr(this)}>`;
      }
    }
    assertEquals(repr(new Quoted(1)), "Quoted(1)");
    assertEquals(repr([new Quoted(1)]), "[<Quoted(1)>]");
  }
});

Deno.test("a Buffer is printed alike on every host, and a prototype without its hook", () => {
  assertEquals(repr(Buffer.from([1, 2])), "Buffer(1, 2)");
  class Masked {
    length = 1;
    [Symbol.for("nodejs.util.inspect.custom")]() {
      return "***";
    }
  }
  assertEquals(repr([new Masked(), Masked.prototype]), "[***, {}]");
});
