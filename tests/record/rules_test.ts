// A class's `check`: its rules across fields.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { field, is, kw, replace, Structure, ValueError } from "../../mod.ts";
import { assertFails, issuesOf, loose, MODES } from "../support/helpers.ts";

Deno.test("a class's check runs once in new, from, fromRow and replace, after the fields' own checks", () => {
  for (const mode of MODES) {
    let runs = 0;
    class Span extends Structure.withFields([
      field("low", is.integer),
      field("high", is.integer),
    ], {
      ...mode,
      check: ({ low, high }) => (runs++, low <= high || "low is above high"),
    }) {}
    const span = new Span(1, 2);
    const ways = [
      () => new Span(3, 2),
      () => new Span(kw({ low: 3, high: 2 })),
      () => Span.from({ low: 3, high: 2 }),
      () => Span.fromRow(["3", "2"]),
      () => Span.fromRow({ LOW: "3", HIGH: "2" }),
      () => replace(span, { low: 3 }),
    ];
    for (const way of ways) {
      assertFails(way, ValueError, "Cannot create Span: low is above high");
    }
    assertThrows(() => new Span(3.5, 2), ValueError, "an integer");
    assertEquals(runs, 1 + ways.length);
    assertEquals(issuesOf(is.array(Span), [{ low: 3, high: 2 }]), [
      "0: low is above high",
    ]);
  }
});

Deno.test("a rule that throws, or returns neither true nor text, refuses", () => {
  const ruled = (check: () => unknown) =>
    Structure.withFields({}, { check: loose(check) });
  assertEquals(issuesOf(ruled(() => false), {}), [
    ": its check returned false, not true",
  ]);
  assertThrows(
    () => new (ruled(() => Promise.reject(new Error("late"))))(),
    ValueError,
    "returned Promise",
  );
  const Throws = ruled(() => BigInt("x"));
  assertThrows(() => new Throws(), SyntaxError);
  assertEquals(issuesOf(Throws, {}), [": Cannot convert x to a BigInt"]);
});

Deno.test("no sequence of changes leaves a record that breaks its rules", () => {
  class Span
    extends Structure.withFields({ low: is.integer, high: is.any<number>() }, {
      check: ({ low, high }) => low <= high || "upside down",
    }) {}
  class Short
    extends Span.withFields({ most: field(is.integer, { default: 5 }) }, {
      check: ({ low, high, most }) => high - low <= most || "too long",
    }) {}
  const changes = fc.array(
    fc.tuple(fc.constantFrom("low", "high", "most"), fc.nat(9), fc.boolean()),
  );
  return fc.assert(
    fc.property(changes, (changes) => {
      let span = new Short({ low: 2, high: 4 }), expected = { ...span };
      for (const [name, value, isCopied] of changes) {
        const next = { ...expected, [name]: value };
        const change = () =>
          isCopied
            ? span = replace(span, { [name]: value })
            : span[name] = value;
        if (next.low > next.high) {
          assertThrows(change, ValueError, "upside down");
        } else if (next.high - next.low > next.most) {
          assertThrows(change, ValueError, "too long");
        } else [expected] = [next, change()];
        assertEquals({ ...span }, expected);
      }
    }),
    { seed: 9, numRuns: 300 },
  );
});
