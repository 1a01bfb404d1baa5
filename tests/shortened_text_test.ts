// Wherever a message or a printed form is shortened, a character stays whole.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import {
  call,
  field,
  is,
  kw,
  setSignature,
  type StandardSchema,
  Stock,
  Structure,
} from "../mod.ts";
import { boxOf, issuesOf, loose, nest, parseWith } from "./support/helpers.ts";

const messageOf = (fn: () => unknown) => assertThrows(fn, Error).message;

/** Ways to get a text shortened. */
const SHORTENERS: Record<string, (text: string) => string> = {
  "a value": (text) => messageOf(() => parseWith(is.number, text)),
  "a value in a list": (text) => messageOf(() => parseWith(is.number, [text])),
  "a key": (text) => messageOf(() => Stock.from({ [text]: 1 })),
  "a path": (text) => {
    // Each key is short enough to be shown whole, so only the path is cut.
    const first = [...text].slice(0, 19).join(""), key = "𝒳".repeat(19);
    const check = nest<StandardSchema>(10, is.number, is.dict);
    const data = {
      [first]: nest<unknown>(9, "", (inner) => ({ [key]: inner })),
    };
    return messageOf(() => parseWith(check, data));
  },
  "an attribute": (text) =>
    messageOf(() => loose(new Stock("A", 1, 2))[text] = 1),
  "a keyword": (text) => messageOf(() => call(() => {}, kw({ [text]: 1 }))),
  "a signature": (text) =>
    messageOf(() => call(setSignature(() => {}, `(${text})`))),
  "a token": (text) => messageOf(() => setSignature(() => {}, `(a ${text})`)),
  "a list of literals": (text) => {
    const literals = Array.from("abcdef", (letter) => letter + "𝒳".repeat(30));
    const first = text.startsWith("x") ? "x" : "";
    return messageOf(() => parseWith(is.oneOf(first, ...literals), 1));
  },
  "a rule's message": (text) =>
    issuesOf(is.where(is.number, () => text), 1)[0]!,
  "a message that masking makes shorter": (text) => {
    const check = is.where(is.number, () => `"${"a".repeat(900)}" ${text}`);
    const Pin = Structure.withFields({ pin: field(check, { secret: true }) });
    return issuesOf(Pin, { pin: 1 })[0]!;
  },
  "Deno's console": (text) => Deno.inspect(new (boxOf(is.string))(text)),
  "Node's console": (text) => inspect(new (boxOf(is.string))(text)),
};

for (const [what, shorten] of Object.entries(SHORTENERS)) {
  Deno.test(`${what} is not cut inside a character`, () => {
    // Each 𝒳 is two code units, so one of these has half of it before any cut.
    for (const start of ["", "x"]) {
      const text = start + "𝒳".repeat(6000), short = shorten(text);
      assert(short.includes("𝒳") && !short.includes(text), short);
      assert(short.isWellFormed() && !short.includes("\\ud835"), short);
    }
  });
}

Deno.test("a cut drops no more than the half of an emoji", () => {
  const start = "x".repeat(78);
  assertEquals(issuesOf(is.number, `${start}😀 more`), [
    `: expected a finite number, received '${start}...`,
  ]);
  const Box = boxOf(is.string);
  const shown = (maxStringLength: number) =>
    inspect(new Box("a😀b"), { maxStringLength });
  assertEquals([2, 3].map(shown), [
    "Box('a'... 3 more characters)",
    "Box('a😀'... 1 more characters)",
  ]);
});

Deno.test("a stray emoji in a signature is quoted whole", () => {
  assertThrows(() => setSignature(() => {}, "(😀)"), Error, 'stray "😀"');
});
