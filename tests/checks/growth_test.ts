// Recursive data takes work in proportion to its size, and fits on the stack. The work
// is counted, never timed.

import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { boxOf, loose, needs, nest } from "../support/helpers.ts";
import { runScript } from "../support/process.ts";
import {
  one,
  RECURSIONS,
  recursive,
  usesOf,
  workOf,
} from "../support/recursions.ts";

for (const [name, recursion] of Object.entries(RECURSIONS)) {
  Deno.test(`${name}: ten times the depth takes at most eleven times the work`, () => {
    const [small, large] = [40, 400].map((depth) =>
      Object.entries(usesOf(recursion, depth)).map(([use, isRight]) =>
        workOf(() => assert(isRight(), use))
      )
    );
    assert(small![0]! > 0);
    large!.forEach((count, at) =>
      assert(count <= 11 * small![at]!, `${small} -> ${large}`)
    );
  });
}

// Optimised code takes less stack, but when it is ready depends on the machine's load.
Deno.test(
  "1,000 levels fit on the stack before any code is optimised",
  needs("run", "read"),
  async () => {
    const script = `
      import { RECURSIONS, usesOf } from "./tests/support/recursions.ts";
      for (const [name, recursion] of Object.entries(RECURSIONS)) {
        // The box and the leaf are a level each.
        const uses = usesOf(recursion, (recursion.fits ?? 1000) - 2);
        console.log(name, Object.keys(uses).filter((use) => !uses[use]()));
      }`;
    const expected = Object.keys(RECURSIONS).map((name) => `${name} []\n`);
    for (const flags of [[], ["--disallow-code-generation-from-strings"]]) {
      assertEquals(
        await runScript(script, "--no-opt", "--no-maglev", ...flags),
        expected.join(""),
      );
    }
  },
);

Deno.test("serializing throws for a value deep inside that would be read back as ambiguous", () => {
  const Metres = Structure.withFields({ n: is.number }),
    Feet = Structure.withFields({ n: is.number });
  const check = recursive((self) =>
    is.oneOf(one, Metres, Feet, is.array(self), is.array(is.nullable(self)))
  );
  const [small, large] = [20, 200].map((depth) => {
    const box = new (boxOf(check))(
      nest<unknown>(depth, new Feet({ n: 1 }), (x) => [1, x]),
    );
    return workOf(() =>
      assertThrows(() => JSON.stringify(box), ValueError, "ambiguous")
    );
  });
  assert(large! <= 11 * small!, `${small} -> ${large}`);
});

Deno.test("a subclass that adds a secret and repeats a recursive field is encoded once", () => {
  let encodings = 0;
  const id = is.codec(is.string, is.integer, {
    decode: Number,
    encode: (n) => `${encodings++, n}`,
  });
  const next = () => is.nullable(is.lazy((): StandardSchema => Node));
  const Node = Structure.withFields({ id, next: next() });
  const Private = Node.withFields({
    next: next(),
    key: field(is.string, { secret: true }),
  });
  const chain = nest<unknown>(
    20,
    null,
    (next) => new Private(loose({ id: 1, next, key: "k" })),
  );
  JSON.stringify(chain);
  assert(encodings <= 40, `${encodings}`);
});
