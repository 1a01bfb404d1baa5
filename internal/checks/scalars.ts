// The checks that hold no others: strings, numbers, dates and literals.

import { cut, ValueError } from "../errors.ts";
import { isDate } from "../objects.ts";
import { brief } from "../values/repr.ts";
import type { Check } from "./check.ts";

function primitive(
  kind: "string" | "number" | "boolean",
  expected: string,
  passes: Check["passes"],
  json: object = { type: kind },
): Check {
  // deno-lint-ignore valid-typeof
  const takes = (value: unknown): boolean => typeof value === kind;
  return {
    kind,
    expected,
    takes,
    passes,
    read: (value, context) =>
      passes(value) ? value : context.addMismatch(
        takes(value) ? ValueError : TypeError,
        expected,
        value,
      ),
    json: () => json,
  };
}

const { isFinite, isSafeInteger, MAX_SAFE_INTEGER: MOST } = Number;
const SAFE = { type: "integer", minimum: -MOST, maximum: MOST };

export const STRING = primitive(
  "string",
  "a string",
  (x) => typeof x === "string",
);
export const BOOLEAN = primitive(
  "boolean",
  "a boolean",
  (x) => typeof x === "boolean",
);
export const NUMBER = primitive("number", "a finite number", isFinite);
export const INTEGER = primitive("number", "an integer", isSafeInteger, SAFE);
export const NON_NEGATIVE_NUMBER = primitive(
  "number",
  "a non-negative number",
  (x) => isFinite(x) && (x as number) >= 0,
  { type: "number", minimum: 0 },
);
export const NON_NEGATIVE_INTEGER = primitive(
  "number",
  "a non-negative integer",
  (x) => isSafeInteger(x) && (x as number) >= 0,
  { ...SAFE, minimum: 0 },
);

const DIGITS = /^[+-]?\d+$/;

export const BIGINT: Check = {
  kind: "bigint",
  expected: "a bigint, a safe integer or decimal digits",
  takes: (value) => /bigint|number|string/.test(typeof value),
  passes: (value) => typeof value === "bigint",
  read(value, context) {
    const isWhole = typeof value === "string"
      ? DIGITS.test(value)
      : BIGINT.passes(value) || isSafeInteger(value);
    if (isWhole) return BigInt(value as string);
    const Type = BIGINT.takes(value) ? ValueError : TypeError;
    return context.addMismatch(Type, BIGINT.expected, value);
  },
  write: (value) => BIGINT.passes(value) ? String(value) : value,
  json(side) {
    const text = { type: "string", pattern: DIGITS.source };
    return side === "input" ? { anyOf: [text, SAFE] } : text;
  },
};

// The pattern knows the calendar, so that a JSON Schema can be as exact as `read`.
const BY_FOUR = "(?:[02468][048]|[13579][26])";
const DAY =
  "(?:[+-]\\d\\d)?(?:\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|" +
  "(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|" +
  `(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|${BY_FOUR}00)-02-29)`;
const HOUR = "(?:[01]\\d|2[0-3])";
const ISO_DATE = new RegExp(
  `^(${DAY})(?:[T ](${HOUR}:[0-5]\\d)(?:(:[0-5]\\d)(?:\\.(\\d+))?)?` +
    `(?:Z|([+-]${HOUR})(?::?([0-5]\\d))?))?$`,
);

/** Hands `Date` only the one form that every engine must read alike. */
function parseDate(text: string): Date | undefined {
  const [
    ,
    day,
    time = "00:00",
    seconds = ":00",
    fraction = "",
    hours,
    minutes = "00",
  ] = ISO_DATE.exec(text) ?? [];
  if (day === undefined || day.startsWith("-000000")) return undefined;
  const zone = hours ? `${hours}:${minutes}` : "Z";
  return new Date(
    `${day}T${time}${seconds}.${`${fraction}000`.slice(0, 3)}${zone}`,
  );
}

export const DATE: Check = {
  kind: "date",
  expected: "a Date, or an ISO 8601 date or time with its zone",
  takes: (value) => typeof value === "string" || isDate(value),
  passes: (value) => isDate(value) && isFinite(value.getTime()),
  read(value, context) {
    const date = typeof value === "string" ? parseDate(value) : value;
    if (DATE.passes(date)) return date;
    const Type = DATE.takes(value) ? ValueError : TypeError;
    return context.addMismatch(Type, DATE.expected, value);
  },
  write: (value, refuse) =>
    isDate(value) && !DATE.passes(value)
      ? refuse("its Date is invalid")
      : value,
  json: (side) =>
    side === "input" ? { type: "string", pattern: ISO_DATE.source } : {
      type: "string",
      // That format knows no year outside 0 to 9999.
      anyOf: [{ format: "date-time" }, { pattern: "^[+-]" }],
    },
};

/** Alternatives in words: `a, b or c`. */
export function either(words: readonly string[]): string {
  const others = words.slice(0, -1).join(", ");
  return cut((others && `${others} or `) + words.at(-1), 300);
}

/** Whether a value can be a literal, which JSON writes as it is. */
export function isLiteral(value: unknown): boolean {
  return value === null || isFinite(value) ||
    /string|boolean/.test(typeof value);
}

export function literal(values: readonly unknown[]): Check {
  const expected = either(values.map(brief));
  const passes = (value: unknown): boolean => values.includes(value);
  const inJson = values.filter((value) => value !== undefined);
  const types = new Set(inJson.map((x) => x === null ? "null" : typeof x));
  return {
    kind: "literal",
    expected,
    values,
    takes: passes,
    passes,
    read: (value, context) =>
      passes(value) ? value : context.addMismatch(
        types.has(typeof value as "string") ? ValueError : TypeError,
        expected,
        value,
      ),
    json: () => ({
      ...types.size === 1 && { type: [...types][0] },
      ...inJson.some((value) => value !== null) &&
        { enum: [...new Set(inJson)] },
    }),
  };
}
