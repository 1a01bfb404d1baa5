// The kinds of input in the table of docs/forms.md, and some that it excludes.
// tests/everywhere/edit_form.ts checks in Chromium that a browser sends them like this.

import { Decimal } from "decimal.js";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { is, type StandardSchema } from "../../mod.ts";

export interface Kind {
  check: StandardSchema;
  /** Values that a user can enter. None leaves the input blank. */
  typed: fc.Arbitrary<unknown>;
  /** Values that the record may hold, if there are others than `typed`. */
  stored?: fc.Arbitrary<unknown>;
  /** What a browser sends for an input that shows this value. */
  send(value: unknown): string[];
  /** Text that the check rejects. */
  invalid?: string;
  /** The value for a blank input, if the check accepts that. */
  blank?: unknown;
  /** For checkboxes, which then send nothing: the value when none is ticked. */
  unticked?: unknown;
  /** The field is secret, and its input is not filled in. */
  isSecret?: boolean;
}

const textOf = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((p) => p.join(""));
const words = textOf("a", "é", " ", "0", "null", "[]");
const trimmed = words.map((text) => `x${text}x`);
const asText = (value: unknown) => [String(value)];

const TEXT = {
  check: is.string,
  typed: words.filter(Boolean),
  stored: words,
  send: asText,
  blank: "",
};
const TRIMMED = { typed: trimmed, send: asText, blank: "" };
const FILLED_TEXT = {
  check: is.where(is.string, { minLength: 2 }),
  typed: trimmed,
  send: asText,
  invalid: "x",
};
const INTEGER = {
  check: is.integer,
  typed: fc.integer(),
  send: asText,
  invalid: "1.5",
};
const NUMBER = {
  check: is.number,
  typed: fc.constantFrom(0, -2.5, 0.1 + 0.2, 1e21, 1e-7),
  send: asText,
  invalid: "x",
};
const ANSWER = { check: is.boolean, typed: fc.boolean(), send: asText };
const DAY = {
  check: is.date,
  typed: fc.date({
    min: new Date("0001-01-01"),
    max: new Date("9999-12-31"),
    noInvalidDate: true,
  })
    .map((date) => new Date(date.setUTCHours(0, 0, 0, 0))),
  send: (date: Date) => [date.toISOString().slice(0, 10)],
};

export const CHECKBOX: Kind = {
  check: is.boolean,
  typed: fc.constant(true),
  stored: fc.boolean(),
  send: (isOn: boolean) => isOn ? ["on"] : [],
  unticked: false,
};

/** A checkbox for each of these items. They are sent in the page's order. */
function setOf(item: StandardSchema, items: unknown[]): Kind {
  const some = (minLength: number) =>
    fc.shuffledSubarray(items, { minLength }).map((ticked) => new Set(ticked));
  return {
    check: is.set(item),
    typed: some(1),
    stored: some(0),
    send: (ticked: Set<unknown>) =>
      items.filter((one) => ticked.has(one)).map(String),
    unticked: new Set(),
  };
}

export const SET = setOf(is.string, ["a", " b  c", "[]"]);

const amount = is.where(is.string, { pattern: /^\d+(\.\d\d?)?$/ });
const cents = fc.nat(100_000);

/** The rows for fields that are not secret. */
export const INPUTS: Kind[] = [
  TEXT,
  FILLED_TEXT,
  { ...TEXT, check: z.string() },
  { ...TRIMMED, check: z.string().trim() },
  { ...TRIMMED, check: v.pipe(v.string(), v.trim()) },
  {
    ...TEXT,
    typed: textOf("b", "\n").map((text) => `${text}b`),
    stored: textOf("a", "\n", "\r\n", "\r"),
    send: (text: string) => [text.replace(/\r\n?|\n/g, "\r\n")],
  },
  INTEGER,
  NUMBER,
  CHECKBOX,
  ANSWER,
  {
    check: is.oneOf("S", "New  York ", 0, true),
    typed: fc.constantFrom("S", "New  York ", 0, true),
    send: asText,
    invalid: "XL",
  },
  SET,
  setOf(is.integer, [0, 1, 2]),
  setOf(is.oneOf("a", 0), ["a", 0]),
  DAY,
  {
    check: is.codec(amount, is.integer, {
      decode: (text) => Math.round(Number(text) * 100),
      encode: (cents) => (cents / 100).toFixed(2),
    }),
    typed: cents,
    send: (cents: number) => [(cents / 100).toFixed(2)],
    invalid: "five",
  },
  {
    check: is.codec(amount, Decimal, {
      decode: (text) => new Decimal(text),
      encode: (price) => price.toFixed(2),
    }),
    typed: cents.map((cents) => new Decimal(cents).div(100)),
    send: (price: Decimal) => [price.toFixed(2)],
    invalid: "five",
  },
];

export const PASSWORDS: Kind[] = [TEXT, FILLED_TEXT, INTEGER, NUMBER]
  .map((kind) => ({ ...kind, isSecret: true }));

const letters = (minLength: number) =>
  fc.subarray(["a", "b", "c"], { minLength });

/** Inputs that work, though the table does not promise them. */
export const UNPROMISED: Kind[] = [
  { ...INTEGER, check: z.coerce.number(), invalid: "x" },
  {
    check: is.array(is.string),
    typed: letters(1),
    stored: letters(0),
    send: (items: string[]) => items,
    unticked: [],
  },
];

export const EXCLUDED_INPUTS: Record<string, Kind> = {
  "z.boolean() as a checkbox": { ...CHECKBOX, check: z.boolean() },
  "z.number()": { ...NUMBER, check: z.number() },
  "z.coerce.boolean() as a select": { ...ANSWER, check: z.coerce.boolean() },
  "text with a catch": { ...FILLED_TEXT, check: z.string().min(2).catch("??") },
  "a secret checkbox": { ...CHECKBOX, isSecret: true },
  "a Set with a blank item": setOf(is.string, ["a", ""]),
  "a Date with a time": {
    ...DAY,
    stored: fc.constant(new Date("2027-01-04T09:30Z")),
  },
  "an <input> for text with a line break": {
    ...TEXT,
    stored: fc.constant("a\nb"),
    send: (text: string) => [text.replace("\n", "")],
  },
  "an <option> without a value": {
    ...FILLED_TEXT,
    typed: fc.constant("New  York"),
    send: (text: string) => [text.replace(/ +/g, " ")],
  },
  "a codec from text to a list": {
    check: is.codec(is.string, is.array(is.string), {
      decode: (text) => JSON.parse(text),
      encode: (items) => JSON.stringify(items),
    }),
    typed: letters(1),
    stored: fc.constant([]),
    send: (items: string[]) => [JSON.stringify(items)],
    blank: [],
  },
};
