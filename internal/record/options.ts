// Validating the options objects of the public functions.

import { isKeyed } from "../objects.ts";
import { argumentError, brief } from "../values/repr.ts";

/** What an option may be: one of some values, of one type, or anything. */
type Allowed = readonly unknown[] | "boolean" | "string" | "function" | "any";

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

/** Whether `from` or `fromRow` is to drop unknown names. `map` passes an index. */
export function ignoresUnknown(options: unknown): boolean {
  if (options === undefined || typeof options === "number") return false;
  const ignores = Object(options).unknown === "ignore";
  if (!ignores || Object.keys(Object(options)).length !== 1) {
    assertOptions("read a record", options, { unknown: ["refuse", "ignore"] });
  }
  return ignores;
}
