// Validating the options objects of the public functions.

import { isKeyed } from "./objects.ts";
import { argumentError, brief } from "./values/repr.ts";

/** What an option may be: one of some values, of one type, or anything. */
export type Allowed =
  | readonly unknown[]
  | "boolean"
  | "string"
  | "function"
  | "any";

/** Throws for an options object that holds anything else. */
export function assertOptions(
  action: string,
  options: unknown,
  allowed: Record<string, Allowed>,
): void {
  if (!isKeyed(options)) {
    throw argumentError(action, "an options object", options);
  }
  for (const key of Object.keys(options)) {
    const expected = Object.hasOwn(allowed, key) ? allowed[key] : undefined;
    if (expected === undefined) {
      throw argumentError(
        action,
        `an option in ${brief(Object.keys(allowed))}`,
        key,
      );
    }
    const value = options[key];
    if (value === undefined || expected === "any") continue;
    if (typeof expected !== "string") {
      if (expected.includes(value)) continue;
      throw argumentError(action, `${key} to be in ${brief(expected)}`, value);
    }
    // deno-lint-ignore valid-typeof
    if (typeof value !== expected) {
      throw argumentError(action, `${key} to be a ${expected}`, value);
    }
  }
}

/** What to do with a key that is no field. */
export type UnknownKeys = "refuse" | "ignore";

export const UNKNOWN_KEYS: readonly UnknownKeys[] = ["refuse", "ignore"];

/** @internal */
export interface FromOptions {
  /** Whether to drop keys that are no fields. It overrides each class's own option. */
  unknown?: UnknownKeys;
}

/** @internal */
export interface RowOptions extends FromOptions {
  /** With `"keep"`, empty text is a value wherever the check accepts it. */
  empty?: "missing" | "keep";
  /** Only names that start with this are read, and without it. */
  prefix?: string;
}

export const NO_OPTIONS: RowOptions = {};
export const IGNORE_UNKNOWN: RowOptions = { unknown: "ignore" };

/** Unlike `Object.keys`, this makes no array. */
function hasOnly(object: object, name: string): boolean {
  for (const key in object) if (key !== name) return false;
  return true;
}

/** The options of `from`. A number is the index that `map` passes. */
export function fromOptionsOf(
  options: FromOptions | number | undefined,
): FromOptions {
  if (options === undefined || typeof options === "number") return NO_OPTIONS;
  if (options?.unknown === "ignore" && hasOnly(options, "unknown")) {
    return IGNORE_UNKNOWN;
  }
  assertOptions("read a record", options, { unknown: UNKNOWN_KEYS });
  return options;
}

const ROW_OPTIONS = {
  unknown: UNKNOWN_KEYS,
  empty: ["missing", "keep"],
  prefix: "string",
} as const;

/** The options of `fromRow` and `is.row`. */
export function rowOptionsOf(
  options: RowOptions | number | undefined,
): RowOptions {
  if (options === undefined || typeof options === "number") return NO_OPTIONS;
  assertOptions("read a row", options, ROW_OPTIONS);
  return options;
}
