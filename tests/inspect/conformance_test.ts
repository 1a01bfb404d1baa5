// Quick samples of `task conformance` and `task fuzz`.

import { assert, assertEquals } from "@std/assert";
// A package resolves to its file only once it is imported.
import "fast-check";
import "valibot";
import { setSignature, signature, ValueError } from "../../inspect.ts";
import { fuzz } from "../conformance/fuzz.ts";
import { program } from "../conformance/grammar.ts";
import { casesIn, differenceOf } from "../conformance/oracle.ts";
import { Random } from "../conformance/random.ts";
import { needs } from "../support/helpers.ts";

Deno.test(
  "the parser agrees with acorn on published packages",
  needs("read"),
  async () => {
    const files = ["acorn", "valibot", "fast-check"].map((name) =>
      new URL(import.meta.resolve(name))
    );
    const cases =
      (await Promise.all(files.map((file) => Deno.readTextFile(file)))).flatMap(
        casesIn,
      );
    assert(cases.length > 2000, `only ${cases.length} cases`);
    assertEquals(cases.map(differenceOf).filter(Boolean), []);
  },
);

Deno.test("the parser agrees with acorn on random programs", () => {
  const { cases, differences } = fuzz(4000, 7);
  assert(cases > 4000);
  assertEquals(differences, []);
});

Deno.test("the parser agrees with acorn where it once did not, or easily might not", () => {
  const programs = [
    "({ [new yield\n()](a) {} })",
    "(class extends await {})",
    "({ async(await) { await / 2; var a = 1 / 2 } })",
    "(async function () { x ? y => await / 2 : await /'/; var b })",
    "(function () { a\n++\nb; c++\n[d]; var e\n/'/.test(e); var f })",
    "(function () { x => {}\n/'/; if (a) let\nb; for (using of c); for (async of => 1;;); })",
    "(class { a = b++\n['c']() {} async\nd() {} static\nconstructor() {} constructor(e) {} })",
    "(function (a = b?.5:1, c = 010.toString(), d = 0xE+1, { 010: e, 1e3: f }) {})",
  ];
  assertEquals(programs.flatMap(casesIn).map(differenceOf).filter(Boolean), []);
});

Deno.test("the comparison with acorn can fail", () => {
  const [one] = casesIn("(a) => 0");
  assert(differenceOf({ ...one!, source: "(b) => 0" }));
});

Deno.test("cut and mutated text ends in a signature or a ValueError", () => {
  const random = new Random(3);
  const outcomes = new Set<string>();
  for (let round = 0; round < 10_000; round++) {
    const text = `(x = ${program(random)})`;
    const at = random.below(text.length);
    const rest = random.oneIn(4) ? "" : text.slice(at + random.below(4));
    const mutated = text.slice(0, at) +
      random.pick(["", ..."(){}[]`'/\\#@n.\0\ud800"]) + rest;
    try {
      outcomes.add(signature(setSignature(() => {}, mutated)).constructor.name);
    } catch (error) {
      assert(
        error instanceof ValueError,
        `${error} for ${JSON.stringify(mutated)}`,
      );
      outcomes.add(error.name);
    }
  }
  assertEquals(outcomes, new Set(["Signature", "ValueError"]));
});
