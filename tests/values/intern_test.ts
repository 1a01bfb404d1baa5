import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { fileURLToPath } from "node:url";
import {
  equals,
  field,
  intern,
  namedtuple,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertFails, loose, needs, nest } from "../support/helpers.ts";
import { withData } from "../support/models.ts";
import { ROOT, runScript } from "../support/process.ts";

class Key extends Structure.withFields([field("item")], { frozen: true }) {}

Deno.test("intern() makes ===, Set and Map.groupBy go by value", () => {
  const keys = [
    0,
    -0,
    NaN,
    NaN,
    new Date(5),
    new Date(5),
    new Key("a"),
    new Key("a"),
  ].map((item) => intern(new Key(item)));
  assertEquals(
    [...Map.groupBy(keys, (key) => key).values()].map(({ length }) => length),
    [2, 2, 2, 2],
  );
  class Other extends Key {}
  assert(intern(new Other(0)) !== keys[0]);
});

Deno.test("intern() names the path to what could change", () => {
  const { freeze } = Object;
  assertFails(
    () => intern(new Stock("A", 1, 2)),
    TypeError,
    "Cannot intern Stock: this Stock is not frozen",
  );
  for (
    const item of [
      [],
      {},
      freeze(new Set()),
      freeze(new Map()),
      new Uint8Array(),
      new Stock("A", 1, 2),
    ]
  ) {
    assertThrows(
      () => intern(new Key(freeze([0, freeze({ a: item })]))),
      TypeError,
      "Cannot intern Key.item[1].a: ",
    );
  }
  assertThrows(() => intern({}), TypeError, "expected a record");
});

Deno.test("two records intern to one just where they are equal", async () => {
  let twins = 0;
  await fc.assert(
    fc.property(withData(5, true), ({ Class, data }) => {
      const records = data.map((one) => Class.from(one));
      for (const a of records) {
        for (const b of records) {
          assertEquals(intern(a) === intern(b), equals(a, b));
          if (a !== b && equals(a, b)) twins++;
        }
      }
    }),
    { seed: 10, numRuns: 200 },
  );
  assert(twins > 100, `only ${twins} twins`);
});

Deno.test("intern() and equals() on Sets stay linear where records differ late or deep", () => {
  let comparisons = 0;
  class Counter {
    equals() {
      return ++comparisons > 0;
    }
  }
  const Wide = loose(
    namedtuple("Wide", Array.from({ length: 18 }, (_, at) => `f${at}`)),
  );
  const make = (item: unknown) =>
    new Wide(new Counter(), ...Array(16).fill(0), item);
  for (
    const bury of [
      (n: number) => n,
      (n: number) => nest<unknown>(4, n, (inner) => new Key(inner)),
    ]
  ) {
    const all = () => Array.from({ length: 2000 }, (_, n) => make(bury(n)));
    comparisons = 0;
    assert(equals(new Set(all()), new Set(all().reverse())));
    assertEquals(new Set([...all(), ...all()].map(intern)).size, 2000);
    assert(
      comparisons >= 4000 && comparisons < 4100,
      `${comparisons} comparisons`,
    );
  }
});

Deno.test(
  "a million dropped keys leave nothing behind",
  needs("run", "read"),
  async () => {
    const output = await runScript(
      `const Key = m.namedtuple("Key", "n");
    async function heap() {
      for (let turn = 0; turn < 5; turn++) gc(), await new Promise((done) => setTimeout(done));
      return Deno.memoryUsage().heapUsed;
    }
    const kept = m.intern(new Key(-1)), before = await heap();
    for (let n = 0; n < 1e6; n++) m.intern(new Key(n));
    console.log(await heap() - before, m.intern(new Key(-1)) === kept);`,
      "--expose-gc",
    );
    const [bytes, isKept] = output.trim().split(" ");
    assert(Number(bytes) < 1e6 && isKept === "true", output);
  },
);

Deno.test(
  "a bundle has compare and intern only if it imports them",
  needs("env", "read", "run", "sys"),
  async () => {
    const { build, stop } = await import("esbuild");
    async function marksIn(names: string) {
      const stdin = {
        contents: `export { ${names} } from "./mod.ts"`,
        resolveDir: fileURLToPath(ROOT),
      };
      const { outputFiles } = await build({
        stdin,
        bundle: true,
        format: "esm",
        write: false,
      });
      return ["no order between", "FinalizationRegistry"].map((mark) =>
        outputFiles[0]!.text.includes(mark)
      );
    }
    try {
      assertEquals(await marksIn("Structure, equals, is"), [false, false]);
      assertEquals(await marksIn("compare, intern"), [true, true]);
    } finally {
      await stop();
    }
  },
);

Deno.test("a frozen part that is shared at every level is visited once", () => {
  const Box = namedtuple("Box", "item");
  const item = nest<unknown>(60, 0, (inner) => Object.freeze([inner, inner]));
  const box = intern(new Box(item));
  assert(intern(new Box(item)) === box);
});

Deno.test("a record that nests too deep to intern is an error, not a stack overflow", () => {
  const item = nest<unknown>(20_000, 0, (inner) => Object.freeze([inner]));
  const box = new (namedtuple("Box", "item"))(item);
  assertThrows(() => intern(box), ValueError, "Cannot intern a record");
});
