// The parts of a schema that only tidy, as docs/checks.md lists them, and some that do not.

import { assertEquals, assertThrows } from "@std/assert";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { type StandardSchema, ValueError } from "../../../mod.ts";
import { boxOf, issuesOf, loose } from "../../support/helpers.ts";

// The default changes each object, so that the record notes it as a conversion.
const inZod = (part: z.ZodType) =>
  z.object({ part, n: z.number(), k: z.string().default("x") });
const inValibot = (part: v.GenericSchema) =>
  v.object({ part, n: v.number(), k: v.optional(v.string(), "x") });

function isEditSeen(check: StandardSchema, part: unknown) {
  const box = new (boxOf(check))({ part, n: 1, dropped: true });
  loose(box.item).n = "many";
  return issuesOf(boxOf(check), box).length > 0;
}

const text = z.string();
const piped = (...steps: unknown[]) => loose(v.pipe)(v.string(), ...steps);

/** Each part is given the text "1", unless it has an input of its own. */
type Parts<Schema> = Record<string, [part: Schema, input?: unknown]>;

const ZOD_TIDIES: Parts<z.ZodType> = {
  "containers": [z.record(text, z.tuple([z.array(text)])), { a: [["b"]] }],
  "a union": [z.union([z.int(), text.trim()])],
  "a format and a limit": [z.email().max(20), "ada@example.com"],
  "trimming and case": [text.trim().toLowerCase().toUpperCase().normalize()],
  "brand and readonly": [text.brand().readonly()],
  "refine and prefault": [text.refine(Boolean).prefault("a")],
  "a coercion": [z.coerce.number()],
  "a coercion as the last choice": [z.union([z.null(), z.coerce.number()])],
  "a pipe into a test": [text.trim().pipe(text.min(1))],
};

const ZOD_CONVERTS: Parts<z.ZodType> = {
  "transform": [text.transform(String)],
  "lazy": [z.lazy(() => text)],
  "superRefine": [text.superRefine(() => {})],
  "json": [z.json()],
  "preprocess": [z.preprocess(String, text)],
  "slugify": [text.slugify()],
  "a coercion before the last choice": [z.union([z.coerce.number(), z.null()])],
  "a pipe into trim": [text.pipe(text.trim())],
  "a pipe into an object": [z.unknown().pipe(z.object({})), {}],
};

const VALIBOT_TIDIES: Parts<v.GenericSchema> = {
  "containers": [v.record(v.string(), v.array(v.string())), { a: ["b"] }],
  "a union": [v.union([v.number(), piped(v.trim())])],
  "a format, a limit and check": [
    piped(v.digits(), v.maxLength(2), v.check(Boolean)),
  ],
  "trimming": [piped(v.trim(), v.trimStart(), v.trimEnd())],
  "case": [piped(v.toLowerCase(), v.toUpperCase(), v.normalize())],
  "brand, flavor and readonly": [
    piped(v.brand("a"), v.flavor("b"), v.readonly()),
  ],
  "a coercion after unknown": [v.pipe(v.unknown(), v.toNumber())],
  "a coercion after any": [v.pipe(v.any(), v.toBigint())],
};

const VALIBOT_CONVERTS: Parts<v.GenericSchema> = {
  "transform": [piped(v.transform(String))],
  "lazy": [v.lazy(() => v.string())],
  "toKebabCase": [piped(v.toKebabCase())],
  "a coercion after a type": [piped(v.toNumber())],
  "a pipe into an object": [v.pipe(v.unknown(), v.object({})), {}],
};

function namesWhere<Schema>(
  isSeen: boolean,
  parts: Parts<Schema>,
  inObject: (part: Schema) => StandardSchema,
) {
  return Object.entries(parts)
    .filter(([, [part, input = "1"]]) =>
      isEditSeen(inObject(part), input) === isSeen
    )
    .map(([name]) => name);
}

Deno.test("an edit is seen beside each part that only tidies", () => {
  assertEquals(namesWhere(false, ZOD_TIDIES, inZod), []);
  assertEquals(namesWhere(false, VALIBOT_TIDIES, inValibot), []);
});

Deno.test("an edit is not seen beside any other part", () => {
  assertEquals(namesWhere(true, ZOD_CONVERTS, inZod), []);
  assertEquals(namesWhere(true, VALIBOT_CONVERTS, inValibot), []);
});

Deno.test("an edit is not seen under a wrapper or ArkType", () => {
  const wrapped = toStandardJsonSchema(inValibot(v.string()));
  assertEquals(isEditSeen(wrapped, "1"), false);
  assertEquals(
    isEditSeen(type({ n: "number", k: "string = 'x'" }), "1"),
    false,
  );
});

Deno.test("under a schema that converts, an unchanged object and new input are still checked", () => {
  const check = inZod(z.json()), Saved = boxOf(check);
  const Draft = boxOf(check, { checkAssignment: false });
  const unchanged = new Draft({ part: 1, n: 1, k: "x" });
  loose(unchanged.item).n = "many";
  const assigned = new Draft({ part: 1, n: 1 });
  assigned.item = { part: 1, n: "many" };
  for (const draft of [unchanged, assigned]) {
    assertThrows(() => Saved.from(draft), ValueError, "Box.item.n");
  }
});
