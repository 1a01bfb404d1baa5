// A class's `check`: its rules across fields.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import {
  field,
  is,
  isValidationError,
  kw,
  replace,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import {
  assertFails,
  boxOf,
  issuesOf,
  loose,
  MODES,
} from "../support/helpers.ts";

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

Deno.test("a rule that throws, or returns neither true nor text, rejects the record", () => {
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

Deno.test("a class's check may give its message a path", () => {
  for (const mode of MODES) {
    class Signup extends Structure.withFields({
      password: is.string,
      confirm: field(is.string, { alias: "again" }),
    }, {
      ...mode,
      check: ({ password, confirm }) =>
        password === confirm || { message: "it differs", path: ["confirm"] },
    }) {}
    const bad = { password: "a", confirm: "b" },
      good = new Signup({ password: "a", confirm: "a" });
    const ways = [
      () => new Signup(bad),
      () => Signup.fromRow(bad),
      () => replace(good, { password: "b" }),
    ];
    if (mode === MODES[0]) {
      ways.push(() => Object.assign(good, { password: "b" }));
    }
    for (const way of ways) {
      assertFails(way, ValueError, "Cannot set Signup.confirm: it differs");
    }
    assertEquals(issuesOf(is.array(Signup), [{ password: "a", again: "b" }]), [
      "0.again: it differs",
    ]);
    assertEquals(good.password, "a");
  }
});

Deno.test("isValidationError() is true just for errors that carry issues", () => {
  const stock = new Stock("A", 1, 2);
  const errors = [
    () => Stock.from({}),
    () => stock.shares = -1,
    () => new (loose(Stock))(),
    () => stock.sell(2),
    () => z.string().parse(1),
  ].map((fail) => assertThrows(fail));
  assertEquals([...errors, null, { issues: [1] }].map(isValidationError), [
    true,
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
});

Deno.test("a rule's path has the key that the data used, as a field's has", () => {
  const Form = Structure.withFields(
    { bB: field(is.integer, { alias: "b_b" }) },
    {
      check: () => ({ message: "no", path: ["bB"] }),
    },
  );
  class Built extends Form {
    constructor(fields: { bB: number }) {
      super(fields);
    }
  }
  for (const Class of [Form, Built]) {
    for (const key of ["bB", "b_b"]) {
      assertEquals(issuesOf(Class, { [key]: 1 }), [`${key}: no`]);
    }
  }
});

Deno.test("a rule's verdict is an issue even if its path is no array", () => {
  const Box = boxOf(is.integer, {
    check: () => ({ message: "no", path: "item" }),
  });
  assertEquals(issuesOf(Box, { item: 1 }), [
    ": its check returned { message: 'no', path: 'item' }, not true",
  ]);
});

Deno.test("a subclass's check does not run once its parent's has failed", () => {
  const Team = Structure.withFields({ names: is.array(is.string) }, {
    check: ({ names }) => names.length > 0 || "it is empty",
  });
  const Led = Team.withFields({}, {
    check: ({ names }) => names[0]!.endsWith("*") || "it has no leader",
  });
  assertEquals(issuesOf(Led, { names: [] }), [": it is empty"]);
  assertEquals(issuesOf(Led, { names: ["Ada"] }), [": it has no leader"]);
});
