// Huge, deep and cyclic data is rejected quickly. Work is counted, never timed.

import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  asJson,
  field,
  is,
  kw,
  repr,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { issuesOf, loose, nest } from "../support/helpers.ts";

/** A check that counts its uses. */
function counting() {
  const counter = {
    uses: 0,
    "~standard": {
      version: 1 as const,
      vendor: "test",
      validate: (
        value: unknown,
      ) => (counter.uses++,
        value === 1 ? { value } : { issues: [{ message: "not 1" }] }),
    },
  };
  return counter;
}

Deno.test("at most 100 issues are listed, and the last says that there are more", () => {
  const names = Array.from({ length: 300 }, (_, at) => `field${at}`);
  const Wide = Structure.withFields(
    Object.fromEntries(names.map((name) => [name, is.optional(is.string)])),
  );
  const data = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, at) => [`other${at}`, 1]),
  );
  for (
    const make of [
      () => Wide.from(data),
      () => Wide.fromRow(data),
      () => new Wide(loose(data)),
    ]
  ) {
    const { issues, message } = loose(assertThrows(make, TypeError));
    assertEquals([issues.length, issues[99].message], [
      100,
      "no such field (and there are more issues)",
    ]);
    assert(message.endsWith("(and over 99 more)"));
  }
  const item = counting();
  assertEquals(
    [issuesOf(is.array(item), Array(1e5).fill(0)).length, item.uses],
    [100, 101],
  );
  assert(!issuesOf(is.array(item), Array(100).fill(0))[99]!.includes("more"));
});

Deno.test("an error message is short, whatever the size of a key or a value", () => {
  const huge = "\n".repeat(5e7), stock = new Stock("A", 1, 2);
  const Wide = loose(
    Structure.withFields(
      Array.from({ length: 999 }, (_, at) => field(`field${at}`)),
    ),
  );
  const ways = [
    () => Stock.from({ ...stock, [huge]: 1 }),
    () => Stock.from({ ...stock, shares: huge }),
    () => Stock.from({ ...stock, shares: { [huge]: [huge] } }),
    () => Stock.from({ ...stock, shares: 1n << 10_000_000n }),
    () => Stock.fromRow({ ...stock, [huge]: 1 }),
    () => Stock.fromRow(["A", `${huge}x`, "1"]),
    () => new Stock(loose(kw({ [huge]: 1 }))),
    () => new Wide(kw({ x: 1 })),
    () => loose(stock)[huge] = 1,
    () => new (Structure.withFields({}, { check: () => huge }))(),
  ];
  for (const way of ways) {
    assert(assertThrows(way, Error).message.length < 1100, `${way}`);
  }
});

Deno.test("data may nest 1,000 levels; more, or a cycle, is an issue", () => {
  const next: StandardSchema = is.lazy(() => is.oneOf(null, Left, Right));
  class Left extends Structure.withFields({ next, other: is.optional(next) }) {}
  class Right extends Structure.withFields({ next, right: is.boolean }) {}
  const chain = (depth: number) =>
    nest<unknown>(depth, null, (next) => ({ next }));
  const cycle: Record<string, unknown> = {};
  cycle.next = cycle.other = cycle;
  assertEquals(issuesOf(Left, chain(1000)), []);
  for (const data of [chain(1001), chain(1e5), cycle]) {
    assertEquals(issuesOf(Left, data), [
      ": it nests more than 1000 levels deep, or is cyclic",
    ]);
    assertThrows(() => Left.from(data), ValueError, "more than 1000 levels");
  }
  assertThrows(() => new Left(loose(cycle)), ValueError, "or is cyclic");
});

Deno.test("a stack overflow before the depth limit is reported as an issue", () => {
  const next = nest<StandardSchema>(
    50,
    is.lazy((): StandardSchema => Link),
    is.nullable,
  );
  class Link extends Structure.withFields({ next }) {}
  assertEquals(issuesOf(Link, nest<unknown>(999, null, (next) => ({ next }))), [
    ": it nests too deep for the call stack",
  ]);
});

Deno.test("parsing a list runs a number of checks that is linear in its length", () => {
  const uses = [1e3, 1e4].map((length) => {
    const n = counting();
    const check = is.array(
      is.oneOf(
        Structure.withFields({ n }),
        Structure.withFields({ n, m: is.string }),
      ),
    );
    assertEquals(issuesOf(check, Array.from({ length }, () => ({ n: 1 }))), []);
    return n.uses;
  });
  assertEquals(uses, [2e3, 2e4]);
});

Deno.test("parsing nested unions with an invalid leaf is linear in their depth", () => {
  for (const isTagged of [true, false]) {
    const uses = [10, 100].map((depth) => {
      const n = counting();
      const next: StandardSchema = is.lazy(() => is.oneOf(null, ...choices));
      const choices = ["a", "b"].map((tag) =>
        Structure.withFields({
          n,
          next,
          tag: isTagged ? is.oneOf(tag) : is.string,
        })
      );
      const data = nest<unknown>(
        depth,
        "fault",
        (next) => ({ n: 1, next, tag: "a" }),
      );
      assertEquals(issuesOf(next, data).map((issue) => issue.split(":")[0]), [
        Array(depth).fill("next").join("."),
      ]);
      return n.uses;
    });
    assertEquals(uses, isTagged ? [10, 100] : [20, 200]);
  }
});

Deno.test("only the last listed issue says that there are more", () => {
  const issues = issuesOf(is.array(is.string), Array(150).fill(0));
  assertEquals(issues.filter((issue) => issue.includes("more issues")), [
    "99: expected a string, received 0 (and there are more issues)",
  ]);
});

Deno.test("Firefox's stack overflow is reported as the other engines' is", () => {
  const overflowing = is.where(is.string, () => {
    throw new Error("too much recursion");
  });
  assertEquals(issuesOf(overflowing, "a"), [
    ": it nests too deep for the call stack",
  ]);
});

Deno.test("is.any accepts data of any depth, which then cannot be printed or serialized", () => {
  const Box = Structure.withFields({ item: is.any() });
  const box = Box.from({ item: nest<unknown>(20_000, 1, (inner) => [inner]) });
  for (const use of [() => repr(box), () => asJson(box)]) {
    assertThrows(use, ValueError, "more than 1000 levels");
  }
  assertThrows(() => JSON.stringify(box), RangeError);
});
