// Laws for a record that is given to `new`, `from`, `validate` or `replace`.

import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  equals,
  isValidationError,
  partial,
  replace,
  repr,
  Structure,
} from "../../mod.ts";
import { loose, MODES } from "../support/helpers.ts";
import { converted, type Mixed, mixedChecks } from "../support/mixed_checks.ts";
import { objectsIn, spoil, tidyingChecks } from "../support/tidying_checks.ts";

const RUNS = { seed: 22, numRuns: 600 };

/** A class, a record for it to read, and each way to give it that record. */
const casesOf = (checks: fc.Arbitrary<Mixed>) =>
  checks.chain((mixed) =>
    fc.record({
      inputs: fc.tuple(mixed.input, mixed.input),
      mode: fc.constantFrom(...MODES),
      sourceMode: fc.constantFrom(...MODES),
      sourceKind: fc.constantFrom("partial", "subclass", "same class"),
    }).map(({ inputs: [a, b], mode, sourceMode, sourceKind }) => {
      const fields = { v: mixed.check, w: mixed.check };
      const Model = loose(Structure.withFields(fields, loose(mode)));
      const Source = {
        "partial": Structure.withFields(
          loose(partial(Model)),
          loose(sourceMode),
        ),
        "subclass": class extends Model {},
        "same class": Model,
      }[sourceKind];
      const old = Model.from({ v: b, w: a }),
        source = Source.from({ v: a, w: b });
      const Outer = loose(Structure.withFields({ inner: Model }));
      const ways = [
        () => new Model(source),
        () => Model.from(source),
        () => Model.from(Model.from(source)),
        () => replace(old, source),
      ];
      // A class as a check keeps its own instances, and reads any other record.
      if (sourceKind === "partial") {
        ways.push(
          () => Model["~standard"].validate(source).value,
          () => Outer.from({ inner: source }).inner,
        );
      }
      return { ...mixed, Model, old, source, ways, isFrozen: "frozen" in mode };
    })
  );

const cases = casesOf(mixedChecks);

/** A way must throw a validation error, or be `validate` and give no value. */
function assertRejected(way: () => unknown) {
  try {
    assertEquals(way(), undefined, `${way}`);
  } catch (error) {
    assert(isValidationError(error), `${error}`);
  }
}

/** Puts a value into a container, if that can be changed. */
function plant(container: object, value: unknown) {
  if (container instanceof Set) return container.add(value);
  if (container instanceof Map) return container.set(9, value);
  return Reflect.set(container, Object.keys(container).length, value);
}

Deno.test("a value that a check rejects and did not make never gets into a record", async () => {
  let planted = 0;
  await fc.assert(
    fc.property(
      cases,
      fc.nat(),
      ({ Model, old, source, ways, containersOf }, place) => {
        const containers = containersOf(source.v);
        const container = containers[place % (containers.length + 1)];
        try {
          if (container) plant(container, true);
          else source.v = true;
        } catch {
          // The record is frozen, or checks its assignments.
        }
        if (!repr(source).includes("true")) return;
        planted++;
        for (
          const way of [
            ...ways,
            () => Model.from({ ...source }),
            () => replace(old, { v: source.v }),
          ]
        ) assertRejected(way);
      },
    ),
    RUNS,
  );
  assert(planted > 150, `only ${planted} were planted`);
});

Deno.test("a record's value is converted only once", async () => {
  let conversions = 0;
  await fc.assert(
    fc.property(cases, ({ source, ways }) => {
      conversions += converted.splice(0).length;
      for (const way of ways) {
        const record = way();
        assert(
          equals({ ...record }, { ...source }),
          `${way} gave ${record} for ${source}`,
        );
        assertEquals(converted, [], `${way}`);
      }
    }),
    RUNS,
  );
  assert(conversions > 1000, `only ${conversions} conversions`);
});

Deno.test("a record shares no container from `is` with its source, and a frozen record's are frozen", async () => {
  let seen = 0;
  await fc.assert(
    fc.property(cases, ({ old, source, ways, containersOf, isFrozen }) => {
      const theirs = [source.v, source.w, old.v, old.w].flatMap(containersOf);
      for (const way of ways) {
        for (const container of containersOf(way().v)) {
          seen++;
          assert(!theirs.includes(container), `${way}`);
          if (container instanceof Set || container instanceof Map) continue;
          assertEquals(Object.isFrozen(container), isFrozen, `${way}`);
        }
      }
      assertStrictEquals(replace(old, {}).v, old.v);
    }),
    RUNS,
  );
  assert(seen > 1000, `only ${seen} containers`);
});

Deno.test("under a schema that only tidies, a copy is equal and shares no object", async () => {
  let seen = 0;
  await fc.assert(
    fc.property(casesOf(tidyingChecks), ({ source, ways }) => {
      const theirs = objectsIn([source.v, source.w]);
      for (const way of ways) {
        const { v } = way();
        assert(equals(v, source.v), `${way} gave ${repr(v)} for ${source}`);
        for (const object of objectsIn(v)) {
          seen++;
          assert(!theirs.includes(object), `${way} shares ${repr(object)}`);
        }
      }
    }),
    RUNS,
  );
  assert(seen > 4000, `only ${seen} objects`);
});

Deno.test("under a schema that only tidies, an invalid change anywhere inside is an issue", async () => {
  let changed = 0;
  await fc.assert(
    fc.property(
      casesOf(tidyingChecks),
      fc.nat(),
      ({ source, ways }, place) => {
        const objects = objectsIn(source.v);
        if (!spoil(objects[place % objects.length]!)) return;
        changed++;
        for (const way of ways) assertRejected(way);
      },
    ),
    RUNS,
  );
  assert(changed > 400, `only ${changed} were changed`);
});
