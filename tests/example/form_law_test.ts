// The law of the form reader: on a page that the table in docs/forms.md allows, exactly
// the fields of the edited inputs change, or each invalid input gets an issue.

import { assert, assertEquals } from "@std/assert";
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

const ISSUE = Symbol("issue");

/** One field of a page: what it held, what the table promises, and what it got. */
type Outcome = Record<"stored" | "promised" | "result", unknown>;

/** The names of the fields of a record's data, nested ones too. */
function namesIn(data: unknown, prefix = ""): string[] {
  if (data?.constructor !== Object) return [];
  return Object.entries(data).flatMap(([key, value]) => [
    prefix + key,
    ...namesIn(value, `${prefix}${key}.`),
  ]);
}

/** The fields that did not get what the table promises. */
function wrongFieldsOf(page: Page): Outcome[] {
  const fieldIn = (result: unknown, name: string): unknown => {
    if (!Array.isArray(result)) {
      return name.split(".").reduce((data, key) => loose(data)?.[key], result);
    }
    return result.includes(name) ? ISSUE : fieldIn(page.expected, name);
  };
  const result = resultOf(page);
  return namesIn(page.stored).map((name) => ({
    stored: fieldIn(page.stored, name),
    promised: fieldIn(promisedFor(page), name),
    result: fieldIn(result, name),
  })).filter(({ promised, result }) => !equals(promised, result));
}

const isAbsent = (value: unknown) => value === null || value === undefined;
const isRemoved = ({ promised, result }: Outcome) =>
  promised?.constructor === Object && isAbsent(result);
const isLost = ({ stored, result }: Outcome) => equals(result, stored);
const becomes = (promised: unknown, result: unknown) => (field: Outcome) =>
  equals([field.promised, field.result], [promised, result]);

/** The wrong result for which the table excludes each kind of page. */
const WRONG_RESULTS: Record<string, (field: Outcome) => boolean> = {
  "an optional record with a secret": isRemoved,
  "an optional record with a secret record": isRemoved,
  "an optional record with an unlisted field": isRemoved,
  "a secret record with a checkbox": (field) =>
    field.promised === false && isLost(field),
  "a secret record with a Set": (field) =>
    equals(field.promised, new Set()) && isLost(field),
  "a secret record with an optional field": (field) =>
    isAbsent(field.promised) && typeof field.stored === "string" &&
    isLost(field),
  "z.boolean() as a checkbox": becomes(true, ISSUE),
  "z.number()": becomes(-2.5, ISSUE),
  "z.coerce.boolean() as a select": becomes(false, true),
  "text with a catch": becomes(ISSUE, "??"),
  "a secret checkbox": becomes(true, false),
  "a Set with a blank item": becomes(new Set(["a", ""]), new Set(["a"])),
  "a Date with a time": becomes(
    new Date("2027-01-04T09:30Z"),
    new Date("2027-01-04"),
  ),
  "an <input> for text with a line break": becomes("a\nb", "ab"),
  "an <option> without a value": becomes("New  York", "New York"),
  "a codec from text to a list": (field) =>
    isAbsent(field.promised) && equals(field.stored, []) && isLost(field),
};

function testExcluded(name: string, wider: Partial<Table>) {
  Deno.test(`the law of forms fails if the table allows ${name}`, async () => {
    const pages = await fc.sample(pagesOf({ ...TABLE, ...wider }), {
      ...RUNS,
      numRuns: 100,
    });
    const wrong = pages.flatMap(wrongFieldsOf);
    assert(wrong.length > 0, "expected a wrong result");
    assert(wrong.some(WRONG_RESULTS[name]!), Deno.inspect(wrong));
  });
}

for (const [name, wider] of Object.entries(EXCLUDED_RECORDS)) {
  testExcluded(name, wider);
}
for (const [name, kind] of Object.entries(EXCLUDED_INPUTS)) {
  testExcluded(name, { inputs: [kind] });
}
