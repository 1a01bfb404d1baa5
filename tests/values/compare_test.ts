import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import {
  compare,
  equals,
  field,
  repr,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertFails, nest } from "../support/helpers.ts";
import { withData } from "../support/models.ts";

class Box extends Structure.withFields([field("item")]) {}

Deno.test("compare() orders each kind of value, and puts what is missing last", () => {
  const day = (text: string) => Temporal.PlainDate.from(text);
  const lists: unknown[][] = [
    [-Infinity, -1n, 0, 1, 1n, 9, 10, NaN, null, undefined],
    ["", "B", "a", "ab"],
    [false, true],
    [new Date(0), new Date(1), new Date(NaN)],
    [[], [1], [1, 1], [2]],
    [day("2026-02-01"), day("2026-10-01")],
    [new Stock("A", 9, 2), new Stock("A", 10, 1), new Stock("B", 1, 1)],
  ];
  for (const list of lists) {
    list.forEach((a, i) =>
      list.forEach((b, j) =>
        assertEquals(
          compare(new Box(a), new Box(b)),
          Math.sign(i - j),
          repr([a, b]),
        )
      )
    );
  }
});

Deno.test("compare() names the path to what has no order", () => {
  assertFails(
    () => compare(new Box([0, new Box(1)]), new Box([0, new Box("1")])),
    TypeError,
    "Cannot compare Box.item[1].item: there is no order between Number and String",
  );
  class Sub extends Box {}
  for (
    const [a, b] of [[new Box(1), new Sub(1)], [{ n: 1 }, { n: 2 }], [
      new Set([1]),
      new Set([2]),
    ], [Math.min, Math.max]]
  ) {
    assertThrows(() => compare(a, b), TypeError, "no order");
  }
  assertEquals(compare([{ n: 1 }, 1], [{ n: 1 }, 2]), -1);
});

Deno.test("compare() ends on cycles and shared parts, and rejects 1,001 levels", () => {
  const lattice = () => nest<unknown>(200, 0, (inner) => [inner, inner]);
  const ring = (box = new Box(0)) => Object.assign(box, { item: [box] });
  assertEquals([compare(lattice(), lattice()), compare(ring(), ring())], [
    0,
    0,
  ]);
  const deep = (levels: number, end: number) =>
    nest<unknown>(levels, end, (inner) => new Box(inner));
  assertEquals(compare(deep(1000, 1), deep(1000, 2)), -1);
  assertThrows(
    () => compare(deep(1001, 1), deep(1001, 2)),
    ValueError,
    "1000 levels",
  );
});

Deno.test("compare() is a total order where it is defined, and 0 just where equals() holds", async () => {
  const seen = { twins: 0, chains: 0 };
  function order(a: unknown, b: unknown) {
    try {
      return compare(a, b);
    } catch (error) {
      assertStringIncludes(`${error}`, "no order");
      return NaN;
    }
  }
  await fc.assert(
    fc.property(fc.oneof(withData(5, true), withData(5)), ({ Class, data }) => {
      const records = data.map((one) => Class.from(one));
      for (const a of records) {
        for (const b of records) {
          assertEquals([order(a, b) === 0, order(a, b)], [
            equals(a, b),
            0 - order(b, a),
          ]);
          if (a !== b && equals(a, b)) seen.twins++;
          for (
            const c of records.filter((c) =>
              order(a, b) < 0 && order(b, c) <= 0
            )
          ) {
            assert(!(order(a, c) >= 0));
            seen.chains++;
          }
        }
      }
    }),
    { seed: 10, numRuns: 200 },
  );
  assert(seen.twins > 100 && seen.chains > 1000, repr(seen));
});

Deno.test("a static compare that calls compare() gives no order", () => {
  class Plain {
    static compare = compare;
  }
  assertThrows(() => compare(new Plain(), new Plain()), TypeError, "no order");
});

Deno.test("compare() orders URLs by their text, and objects by comparedTo or compareTo", () => {
  class Size {
    constructor(readonly n: number) {}
    equals(other: Size) {
      return this.n === other.n;
    }
    compareTo(other: Size) {
      return this.n - other.n;
    }
  }
  const pairs = [
    [new URL("https://a.test/"), new URL("https://b.test/")],
    [new Decimal("9.5"), new Decimal("10")],
    [new Size(9), new Size(20)],
  ];
  for (const [low, high] of pairs) {
    assertEquals([compare(low, high), compare(high, low)], [-1, 1]);
  }
  assertEquals(compare(new Decimal("1.0"), new Decimal(1)), 0);
  assertThrows(
    () => compare(new Decimal(NaN), new Decimal(1)),
    TypeError,
    "no order",
  );
});

Deno.test("compare() orders typed arrays by item, and finds anything equal to itself", () => {
  assertEquals(compare(Uint8Array.of(9), Uint8Array.of(10)), -1);
  for (const value of [String, Symbol.iterator]) {
    assertEquals(compare(value, value), 0);
  }
});

Deno.test("compare() names the path and the kinds of two values that have no order", () => {
  class Version {
    equals() {
      return false;
    }
  }
  class Rank {
    compareTo() {
      return 1;
    }
  }
  const bare = (x: number) => Object.assign(Object.create(null), { x });
  const cases = [
    [1, "1", "Number and String"],
    [Symbol(), Symbol(), "Symbol and Symbol"],
    [[1], Uint8Array.of(2), "Array and Uint8Array"],
    [bare(1), bare(2), "Object and Object"],
    [new Version(), new Version(), "Version and Version"],
    [new Rank(), new Rank(), "Rank and Rank"],
  ] as const;
  for (const [a, b, kinds] of cases) {
    assertFails(
      () => compare(a, b),
      TypeError,
      `Cannot compare values: there is no order between ${kinds}`,
    );
  }
  assertThrows(
    () => compare(new Box([1]), new Box(["1"])),
    TypeError,
    "Box.item[0]:",
  );
});

Deno.test("compare() ends for two cycles of different lengths", () => {
  const short: unknown[] = [], long: unknown[] = [];
  short.push(short);
  long.push([long]);
  assertEquals(compare(short, long), 0);
});
