// The law of the form reader: on a page that the table in docs/forms.md allows, exactly
// the fields of the edited inputs change, or each invalid input gets an issue.

import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { asDict, equals, isValidationError } from "../../mod.ts";
import { EXCLUDED_INPUTS } from "../support/form_inputs.ts";
import {
  EXCLUDED_RECORDS,
  type Page,
  pagesOf,
  TABLE,
  type Table,
} from "../support/form_pages.ts";
import { loose } from "../support/helpers.ts";

const RUNS = { seed: 42, numRuns: 800 };

/** The saved fields, or the names of the inputs with an issue. */
function resultOf(page: Page): unknown {
  const { entry: Class, form, stored, sent, isNew } = loose(page);
  const record = new Class(stored), data = new URLSearchParams(sent);
  try {
    return asDict(isNew ? form.create(data) : form.edit(record, data));
  } catch (error) {
    if (!isValidationError(error)) throw error;
    return error.issues.map(({ path }) => path.join(".")).sort();
  } finally {
    assertEquals(asDict(record), stored);
  }
}

const promisedFor = ({ invalid, expected }: Page) =>
  invalid.length > 0 ? invalid : expected;

Deno.test("on a page of the table, an untouched input changes nothing, and every edit is stored or is an issue", async () => {
  const labels = new Set<string>();
  const law = fc.property(pagesOf(TABLE), (page) => {
    assertEquals(resultOf(page), promisedFor(page));
    for (const label of page.labels) labels.add(label);
  });
  await fc.assert(law, RUNS);
  assertEquals([...labels].sort(), [
    "optional: invalid",
    "optional: kept",
    "optional: made",
    "optional: removed",
    "optional: stays absent",
    "required: invalid",
    "required: kept",
    "required: made",
    "secret, optional: invalid",
    "secret, optional: kept",
    "secret, optional: made",
    "secret, optional: stays absent",
    "secret, required: invalid",
    "secret, required: kept",
    "secret, required: made",
  ]);
});

function testExcluded(name: string, wider: Partial<Table>) {
  Deno.test(`the law of forms fails if the table allows ${name}`, async () => {
    let isBroken = false;
    const law = fc.property(pagesOf({ ...TABLE, ...wider }), (page) => {
      isBroken = !equals(resultOf(page), promisedFor(page));
      return !isBroken;
    });
    const run = async () =>
      await fc.assert(law, { ...RUNS, endOnFailure: true });
    const error = await assertRejects(run, Error);
    assert(
      isBroken,
      `expected a wrong result, not an exception: ${error.cause}`,
    );
  });
}

for (const [name, wider] of Object.entries(EXCLUDED_RECORDS)) {
  testExcluded(name, wider);
}
for (const [name, kind] of Object.entries(EXCLUDED_INPUTS)) {
  testExcluded(name, { inputs: [kind] });
}
