// The law of the form reader: a page is filled from a random record, some of its inputs
// are changed, and exactly their fields change.

import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { formOf } from "../docs/example/form.ts";
import { asDict, field, is, isValidationError, Structure } from "../mod.ts";
import { loose, MODES } from "./support/helpers.ts";

const REQUIRED = Symbol("the input may not be blank");

const textOf = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((p) => p.join(""));
const words = textOf("a", "é", " ", "0", "null", "[]");
const day = fc.integer({ min: 0, max: 30_000 }).map((n) => new Date(n * 864e5));
const ticked = fc.subarray(["a", "b", "c"]);

/** `stored` and `typed` are the values before and after an edit. `send` is the browser. */
const TEXT = { typed: words.filter(Boolean), send: (text: string) => [text] };
const NUMBER = { typed: fc.integer(), send: (n: number) => [`${n}`] };
const KINDS = [
  { ...TEXT, check: is.string, stored: words, blank: "" },
  { ...TEXT, check: z.string(), stored: words, blank: "" },
  { ...TEXT, check: is.string, stored: words, blank: "", secret: true },
  {
    check: is.string,
    stored: textOf("a", "\n", "\r\n", "\r"),
    typed: textOf("b", "\n").map((text) => `${text}b`),
    send: (text: string) => [text.replace(/\r\n?|\n/g, "\r\n")],
    blank: "",
  },
  { ...NUMBER, check: is.integer },
  { ...NUMBER, check: z.coerce.number() },
  {
    check: is.date,
    typed: day,
    send: (date: Date) => [date.toISOString().slice(0, 10)],
  },
  { ...TEXT, check: is.oneOf("x", "y"), typed: fc.constantFrom("x", "y") },
  {
    check: is.boolean,
    stored: fc.boolean(),
    typed: fc.constant(true),
    send: (isOn: boolean) => isOn ? ["on"] : [],
    unticked: false,
  },
  {
    check: is.array(is.string),
    stored: ticked,
    typed: ticked.filter((items) => items.length > 0),
    send: (items: string[]) => items,
    unticked: [],
  },
].map(loose);

/** A field, its stored value, and what the user does with its input. */
const anInput = fc.constantFrom(...KINDS).chain((kind) =>
  fc.record({
    kind: fc.constant(kind),
    absent: fc.constantFrom(REQUIRED, null, undefined),
    isAbsent: fc.boolean(),
    stored: kind.stored ?? kind.typed,
    fallback: fc.option(kind.typed),
    action: fc.constantFrom("none", "none", "type", "clear", "disable", "omit"),
    typed: kind.typed,
  })
);
const someInputs = fc.array(anInput, { minLength: 1, maxLength: 4 });

function orAbsent(check: unknown, absent: unknown) {
  if (absent === REQUIRED) return check;
  return (absent === null ? is.nullable : is.optional)(loose(check));
}

/** What is sent for an input, and what its field must then hold. */
function play(generated: unknown) {
  const { kind, absent, isAbsent, stored, fallback, action, typed } = loose(
    generated,
  );
  const hasDefault = fallback !== null, isBox = "unticked" in kind;
  // A field with a default cannot be given `undefined`.
  const mayLack = absent === null || absent === undefined && !hasDefault;
  const old = mayLack && isAbsent ? absent : stored;
  const entry = loose(field)(orAbsent(kind.check, absent), {
    secret: kind.secret ?? false,
    ...hasDefault && { factory: () => fallback },
  });
  const nothing = isBox ? [] : [""];
  const shown = old === absent || kind.secret ? nothing : kind.send(old);
  const isShown = shown.some(Boolean);
  const result = (cells: string[], value: unknown, isBlank: boolean) => ({
    entry,
    old,
    cells,
    value,
    isBlank,
    isListed: action !== "omit",
  });

  if (action === "omit") return result([], old, true);
  if (action === "type") return result(kind.send(typed), typed, false);
  if (action === "disable" && !isBox) {
    return result([], old, !(old ?? "") && old !== 0);
  }
  if (action !== "clear" || !isShown) return result(shown, old, !isShown);
  const blank = mayLack ? absent : kind.blank ?? REQUIRED;
  return result(nothing, isBox ? kind.unticked : blank, true);
}

/** A model with these inputs, and what is sent and expected under `prefix`. */
function pageOf(inputs: unknown[], prefix: string) {
  const played = inputs.map((input, at) => ({
    ...play(input),
    name: `f${at}`,
  }));
  const each = (key: "entry" | "old" | "value") =>
    Object.fromEntries(played.map((input) => [input.name, input[key]]));
  return {
    entries: each("entry"),
    old: each("old"),
    expected: each("value"),
    names: played.filter((input) => input.isListed).map(({ name }) => name),
    sent: played.flatMap(({ name, cells }) =>
      cells.map((cell) => [prefix + name, cell])
    ),
    invalid: played.filter(({ value }) => value === REQUIRED)
      .map(({ name }) => prefix + name),
    isCleared: played.every(({ isBlank }) => isBlank) &&
      played.some(({ old, value }) =>
        JSON.stringify([old]) !== JSON.stringify([value]) || value === REQUIRED
      ),
  };
}

Deno.test("exactly the fields of the changed inputs change", () => {
  const outcomes = { saved: 0, rejected: 0, removed: 0 };
  const property = fc.property(
    someInputs,
    someInputs,
    fc.constantFrom(REQUIRED, null, undefined),
    fc.constantFrom(...MODES),
    (outerInputs, innerInputs, absent, mode) => {
      const outer = pageOf(outerInputs, ""), inner = pageOf(innerInputs, "in.");
      const Inner = loose(Structure).withFields(inner.entries, mode);
      const Outer = loose(Structure).withFields(
        { ...outer.entries, in: orAbsent(Inner, absent) },
        mode,
      );
      const form = loose(formOf)(Outer, outer.names, {
        nested: { in: loose(formOf)(Inner, inner.names) },
      });
      const before = { ...outer.old, in: inner.old };
      const record = new Outer(before);
      const data = new URLSearchParams([...outer.sent, ...inner.sent]);

      const goes = absent !== REQUIRED && inner.isCleared;
      const invalid = [...outer.invalid, ...goes ? [] : inner.invalid];
      let result;
      try {
        result = asDict(form.edit(record, data));
      } catch (error) {
        if (!isValidationError(error)) throw error;
        result = error.issues.map(({ path }) => path.join("."));
      }
      const after = { ...outer.expected, in: goes ? absent : inner.expected };
      assertEquals(result, invalid.length > 0 ? invalid : after);
      assertEquals(asDict(record), before);
      outcomes[invalid.length > 0 ? "rejected" : goes ? "removed" : "saved"]++;
    },
  );
  fc.assert(property, {
    seed: 34,
    numRuns: 400,
  });
  assert(
    Object.values(outcomes).every((count) => count >= 10),
    JSON.stringify(outcomes),
  );
});
